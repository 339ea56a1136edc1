package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;

/**
 * Numbers terms, as they are or after a rotation, so that equal numbers mean equal values on runs
 * without errors. A term is a <em>seat</em> if its value turns with the ring. A seat may only be
 * passed on, compared for equality, or used as an index.
 */
final class TermShapes {
  /** The rotation does not fit. It might if this variable's values did not turn. */
  static final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient @Nullable Variable suspect;

    Misfit(@Nullable Variable suspect) {
      super(null, null, false, false);
      this.suspect = suspect;
    }
  }

  private final Rotation rotation;
  private final boolean turned;

  /** Shared by the shapes before and after the rotation. */
  private final Map<List<?>, Integer> numbers;

  private final Map<Term, Integer> plain = new HashMap<>();
  private final Map<Term, Integer> seats = new HashMap<>();
  private final Map<Term, Boolean> isSeat = new HashMap<>();

  /** What tells each draw of an action from the others. */
  private final Map<Term, List<?>> draws = new HashMap<>();

  private boolean metDraws;

  TermShapes(Rotation rotation, boolean turned, Map<List<?>, Integer> numbers) {
    this.rotation = rotation;
    this.turned = turned;
    this.numbers = numbers;
  }

  /** Outside their action, draws cannot be told apart. */
  boolean hasMetDraws() {
    return metDraws;
  }

  static <T> T fitting(@Nullable T image) {
    if (image == null) {
      throw new Misfit(null);
    }
    return image;
  }

  Variable variable(Variable variable) {
    return turned ? fitting(rotation.next(variable)) : variable;
  }

  int agent(Agent agent) {
    return (turned ? fitting(rotation.next(agent)) : agent).index();
  }

  /** A group in any order. Null stands for all agents. */
  Optional<List<Integer>> agents(@Nullable Collection<Agent> group) {
    return Optional.ofNullable(group)
        .map(members -> members.stream().map(this::agent).sorted().toList());
  }

  int cell(Cell cell) {
    return turned
        ? variable(cell.variable()).position() + rotation.nextOffset(cell)
        : cell.position();
  }

  /** A draw is known by its place in the code, the cells that it goes into, and its turn there. */
  void nameDraws(Action action, List<Integer> place) {
    Map<Term, List<Integer>> targets =
        new TreeMap<>(Comparator.comparingLong(draw -> ((Term.Drawn) draw).draw.position()));
    if (!action.draws().isEmpty()) {
      action
          .writes()
          .forEach(
              (cell, write) ->
                  write
                      .value()
                      .forEachSubterm(
                          part -> {
                            if (part instanceof Term.Drawn) {
                              targets
                                  .computeIfAbsent(part, key -> new ArrayList<>())
                                  .add(cell(cell));
                            }
                          }));
    }
    Map<List<Integer>, Integer> turns = new HashMap<>();
    targets.forEach(
        (draw, cells) -> {
          Collections.sort(cells);
          draws.put(draw, List.of(place, cells, turns.merge(cells, 1, Integer::sum)));
        });
  }

  /** A value for a variable: a seat exactly if the variable holds seats. */
  int storedIn(Variable variable, Term term) {
    try {
      return of(term, rotation.turnsValuesOf(variable));
    } catch (Misfit misfit) {
      throw misfit.suspect != null && rotation.turnsValuesOf(misfit.suspect)
          ? misfit
          : new Misfit(variable);
    }
  }

  /** A term whose value is only told apart from others, as an observation's is. */
  int ofAnyKind(Term term) {
    return of(term, isSeat(term));
  }

  int of(Term term) {
    return of(term, false);
  }

  private int of(Term term, boolean seat) {
    Map<Term, Integer> known = seat ? seats : plain;
    Integer number = known.get(term);
    if (number == null) {
      Budget.poll();
      number =
          numbers.computeIfAbsent(
              List.of(term.op(), seat, parts(term, seat)), key -> numbers.size());
      known.put(term, number);
    }
    return number;
  }

  private boolean isSeat(Term term) {
    Boolean known = isSeat.get(term);
    if (known == null) {
      List<Term> arguments = term.arguments();
      known =
          switch (term.op()) {
            case CELL -> rotation.turnsValuesOf(((Term.Read) term).cell.variable());
            case MIDWAY -> rotation.turnsValuesOf(((Term.Midway) term).cell.variable());
            case ITE, SELECT ->
                arguments.subList(1, arguments.size()).stream().anyMatch(this::isSeat);
            case OBSERVED, STORED, NEXT, PREV, INITIALLY -> isSeat(arguments.get(0));
            case DRAW ->
                arguments.isEmpty()
                    ? rotation.covers(term.type()) && term.high() == rotation.ring().high()
                    : arguments.stream().anyMatch(this::isSeat);
            case CONSTANT,
                LABEL,
                TIME,
                NOT,
                AND,
                OR,
                XOR,
                EQUAL,
                LESS,
                SUM,
                TIMES,
                DIV,
                MOD,
                UNTIL,
                ANNOUNCED,
                MODAL ->
                false;
          };
      isSeat.put(term, known);
    }
    return known;
  }

  private Object parts(Term term, boolean seat) {
    List<Term> arguments = term.arguments();
    return switch (term.op()) {
      case CONSTANT ->
          term.isWide() ? term : (Object) (seat && turned ? rotation.next(term.low()) : term.low());
      case CELL -> read(((Term.Read) term).cell, seat);
      case MIDWAY -> read(((Term.Midway) term).cell, seat);
      case DRAW -> draw((Term.Drawn) term, seat);
      case OBSERVED, STORED, PREV, INITIALLY -> of(arguments.get(0), seat);
      case NEXT -> List.of(((Term.Next) term).ticks, of(arguments.get(0), seat));
      case ITE ->
          List.of(of(arguments.get(0)), of(arguments.get(1), seat), of(arguments.get(2), seat));
      case SELECT -> select((Term.Checked) term, seat);
      case LABEL ->
          notSeat(seat, List.of(agent(((Term.AtLabel) term).agent), ((Term.AtLabel) term).label));
      case AND, OR, XOR, SUM, TIMES -> notSeat(seat, inAnyOrder(arguments, false));
      case EQUAL -> notSeat(seat, inAnyOrder(arguments, arguments.stream().anyMatch(this::isSeat)));
      case LESS ->
          notSeat(
              seat,
              inOrder(arguments, arguments.stream().anyMatch(this::isSeat) && missesTheRing(term)));
      case TIME, NOT, DIV, MOD, UNTIL -> notSeat(seat, inOrder(arguments, false));
      case ANNOUNCED -> notSeat(seat, announced((Term.Announced) term));
      case MODAL -> notSeat(seat, modal((Term.Modal) term));
    };
  }

  private static Object notSeat(boolean seat, Object parts) {
    return fitting(seat ? null : parts);
  }

  private List<Integer> inOrder(List<Term> terms, boolean seat) {
    return terms.stream().map(term -> of(term, seat && !term.isConstant())).toList();
  }

  private List<Integer> inAnyOrder(List<Term> terms, boolean seat) {
    return terms.stream().map(term -> of(term, seat)).sorted().toList();
  }

  /** Whether the comparison is with a constant, and comes out the same for all of the ring. */
  private boolean missesTheRing(Term less) {
    Term left = less.argument(0);
    Term right = less.argument(1);
    Type ring = rotation.ring();
    return left.isConstant()
        ? left.low() < ring.low() || left.low() >= ring.high()
        : right.isConstant() && (right.low() <= ring.low() || right.low() > ring.high());
  }

  private int read(Cell cell, boolean seat) {
    if (rotation.turnsValuesOf(cell.variable()) != seat) {
      throw new Misfit(cell.variable());
    }
    return cell(cell);
  }

  /** An initial value has no name, since each cell draws its own. */
  private Object draw(Term.Drawn term, boolean seat) {
    Draw draw = term.draw;
    metDraws = true;
    // One draw cannot both turn and stay.
    if ((seat ? plain : seats).containsKey(term)
        || draw.joint() != null
        || (seat && term.arguments().isEmpty() && !rotation.covers(draw.type()))) {
      throw new Misfit(null);
    }
    return List.of(
        draws.getOrDefault(term, List.of()),
        term.type(),
        Optional.ofNullable(draw.bias()),
        inAnyOrder(term.arguments(), seat));
  }

  private Object select(Term.Checked term, boolean seat) {
    boolean bySeat = isSeat(term.argument(0));
    Map<Long, Integer> options = new HashMap<>();
    for (int i = 1; i < term.arguments().size(); i++) {
      long index = term.check.first() + i - 1;
      options.put(bySeat && turned ? rotation.next(index) : index, of(term.argument(i), seat));
    }
    return List.of(of(term.argument(0), bySeat), options);
  }

  private Object announced(Term.Announced term) {
    return List.of(
        of(term.argument(0)),
        term.shows,
        agents(term.audience),
        term.shows ? ofAnyKind(term.said()) : of(term.said()));
  }

  private Object modal(Term.Modal term) {
    boolean ofValue = term.modality == Modality.KNOWS_VALUE;
    Map<Integer, Integer> members = new HashMap<>();
    term.membership()
        .forEach(present -> members.put(agent(term.group.get(members.size())), of(present)));
    List<Term> others = new ArrayList<>(term.arguments());
    others.subList(1, 1 + members.size()).clear();
    return List.of(
        term.modality,
        term.bound,
        term.group.stream().map(this::agent).sorted().toList(),
        members,
        others.stream().map(argument -> ofValue ? ofAnyKind(argument) : of(argument)).toList());
  }
}
