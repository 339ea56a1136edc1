package roundtable.internal.engine.layers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import roundtable.Semantics;
import roundtable.internal.circuit.Node;
import roundtable.internal.engine.CountedRuns;
import roundtable.internal.engine.layers.OpenUnrolling.Question;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Term;

/**
 * The questions that one pass through the layers will answer, in an order in which each needs only
 * earlier answers. It has the one that was asked, all that this depends on, and those that need no
 * further agent's knowledge to be followed.
 */
final class Agenda {
  /** A question's rank is its time in these units, plus how deeply it nests others of that time. */
  private static final long TICK = 1L << 32;

  final SortedMap<Long, List<Question>> byRank = new TreeMap<>();
  final Map<List<Agent>, Viewer> viewers = new LinkedHashMap<>();

  /** By time, what a run must meet to go on counting. */
  final List<Node> conditions = new ArrayList<>();

  private final OpenUnrolling open;
  private final boolean recall;
  private final Map<Node, Long> ranks = new HashMap<>();
  private final Deque<Question> pending = new ArrayDeque<>();
  private boolean weighted;

  Agenda(OpenUnrolling open, Node asked) {
    this.open = open;
    this.recall = open.unrolling.instance().semantics() == Semantics.PERFECT_RECALL;
    List<Question> foreseen = open.questions();
    rank(asked);
    close();
    Set<List<Agent>> needed = Set.copyOf(viewers.keySet());
    for (Question other : foreseen) {
      if (!recall
          || (needed.containsAll(groups(other.term()))
              && (needed.size() == 1 || !isLikely(other)))) {
        rank(other.bit());
      }
    }
    close();
    if (weighted && recall && viewers.size() > 1) {
      // Merging would have to keep each agent's odds right while it keeps the others'.
      throw new OpenUnrolling.Unsuitable();
    }
  }

  static int timeOf(long rank) {
    return (int) (rank / TICK);
  }

  /** The groups whose pooled views a term speaks of. */
  static List<List<Agent>> groups(Term.Modal term) {
    return term.modality == Modality.COMMON
        ? term.group.stream().map(List::of).toList()
        : List.of(term.group);
  }

  private static boolean isLikely(Question question) {
    Modality modality = question.term().modality;
    return modality == Modality.AT_LEAST_LIKELY || modality == Modality.MORE_LIKELY;
  }

  /** Whether the worlds need their probabilities. */
  boolean isWeighted() {
    return weighted;
  }

  /** The highest rank of a question that the node depends on. Those questions join the agenda. */
  private long rank(Node literal) {
    Node node = literal.positive();
    Long known = ranks.get(node);
    if (known != null) {
      return known;
    }
    Question question = open.questionOf(node);
    long rank = 0;
    for (Node operand : question == null ? node.operands() : question.reads()) {
      rank = Math.max(rank, rank(operand));
    }
    if (question != null) {
      rank = Math.max(rank, question.time() * TICK) + 1;
      admit(question, rank);
    }
    ranks.put(node, rank);
    return rank;
  }

  private void admit(Question question, long rank) {
    Instance instance = open.unrolling.instance();
    boolean followsRuns =
        question.term().uses(Feature.FUTURE)
            && instance.dialect().imported()
            && instance.alive() != null;
    if (timeOf(rank) != question.time()
        || followsRuns
        || groups(question.term()).isEmpty()
        || !question.term().shownTo(question.term().group).isEmpty()) {
      throw new OpenUnrolling.Unsuitable();
    }
    byRank.computeIfAbsent(rank, key -> new ArrayList<>()).add(question);
    pending.add(question);
    weighted |= isLikely(question);
  }

  /** Adds the questions that decide what the agents see, and which runs count. */
  private void close() {
    while (!pending.isEmpty()) {
      Question question = pending.remove();
      while (conditions.size() <= question.time()) {
        conditions.add(CountedRuns.condition(open.unrolling, conditions.size()));
        rank(conditions.get(conditions.size() - 1));
      }
      for (List<Agent> group : groups(question.term())) {
        Viewer viewer =
            viewers.computeIfAbsent(group, key -> new Viewer(key, viewers.size(), open.unrolling));
        for (int time = recall ? viewer.lastTime() + 1 : question.time();
            time <= question.time();
            time++) {
          viewer.at(time).nodes().forEach(this::rank);
        }
      }
    }
  }
}
