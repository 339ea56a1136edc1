package roundtable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import roundtable.internal.explain.picture.KripkeStructure;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.picture.KripkePicture;
import roundtable.internal.report.picture.KripkeText;

/**
 * The possible worlds, joined where an agent cannot tell them apart, with a panel for each time.
 */
public final class WorldGraph extends Picture {
  /** The graph at one time. A world is given by its label, which no other in the panel has. */
  public static final class Panel {
    private final KripkeStructure.Panel panel;
    private final List<String> agents;
    private final Map<Integer, String> labels;
    private final String svg;

    private Panel(KripkeStructure.Panel panel, List<String> agents, String svg) {
      this.panel = panel;
      this.agents = agents;
      this.labels = KripkeText.labels(panel);
      this.svg = svg;
    }

    /** Returns its time. Under the observational semantics one panel holds all times. */
    public OptionalInt time() {
      return Model.optional(panel.time());
    }

    /** Returns the worlds that are possible. */
    public List<String> worlds() {
      return labelsOf(world -> !world.dropped());
    }

    /** Returns the worlds that were possible earlier, and no longer are. */
    public List<String> dropped() {
      return labelsOf(KripkeStructure.World::dropped);
    }

    /** Returns the worlds at which the formula after {@code shade} is true. */
    public List<String> shaded() {
      return labelsOf(KripkeStructure.World::shaded);
    }

    /** Returns the actual world, if one is marked. */
    public Optional<String> actual() {
      return labelsOf(KripkeStructure.World::actual).stream().findFirst();
    }

    /** Returns, for each agent, the worlds in classes that it cannot tell apart. */
    public Map<String, List<List<String>>> classes() {
      Map<String, List<List<String>>> classes = new LinkedHashMap<>();
      for (int i = 0; i < agents.size(); i++) {
        classes.put(agents.get(i), panel.classes().get(i).stream().map(this::labelsAt).toList());
      }
      return Collections.unmodifiableMap(classes);
    }

    /** Returns this panel alone, with its key, as a complete SVG document. */
    public String toSvg() {
      return svg;
    }

    private List<String> labelsOf(Predicate<KripkeStructure.World> test) {
      return labelsAt(
          panel.worlds().stream().filter(test).map(KripkeStructure.World::place).toList());
    }

    private List<String> labelsAt(List<Integer> places) {
      return places.stream().map(place -> Objects.requireNonNull(labels.get(place))).toList();
    }

    /** Returns its title, such as "Time 1: 5 worlds". */
    @Override
    public String toString() {
      return KripkeText.title(panel);
    }
  }

  private final List<Panel> panels = new ArrayList<>();

  WorldGraph(Model model, KripkeStructure structure) {
    this(model, structure, KripkePicture.of(structure));
  }

  private WorldGraph(Model model, KripkeStructure structure, Block.Picture picture) {
    super(model, picture);
    for (int i = 0; i < structure.panels().size(); i++) {
      panels.add(
          new Panel(structure.panels().get(i), structure.agents(), picture.panels().get(i).svg()));
    }
  }

  /** Returns the panels, earliest first. */
  public List<Panel> panels() {
    return List.copyOf(panels);
  }
}
