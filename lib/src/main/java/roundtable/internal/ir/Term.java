package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;

/**
 * An expression with its names, defs and binders gone. It mentions no time. {@link Terms} makes
 * equal terms one object.
 */
public sealed class Term implements Value {
  /** What every term is made of. It is risky if its own operator can go wrong. */
  record Parts(int id, Op op, Type type, List<Term> arguments, boolean risky) {}

  /** A small integer is its own {@code low()}, and only a wide one needs the fraction. */
  public static final class Constant extends Term {
    private final @Nullable Fraction wide;

    Constant(Parts parts, @Nullable Fraction wide) {
      super(parts);
      this.wide = wide;
    }

    /** As the user would write it. */
    @Override
    public String toString() {
      return String.valueOf(wide != null ? wide : sort().decode(low()));
    }
  }

  /** The value of a cell. */
  public static final class Read extends Term {
    public final Cell cell;

    Read(Parts parts, Cell cell) {
      super(parts);
      this.cell = cell;
    }
  }

  /** The value of a cell after the agents' writes and before the environment's. */
  public static final class Midway extends Term {
    public final Cell cell;

    Midway(Parts parts, Cell cell) {
      super(parts);
      this.cell = cell;
    }
  }

  /** The outcome of a draw. The arguments, if there are any, are its options or its rows. */
  public static final class Drawn extends Term {
    public final Draw draw;

    Drawn(Parts parts, Draw draw) {
      super(parts);
      this.draw = draw;
    }
  }

  /** {@code agent@label}. */
  public static final class AtLabel extends Term {
    public final Agent agent;
    public final String label;

    AtLabel(Parts parts, Agent agent, String label) {
      super(parts);
      this.agent = agent;
      this.label = label;
    }
  }

  /** An operation that is an error of the model unless one of its arguments passes a check. */
  public static final class Checked extends Term {
    public final RangeCheck check;

    Checked(Parts parts, RangeCheck check) {
      super(parts);
      this.check = check;
    }
  }

  /** The argument some ticks later. */
  public static final class Next extends Term {
    public final int ticks;

    Next(Parts parts, int ticks) {
      super(parts);
      this.ticks = ticks;
    }
  }

  /**
   * The latest of some announcements in a formula. It is true at the points that they all leave.
   * Its arguments are the earlier ones, or else true, and what is said. Knowledge has it as its
   * last argument.
   */
  public static final class Announced extends Term {
    /** Whether a value is shown. If not, the points are dropped at which a formula is false. */
    public final boolean shows;

    /** Who is shown the value; null for all agents. */
    public final @Nullable Set<Agent> audience;

    /** The latest of the earlier ones that shows a value. */
    private final @Nullable Announced shownBefore;

    Announced(Parts parts, boolean shows, @Nullable Set<Agent> audience) {
      super(parts);
      this.shows = shows;
      this.audience = audience;
      Announced before = before();
      this.shownBefore = before == null || before.shows ? before : before.shownBefore;
    }

    public @Nullable Announced before() {
      return argument(0) instanceof Announced before ? before : null;
    }

    public Term said() {
      return argument(1);
    }

    /** The values that some member of the group has been shown, the latest first. */
    public List<Term> shownTo(List<Agent> group) {
      List<Term> values = new ArrayList<>(0);
      for (Announced one = shows ? this : shownBefore; one != null; one = one.shownBefore) {
        Set<Agent> told = one.audience;
        if (group.stream().anyMatch(agent -> told == null || told.contains(agent))) {
          values.add(one.said());
        }
      }
      return values;
    }
  }

  /**
   * Knowledge or a branching operator. The bound is 0 unless it is about a probability. After its
   * operands come the {@link #membership} and then what has been {@link #announced}, if it has
   * those.
   */
  public static final class Modal extends Term {
    public final Modality modality;
    public final List<Agent> group;
    public final Fraction bound;

    Modal(Parts parts, Modality modality, List<Agent> group, Fraction bound) {
      super(parts, modality.features);
      this.modality = modality;
      this.group = group;
      this.bound = bound;
    }

    /**
     * The announcements that this knowledge follows. It means nothing at a point that they drop.
     */
    public @Nullable Announced announced() {
      return argument(arguments().size() - 1) instanceof Announced last ? last : null;
    }

