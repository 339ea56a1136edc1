package roundtable.internal.report.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import roundtable.internal.explain.picture.KripkeStructure;
import roundtable.internal.explain.picture.KripkeStructure.Heading;
import roundtable.internal.explain.picture.KripkeStructure.Panel;
import roundtable.internal.explain.picture.KripkeStructure.World;
import roundtable.internal.explain.picture.NamedValue;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** The words of a graph of worlds: labels, titles, the legend, and the whole of it as text. */
public final class KripkeText {
  private static final String REPEAT = " #";

  private KripkeText() {}

  /** The label of each world by its place. Worlds with the same values are numbered. */
  public static Map<Integer, String> labels(Panel panel) {
    Map<String, List<Integer>> alike = new HashMap<>();
    panel
        .worlds()
        .forEach(
            world ->
                alike
                    .computeIfAbsent(WorldsDrawing.label(world.label()), key -> new ArrayList<>())
                    .add(world.place()));
    Map<Integer, String> labels = new TreeMap<>();
    alike.forEach(
        (label, places) ->
            places.forEach(
                place ->
                    labels.put(
                        place,
                        places.size() == 1
                            ? label
                            : label + REPEAT + (places.indexOf(place) + 1))));
    return labels;
  }

  public static String title(Panel panel) {
    long left = panel.worlds().stream().filter(world -> !world.dropped()).count();
    return (panel.time() == null ? "At any time" : "Time " + panel.time())
        + (": " + left + (left == 1 ? " world" : " worlds"))
        + (left < panel.worlds().size() ? " left" : "");
  }

  /** What a label is made of, as in "payer, coin[1..3]". */
  static String labelledBy(KripkeStructure structure) {
    List<Heading> headings = structure.labelledBy();
    List<String> parts = new ArrayList<>();
    for (int first = 0, next = 0; first < headings.size(); first = next) {
      Integer time = headings.get(first).time();
      List<NamedValue> names = new ArrayList<>();
      while (next < headings.size() && Objects.equals(headings.get(next).time(), time)) {
        names.add(new NamedValue(headings.get(next++).name(), ""));
      }
      NamedValue.joined(names)
          .forEach(name -> parts.add(name.name() + (time == null ? "" : " at " + time)));
    }
    return String.join(", ", parts);
  }

  /**
   * What stands for each agent on a line: its indices in a family, or else its initial with them.
   * If those are not all different, it is the whole name.
   */
  static List<String> tags(List<String> agents) {
    boolean family =
        agents.stream().map(name -> name.replaceFirst("\\[.*", "[")).distinct().count() == 1;
    List<String> tags = new ArrayList<>();
    for (String name : agents) {
      String indices =
          name.replaceFirst("^[^\\[]*", "").replace("][", ".").replaceAll("[\\[\\]]", "");
      tags.add(
          family && !indices.isEmpty()
              ? indices
              : name.substring(0, name.offsetByCodePoints(0, 1)) + indices);
    }
    return Set.copyOf(tags).size() == tags.size() ? tags : agents;
  }

  static boolean any(KripkeStructure structure, Predicate<World> test) {
    return structure.panels().stream().flatMap(panel -> panel.worlds().stream()).anyMatch(test);
  }

  /** How to read the lines. The key in each panel says the rest. */
  static String legend(KripkeStructure structure) {
    return "An agent cannot tell two worlds apart if a path of its lines joins them."
        + repeats(structure);
  }

  private static String repeats(KripkeStructure structure) {
    return structure.panels().stream()
            .flatMap(panel -> labels(panel).values().stream())
            .anyMatch(label -> label.contains(REPEAT))
        ? " Worlds that are numbered with # have the same values, but differ in what is known there, or in what happens to them."
        : "";
  }

  static List<Block> inWords(KripkeStructure structure) {
    List<Block> blocks = new ArrayList<>();
    String labelled = labelledBy(structure);
    blocks.add(
        new Block.Paragraph(
            Phrase.of(
                (labelled.isEmpty() ? "" : "A world is labelled with " + labelled + ". ")
                    + "An agent cannot tell apart the worlds in one pair of braces."
                    + repeats(structure))));
    for (Panel panel : structure.panels()) {
      Map<Integer, String> labels = labels(panel);
      Phrase title = Phrase.of(title(panel), Phrase.Style.STRONG);
      Phrase line =
          (panel.event().isEmpty() ? title : title.text(", after ").code(panel.event())).text(".");
      line = line.add(listed(Phrase.of(" Possible: "), panel, world -> !world.dropped()));
      line = line.add(listed(Phrase.of(" Dropped: "), panel, World::dropped));
      line = line.add(listed(Phrase.of(" Actual: "), panel, World::actual));
      if (structure.shading() != null) {
        Phrase formula = Phrase.of(" ").code(structure.shading());
        Phrase where = listed(formula.text(" is true at: "), panel, World::shaded);
        line = line.add(where.isEmpty() ? formula.text(" is true at none.") : where);
      }
      blocks.add(new Block.Paragraph(line));
      List<List<String>> rows = new ArrayList<>();
      for (int agent = 0; agent < structure.agents().size(); agent++) {
        String classes =
            panel.classes().get(agent).stream()
                .filter(members -> members.size() > 1)
                .map(
                    members ->
                        members.stream()
                            .map(labels::get)
                            .collect(Collectors.joining(" | ", "{", "}")))
                .collect(Collectors.joining(" "));
        rows.add(List.of(structure.agents().get(agent), classes.isEmpty() ? "none" : classes));
      }
      if (!rows.isEmpty()) {
        blocks.add(Block.Table.ofText(List.of("agent", "cannot tell apart"), rows));
      }
    }
    return blocks;
  }

  private static Phrase listed(Phrase lead, Panel panel, Predicate<World> test) {
    Map<Integer, String> labels = labels(panel);
    String list =
        panel.worlds().stream()
            .filter(test)
            .map(world -> labels.get(world.place()))
            .collect(Collectors.joining(" | "));
    return list.isEmpty() ? Phrase.EMPTY : lead.text(list + ".");
  }
}
