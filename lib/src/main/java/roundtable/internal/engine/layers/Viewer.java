package roundtable.internal.engine.layers;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.unroll.Sight;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;

/** An agent, or a group that pools its views, and what it sees at each time that matters. */
final class Viewer {
  /** Some sights, and their bits in the open unrolling, one sight after another. */
  record Scene(int time, List<Sight> sights, List<Node> nodes) {}

  /** Under perfect recall, the label of the worlds that holds its information set. */
  final int label;

  /** Under perfect recall, its information sets in the present layer. */
  @Nullable InformationSets sets;

  private final List<Agent> group;
  private final Unrolling unrolling;
  private final NavigableMap<Integer, Scene> scenes = new TreeMap<>();

  Viewer(List<Agent> group, int label, Unrolling unrolling) {
    this.group = group;
    this.label = label;
    this.unrolling = unrolling;
  }

  /** The last time that it has been asked about; -1 at first. */
  int lastTime() {
    return scenes.isEmpty() ? -1 : scenes.lastKey();
  }

  Scene at(int time) {
    return scenes.computeIfAbsent(time, this::look);
  }

  private Scene look(int time) {
    List<Sight> sights = new ArrayList<>();
    List<Node> nodes = new ArrayList<>();
    for (Agent agent : group) {
      for (Sight sight : unrolling.views().at(agent, time, true)) {
        List<Node> bits = sight.bits(unrolling, time);
        if (!bits.stream().allMatch(Node::isConstant)) {
          sights.add(sight);
          nodes.addAll(bits);
        }
      }
    }
    Budget.charge(100L * sights.size());
    return new Scene(time, sights, nodes);
  }
}
