package roundtable;

import java.util.ArrayList;
import java.util.List;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.HtmlMarkup;
import roundtable.internal.report.document.Latex;
import roundtable.internal.report.document.PlainText;
import roundtable.internal.report.result.ModelLabel;
import roundtable.internal.report.result.Notes;

/** A model, or anything worked out from one. It can be written in several notations. */
public abstract class Document implements Displayable {
  Document() {}

  abstract List<Block> blocks();

  /** The model that it is about. */
  abstract Model subject();

  ModelLabel label() {
    return ModelLabel.of(subject().name(), subject().setup().recipe());
  }

  /** Returns the content between the model's notes and the line that says what it is about. */
  List<Block> framed(List<Block> content) {
    List<Block> all = new ArrayList<>(Notes.blocks(subject().notes()));
    all.addAll(content);
    all.add(label().block());
    return all;
  }

  /** Returns the warnings that it may not answer the question that was meant; mostly none. */
  public List<Note> notes() {
    return subject().notes();
  }

  /** Returns which model it is about, under which settings. */
  public final Provenance provenance() {
    return new Provenance(subject().setup().recipe());
  }

  @Override
  public String toHtml() {
    return HtmlMarkup.of(framed(blocks()));
  }

  @Override
  public String toText() {
    return PlainText.of(framed(blocks()), true);
  }

  /**
   * Returns LaTeX for the body of a document, which needs no package. What a notebook shows folded
   * is left out, and a picture is given as its text.
   */
  public final String toLatex() {
    return Latex.of(framed(blocks()));
  }

  /** Returns {@link #toText()} without the full traces, which a notebook shows folded. */
  @Override
  public String toString() {
    return PlainText.of(framed(blocks()), false);
  }
}
