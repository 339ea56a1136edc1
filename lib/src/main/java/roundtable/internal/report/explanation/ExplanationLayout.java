package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Argument;
import roundtable.internal.explain.FullTrace;
import roundtable.internal.explain.Reason;
import roundtable.internal.explain.Viewpoint;
import roundtable.internal.ir.Agent;
import roundtable.internal.report.document.Block;
import roundtable.internal.report.document.Phrase;

/** Lays out the reasons under the opening sentence: runs beside their twins, and views. */
public final class ExplanationLayout {
  /** Knowledge that is there is shown in full this many times. */
  private static final int VIEWS = 2;

  private final Session session;
  private final Phrase sentence;
  private Point start;
  private final RoundTableLayout tables;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Point> points = new ArrayList<>();
  private final IdentityHashMap<Assignment, String> names = new IdentityHashMap<>();
  private int shownUntil = -1;
  private int views;

  public static RenderedExplanation of(Session session, Argument argument) {
    return new ExplanationLayout(session, ReasonSentences.opening(argument), argument.run())
        .tell(argument.reasons());
  }

  /** One run, or two side by side, under a sentence that says why they are shown. */
  public static RenderedExplanation of(Session session, Phrase sentence, List<Point> points) {
    ExplanationLayout layout = new ExplanationLayout(session, sentence, points.get(0));
    return points.size() == 1 ? layout.tell(List.of()) : layout.beside(points.get(1));
  }

  private ExplanationLayout(Session session, Phrase sentence, Point start) {
    this.session = session;
    this.sentence = sentence;
    this.start = start;
    this.tables = new RoundTableLayout(session);
    points.add(start);
    names.put(start.run(), "the run");
  }

  private RenderedExplanation tell(List<Reason> reasons) {
    int twins = count(reasons);
    reasons.forEach(reason -> tell(reason, twins));
    if (shownUntil < 0 || (shownUntil < start.time() && tables.hasMore(shownUntil, start.time()))) {
      blocks.add(0, tables.alone(start, shownUntil < 0 ? "" : "The whole run", List.of()));
    }
    blocks.add(0, new Block.Paragraph(sentence));
    List<Block> traces = new ArrayList<>();
    List<RenderedExplanation.Shown> shown = new ArrayList<>();
    for (Point point : points) {
      traces.add(
          TimeTables.fullTrace(
              FullTrace.of(session, point), points.size() == 1 ? "" : title(point)));
      shown.add(
          new RenderedExplanation.Shown(point.detached(), tables.alone(point, "", List.of())));
    }
    blocks.add(new Block.Folded("Full trace", traces));
    return new RenderedExplanation(sentence.toString(), List.copyOf(blocks), List.copyOf(shown));
  }

  /** With a second run, which is no twin: an agent may be able to tell the two apart. */
  private RenderedExplanation beside(Point second) {
    names.put(second.run(), "the second run");
    names.put(start.run(), "the first run");
    points.add(second);
    blocks.add(tables.beside(start, "The first run", second, "The second run", List.of()));
    shown(start);
    return tell(List.of());
  }

  private static int count(List<Reason> reasons) {
    int count = 0;
    for (Reason reason : reasons) {
      if (reason instanceof Reason.Ignorance ignorance) {
        count += ignorance.chain().size() + count(ignorance.onTwin());
      }
    }
    return count;
  }

  private String name(Point point) {
    return names.getOrDefault(point.run(), "the run");
  }

  private String title(Point point) {
    String name = name(point);
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  private void shown(Point point) {
    if (point.run().equals(start.run())) {
      shownUntil = Math.max(shownUntil, point.time());
    }
  }

  private void tell(Reason reason, int twins) {
    if (reason instanceof Reason.Ignorance ignorance) {
      for (Reason.Link link : ignorance.chain()) {
        boolean last = link.equals(ignorance.chain().get(ignorance.chain().size() - 1));
        tell(link, last ? ReasonSentences.of(ignorance.onTwin()) : Phrase.EMPTY, twins);
      }
      ignorance.onTwin().forEach(inner -> tell(inner, twins));
    } else if (reason instanceof Reason.Continued continued) {
      tell(continued);
    } else if (reason instanceof Reason.Awareness awareness && views++ < VIEWS) {
      tell(awareness);
    }
  }

  /** The first continuation of the run becomes the run; any other is shown on its own. */
  private void tell(Reason.Continued continued) {
    Point to = continued.to();
    if (continued.from().run().equals(start.run()) && continued.from().time() >= start.time()) {
      start = to;
      points.set(0, to);
      names.put(to.run(), "the run");
    } else {
      names.put(to.run(), "a continuation of " + name(continued.from()));
      points.add(to);
      blocks.add(tables.alone(to, title(to), List.of()));
    }
  }

  private void tell(Reason.Link link, Phrase onTwin, int twins) {
    Point from = link.from();
    Point twin = link.twin();
    if (twin.time() == from.time() && from.run().agreesWith(twin.run()) && !onTwin.isEmpty()) {
      // Only what is true can be known, so no second run is needed.
      blocks.add(
          new Block.Paragraph(
              Phrase.of("That cannot be known, since it is not so: on " + name(from) + " itself, ")
                  .add(onTwin)
                  .text(".")));
      names.put(twin.run(), name(from));
      return;
    }
    names.put(twin.run(), twins == 1 ? "the twin" : "twin " + points.size());
    points.add(twin);
    List<Agent> group = link.group();
    String when = from.time() == twin.time() ? "At time " + from.time() + " " : "";
    String what =
        when.isEmpty()
            ? name(from)
                + " at time "
                + from.time()
                + " from "
                + name(twin)
                + " at time "
                + twin.time()
            : name(from) + " from " + name(twin);
    Phrase line = Phrase.of(when + Sentences.verb(group, "cannot", "cannot") + " tell " + what);
    blocks.add(
        new Block.Paragraph(
            (onTwin.isEmpty() ? line : line.text(", and on " + name(twin) + " ").add(onTwin))
                .text(".")));
    blocks.add(tables.beside(from, title(from), twin, title(twin), group));
    Phrase view = tables.aboutView(group, from);
    if (!view.isEmpty()) {
      blocks.add(new Block.Paragraph(view));
    }
    shown(from);
  }

  private void tell(Reason.Awareness awareness) {
    Point point = awareness.point();
    List<Agent> group = awareness.known().group();
    Viewpoint viewpoint = new Viewpoint(session, group, point);
    blocks.add(tables.alone(point, title(point), group));
    shown(point);
    Phrase line =
        Phrase.of(
                "On every run that looks like this to "
                    + Sentences.names(group)
                    + (group.size() > 1 ? " together" : "")
                    + ", ")
            .add(ReasonSentences.known(awareness, true))
            .text(".");
    List<String> inferred = TimeTables.equations(viewpoint.inferred(awareness.subject()));
    if (!inferred.isEmpty()) {
      line =
          line.text(" They all have ")
              .add(Phrase.join(inferred.stream().map(Phrase.EMPTY::code).toList(), ", "))
              .text(", which " + Sentences.verb(group, "does", "do") + " not see directly.");
    }
    blocks.add(new Block.Paragraph(line));
    blocks.add(TimeTables.view(viewpoint));
  }
}
