package roundtable.internal.synthesis.learn;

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
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.solve.Observer;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.Inexpressible;
import roundtable.internal.synthesis.base.Inexpressible.Witness;
import roundtable.internal.synthesis.base.PredicateUse;

/**
 * The examples of {@link CegisLoop}: points, each with the value of every candidate term and the
 * wanted answer. They come from a few uses only. Another is taken in when a formula fails there.
 */
final class ExampleSet {
  /** The atoms of the table as it stands, and what a formula over them must do. */
  record Table(List<Atom> atoms, List<ValuePartition> values, SeparationProblem problem) {}

  /** What has been evaluated for one use that examples are taken from. */
  private static final class UseValues {
    final IdentityHashMap<CandidateTerm, Word> words = new IdentityHashMap<>();
    final Set<Choice> choices = new LinkedHashSet<>();
    final Set<Choice> keys = new HashSet<>();
  }

  private final boolean complete;
  private final List<Modulus> moduli;
  private final List<CandidateTerm> candidates;
  private final IdentityHashMap<CandidateTerm, Sort> sorts = new IdentityHashMap<>();
  private final IdentityHashMap<CandidateTerm, Long> highs = new IdentityHashMap<>();
  private final Set<CandidateTerm> informative = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<PredicateUse, UseValues> included = new LinkedHashMap<>();
  private final Set<String> sums = new HashSet<>();
  private final List<Witness> points = new ArrayList<>();
  private final IdentityHashMap<CandidateTerm, long[]> values = new IdentityHashMap<>();
  private final RunSampler random = new RunSampler();
  private boolean clashed;

  /** Unless {@code complete}, candidates that a one-time key makes random are left out. */
  ExampleSet(List<CandidateTerm> candidates, List<Modulus> moduli, boolean complete) {
    this.moduli = moduli;
    this.candidates = new ArrayList<>(candidates);
    this.complete = complete;
  }

  /** Whether it has met two points that its candidates cannot tell apart, though it must. */
  boolean hasClashed() {
    return clashed;
  }

  boolean includes(PredicateUse use) {
    return included.containsKey(use);
  }

  /** Takes in a use, with some random runs of it. */
  void include(PredicateUse use, int runs) {
    if (included.containsKey(use)) {
      return;
    }
    Observer observer = use.reader();
    Inexpressible.throwIfUndecided(use, observer);
    UseValues evaluated = new UseValues();
    evaluated.choices.addAll(Cone.of(List.of(use.truth(), use.care())).choices());
    if (!complete) {
      evaluated.keys.addAll(use.keys(observer));
    }
    included.put(use, evaluated);
    List.copyOf(candidates).forEach(candidate -> evaluate(candidate, use));
    Map<CandidateTerm, Word> ordered = new LinkedHashMap<>();
    candidates.stream()
        .filter(candidate -> candidate.kind() == CandidateTerm.Kind.BASIC || candidate.cost() <= 1)
        .forEach(candidate -> ordered.put(candidate, evaluated.words.get(candidate)));
    for (CandidateTerm sum : ParityFinder.withoutKeys(ordered, evaluated.keys)) {
      if (sums.add(Printer.expression(sum.expr()))) {
        candidates.add(sum);
        included.keySet().forEach(each -> evaluate(sum, each));
      }
    }
    candidates.sort(Comparator.comparingInt(CandidateTerm::cost));
    for (int i = 0; i < runs; i++) {
      add(use, random.any(evaluated.choices));
    }
  }

  private void evaluate(CandidateTerm candidate, PredicateUse use) {
    Budget.poll();
    Term term = use.read(candidate.whole());
    if (term == null || !sorts.computeIfAbsent(candidate, key -> term.sort()).equals(term.sort())) {
      candidates.remove(candidate);
      return;
    }
    highs.merge(candidate, term.high(), Math::max);
    UseValues evaluated = evaluated(use);
    Word word = use.session().unrolling().word(term, use.time());
    evaluated.words.put(candidate, word);
    Set<Choice> choices = Cone.of(nodes(word)).choices();
    choices = word instanceof Word.Chosen chosen ? Set.of(chosen.choice()) : choices;
    evaluated.choices.addAll(choices);
    if (Collections.disjoint(choices, evaluated.keys)
        && (!choices.isEmpty() || term.isConstant() || isCounter(candidate, term) || complete)) {
      informative.add(candidate);
    }
  }

  /** A number that is the same on all runs may still tell the times apart. */
  private static boolean isCounter(CandidateTerm candidate, Term term) {
    return candidate.kind() != CandidateTerm.Kind.COMPUTED && !term.sort().equals(Sort.BOOL);
  }

  private static Collection<Node> nodes(Word word) {
    if (word instanceof Word.Flag flag) {
      return List.of(flag.node());
    } else if (word instanceof Word.Cases cases) {
      return cases.guards().values();
    }
    return word instanceof Word.Sum sum ? sum.weights().keySet() : List.of();
  }

  private UseValues evaluated(PredicateUse use) {
    return Objects.requireNonNull(included.get(use));
  }

  private void add(PredicateUse use, Assignment run) {
    if (run.holds(use.care())) {
      Budget.charge(8L * candidates.size());
      points.add(new Witness(use, run));
    }
  }

  /** Adds a run of the use on which a formula errs, and some near it on which it errs too. */
  void addCounterexample(PredicateUse use, Node errs, int near) {
    Set<Choice> choices = evaluated(use).choices;
    Assignment run = use.session().solver().smallest(errs, random.any(choices));
    add(use, run);
    for (int i = 0; i < near; i++) {
      Assignment other = random.near(run, choices);
      if (i % 4 == 0 || other.holds(errs)) {
        add(use, other);
      }
    }
  }

  /** Throws if two points agree on every candidate and differ in the answer. */
  Table table() {
    List<CandidateTerm> used = candidates.stream().filter(informative::contains).toList();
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
    List<AtomEnumerator.Column> columns = new ArrayList<>();
    for (int i = 0; i < used.size(); i++) {
      long[] column = all.get(i);
      long[] kept = new long[rows.length];
      Arrays.setAll(kept, row -> column[rows[row]]);
      Sort sort = Objects.requireNonNull(sorts.get(used.get(i)));
      long high = Objects.requireNonNull(highs.get(used.get(i)));
      columns.add(new AtomEnumerator.Column(used.get(i), sort, kept, high));
    }
    RowSet yes = RowSet.of(rows.length, row -> answer(rows[row]));
    List<Atom> atoms = new ArrayList<>(AtomEnumerator.of(columns, yes, rows.length));
    moduli.forEach(
        modulus -> atoms.addAll(CongruenceFinder.atoms(columns, modulus, yes, rows.length)));
    return new Table(
        atoms,
        columns.stream().map(ValuePartition::of).filter(Objects::nonNull).toList(),
        new SeparationProblem(yes, RowSet.of(rows.length, row -> true).minus(yes)));
  }

  private boolean answer(int point) {
    return points.get(point).run().holds(points.get(point).use().truth());
  }

  private long[] values(CandidateTerm candidate) {
    long[] known = values.getOrDefault(candidate, new long[0]);
    long[] column = Arrays.copyOf(known, points.size());
    PredicateUse use = null;
    Word word = null;
    for (int i = known.length; i < column.length; i++) {
      Witness point = points.get(i);
      if (word == null || !point.use().equals(use)) {
        use = point.use();
        word = Objects.requireNonNull(evaluated(use).words.get(candidate));
      }
      column[i] = point.run().value(word);
    }
    Budget.poll();
    values.put(candidate, column);
    return column;
  }
}
