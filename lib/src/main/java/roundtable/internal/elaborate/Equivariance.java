package roundtable.internal.elaborate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Rotation;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.text.InputError;

/**
 * Tells whether a spec, moved one seat on, says of a rotated run what it said of the run. It reads
 * the text, since writing out n bindings of a formula over n agents is the very cost to be saved.
 * Numbers that are <em>seats</em> may be compared for equality, used as indices that turn, and
 * moved round the ring. Anything else that it does not understand makes the answer no.
 */
final class Equivariance {
  private static final int EFFORT = 20_000;

  private enum Role {
    /** A value that the rotation leaves alone. */
    PLAIN,
    SEAT,
    /** An agent, a group or a family, which the rotation maps to another. */
    AGENTS,
    ARRAY
  }

  /**
   * How an expression turns.
   *
   * @param range of a number, if it is known
   * @param constant whether it is the same on all runs
   * @param declared the variable of an array, or a member of a family
   * @param depth how many indices these have been given
   */
  private record Kind(
      Role role, @Nullable Type range, boolean constant, @Nullable Object declared, int depth) {
    Kind(Role role, @Nullable Type range, boolean constant) {
      this(role, range, constant, null, 0);
    }
  }

  /** The binders and arguments in force, and a member of the family whose text this is. */
  private record Place(Map<String, Kind> bound, @Nullable Agent agent) {
    Place with(String name, Kind kind) {
      Map<String, Kind> more = new HashMap<>(bound);
      more.put(name, kind);
      return new Place(more, agent);
    }

    Scope scope() {
      return agent == null ? Scope.TOP : agent.scope();
    }
  }

