package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Argument;
import roundtable.internal.explain.Disclosure;
import roundtable.internal.explain.Focus;
import roundtable.internal.explain.FullTrace;
import roundtable.internal.explain.Influence;
import roundtable.internal.explain.Reason;
import roundtable.internal.explain.RoundTableReader;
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
  private final Focus focus;
  private final Influence influence;
  private final RoundTableReader reader;
  private final List<CaptionedBlock> parts = new ArrayList<>();
  private final List<Point> points = new ArrayList<>();
  private final IdentityHashMap<Assignment, String> names = new IdentityHashMap<>();
  private String traceTitle = "Full trace";
  private int shownUntil = -1;
  private int views;
  private @Nullable DepthLayout depth;
  private List<CaptionedBlock> dialogue = List.of();

  /** Whether the reason in hand follows an announcement in the formula. */
  private boolean announced;

  public static RenderedExplanation of(Session session, Argument argument) {
    return layoutOf(session, argument).tell(argument.reasons());
  }

  /** Adds what was ruled out, and what views come down to. Those cost too much for every check. */
  public static RenderedExplanation inDepth(Session session, Argument argument) {
    ExplanationLayout layout = layoutOf(session, argument);
    layout.depth = new DepthLayout(session, layout.influence);
    return layout.tell(argument.reasons());
  }

  private static ExplanationLayout layoutOf(Session session, Argument argument) {
    Set<Agent> observers = new LinkedHashSet<>();
    addObservers(argument.reasons(), observers);
    ExplanationLayout layout =
        new ExplanationLayout(
            session,
            ReasonSentences.opening(argument),
            argument.run(),
            argument.focus(),
            observers);
    layout.dialogue =
        DialogueLayout.of(
            session, argument.run(), argument.subject() instanceof Argument.ReachesError);
    return layout;
  }

  /** One run, under a sentence that says why it is shown. */
  public static RenderedExplanation of(Session session, Phrase sentence, Point run, Focus focus) {
    return new ExplanationLayout(session, sentence, run, focus, List.of()).tell(List.of());
  }

  /**
   * Two runs side by side, under a sentence that says why they are shown. The second is no twin:
   * the group, whose observations are marked, may be able to tell the two apart.
   */
  public static RenderedExplanation beside(
      Session session, Phrase sentence, Point first, Point second, Focus focus, List<Agent> group) {
    ExplanationLayout layout = new ExplanationLayout(session, sentence, first, focus, group);
    layout.names.put(second.run(), "the second run");
    layout.names.put(first.run(), "the first run");
    layout.points.add(second);
    layout.parts.add(
        layout.tables(
            group, first, List.of(first, second), List.of("The first run", "The second run")));
    layout.shown(first);
    layout.traceTitle = "Full trace of the two runs";
    return layout.tell(List.of());
  }

  private ExplanationLayout(
      Session session, Phrase sentence, Point start, Focus focus, Collection<Agent> observers) {
    this.session = session;
    this.sentence = sentence;
    this.start = start;
    this.focus = focus;
    this.influence = new Influence(session.instance(), focus, observers);
    this.reader = new RoundTableReader(session);
    points.add(start);
    names.put(start.run(), "the run");
  }

  private static void addObservers(List<Reason> reasons, Set<Agent> observers) {
    for (Reason reason : reasons) {
      if (reason instanceof Reason.Ignorance ignorance) {
        ignorance.chain().forEach(link -> observers.addAll(link.group()));
        addObservers(ignorance.onTwin(), observers);
      } else if (reason instanceof Reason.Awareness awareness) {
        observers.addAll(awareness.known().group());
      } else if (reason instanceof Reason.OtherPath other) {
        addObservers(other.onPath(), observers);
      } else if (reason instanceof Reason.Breach breach) {
        addObservers(breach.there(), observers);
      } else if (reason instanceof Reason.After after) {
        addObservers(after.then(), observers);
      }
    }
  }

  private RenderedExplanation tell(List<Reason> reasons) {
    int twins = count(reasons);
    reasons.forEach(reason -> tell(reason, twins));
    if (depth != null) {
      parts.addAll(depth.reducedViews(reasons));
    }
    if (shownUntil < 0 || (shownUntil < start.time() && reader.hasMore(shownUntil, start.time()))) {
      parts.add(
          0, table(start, shownUntil >= 0 ? "The whole run" : points.size() > 1 ? "The run" : ""));
    }
    parts.addAll(dialogue);
    parts.add(
        0,
        new CaptionedBlock(
            new Block.Paragraph(sentence),
            Legend.definitions(focus.definitions(session.instance().tree()))));
    List<Block> blocks = new ArrayList<>(CaptionedBlock.inOrder(parts));
    List<Block> traces = new ArrayList<>();
    List<RenderedExplanation.Shown> shown = new ArrayList<>();
    for (Point point : points) {
      traces.add(
          FullTraceLayout.of(FullTrace.of(session, point), points.size() == 1 ? "" : title(point)));
      shown.add(
          new RenderedExplanation.Shown(
              point.detached(), CaptionedBlock.inOrder(List.of(table(point, "")))));
    }
    blocks.add(new Block.Folded(traceTitle, traces));
    return new RenderedExplanation(sentence.toString(), List.copyOf(blocks), List.copyOf(shown));
  }

  private CaptionedBlock table(Point point, String title) {
    return tables(List.of(), point, List.of(point), List.of(title));
  }

  /** The marks say what the group has seen by the point {@code now}, which is on the first run. */
  private CaptionedBlock tables(
      List<Agent> group, Point now, List<Point> runs, List<String> titles) {
    return new RoundTableLayout(reader, focus, influence, new Viewpoint(session, group, now), runs)
        .titled(titles);
  }

  private void say(Phrase text) {
    if (!text.isEmpty()) {
      parts.add(new CaptionedBlock(new Block.Paragraph(text), List.of()));
    }
  }

  private static int count(List<Reason> reasons) {
    int count = 0;
    for (Reason reason : reasons) {
      if (reason instanceof Reason.Ignorance ignorance) {
        count += ignorance.chain().size() + count(ignorance.onTwin());
      } else if (reason instanceof Reason.OtherPath other) {
        count += count(other.onPath());
      } else if (reason instanceof Reason.Breach breach) {
        count += count(breach.there());
      } else if (reason instanceof Reason.After after) {
        count += count(after.then());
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
    } else if (reason instanceof Reason.OtherPath other) {
      Point path = focus.extended(other.path());
      names.put(path.run(), "another path from time " + other.from().time());
      points.add(path);
      parts.add(table(path, title(path)));
      other.onPath().forEach(inner -> tell(inner, twins));
    } else if (reason instanceof Reason.Breach breach) {
      Point path = focus.extended(breach.at());
      names.put(path.run(), "the run on which " + breach.agent() + " keeps the rules");
      points.add(path);
      parts.add(table(path, title(path)));
      breach.there().forEach(inner -> tell(inner, twins));
    } else if (reason instanceof Reason.After after) {
      boolean before = announced;
      announced = true;
      after.then().forEach(inner -> tell(inner, twins));
      announced = before;
    } else if (reason instanceof Reason.Ability ability
        && !ability.table().situations().isEmpty()) {
      parts.add(new StrategyLayout(ability).table());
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
      parts.add(table(to, title(to)));
    }
  }

  private void tell(Reason.Link link, Phrase onTwin, int twins) {
    Point from = link.from();
    Point twin = link.twin();
    if (twin.time() == from.time() && from.run().agreesWith(twin.run()) && !onTwin.isEmpty()) {
      // Only what is true can be known, so no second run is needed.
      say(
          Phrase.of("That cannot be known, since it is not so: on " + name(from) + " itself, ")
              .add(onTwin)
              .text("."));
      names.put(twin.run(), name(from));
      return;
    }
    names.put(twin.run(), twins == 1 ? "the twin" : "twin " + points.size());
    // A fact about the future takes the twin further, and the run with it.
    Point twinEnd = focus.extended(twin);
    int lasts = from.run().equals(start.run()) ? start.time() : focus.extended(from).time();
    Point fromEnd =
        from.at(Math.max(from.time(), Math.min(lasts, from.time() + twinEnd.time() - twin.time())));
    points.add(twinEnd);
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
    say(
        (onTwin.isEmpty() ? line : line.text(", and on " + name(twin) + " ").add(onTwin))
            .text("."));
    parts.add(tables(group, from, List.of(fromEnd, twinEnd), List.of(title(from), title(twin))));
    say(ViewLayout.besideTwin(new Viewpoint(session, group, from)));
    shown(fromEnd);
  }

  private void tell(Reason.Awareness awareness) {
    Point point = awareness.point();
    List<Agent> group = awareness.known().group();
    Viewpoint viewpoint = new Viewpoint(session, group, point);
    parts.add(tables(group, point, List.of(point), List.of(title(point))));
    shown(point);
    Phrase line =
        Phrase.of(
                (announced || viewpoint.hasHeard()
                        ? "On every run that is left and looks like this to "
                        : "On every run that looks like this to ")
                    + Sentences.names(group)
                    + (group.size() > 1 ? " together" : "")
                    + (announced ? " after the announcements" : "")
                    + ", ")
            .add(ReasonSentences.known(awareness, true))
            .text(".");
    List<String> inferred = FullTraceLayout.equations(viewpoint.inferred(awareness.subject()));
    if (!inferred.isEmpty()) {
      line =
          line.text(" They all have ")
              .add(Phrase.join(inferred.stream().map(Phrase.EMPTY::code).toList(), ", "))
              .text(", which " + Sentences.verb(group, "does", "do") + " not see directly.");
    }
    say(line);
    ViewLayout view =
        new ViewLayout(
            viewpoint, announced ? null : Disclosure.of(viewpoint, awareness.subject(), influence));
    say(view.source());
    if (depth != null && !announced) {
      parts.addAll(depth.alternatives(viewpoint, awareness));
    }
    if (!viewpoint.observations().isEmpty()) {
      parts.add(view.table());
    }
  }
}
