package roundtable.internal.report.explanation;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import roundtable.internal.check.Session;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.DialogueTrace;
import roundtable.internal.explain.Values;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.print.Printer;

/** Shows a dialogue line by line: what is said, how many worlds remain, and which ones go. */
final class DialogueLayout {
  private static final int MAX_ROWS = 16;
  private static final int LONGEST_LINE = 100;

  /** Worlds are named until their text is this long. */
  private static final int LONGEST_LIST = 60;

  private final DialogueTrace trace;
  private final boolean counts;
  private final int lines;

  /** The index of the line that rules the run out; the number of lines if none does. */
  private final int fatal;

  private final Set<Values> shown = new HashSet<>();

  private DialogueLayout(Session session, Point point, int until) {
    this.trace = new DialogueTrace(session);
    this.counts = !trace.variables().isEmpty();
    this.lines = until - trace.start();
    // A run that is shown only in part may go on in several ways, and so has no one fate.
    this.fatal =
        point.time() < trace.start()
            ? lines
            : session.runs().lastTime(point.run(), until) - trace.start();
  }

  /**
   * The table of the lines, or nothing if there are none. If the model has an error at the point,
   * only the lines before that are shown.
   */
  static List<CaptionedBlock> of(Session session, Point point, boolean atError) {
    if (session.instance().dialogue() == null || (atError && point.time() == 0)) {
      return List.of();
    }
    int until = atError ? point.time() : session.horizon().requireEnd(null);
    return until <= session.horizon().dialogueStart()
        ? List.of()
        : List.of(new DialogueLayout(session, point, until).table());
  }

  private CaptionedBlock table() {
    List<String> header = new ArrayList<>(List.of("time", "after the line"));
    List<Block.Row> rows = new ArrayList<>();
    List<Phrase> notes = new ArrayList<>();
    List<Phrase> legend = new ArrayList<>();
    if (counts) {
      header.addAll(List.of("worlds left", "ruled out"));
      rows.add(row(-1, -1, Phrase.of("nothing said yet", Phrase.Style.MUTED)));
    }
    for (Stretch stretch :
        Stretch.fold(lines, MAX_ROWS, line -> line == fatal || line >= lines - 2 ? 2 : 1)) {
      int length = stretch.last() - stretch.first() + 1;
      rows.add(
          row(
              stretch.first(),
              stretch.last(),
              stretch.isFolded()
                  ? Phrase.of("⋮ " + length + " lines", Phrase.Style.MUTED)
                  : Phrase.EMPTY.code(text(trace.lines().get(stretch.first())))));
    }
    if (counts) {
      List<List<Values>> left = trace.left(trace.start() + lines);
      if (left != null) {
        notes.add(Phrase.of("Left: ", Phrase.Style.MUTED).add(list(left)));
      }
      legend.add(
          Phrase.of("A world is written as ")
              .code(tuple(trace.variables()))
              .text(". It is ruled out once no run with those values is left."));
      legend.addAll(Legend.values(shown));
    }
    return new CaptionedBlock(
        new Block.Table(
            Phrase.of("The dialogue", Phrase.Style.STRONG),
            header.stream().map(Phrase::of).toList(),
            rows,
            Set.of(),
            false,
            notes),
        legend);
  }

  /** The row of the lines with these indices. */
  private Block.Row row(int first, int last, Phrase said) {
    int time = trace.start() + last + 1;
    List<Phrase> cells = new ArrayList<>(List.of(Phrase.of(Integer.toString(time)), said));
    if (counts) {
      cells.add(Phrase.of(number(trace.count(time))));
      cells.add(first < 0 ? Phrase.EMPTY : ruledOut(trace.start() + first, time));
    }
    boolean endsRun = first == fatal && first >= 0;
    return new Block.Row(cells, false, endsRun, endsRun ? "false on the run, which ends" : "");
  }

  private Phrase ruledOut(int from, int to) {
    BigInteger gone = trace.count(from).subtract(trace.count(to));
    if (gone.signum() == 0) {
      return Phrase.of("none", Phrase.Style.MUTED);
    }
    List<List<Values>> worlds = to == from + 1 ? trace.ruledOut(from) : null;
    return worlds != null
        ? list(worlds)
        : Phrase.of(number(gone) + (gone.equals(BigInteger.ONE) ? " world" : " worlds"));
  }

  private Phrase list(List<List<Values>> worlds) {
    List<String> texts = new ArrayList<>();
    for (int length = 0; texts.size() < worlds.size() && length < LONGEST_LIST; ) {
      List<Values> world = worlds.get(texts.size());
      shown.addAll(world);
      texts.add(tuple(world.stream().map(value -> ValueLists.compact(value).toString()).toList()));
      length += texts.get(texts.size() - 1).length();
    }
    int more = worlds.size() - texts.size();
    return Phrase.of(
        String.join(", ", texts)
            + (more == 0 ? "" : " and " + number(BigInteger.valueOf(more)) + " more"));
  }

  private static String tuple(List<String> parts) {
    return parts.size() == 1 ? parts.get(0) : "(" + String.join(", ", parts) + ")";
  }

  private static String number(BigInteger count) {
    return count.bitLength() < 50
        ? String.format(Locale.ROOT, "%,d", count)
        : "about " + String.format(Locale.ROOT, "%.2e", new BigDecimal(count));
  }

  private static String text(Dialogue.Line line) {
    String text = Printer.line(line.written(), line.scope().texts());
    return text.codePointCount(0, text.length()) <= LONGEST_LINE
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_LINE)) + "…";
  }
}
