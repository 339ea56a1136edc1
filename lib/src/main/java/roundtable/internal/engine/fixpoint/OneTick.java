package roundtable.internal.engine.fixpoint;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.fixpoint.symbolic.Machine;
import roundtable.internal.engine.unroll.Draws;
import roundtable.internal.engine.unroll.Lowering;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Variable;

/** The model unrolled for one tick from a state in which everything is free. */
final class OneTick implements Unrolling.Start {
  final Circuit circuit = new Circuit();
  final Unrolling unrolling;
  private final Instance instance;
  private final Draws free = new Draws(circuit);

  /** What each choice of the state holds: a Cell, or an Agent's place. */
  private final Map<Choice, Object> holders = new LinkedHashMap<>();

  private final Map<Agent, List<Integer>> places = new HashMap<>();

  /** For each value of a listed draw: that it is one of the options, and which those are. */
  private final Map<Choice, Node> ties = new HashMap<>();

  private final Map<Choice, Listed> listed = new HashMap<>();

  private record Listed(Word value, Word position, List<Word> options) {}

  OneTick(Instance instance, Unrolling.Context context) {
    this.instance = instance;
    this.unrolling = new Unrolling(instance, circuit, this, context);
    instance.variables().forEach(variable -> variable.cells().forEach(this::cell));
  }

  @Override
  public Word cell(Cell cell) {
    if (instance.alive() instanceof Term.Read alive && alive.cell.equals(cell)) {
      return Lowering.flag(true);
    }
    return held(
        free.value(Choice.Phase.INITIAL, 0, cell.position(), cell.variable().type(), null), cell);
  }

  private Word held(Word word, Object holder) {
    if (word.low() < word.high()) {
      holders.put(Draws.choiceOf(word), holder);
    }
    return word;
  }

  @Override
  public Word.Cases place(Agent agent) {
    Program program = agent.program();
    TreeSet<Integer> all = new TreeSet<>(List.of(program.place(0)));
    Set<Integer> passed = new HashSet<>();
    // An agent that loops for ever never gets to the end, and may then have only one place.
    for (Deque<Integer> ahead = new ArrayDeque<>(all); !ahead.isEmpty(); ) {
      int at = ahead.remove();
      if (at == program.end()) {
        all.add(at);
      } else if (passed.add(at)) {
        boolean ticks = program.code().get(at) instanceof Program.Tick;
        List<Integer> next = ticks ? List.of(program.place(at + 1)) : program.successors(at);
        ahead.addAll(next);
        all.addAll(ticks ? next : List.of());
      }
    }
    places.put(agent, List.copyOf(all));
    Word index =
        held(
            free.value(
                Choice.Phase.INITIAL,
                -1,
                agent.index(),
                new Type(Sort.NUMBER, 0, all.size() - 1),
                null),
            agent);
    SortedMap<Long, Node> guards = new TreeMap<>();
    for (int place : all) {
      guards.put(
          (long) place,
          index instanceof Word.Chosen chosen
              ? circuit.is(chosen.choice(), guards.size())
              : Node.TRUE);
    }
    return new Word.Cases(guards);
  }

  /**
   * The value becomes an input of its own, tied to the options. What reads it then depends on a few
   * bits, and not on all that the options read.
   */
  @Override
  public Word drawn(Term draw, List<Word> options) {
    long place = ((Term.Drawn) draw).draw.position();
    Word position = unrolling.draws().option(draw, Choice.Phase.DRAWN, 0, place);
    if (draw.low() == draw.high() || draw.arguments().stream().allMatch(Term::isConstant)) {
      return unrolling.words().select(position, 0, options);
    }
    Word value = unrolling.draws().value(Choice.Phase.DRAWN, 0, place, draw.type(), null);
    List<Word> within =
        value instanceof Word.Flag
            ? options
            : options.stream()
                .map(o -> unrolling.words().clamp(o, draw.low(), draw.high()))
                .toList();
    Choice choice = Draws.choiceOf(value);
    ties.put(
        choice, circuit.or(within.stream().map(o -> unrolling.words().equal(value, o)).toList()));
    listed.put(choice, new Listed(value, position, within));
    return value;
  }

  /** The choices that these nodes depend on within the tick. */
  Set<Choice> reads(List<Node> nodes) {
    return Machine.reads(nodes, ties);
  }

