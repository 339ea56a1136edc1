package roundtable.internal.explain.picture;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The possible worlds of a small model, and which of them each agent cannot tell apart, time by
 * time. A world has a numbered <em>place</em>, which it keeps from panel to panel. If a draw splits
 * it, one of the new worlds takes over the place.
 *
 * @param labelledBy the values that make up a label
 * @param shading the formula whose worlds are shaded, if there is one
 * @param coordinates for each place, the rank of its value in each column that tells places apart
 */
public record KripkeStructure(
    List<String> agents,
    List<Heading> labelledBy,
    @Nullable String shading,
    List<List<Integer>> coordinates,
    List<Panel> panels) {

  /** A part of every label. Without a time, its value is that at the time of the panel. */
  public record Heading(String name, @Nullable Integer time) {}

  /** A world that is dropped has the label that it last had. */
  public record World(
      int place, List<NamedValue> label, boolean dropped, boolean shaded, boolean actual) {}

  /**
   * The worlds at one time or, if that is null, at any.
   *
   * @param event the line of a dialogue that led to this time, or the empty text
   * @param classes for each agent, the sets of places that it cannot tell apart
   */
  public record Panel(
      @Nullable Integer time,
      String event,
      List<World> worlds,
      List<List<List<Integer>>> classes) {}
}
