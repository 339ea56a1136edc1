package roundtable.internal.explain.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.picture.StateEnumerator.Column;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.PictureQuestion;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;

/** The possible worlds of a small model, sorted into the classes that one agent can tell apart. */
public final class Worlds {
  /**
   * An agent's classes at each time that is shown.
   *
   * @param columns the names of the values that tell one world from another
   */
  public record Partition(String agent, List<String> columns, List<Layer> layers) {}

  /** The classes at one time or, if that is null, at any. */
  public record Layer(@Nullable Integer time, List<WorldClass> classes) {}

  /**
   * Worlds that the agent cannot tell apart.
   *
   * @param parent the number of the class that it was part of a tick earlier; 0 if none is shown
   * @param seen the observations that set it apart from the other classes, by time
   * @param dated whether those may be of different times
   * @param actual the index of the marked run's world; negative if that is elsewhere
   */
  public record WorldClass(
      int number,
      int parent,
      SortedMap<Integer, List<NamedValue>> seen,
      boolean dated,
      List<List<NamedValue>> worlds,
      int actual) {}

  private static final int MAX_CLASSES = 64;
  private static final int MAX_WORLDS = 256;
  private static final int MAX_TIMES = 24;
  static final int MAX_DEPTH = 200;

  static final Comparator<List<Long>> ORDER =
      (left, right) -> {
        for (int i = 0; i < left.size(); i++) {
          if (!left.get(i).equals(right.get(i))) {
            return left.get(i).compareTo(right.get(i));
          }
        }
        return 0;
      };

  private final Session session;
  private final Semantics semantics;
  private final StateEnumerator states;
  private final List<Column> state;
  private final List<Column> observed;
  private final Map<String, Term> about;

  /** What a world is told by: the expressions asked about, or else the whole state. */
  private final List<Column> subject = new ArrayList<>();

  /** For each time, the worlds that go with each view. Without a clock there is just one entry. */
  private final List<SortedMap<List<Long>, SortedSet<List<Long>>>> layers = new ArrayList<>();

  private Worlds(Session session, Agent agent, Map<String, Term> about) {
    this.session = session;
    this.semantics = session.instance().semantics();
    this.states = new StateEnumerator(session);
    this.state = states.state();
    this.observed = states.observed(agent);
    this.about = about;
    about.forEach((name, term) -> subject.add(states.of(name, term)));
    subject.addAll(about.isEmpty() ? states.shownState() : List.of());
  }

  /**
   * Answers {@code AGENT [about e1, e2] [at T] [where ψ]}. With a time, only that one is listed.
   * With a condition, the run that it picks is marked.
   */
  public static Partition of(Session session, PictureQuestion ask) {
    String who = ask.agent();
    String about = ask.about();
    Question question = Parser.question(new Source("formula", ask.run()));
    Agent agent = PictureArguments.agent(session, who);
    Worlds worlds =
        new Worlds(
            session,
            agent,
            about.isBlank() ? Map.of() : PictureArguments.expressions(session, about));
    Point point = PictureArguments.point(session, question);
    boolean timeless = worlds.semantics == Semantics.OBSERVATIONAL;
    int first = question.time() == null ? 0 : point.time();
    if (timeless) {
      worlds.listAllTimes();
    } else {
      requireEarly(point.time(), question.time() != null);
    }
    for (int time = 0; time <= point.time() && !timeless; time++) {
      worlds.layers.add(new TreeMap<>(ORDER));
      worlds.list(time, time);
      if (time >= first) {
        worlds.requireRoom(time, " at time " + time);
      }
    }
    List<Integer> shown =
        timeless ? List.of(0) : IntStream.rangeClosed(first, point.time()).boxed().toList();
    List<Integer> labelColumns = worlds.labelColumns(shown);
    boolean marked = question.where() != null || question.body() != null;
    List<Layer> shownLayers = new ArrayList<>();
    for (int layer : shown) {
      Point now = timeless ? point : point.at(layer);
      List<Long> view =
          marked ? StateEnumerator.values(worlds.view(now.time()), now.run()) : List.of();
      List<Long> world =
          StateEnumerator.values(StateEnumerator.words(worlds.subject, now.time()), now.run());
      shownLayers.add(
          new Layer(
              timeless ? null : layer,
              worlds.classes(layer, layer > first, labelColumns, view, world)));
    }
    List<String> columns = labelColumns.stream().map(i -> worlds.subject.get(i).name()).toList();
    return new Partition(agent.toString(), columns, shownLayers);
  }

  /** Refuses a last time that gives too many panels or, if it is the only one, is too late. */
  static void requireEarly(int last, boolean alone) {
    if (last > (alone ? MAX_DEPTH : MAX_TIMES - 1)) {
      throw StateEnumerator.tooLarge(
          "it goes on to time " + last, ", or pick an early time with at");
    }
  }

  /** Refuses the terms that need more than a state, which is all that a timeless world is. */
  static void requireStates(Map<String, Term> terms) {
    terms.forEach(
        (name, term) -> {
          if (term.uses(Feature.FUTURE, Feature.PAST, Feature.TIME)) {
            throw new InputError(
                null,
                name
                    + " depends on the run, and under the observational semantics a world is a state.");
          }
        });
  }

