package roundtable.internal.engine.fixpoint.symbolic;

import java.util.BitSet;
import java.util.List;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Node;

/**
 * What a group can force in one step. A <em>move</em> is a state with a value for each of the
 * group's inputs. All other inputs, and the fresh registers, are then picked against the group.
 */
public final class Coalition {
  /**
   * A member of the group.
   *
   * @param inputs those that it picks
   * @param view what it observes
   * @param able the states in which it has an action at all
   */
  public record Member(List<Choice> inputs, List<Node> view, Node able) {}

  final ReachableStates states;
  final List<Member> members;
  final List<Choice> inputs;

  /** The moves that the members' programs allow, in the states that have a fair path. */
  final Bdd legal;

  /** The legal moves after which the run can go on. Any other wins for want of an outcome. */
  final Bdd open;

  private final BitSet picked;
  private final Steps steps;

  public Coalition(ReachableStates states, List<Member> all) {
    this.states = states;
    List<Choice> relevant = states.transitions.inputs;
    this.members =
        all.stream()
            .map(
                m ->
                    new Member(
                        relevant.stream().filter(m.inputs()::contains).toList(),
                        m.view(),
                        m.able()))
            .toList();
    this.inputs = members.stream().flatMap(member -> member.inputs().stream()).toList();
    this.picked = states.variables.set(inputs, 0);
    this.steps = new Steps(states.transitions, inputs);
    this.legal =
        states.bdds.kept(
            () -> {
              Bdd moves = states.fair;
              for (Member member : members) {
                moves =
                    moves
                        .and(states.transitions.options(member.inputs()))
                        .and(states.variables.of(member.able()));
              }
              return moves;
            });
    this.open = states.bdds.kept(() -> legal.and(steps.backward(states.fair)));
  }

  /** Those of the moves whose outcomes are all in the set. */
  Bdd forcing(Bdd moves, Bdd target) {
    return moves.andNot(steps.backward(states.fair.andNot(target)));
  }

  /** The states of these moves. */
  Bdd where(Bdd moves) {
    return moves.exists(picked);
  }

  Bdd outcomes(Bdd moves) {
    return steps.forward(moves).and(states.fair);
  }

  /** The graph of the states when only these moves are made. They must outlive it. */
  Graph keepingTo(Bdd moves) {
    return new Graph(
        states.bdds,
        set -> outcomes(set.and(moves)),
        set -> moves.andExists(steps.backward(set), picked),
        states.fairness);
  }
}