  private static final class Unclear extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unclear() {
      super(null, null, false, false);
    }
  }

  private static final Kind PLAIN = new Kind(Role.PLAIN, null, false);
  private static final Place TOP = new Place(Map.of(), null);

  private final Instance instance;
  private final Elaborator elaborator;
  private final Rotation rotation;
  private final Type ring;
  private int effort = EFFORT;

  /** Within a quantifier over seats the order of evaluation turns too, so nothing may go wrong. */
  private int reordered;

  Equivariance(Instance instance, Elaborator elaborator, Rotation rotation) {
    this.instance = instance;
    this.elaborator = elaborator;
    this.rotation = rotation;
    this.ring = rotation.ring();
  }

  /** The binder is taken for a seat, and those before it for plain values. */
  boolean of(Decl.Check spec, Binders.Binder seat) {
    List<Binders.Binder> binders = spec.binders().binders();
    int at = binders.indexOf(seat);
    List<Expr> parts =
        Stream.of(spec.binders().where(), spec.time(), spec.body())
            .filter(Objects::nonNull)
            .toList();
    try {
      Place place = TOP;
      for (Binders.Binder before : binders.subList(0, at)) {
        place =
            place.with(
                before.name(),
                kinds(before.domain(), place).stream()
                    .filter(kind -> kind.role == Role.PLAIN)
                    .findFirst()
                    .orElseThrow(Unclear::new));
      }
      bind(
          binders.subList(at + 1, binders.size()),
          place.with(seat.name(), new Kind(Role.SEAT, ring, true)),
          false,
          inner -> allPlain(parts, inner));
      return true;
    } catch (Unclear | InputError no) {
      return false;
    }
  }

  private static void require(boolean clear) {
    if (!clear) {
      throw new Unclear();
    }
  }

  private Kind allPlain(List<Expr> parts, Place place) {
    parts.forEach(part -> require(fits(kind(part, place), false)));
    return PLAIN;
  }

  /** A number outside the ring is a seat and a plain value alike. */
  private boolean fits(Kind kind, boolean seat) {
    Type range = kind.range;
    boolean outside = range != null && (range.high() < ring.low() || range.low() > ring.high());
    return kind.role == (seat ? Role.SEAT : Role.PLAIN) || (outside && kind.role == Role.PLAIN);
  }

  private Kind kind(Expr expr, Place place) {
    require(--effort > 0);
    Builtin builtin = elaborator.builtin(expr, place.scope());
    if (expr instanceof Expr.Name name && place.bound.containsKey(name.name())) {
      return Objects.requireNonNull(place.bound.get(name.name()));
    } else if (isArithmetic(expr, place, null)) {
      Term value = elaborator.term(expr, place.scope());
      return new Kind(Role.PLAIN, value.isWide() ? null : value.type(), true);
    } else if (expr instanceof Expr.Call call) {
      require(
          call.condition() == null
              && !(call.callee() instanceof Expr.Name name
                  && place.bound.containsKey(name.name())));
      List<Kind> arguments =
          call.arguments().stream().map(argument -> kind(argument, place)).toList();
      return builtin != null
          ? builtin(builtin, arguments)
          : reference(call.callee(), arguments, place);
    } else if (expr instanceof Expr.Name || expr instanceof Expr.Member) {
      return reference(expr, List.of(), place);
    } else if (expr instanceof Expr.Index index) {
      return element(kind(index.array(), place), kind(index.index(), place));
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary, place);
    } else if (expr instanceof Expr.Conditional conditional) {
      allPlain(List.of(conditional.condition()), place);
      return new Kind(
          common(kind(conditional.then(), place), kind(conditional.otherwise(), place)),
          null,
          false);
    } else if (expr instanceof Expr.Quantified over) {
      List<Expr> parts =
          Stream.of(over.binders().where(), over.body()).filter(Objects::nonNull).toList();
      return bind(over.binders().binders(), place, true, inner -> allPlain(parts, inner));
    } else if (expr instanceof Expr.Group || expr instanceof Expr.AtLabel) {
      expr.children().forEach(member -> require(kind(member, place).role == Role.AGENTS));
      return expr instanceof Expr.Group ? new Kind(Role.AGENTS, null, false) : PLAIN;
    }
    require(
        expr instanceof Expr.Truth
            || expr instanceof Expr.Not
            || expr instanceof Expr.Negate
            || expr instanceof Expr.In);
    return allPlain(expr.children(), place);
  }

  /** Whether it is arithmetic on numerals, params and perhaps one bound name. */
  private boolean isArithmetic(Expr expr, Place place, @Nullable String bound) {
    if (expr instanceof Expr.Name name) {
      return name.name().equals(bound)
          || (!place.bound.containsKey(name.name())
              && elaborator.find(name.name(), place.scope()) instanceof Decl.Param);
    }
    return (expr instanceof Expr.Numeral
            || expr instanceof Expr.Negate
            || (expr instanceof Expr.Binary binary && binary.operator().isArithmetic()))
        && expr.children().stream().allMatch(part -> isArithmetic(part, place, bound));
  }

  private Role common(Kind left, Kind right) {
    boolean seat = left.role == Role.SEAT || right.role == Role.SEAT;
    require(fits(left, seat) && fits(right, seat));
    return seat ? Role.SEAT : Role.PLAIN;
  }

  private Kind binary(Expr.Binary binary, Place place) {
    for (String name : binary.operator().isArithmetic() ? binary.names() : Set.<String>of()) {
      Kind kind = place.bound.get(name);
      if (kind != null
          && kind.equals(new Kind(Role.SEAT, ring, true))
          && isArithmetic(binary, place, name)) {
        requireShift(binary, name, place);
        return kind;
      }
    }
    Kind left = kind(binary.left(), place);
    Kind right = kind(binary.right(), place);
    if (binary.operator().isEquality()) {
      require(
          (left.role == Role.AGENTS && right.role == Role.AGENTS)
              || common(left, right) != Role.ARRAY);
      return PLAIN;
    }
    require(left.role == Role.PLAIN && right.role == Role.PLAIN);
    boolean divides =
        List.of(Operator.OVER, Operator.DIV, Operator.MOD).contains(binary.operator());
    require(!divides || reordered == 0 || (right.range != null && right.range.low() > 0));
    return PLAIN;
  }

  /** The expression must move each seat on by the same amount, as {@code i % n + 1} does. */
  private void requireShift(Expr expr, String name, Place place) {
    LongUnaryOperator value =
        seat -> {
          Term term =
              elaborator.term(
                  expr, place.scope().with(name, instance.terms().constant(ring.sort(), seat)));
          require(
              term.isConstant()
                  && !term.isWide()
                  && term.low() >= ring.low()
                  && term.low() <= ring.high());
          return term.low();
        };
    for (long seat = ring.low(); seat < ring.high(); seat++) {
      require(value.applyAsLong(seat + 1) == rotation.next(value.applyAsLong(seat)));
    }
  }

  private Kind builtin(Builtin builtin, List<Kind> arguments) {
    if (builtin == Builtin.X || builtin.kind() == Builtin.Kind.PAST) {
      Kind last = arguments.get(arguments.size() - 1);
      require(arguments.size() == 1 || arguments.get(0).role == Role.PLAIN);
      return last.role == Role.SEAT ? last : new Kind(common(last, last), null, false);
    }
    require(builtin.kind() != Builtin.Kind.ARITHMETIC || reordered == 0);
    // The proof of a rotation says nothing of who owns a draw, nor of an agent's red states.
    require(builtin != Builtin.COALITION && builtin != Builtin.O);
    // To know a value is the same whatever its names are.
    require(
        builtin == Builtin.KW
            || arguments.stream()
                .allMatch(kind -> kind.role == Role.PLAIN || kind.role == Role.AGENTS));
    return PLAIN;
  }

  /** The kinds that a binder over the domain can be given. */
  private List<Kind> kinds(Domain domain, Place place) {
    if (domain instanceof Domain.Named named) {
      require(!place.bound.containsKey(named.name()));
      if (elaborator.find(named.name(), place.scope()) instanceof Decl.Agent family) {
        return List.of(
            new Kind(Role.AGENTS, null, true, member(family), family.family().binders().size()));
      }
    } else if (domain instanceof Domain.Listed
        || !domain.children().stream().allMatch(end -> isArithmetic(end, place, null))) {
      allPlain(domain.children(), place);
      return List.of(PLAIN);
    }
    Type values = elaborator.domains().asType(domain, place.scope());
    require(values != null);
    Kind plain = new Kind(Role.PLAIN, values, true);
    return values != null && rotation.covers(values)
        ? List.of(new Kind(Role.SEAT, values, true), plain)
        : List.of(plain);
  }

  /** A binder over the ring's numbers may be a seat or, like a slot, just as many plain values. */
  private Kind bind(
      List<Binders.Binder> binders, Place place, boolean lazy, Function<Place, Kind> body) {
    if (binders.isEmpty()) {
      return body.apply(place);
    }
    for (Kind kind : kinds(binders.get(0).domain(), place)) {
      int outer = reordered;
      reordered += lazy && kind.role != Role.PLAIN ? 1 : 0;
      try {
        return bind(
            binders.subList(1, binders.size()),
            place.with(binders.get(0).name(), kind),
            lazy,
            body);
      } catch (Unclear tryTheNextKind) {
        require(effort > 0);
      } finally {
        reordered = outer;
      }
    }
    throw new Unclear();
  }

  private Agent member(Decl.Agent family) {
    return instance.agents().stream()
        .filter(agent -> agent.declaration().name().equals(family.name()))
        .findFirst()
        .orElseThrow(Unclear::new);
  }

  /** The text of an agent's block, read for any member of its family. */
  private Place inside(Agent agent) {
    Place place = new Place(Map.of(), agent);
    for (Binders.Binder binder : agent.declaration().family().binders()) {
      List<Kind> kinds = kinds(binder.domain(), place);
      boolean seat = rotation.turns(binder.domain());
      place =
          place.with(
              binder.name(),
              kinds.stream()
                  .filter(kind -> kind.role == (seat ? Role.SEAT : Role.PLAIN))
                  .findFirst()
                  .orElseThrow(Unclear::new));
    }
    return place;
  }

  private Kind reference(Expr expr, List<Kind> arguments, Place place) {
    Agent owner = place.agent;
    String name;
    if (expr instanceof Expr.Member member) {
      Kind agent = kind(member.agent(), place);
      require(agent.declared instanceof Agent);
      owner = (Agent) agent.declared;
      name = member.name();
    } else {
      require(expr instanceof Expr.Name);
      name = ((Expr.Name) expr).name();
    }
    Object own =
        owner == null
            ? null
            : elaborator.declared.names.block(owner.declaration()).members().get(name);
    Object found = own != null ? own : elaborator.find(name, Scope.TOP);
    Place home = own != null && owner != null ? inside(owner) : TOP;
    if (found instanceof Decl.Def def) {
      require(arguments.size() == def.parameters().size());
      for (int i = 0; i < arguments.size(); i++) {
        home = home.with(def.parameters().get(i), arguments.get(i));
      }
      return kind(def.body(), home);
    } else if (found instanceof Sees.Item item) {
      return kind(item.value(), home);
    } else if (found instanceof Decl.Agent family) {
      return new Kind(Role.AGENTS, null, true, member(family), 0);
    } else if (found instanceof Decl.Var) {
      Agent holder = home.agent;
      return array(
          instance.variables().stream()
              .filter(
                  variable ->
                      Objects.equals(variable.owner(), holder)
                          && variable.declaration().name().equals(name))
              .findFirst()
              .orElseThrow(Unclear::new),
          0);
    }
    // What is left is the clock, or the name of a value, which must not be one that turns.
    require(found == null && ring.sort().equals(Sort.NUMBER));
    return PLAIN;
  }

  private Kind array(Variable variable, int depth) {
    if (depth < variable.dimensions().size()) {
      return new Kind(Role.ARRAY, null, false, variable, depth);
    }
    // The type of an agent's own variable may differ from one member of its family to the next.
    boolean shared =
        variable.owner() == null
            || !variable.declaration().type().children().stream()
                .anyMatch(end -> !isArithmetic(end, new Place(Map.of(), variable.owner()), null));
    return new Kind(
        rotation.turnsValuesOf(variable) ? Role.SEAT : Role.PLAIN,
        shared ? variable.type() : null,
        false);
  }

  private Kind element(Kind whole, Kind index) {
    Domain domain;
    if (whole.declared instanceof Variable variable) {
      domain = variable.declaration().dimensions().get(whole.depth);
    } else if (whole.declared instanceof Agent agent
        && whole.depth < agent.declaration().family().binders().size()) {
      domain = agent.declaration().family().binders().get(whole.depth).domain();
      require(reordered == 0 || agent.declaration().family().where() == null);
    } else {
      throw new Unclear();
    }
    require(fits(index, rotation.turns(domain)));
    if (reordered > 0) {
      Agent owner =
          whole.declared instanceof Variable variable ? variable.owner() : (Agent) whole.declared;
      Type bounds = kinds(domain, new Place(Map.of(), owner)).get(0).range;
      require(
          bounds != null
              && index.range != null
              && index.range.low() >= bounds.low()
              && index.range.high() <= bounds.high());
    }
    return whole.declared instanceof Variable variable
        ? array(variable, whole.depth + 1)
        : new Kind(Role.AGENTS, null, false, whole.declared, whole.depth + 1);
  }
}
