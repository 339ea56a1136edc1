package roundtable.internal.ir;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;

/**
 * A renaming that moves everyone one seat on. In a <em>ring</em> of numbers, such as 1..n, each
 * becomes the next and the last the first. It is applied to some indices of arrays and of families
 * of agents, and to the values of some variables. {@link RotationProof} says whether it changes the
 * model.
 */
public final class Rotation {
  /** Whether a domain of the text, which has these values, turns with the ring. */
  public interface Guess {
    boolean turns(Domain domain, Type values, boolean ofAgentsOwn);
  }

  private final Type ring;
  private final Set<Domain> turning = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<List<Object>, Agent> agents = new HashMap<>();

  private final Map<Agent, @Nullable Agent> neighbours = new HashMap<>();

  /** Only a domain that has all the ring's numbers can turn. */
  public Rotation(Instance instance, Type ring, Guess guess) {
    this.ring = ring;
    for (Variable variable : instance.variables()) {
      Decl.Var declared = variable.declaration();
      for (int i = 0; i <= variable.dimensions().size(); i++) {
        boolean value = i == variable.dimensions().size();
        Domain domain = value ? declared.type() : declared.dimensions().get(i);
        Type values = value ? variable.type() : variable.dimensions().get(i);
        if (covers(values) && guess.turns(domain, values, variable.owner() != null)) {
          turning.add(domain);
        }
      }
    }
    for (Agent agent : instance.agents()) {
      agents.put(List.of(agent.declaration().name(), agent.scope().values()), agent);
    }
    Map<String, Decl.Agent> families = new HashMap<>();
    instance
        .agents()
        .forEach(agent -> families.putIfAbsent(agent.declaration().name(), agent.declaration()));
    for (Decl.Agent family : families.values()) {
      for (Binders.Binder binder : family.family().binders()) {
        Type values = seats(instance, family, binder, ring.sort());
        if (covers(values) && guess.turns(binder.domain(), values, false)) {
          turning.add(binder.domain());
        }
      }
    }
  }

  /** From the least to the greatest value of this sort that the binder has in the family. */
  static Type seats(Instance instance, Decl.Agent family, Binders.Binder binder, Sort sort) {
    LongSummaryStatistics seats = new LongSummaryStatistics();
    for (Agent agent : instance.agents()) {
      if (agent.declaration().name().equals(family.name())
          && agent.scope().lookup(binder.name()) instanceof Term seat
          && seat.sort().equals(sort)) {
        seats.accept(seat.low());
      }
    }
    return new Type(sort, seats.getMin(), seats.getMax());
  }

  public Type ring() {
    return ring;
  }

  public boolean covers(Type values) {
    return values.sort().equals(ring.sort())
        && values.low() <= ring.low()
        && values.high() >= ring.high();
  }

  /** The domain is a variable's type, a dimension, or that of a family's binder. */
  public boolean turns(Domain domain) {
    return turning.contains(domain);
  }

  public boolean turnsValuesOf(Variable variable) {
    return turns(variable.declaration().type());
  }

  /** Leaves the variable's values as they are, and says whether they turned before. */
  boolean fixValuesOf(Variable variable) {
    return turning.remove(variable.declaration().type());
  }

  /** A number outside the ring stays as it is. */
  public long next(long value) {
    return value < ring.low() || value > ring.high()
        ? value
        : value == ring.high() ? ring.low() : value + 1;
  }

  /** Null if the family has nobody in the next seat. */
  @Nullable Agent next(Agent agent) {
    return neighbours.computeIfAbsent(agent, this::neighbour);
  }

  private @Nullable Agent neighbour(Agent agent) {
    List<String> seats = new ArrayList<>();
    for (Binders.Binder binder : agent.declaration().family().binders()) {
      Value seat = agent.scope().lookup(binder.name());
      seats.add(
          turns(binder.domain()) && seat instanceof Term number
              ? String.valueOf(number.sort().decode(next(number.low())))
              : String.valueOf(seat));
    }
    return agents.get(List.of(agent.declaration().name(), seats));
  }

  /** Null if its owner has no next. */
  @Nullable Variable next(Variable variable) {
    Agent owner = variable.owner();
    if (owner == null) {
      return variable;
    }
    Agent heir = next(owner);
    return heir == null ? null : heir.variable(variable.declaration().name());
  }

  /** Null if its owner has no next. */
  public @Nullable Cell next(Cell cell) {
    Variable variable = next(cell.variable());
    return variable == null ? null : new Cell(variable, nextOffset(cell));
  }

  /** The offset of the next cell, in an array of the same shape. */
  int nextOffset(Cell cell) {
    List<Type> dimensions = cell.variable().dimensions();
    long rest = cell.offset();
    long offset = 0;
    long stride = 1;
    for (int i = dimensions.size() - 1; i >= 0; i--) {
      Type dimension = dimensions.get(i);
      long index = dimension.low() + rest % dimension.size();
      offset +=
          stride
              * ((turns(cell.variable().declaration().dimensions().get(i)) ? next(index) : index)
                  - dimension.low());
      stride *= dimension.size();
      rest /= dimension.size();
    }
    return (int) offset;
  }
}