    /** The values that those announcements have shown to some of these agents. */
    public List<Term> shownTo(List<Agent> agents) {
      Announced announced = announced();
      return announced == null ? List.of() : announced.shownTo(agents);
    }

    /** For common belief, where each agent of the group is a member; empty if all always are. */
    public List<Term> membership() {
      return modality != Modality.COMMON
          ? List.of()
          : arguments().subList(1, arguments().size() - (announced() == null ? 0 : 1));
    }
  }

  private final int id;
  private final Op op;
  private final Type type;
  private final List<Term> arguments;
  private final int ownFeatures;
  private final int features;
  private final boolean mayFail;

  /** The negation is cached here, since looking each one up in a table slows compiling. */
  @Nullable Term negation;

  Term(Parts parts) {
    this(parts, parts.op().features);
  }

  private Term(Parts parts, int ownFeatures) {
    this.id = parts.id();
    this.op = parts.op();
    this.type = parts.type();
    this.arguments = parts.arguments();
    this.ownFeatures = ownFeatures;
    int used = ownFeatures;
    boolean fails = parts.risky();
    for (Term argument : arguments) {
      used |= argument.features;
      fails |= argument.mayFail;
    }
    this.features = used;
    // The errors of an announcement count where it is made, and not again for all that follows.
    this.mayFail = fails && op != Op.ANNOUNCED;
  }

  public Op op() {
    return op;
  }

  /** Every value that it can have lies in this. */
  public Type type() {
    return type;
  }

  public Sort sort() {
    return type.sort();
  }

  public long low() {
    return type.low();
  }

  public long high() {
    return type.high();
  }

  public List<Term> arguments() {
    return arguments;
  }

  public Term argument(int index) {
    return arguments.get(index);
  }

  /** Whether its outermost operator has any of these features. */
  public boolean is(Feature... any) {
    return (ownFeatures & Feature.mask(any)) != 0;
  }

  /** Whether any of these features occurs in it, at any depth. */
  public boolean uses(Feature... any) {
    return (features & Feature.mask(any)) != 0;
  }

  public boolean usesKnowledge() {
    return uses(Feature.KNOWLEDGE);
  }

  /** Whether its arguments are evaluated at other points than the one in hand. */
  public boolean looksElsewhere() {
    return is(Feature.KNOWLEDGE, Feature.FUTURE, Feature.PAST, Feature.BRANCHING);
  }

  /** Whether it is a function of the variables' present values alone. */
  public boolean isPropositional() {
    return (features & ~Feature.mask(Feature.STATE)) == 0;
  }

  /** Visits each distinct subterm once, outer before inner and from left to right. */
  public void forEachSubterm(Consumer<Term> visitor) {
    visit(new HashSet<>(), visitor);
  }

  private void visit(Set<Term> visited, Consumer<Term> visitor) {
    if (visited.add(this)) {
      visitor.accept(this);
      arguments.forEach(argument -> argument.visit(visited, visitor));
    }
  }

  /** The cells that it mentions, from left to right. */
  public Set<Cell> cells() {
    Set<Cell> cells = new LinkedHashSet<>();
    forEachSubterm(
        part -> {
          if (part instanceof Read read) {
            cells.add(read.cell);
          }
        });
    return cells;
  }

  /** Whether the types alone leave room for a bad index, a bad value or a division by zero. */
  public boolean mayFail() {
    return mayFail;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether it is a constant that is a fraction, or too large to meet a variable. */
  public boolean isWide() {
    return this instanceof Constant constant && constant.wide != null;
  }

  public boolean isTrue() {
    return isConstant() && low() != 0;
  }

  public boolean isFalse() {
    return isConstant() && low() == 0;
  }

  /** The value of a constant. */
  public Fraction value() {
    return this instanceof Constant constant && constant.wide != null
        ? constant.wide
        : Fraction.of(low(), 1);
  }

  @Override
  public final boolean equals(Object other) {
    return this == other;
  }

  @Override
  public final int hashCode() {
    int mixed = id * 0x9E3779B9;
    return mixed ^ (mixed >>> 15);
  }

  @Override
  public String toString() {
    return op + arguments.toString();
  }
}
