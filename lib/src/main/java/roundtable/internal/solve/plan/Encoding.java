package roundtable.internal.solve.plan;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import roundtable.internal.bdd.AlgebraicDiagram;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.circuit.Choice;

/** How the value of one choice is held in variables. */
public sealed interface Encoding {
  List<Integer> variables();

  Bdd is(BddManager bdds, long value);

  /** The assignments that stand for values. */
  Bdd domain(BddManager bdds);

  /** The smallest value that the set, which is within the domain and not empty, allows. */
  long smallest(BddManager bdds, Bdd set);

  /** Proportional to the probability of each assignment in the domain. */
  AlgebraicDiagram weights(AlgebraicDiagram.Pool pool);

  default long pick(BddManager bdds, Bdd set, long preferred) {
    return bdds.within(() -> set.meets(is(bdds, preferred)) ? preferred : smallest(bdds, set));
  }

  /** The variables are the bits, lowest first. */
  record InBinary(Choice choice, List<Integer> variables) implements Encoding {
    @Override
    public Bdd is(BddManager bdds, long value) {
      return bdds.scoped(
          () -> {
            Bdd cube = bdds.constant(true);
            for (int i = 0; i < variables.size(); i++) {
              cube = cube.and(bdds.literal(variables.get(i), (value >> i & 1) != 0));
            }
            return cube;
          });
    }

    @Override
    public Bdd domain(BddManager bdds) {
      Bdd atMost = bdds.constant(true);
      for (int i = 0; i < variables.size(); i++) {
        Bdd off = bdds.literal(variables.get(i), false);
        atMost = ((choice.size() - 1) >> i & 1) != 0 ? off.or(atMost) : off.and(atMost);
      }
      return atMost;
    }

    @Override
    public long smallest(BddManager bdds, Bdd set) {
      long value = 0;
      Bdd left = set;
      for (int i = variables.size() - 1; i >= 0; i--) {
        Bdd off = left.and(bdds.literal(variables.get(i), false));
        if (off.isFalse()) {
          value |= 1L << i;
        } else {
          left = off;
        }
      }
      return value;
    }

    @Override
    public AlgebraicDiagram weights(AlgebraicDiagram.Pool pool) {
      return pool.branch(
          variables.get(0), pool.constant(choice.weight(0)), pool.constant(choice.weight(1)));
    }
  }

  /** A variable for each value that is tested. With none set, the value is one of the others. */
  record OneHot(Choice choice, SortedMap<Long, Integer> tested) implements Encoding {
    @Override
    public List<Integer> variables() {
      return List.copyOf(tested.values());
    }

    private List<Integer> bottomUp() {
      List<Integer> variables = new ArrayList<>(tested.values());
      variables.sort(Comparator.reverseOrder());
      return variables;
    }

    @Override
    public Bdd is(BddManager bdds, long value) {
      int set = tested.getOrDefault(value, -1);
      return bdds.scoped(
          () -> {
            Bdd cube = bdds.constant(true);
            for (int variable : bottomUp()) {
              cube = bdds.literal(variable, variable == set).and(cube);
            }
            return cube;
          });
    }

    @Override
    public Bdd domain(BddManager bdds) {
      return bdds.scoped(
          () -> {
            Bdd none = bdds.constant(true);
            Bdd allowed = bdds.constant(tested.size() < choice.size());
            for (int variable : bottomUp()) {
              allowed = bdds.variable(variable).ite(none, allowed);
              none = bdds.literal(variable, false).and(none);
            }
            return allowed;
          });
    }

    @Override
    public long smallest(BddManager bdds, Bdd set) {
      long untested = 0;
      while (tested.containsKey(untested)) {
        untested++;
      }
      boolean possible = untested < choice.size() && set.meets(is(bdds, untested));
      for (Map.Entry<Long, Integer> entry : tested.entrySet()) {
        if (possible && entry.getKey() > untested) {
          break;
        } else if (set.meets(bdds.variable(entry.getValue()))) {
          return entry.getKey();
        }
      }
      return untested;
    }

    @Override
    public AlgebraicDiagram weights(AlgebraicDiagram.Pool pool) {
      AlgebraicDiagram one = pool.constant(BigInteger.ONE);
      AlgebraicDiagram weights = pool.constant(BigInteger.valueOf(choice.size() - tested.size()));
      for (int variable : bottomUp()) {
        weights = pool.branch(variable, weights, one);
      }
      return weights;
    }
  }
}
