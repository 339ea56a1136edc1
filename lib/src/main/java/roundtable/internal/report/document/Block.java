package roundtable.internal.report.document;

import java.util.List;
import java.util.Set;

/** A part of an output. */
public sealed interface Block {
  record Paragraph(Phrase text) implements Block {}

  /** Small print, such as the legend of a table. */
  record Aside(Phrase text) implements Block {}

  record Heading(Phrase text) implements Block {}

  /** Text whose layout matters: a model, or an error with its caret. */
  record Code(String text) implements Block {}

  /**
   * The first cell of each row is its label.
   *
   * @param dividers the columns that have a rule before them
   * @param compact for a round table: short cells, centred and close together
   * @param notes lines under the table
   */
  record Table(
      Phrase caption,
      List<Phrase> header,
      List<Row> rows,
      Set<Integer> dividers,
      boolean compact,
      List<Phrase> notes)
      implements Block {
    /** Returns a plain table whose cells are the unstyled texts of some values. */
    public static Table ofText(List<String> header, List<? extends List<?>> rows) {
      return plain(
          header,
          rows.stream()
              .map(row -> row.stream().map(cell -> Phrase.of(String.valueOf(cell))).toList())
              .toList());
    }

    public static Table plain(List<String> header, List<List<Phrase>> rows) {
      return new Table(
          Phrase.EMPTY,
          header.stream().map(Phrase::of).toList(),
          rows.stream().map(cells -> new Row(cells, false, false, "")).toList(),
          Set.of(),
          false,
          List.of());
    }
  }

  /**
   * One row of a table.
   *
   * @param summary whether it has a rule above it
   * @param remark says in words what the shading and the marks say
   */
  record Row(List<Phrase> cells, boolean summary, boolean shaded, String remark) {}

  /** Side by side, where there is room. */
  record Beside(List<Table> tables) implements Block {}

  /** Closed until the reader opens it. */
  record Folded(String summary, List<Block> blocks) implements Block {}

  /**
   * An SVG image, and the blocks that say the same where no image can be shown.
   *
   * @param panels if there are any, a page shows these in place of the image, over the legend
   */
  record Picture(
      String svg, String description, List<Block> instead, List<Picture> panels, Phrase legend)
      implements Block {
    public Picture(String svg, String description, List<Block> instead) {
      this(svg, description, instead, List.of(), Phrase.EMPTY);
    }

    /** Returns the image, with its text form folded under it. */
    public List<Block> withText() {
      return List.of(this, new Folded("As text", instead));
    }
  }
}
