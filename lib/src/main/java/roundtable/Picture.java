package roundtable;

import java.util.List;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.HtmlMarkup;

/** A drawing or a chart. Its text form says all that the drawing does. */
public sealed class Picture extends Document permits Belief, WorldGraph {
  private final Model model;
  private final Block.Picture picture;

  Picture(Model model, Block.Picture picture) {
    this.model = model;
    this.picture = picture;
  }

  /**
   * Returns a complete SVG document. It has its own background, which is dark on a page that says
   * that it is dark.
   */
  public String toSvg() {
    return picture.svg();
  }

  @Override
  Model subject() {
    return model;
  }

  @Override
  List<Block> blocks() {
    return List.of(picture);
  }

  /** Returns the image, with the text form folded under it. */
  @Override
  public String toHtml() {
    return HtmlMarkup.of(framed(picture.withText()));
  }
}