  private List<Word> view(int time) {
    List<Word> view = new ArrayList<>();
    for (int t = semantics == Semantics.PERFECT_RECALL ? 0 : time; t <= time; t++) {
      view.addAll(StateEnumerator.words(observed, t));
    }
    return view;
  }

  /** Adds the worlds of a time to a layer, and returns their states. */
  private Set<List<Long>> list(int time, int layer) {
    session.errors().refuseUpTo(time);
    about.values().forEach(term -> session.errors().refuseIn(term, time, Node.TRUE));
    List<Word> words = view(time);
    int viewEnd = words.size();
    words.addAll(StateEnumerator.words(state, time));
    words.addAll(StateEnumerator.words(subject, time));
    Set<List<Long>> reached = new HashSet<>();
    int last = session.horizon().lookahead(about.values(), time);
    for (List<Long> tuple : states.tuples(words, time, last)) {
      reached.add(tuple.subList(viewEnd, viewEnd + state.size()));
      layers
          .get(layer)
          .computeIfAbsent(tuple.subList(0, viewEnd), view -> new TreeSet<>(ORDER))
          .add(tuple.subList(tuple.size() - subject.size(), tuple.size()));
    }
    return reached;
  }

  /** Once a tick brings no new state, no later one does. */
  private void listAllTimes() {
    requireStates(about);
    layers.add(new TreeMap<>(ORDER));
    Set<List<Long>> reached = new HashSet<>();
    for (int time = 0; reached.addAll(list(time, 0)); time++) {
      requireRoom(0, "");
      if (time == MAX_DEPTH || reached.size() > StateEnumerator.MAX_STATES) {
        throw StateEnumerator.tooLarge("new states still turn up at time " + time, "");
      }
    }
  }

  private void requireRoom(int layer, String when) {
    int classes = layers.get(layer).size();
    int worlds = layers.get(layer).values().stream().mapToInt(Set::size).sum();
    if (classes > MAX_CLASSES) {
      throw StateEnumerator.tooLarge(
          "there are " + classes + " classes" + when + ", and room for " + MAX_CLASSES, "");
    } else if (worlds > MAX_WORLDS) {
      throw StateEnumerator.tooLarge(
          "there are " + worlds + when + ", and room for " + MAX_WORLDS,
          ", or ask about fewer variables");
    }
  }

  /** The columns that label a world: of the whole state, those that earlier ones do not decide. */
  private List<Integer> labelColumns(List<Integer> shown) {
    List<Integer> kept = new ArrayList<>();
    long told = shown.size();
    for (int column = 0; column < subject.size(); column++) {
      kept.add(column);
      long now = 0;
      for (int layer : shown) {
        now +=
            layers.get(layer).values().stream()
                .flatMap(Set::stream)
                .map(world -> pick(world, kept))
                .distinct()
                .count();
      }
      if (now == told && about.isEmpty()) {
        kept.remove(kept.size() - 1);
      }
      told = now;
    }
    return kept;
  }

  static List<Long> pick(List<Long> values, List<Integer> columns) {
    return columns.stream().map(values::get).toList();
  }

  private List<WorldClass> classes(
      int layer,
      boolean follows,
      List<Integer> labelColumns,
      List<Long> actualView,
      List<Long> actualWorld) {
    Set<List<Long>> views = layers.get(layer).keySet();
    boolean refines = follows && semantics == Semantics.PERFECT_RECALL;
    Map<List<Long>, Integer> parents = new HashMap<>();
    if (refines) {
      layers.get(layer - 1).keySet().forEach(view -> parents.put(view, parents.size() + 1));
    }
    int length = layers.get(layer).firstKey().size();
    int past = refines ? length - observed.size() : 0;
    List<Integer> informative =
        IntStream.range(past, length).filter(at -> isInformative(views, at)).boxed().toList();
    List<WorldClass> classes = new ArrayList<>();
    for (var entry : layers.get(layer).entrySet()) {
      List<Long> view = entry.getKey();
      classes.add(
          new WorldClass(
              classes.size() + 1,
              parents.getOrDefault(view.subList(0, past), 0),
              seen(view, informative),
              !refines && length > observed.size(),
              entry.getValue().stream().map(world -> values(world, labelColumns)).toList(),
              view.equals(actualView) ? entry.getValue().headSet(actualWorld).size() : -1));
    }
    return classes;
  }

  /** Whether this part of a view differs between classes, and is not just as it was a tick ago. */
  private boolean isInformative(Set<List<Long>> views, int at) {
    int before = at - observed.size();
    return views.stream().map(view -> view.get(at)).distinct().count() > 1
        && (before < 0 || views.stream().anyMatch(view -> !view.get(at).equals(view.get(before))));
  }

  private SortedMap<Integer, List<NamedValue>> seen(List<Long> view, List<Integer> informative) {
    SortedMap<Integer, List<NamedValue>> byTime = new TreeMap<>();
    for (int at : informative) {
      byTime
          .computeIfAbsent(at / observed.size(), time -> new ArrayList<>())
          .add(observed.get(at % observed.size()).reading(view.get(at)));
    }
    return byTime;
  }

  private List<NamedValue> values(List<Long> world, List<Integer> columns) {
    return columns.stream().map(i -> subject.get(i).reading(world.get(i))).toList();
  }
}
