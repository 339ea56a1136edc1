package roundtable.internal.report.document;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A line of text in several styles. It must read the same with the styles gone. */
public record Phrase(List<Piece> pieces) {
  public static final Phrase EMPTY = new Phrase(List.of());

  public enum Style {
    PLAIN,
    CODE,
    STRONG,
    GOOD,
    BAD,
    /** Differs between a run and its twin, or gave an agent its knowledge. */
    MARKED,
    MUTED
  }

  public record Piece(String text, Style style) {}

  public static Phrase of(String text) {
    return EMPTY.text(text);
  }

  public static Phrase of(String text, Style style) {
    return EMPTY.add(text, style);
  }

  public Phrase add(String text, Style style) {
    return add(new Phrase(List.of(new Piece(text, style))));
  }

  public Phrase add(Phrase other) {
    List<Piece> all = new ArrayList<>(pieces);
    all.addAll(other.pieces);
    return new Phrase(List.copyOf(all));
  }

  public Phrase text(String text) {
    return add(text, Style.PLAIN);
  }

  public Phrase code(String text) {
    return add(text, Style.CODE);
  }

  public boolean isEmpty() {
    return pieces.stream().allMatch(piece -> piece.text().isEmpty());
  }

  public static Phrase join(List<Phrase> phrases, String separator) {
    List<Piece> all = new ArrayList<>();
    for (Phrase phrase : phrases) {
      if (!all.isEmpty()) {
        all.add(new Piece(separator, Style.PLAIN));
      }
      all.addAll(phrase.pieces);
    }
    return new Phrase(List.copyOf(all));
  }

  @Override
  public String toString() {
    return pieces.stream().map(Piece::text).collect(Collectors.joining());
  }
}
