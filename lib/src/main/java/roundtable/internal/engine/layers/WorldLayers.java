package roundtable.internal.engine.layers;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.layers.OpenUnrolling.Question;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.solve.listing.Listing;
import roundtable.internal.solve.listing.Script;
import roundtable.internal.solve.listing.Snapshot;
import roundtable.internal.solve.listing.States;
import roundtable.internal.syntax.text.InputError;

/**
 * Decides knowledge on explicit worlds, one layer for each time. A world is a state and, under
 * perfect recall, each agent's information set. Bisimilar worlds are merged after each tick, so the
 * work follows the number of distinct situations and not of histories.
 */
public final class WorldLayers {
  /** An answer, which becomes a gate when it is needed. */
  public static final class Answer {
    private final Term.Modal term;
    private final int time;

    /** As {@link Partition#answer} gives them. */
    private final List<BitSet> yes;

    private final List<InformationSets> sets;

    private Answer(Question question, List<BitSet> yes, List<Partition> partitions) {
      this.term = question.term();
      this.time = question.time();
      this.yes = yes;
      this.sets = partitions.stream().limit(yes.size()).map(Partition::sets).toList();
    }

    /** All answers of a pass must be asked for in the same unrolling. */
    public Node gate(Unrolling unrolling) {
      List<Node> parts = new ArrayList<>();
      for (int i = 0; i < yes.size(); i++) {
        Node absent =
            term.membership().isEmpty()
                ? Node.FALSE
                : unrolling.bit(term.membership().get(i), time).not();
        parts.add(unrolling.circuit().or(absent, sets.get(i).gate(yes.get(i)::get, unrolling)));
      }
      return unrolling.circuit().and(parts);
    }
  }

  private final Agenda agenda;
  private final boolean recall;
  private final Script script = new Script();
  private final Map<TimedTerm, Answer> answers = new HashMap<>();

  private WorldLayers(Agenda agenda, boolean recall) {
    this.agenda = agenda;
    this.recall = recall;
  }

  /**
   * Answers a question, and with it others that the foreseen terms will raise. It only reads the
   * instance, so it can run beside other work. Returns null if layers do not suit the question.
   */
  public static @Nullable Map<TimedTerm, Answer> answer(
      Instance instance, @Nullable Integer end, TimedTerm question, List<TimedTerm> foreseen) {
    try {
      return Budget.scratch(
          () -> {
            OpenUnrolling open = new OpenUnrolling(instance, end);
            foreseen.forEach(term -> open.unrolling.word(term.term(), term.time()));
            Agenda agenda = new Agenda(open, open.unrolling.bit(question.term(), question.time()));
            return new WorldLayers(agenda, instance.semantics() == Semantics.PERFECT_RECALL).run();
          });
    } catch (OpenUnrolling.Unsuitable | InputError leftToTheSolver) {
      return null;
    }
  }

  private Map<TimedTerm, Answer> run() {
    Iterator<Map.Entry<Long, List<Question>>> waves = agenda.byRank.entrySet().iterator();
    Map.Entry<Long, List<Question>> wave = waves.next();
    for (int time = 0; wave != null; time++) {
      int now = time;
      List<Viewer> remembering =
          agenda.viewers.values().stream()
              .filter(viewer -> recall && viewer.lastTime() >= now)
              .toList();
      List<Node> seen = seen(remembering, now);
      script.require(agenda.conditions.get(now), seen);
      if (recall) {
        visit(seen, List.of(), layer -> observe(layer, remembering, now));
      }
      for (;
          wave != null && Agenda.timeOf(wave.getKey()) == now;
          wave = waves.hasNext() ? waves.next() : null) {
        ask(wave.getValue(), now);
      }
      if (recall && wave != null) {
        List<Viewer> staying =
            remembering.stream().filter(viewer -> viewer.lastTime() > now).toList();
        visit(
            List.of(),
            List.of(),
            layer -> Contraction.of(layer.states(), staying, agenda.viewers.size()));
      }
    }
    if (!new Listing(script).run(recall ? agenda.viewers.size() : 0, agenda.isWeighted())) {
      throw new OpenUnrolling.Unsuitable();
    }
    Budget.count("answers from layers of worlds", answers.size());
    return answers;
  }

  private void visit(List<Node> read, List<Node> supplied, Script.Visitor visitor) {
    if (!script.visit(read, supplied, visitor)) {
      throw new OpenUnrolling.Unsuitable();
    }
  }

  private static List<Node> seen(List<Viewer> viewers, int time) {
    return viewers.stream().flatMap(viewer -> viewer.at(time).nodes().stream()).toList();
  }

  /** Splits each viewer's beliefs by what it sees now. */
  private static States observe(Snapshot layer, List<Viewer> viewers, int time) {
    Budget.peak("peak worlds", layer.states().size());
    for (Viewer viewer : viewers) {
      InformationSets sets = new InformationSets(viewer.at(time), viewer.sets);
      int[] setOf = layer.project(viewer.at(time).nodes(), viewer.label, sets.rows);
      for (int world = 0; world < setOf.length; world++) {
        layer.states().relabel(world, viewer.label, setOf[world]);
      }
      viewer.sets = sets;
    }
    return layer.states();
  }

  private List<Viewer> viewers(Question question) {
    return Agenda.groups(question.term()).stream()
        .map(group -> Objects.requireNonNull(agenda.viewers.get(group)))
        .toList();
  }

  private void ask(List<Question> questions, int time) {
    List<Viewer> viewers =
        questions.stream().flatMap(question -> viewers(question).stream()).distinct().toList();
    List<Node> read = new ArrayList<>(recall ? List.of() : seen(viewers, time));
    questions.forEach(question -> read.addAll(question.reads()));
    visit(
        read,
        questions.stream().map(Question::bit).toList(),
        layer -> {
          Map<Viewer, Partition> partitions = new HashMap<>();
          viewers.forEach(viewer -> partitions.put(viewer, partition(layer, viewer, time)));
          for (Question question : questions) {
            List<Partition> own =
                viewers(question).stream()
                    .map(viewer -> Objects.requireNonNull(partitions.get(viewer)))
                    .toList();
            List<BitSet> yes = Partition.answer(question, own, layer);
            layer.supply(question.bit(), worlds(question, yes, own, layer));
            answers.put(new TimedTerm(question.term(), time), new Answer(question, yes, own));
          }
          return layer.states();
        });
  }

  /** The worlds in which an answer is yes. */
  private static IntPredicate worlds(
      Question question, List<BitSet> yes, List<Partition> partitions, Snapshot layer) {
    List<IntPredicate> parts = new ArrayList<>();
    for (BitSet sets : yes) {
      IntUnaryOperator setOf = partitions.get(parts.size()).setOf();
      IntPredicate believes = world -> sets.get(setOf.applyAsInt(world));
      parts.add(
          question.term().membership().isEmpty()
              ? believes
              : believes.or(
                  Partition.where(question.membership().get(parts.size()), layer).negate()));
    }
    return parts.stream().reduce(IntPredicate::and).orElseThrow();
  }

  private Partition partition(Snapshot layer, Viewer viewer, int time) {
    if (recall) {
      return new Partition(
          Objects.requireNonNull(viewer.sets), world -> layer.states().label(world, viewer.label));
    }
    InformationSets sets = new InformationSets(viewer.at(time), null);
    int[] setOf = layer.project(viewer.at(time).nodes(), -1, sets.rows);
    return new Partition(sets, world -> setOf[world]);
  }
}
