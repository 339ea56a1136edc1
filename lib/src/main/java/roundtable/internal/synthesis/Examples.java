package roundtable.internal.synthesis;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.solve.Observer;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.Inexpressible.Witness;

/**
 * A table of points, with the value of each reading and the answer that is wanted. It draws on a
 * few of the cases only, and takes in another when a formula fails there.
 */
final class Examples {
  /** The atoms of the table as it stands, and what a formula over them must do. */
  record Table(List<Atom> atoms, List<Values> values, Task task) {}

  /** A case that rows are taken from. */
  private static final class Source {
    final IdentityHashMap<CandidateTerm, Word> words = new IdentityHashMap<>();
    final Set<Choice> choices = new LinkedHashSet<>();
    final Set<Choice> keys = new HashSet<>();
  }

  private final Session session;
  private final boolean complete;
  private final List<CandidateTerm> readings;
  private final IdentityHashMap<CandidateTerm, Sort> sorts = new IdentityHashMap<>();
  private final IdentityHashMap<CandidateTerm, Long> highs = new IdentityHashMap<>();
  private final Set<CandidateTerm> informative = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Case, Source> sources = new LinkedHashMap<>();
  private final Set<String> sums = new HashSet<>();
  private final List<Witness> points = new ArrayList<>();
  private final IdentityHashMap<CandidateTerm, long[]> values = new IdentityHashMap<>();
  private final RandomRuns random = new RandomRuns();
  private boolean clashed;

  /** Unless {@code complete}, readings that a one-time key makes random are left out. */
  Examples(Session session, List<CandidateTerm> readings, boolean complete) {
    this.session = session;
    this.readings = new ArrayList<>(readings);
    this.complete = complete;
  }

  /** Whether it has met two points that its readings cannot tell apart, though it must. */
  boolean hasClashed() {
    return clashed;
  }

  boolean includes(Case use) {
    return sources.containsKey(use);
  }

  /** The reading's term, unless it cannot be read or can go wrong in this case. */
  static @Nullable Term read(Session session, Case use, Expr expr) {
    try {
      Term term = session.instance().elaborator().term(expr, use.scope());
      if (term.isWide() || !use.canRead(session, term)) {
        return null;
      }
      term = use.afterWrites().apply(term);
      return session.canGoWrong(term, use.time(), use.care()) ? null : term;
    } catch (InputError illFormed) {
      return null;
    }
  }

  /** Takes in a case, with some random runs of it. */
  void include(Case use, int runs) {
    if (sources.containsKey(use)) {
      return;
    }
    Observer observer = use.reader(session);
    Inexpressible.refute(session, use, observer);
    Source source = new Source();
    source.choices.addAll(Cone.of(List.of(use.truth(), use.care())).choices());
    if (!complete) {
      source.keys.addAll(use.keys(session, observer));
    }
    sources.put(use, source);
    List.copyOf(readings).forEach(reading -> evaluate(reading, use));
    Map<CandidateTerm, Word> ordered = new LinkedHashMap<>();
    readings.stream()
        .filter(reading -> reading.kind() == CandidateTerm.Kind.BASIC || reading.cost() <= 1)
        .forEach(reading -> ordered.put(reading, source.words.get(reading)));
    for (CandidateTerm sum : Parities.withoutKeys(ordered, source.keys)) {
      if (sums.add(Printer.expression(sum.expr()))) {
        readings.add(sum);
        sources.keySet().forEach(each -> evaluate(sum, each));
      }
    }
    readings.sort(Comparator.comparingInt(CandidateTerm::cost));
    for (int i = 0; i < runs; i++) {
      add(use, random.any(source.choices));
    }
  }

