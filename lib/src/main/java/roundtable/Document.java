package roundtable;

import java.util.List;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.HtmlMarkup;
import roundtable.internal.report.document.Latex;
import roundtable.internal.report.document.PlainText;

/** A model, or anything worked out from one. It can be written in several notations. */
public abstract class Document implements Displayable {
  Document() {}

  abstract List<Block> blocks();

  /** The model that it is about. */
  abstract Model subject();

  /** Returns which model it is about, under which settings. */
  public final Provenance provenance() {
    return new Provenance(subject().setup().recipe());
  }

  @Override
  public String toHtml() {
    return HtmlMarkup.of(blocks());
  }

  @Override
  public String toText() {
    return PlainText.of(blocks(), true);
  }

  /**
   * Returns LaTeX for the body of a document, which needs no package. What a notebook shows folded
   * is left out, and a picture is given as its text.
   */
  public final String toLatex() {
    return Latex.of(blocks());
  }

  /** Returns {@link #toText()} without the full traces, which a notebook shows folded. */
  @Override
  public String toString() {
    return PlainText.of(blocks(), false);
  }
}
