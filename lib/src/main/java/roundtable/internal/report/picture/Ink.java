package roundtable.internal.report.picture;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The colours of pictures, each for light paper and for dark. No one colour has a contrast of 4.5:1
 * with both, so a picture brings its own paper, and changes paper and inks together. Every ink but
 * {@link #FAINT} and {@link #WASH} has that contrast with the paper, and with a wash.
 */
enum Ink {
  PAPER("#ffffff", "#111111"),
  WASH("#f3f4f6", "#1f2125"),
  FAINT("#c9cdd3", "#474b52"),
  MUTED("#6a6e75", "#8b9098"),
  PLAIN("#1f2328", "#e6e8eb"),
  SLATE("#3d4b5e", "#c3cedd"),
  BLUE("#1a5fc4", "#6cb0ff"),
  ORANGE("#b34d00", "#ffa04d"),
  GREEN("#17753a", "#56d07f"),
  PURPLE("#8438c4", "#cf9cff"),
  PINK("#c01e63", "#ff8ab8"),
  TEAL("#0a7078", "#45cdd6"),
  OLIVE("#756400", "#d9c74a"),
  NONE("none", "none");

  /** For series of a chart, and for agents. */
  static final List<Ink> SERIES = List.of(BLUE, ORANGE, GREEN, PURPLE, PINK, TEAL, OLIVE, SLATE);

  private final String light;
  private final String dark;

  Ink(String light, String dark) {
    this.light = light;
    this.dark = dark;
  }

  /** The style sheet that darkens a drawing. A viewer that ignores it shows the light one. */
  static String darkStyle(String drawing) {
    return Stream.of(values())
        .filter(ink -> ink != NONE)
        .flatMap(
            ink ->
                Stream.of("fill", "stroke")
                    .filter(use -> drawing.contains(use + "=\"" + ink + '"'))
                    .map(use -> "[" + use + "=\"" + ink + "\"]{" + use + ":" + ink.dark + "}"))
        .collect(Collectors.joining("", "@media screen and (prefers-color-scheme:dark){", "}"));
  }

  @Override
  public String toString() {
    return light;
  }
}