  private void evaluate(CandidateTerm reading, Case use) {
    Budget.poll();
    Term term = read(session, use, reading.whole());
    if (term == null || !sorts.computeIfAbsent(reading, key -> term.sort()).equals(term.sort())) {
      readings.remove(reading);
      return;
    }
    highs.merge(reading, term.high(), Math::max);
    Source source = source(use);
    Word word = session.unrolling().word(term, use.time());
    source.words.put(reading, word);
    Set<Choice> choices = Cone.of(nodes(word)).choices();
    choices = word instanceof Word.Chosen chosen ? Set.of(chosen.choice()) : choices;
    source.choices.addAll(choices);
    if (Collections.disjoint(choices, source.keys)
        && (!choices.isEmpty() || term.isConstant() || isCounter(reading, term) || complete)) {
      informative.add(reading);
    }
  }

  /** A number that is the same on all runs may still tell the times apart. */
  private static boolean isCounter(CandidateTerm reading, Term term) {
    return reading.kind() != CandidateTerm.Kind.COMPUTED && !term.sort().equals(Sort.BOOL);
  }

  private static Collection<Node> nodes(Word word) {
    if (word instanceof Word.Flag flag) {
      return List.of(flag.node());
    } else if (word instanceof Word.Cases cases) {
      return cases.guards().values();
    }
    return word instanceof Word.Sum sum ? sum.weights().keySet() : List.of();
  }

  private Source source(Case use) {
    return Objects.requireNonNull(sources.get(use));
  }

  private void add(Case use, Assignment run) {
    if (run.holds(use.care())) {
      Budget.charge(8L * readings.size());
      points.add(new Witness(use, run));
    }
  }

  /** Adds a run of the case on which a formula errs, and some near it on which it errs too. */
  void addCounterexample(Case use, Node errs, int near) {
    Set<Choice> choices = source(use).choices;
    Assignment run = session.solver().smallest(errs, random.any(choices));
    add(use, run);
    for (int i = 0; i < near; i++) {
      Assignment other = random.near(run, choices);
      if (i % 4 == 0 || other.holds(errs)) {
        add(use, other);
      }
    }
  }

  /** Throws if two points agree on every reading and differ in the answer. */
  Table table() {
    List<CandidateTerm> used = readings.stream().filter(informative::contains).toList();
    List<long[]> all = used.stream().map(this::values).toList();
    Map<LongBuffer, Integer> distinct = new LinkedHashMap<>();
    for (int point = 0; point < points.size(); point++) {
      long[] row = new long[all.size()];
      for (int column = 0; column < row.length; column++) {
        row[column] = all.get(column)[point];
      }
      Integer same = distinct.putIfAbsent(LongBuffer.wrap(row), point);
      if (same != null && answer(same) != answer(point)) {
        clashed = true;
        throw new Inexpressible(
            points.get(answer(same) ? same : point), points.get(answer(same) ? point : same));
      }
    }
    int[] rows = distinct.values().stream().mapToInt(Integer::intValue).toArray();
    List<Atoms.Column> columns = new ArrayList<>();
    for (int i = 0; i < used.size(); i++) {
      long[] column = all.get(i);
      long[] kept = new long[rows.length];
      Arrays.setAll(kept, row -> column[rows[row]]);
      Sort sort = Objects.requireNonNull(sorts.get(used.get(i)));
      columns.add(
          new Atoms.Column(
              used.get(i), sort, kept, Objects.requireNonNull(highs.get(used.get(i)))));
    }
    Rows yes = Rows.of(rows.length, row -> answer(rows[row]));
    return new Table(
        Atoms.of(columns, rows.length),
        columns.stream().map(Values::of).filter(Objects::nonNull).toList(),
        new Task(yes, Rows.of(rows.length, row -> true).minus(yes)));
  }

  private boolean answer(int point) {
    return points.get(point).run().holds(points.get(point).use().truth());
  }

  private long[] values(CandidateTerm reading) {
    long[] known = values.getOrDefault(reading, new long[0]);
    long[] column = Arrays.copyOf(known, points.size());
    Case use = null;
    Word word = null;
    for (int i = known.length; i < column.length; i++) {
      Witness point = points.get(i);
      if (word == null || !point.use().equals(use)) {
        use = point.use();
        word = Objects.requireNonNull(source(use).words.get(reading));
      }
      column[i] = point.run().value(word);
    }
    Budget.poll();
    values.put(reading, column);
    return column;
  }
}