  /** The draws of the tick that takes one state to another with these inputs of the machine. */
  Map<Choice.Rank, Long> draws(
      Map<Choice, Long> from, Map<Choice, Long> inputs, Map<Choice, Long> to) {
    Map<Choice.Rank, Long> draws = new HashMap<>();
    inputs.forEach((choice, value) -> draws.put(choice.rank(), value));
    Map<Choice.Rank, Long> all = new HashMap<>(draws);
    from.forEach((choice, value) -> all.put(choice.rank(), value));
    Assignment step = new Assignment(all);
    for (Choice input : inputs.keySet()) {
      Listed draw = listed.get(input);
      if (draw != null && draw.options().size() > 1) {
        List<Long> values = draw.options().stream().map(step::value).toList();
        draws.put(
            Draws.choiceOf(draw.position()).rank(),
            (long) values.indexOf(step.value(draw.value())));
      }
    }
    to.forEach(
        (register, value) -> {
          Cell cell = cellOf(register);
          if (cell != null && cell.variable().isFresh()) {
            draws.put(Draws.choiceOf(unrolling.cell(cell, 1)).rank(), value);
          }
        });
    return draws;
  }

  /** The bits that a choice of the state has at a time of some unrolling. */
  List<Node> bits(Choice choice, Unrolling in, int time) {
    if (holders.get(choice) instanceof Cell cell) {
      Type type = cell.variable().type();
      return in.words().bits(in.cell(cell, time), type.low(), type.high());
    }
    Agent agent = agentOf(choice);
    List<Integer> all = places.getOrDefault(agent, List.of());
    SortedMap<Long, Node> guards = new TreeMap<>();
    in.words()
        .cases(in.control(agent).place(time))
        .forEach((place, guard) -> guards.put((long) all.indexOf(place.intValue()), guard));
    return in.words().bits(new Word.Cases(guards), 0, all.size() - 1);
  }

  boolean isRegister(Choice choice) {
    return holders.containsKey(choice);
  }

  /** The agent whose place a register is. */
  Agent agentOf(Choice place) {
    return (Agent) Objects.requireNonNull(holders.get(place));
  }

  @Nullable Cell cellOf(Choice choice) {
    return holders.get(choice) instanceof Cell cell ? cell : null;
  }

  /** The registers and inputs that these nodes depend on, now or after any number of ticks. */
  Set<Choice> cone(List<Node> wanted) {
    Set<Choice> cone = new HashSet<>();
    List<Node> roots = new ArrayList<>(wanted);
    roots.add(allowed());
    while (!roots.isEmpty()) {
      Set<Choice> found = reads(roots);
      roots.clear();
      for (Choice choice : found) {
        if (cone.add(choice) && holders.containsKey(choice)) {
          roots.addAll(Objects.requireNonNullElse(next(choice), List.of()));
        }
      }
    }
    return cone;
  }

  private Node allowed() {
    Term alive = instance.alive();
    return alive == null ? Node.TRUE : unrolling.bit(alive, 1);
  }

  private @Nullable List<Node> next(Choice register) {
    Cell cell = cellOf(register);
    return cell != null && cell.variable().isFresh() ? null : bits(register, unrolling, 1);
  }

  /** Its registers are those in the cone of these nodes. */
  Machine machine(List<Node> wanted) {
    Set<Choice> cone = cone(wanted);
    List<Machine.Register> registers =
        cone.stream()
            .filter(holders::containsKey)
            .sorted()
            .map(choice -> new Machine.Register(choice, next(choice)))
            .toList();
    return new Machine(registers, initial(cone), allowed(), ties);
  }

  /** A cell that starts with a constant is left out unless the cone, or another start, reads it. */
  private Node initial(Set<Choice> cone) {
    Map<Choice, Node> constants = new LinkedHashMap<>();
    List<Node> conditions = new ArrayList<>();
    instance.init().forEach(init -> conditions.add(unrolling.bit(init.term(), 0)));
    for (Agent agent : instance.agents()) {
      conditions.add(
          unrolling.words().is(unrolling.control(agent).place(0), agent.program().place(0)));
    }
    for (Variable variable : instance.variables()) {
      for (Cell cell : variable.cells()) {
        Term term = cell.initial();
        if (term != null && !cell.startsWithAnyValue()) {
          Word word = cell(cell);
          Node starts = unrolling.words().equal(word, unrolling.initial(term, cell));
          if (term.isConstant() && word.low() < word.high() && !starts.isConstant()) {
            constants.put(Draws.choiceOf(word), starts);
          } else {
            conditions.add(starts);
          }
        }
      }
    }
    Set<Choice> read = reads(conditions);
    constants.keySet().removeIf(choice -> !cone.contains(choice) && !read.contains(choice));
    conditions.addAll(constants.values());
    return circuit.and(conditions);
  }

  /** The bits of every cell that the term mentions. */
  List<Node> mentioned(Term term) {
    List<Node> nodes = new ArrayList<>();
    term.forEachSubterm(
        part -> {
          if (part.is(Feature.STATE, Feature.LABEL)) {
            nodes.addAll(unrolling.digits(part, 0));
          }
        });
    return nodes;
  }
}
