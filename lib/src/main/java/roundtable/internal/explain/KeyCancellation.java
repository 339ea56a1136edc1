package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.LinearForm;
import roundtable.internal.circuit.ModularEchelon;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.explain.ReducedView.Residue;
import roundtable.internal.explain.ReducedView.Summand;
import roundtable.internal.explain.ViewRows.Row;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.Decl;

/**
 * Finds the {@link ReducedView} by Gaussian elimination, noting which observations each result is
 * the sum of. A key is a choice that is only ever added to observations, that no condition on runs
 * reads, and that the subject is not about. The solver does the same for speed, if it is switched
 * on and wins; this does not depend on that.
 */
public final class KeyCancellation {
  private final Session session;
  private final Viewpoint viewpoint;
  private final ValueNames names;
  private final long modulus;
  private final Map<Word, Row> rows = new LinkedHashMap<>();

  /** Each row that can be read as a sum modulo the modulus. */
  private final Map<Word, LinearForm> forms = new HashMap<>();

  private final Set<Choice> keys = new TreeSet<>();
  private final Map<Choice, Row> seenKeys = new LinkedHashMap<>();

  private KeyCancellation(Viewpoint viewpoint, List<Row> view, ValueNames names, long modulus) {
    this.session = viewpoint.session();
    this.viewpoint = viewpoint;
    this.names = names;
    this.modulus = modulus;
    view.forEach(row -> rows.put(row.word(), row));
  }

  /** Null if no key cancels. Of several moduli, the one with the most hidden keys is taken. */
  public static @Nullable ReducedView of(Viewpoint viewpoint, Term subject) {
    List<Row> view = ViewRows.of(viewpoint);
    if (view.stream().allMatch(row -> ValueNames.choiceOf(row.word()) != null)) {
      return null;
    }
    ValueNames names = new ValueNames(viewpoint.session(), viewpoint.point().time());
    return view.stream()
        .map(row -> size(row.word()))
        .filter(size -> size <= Integer.MAX_VALUE)
        .distinct()
        .sorted()
        .flatMap(
            modulus ->
                Stream.ofNullable(
                    new KeyCancellation(viewpoint, view, names, modulus).reduce(subject)))
        .max(Comparator.comparing(reduced -> reduced.hiddenKeys().size()))
        .orElse(null);
  }

  private static long size(Word word) {
    return word.high() - word.low() + 1;
  }

  private LinearForm form(Word word) {
    if (!(word instanceof Word.Flag flag)) {
      return session.circuit().residues().form(word, modulus);
    }
    List<LinearForm> terms =
        new ArrayList<>(List.of(LinearForm.constant(2, flag.node().isNegated() ? 1 : 0)));
    for (Node term : flag.node().terms()) {
      Choice bit = ValueNames.choiceOf(new Word.Flag(term));
      terms.add(LinearForm.of(2, bit == null ? new Word.Flag(term) : new Word.Chosen(bit, 0)));
    }
    return LinearForm.sum(2, terms);
  }

  private void findKeys(Term subject) {
    int time = viewpoint.point().time();
    List<Node> tied = new ArrayList<>(List.of(session.runs().possible(time)));
    for (Word row : rows.keySet()) {
      if (size(row) != modulus) {
        tied.addAll(session.unrolling().words().digits(row));
        continue;
      }
      LinearForm form = form(row);
      forms.put(row, form);
      for (Word part : form.factors().keySet()) {
        if (part instanceof Word.Chosen chosen && chosen.choice().size() == modulus) {
          keys.add(chosen.choice());
        } else {
          tied.addAll(session.unrolling().words().digits(part));
        }
      }
    }
    keys.removeAll(Cone.of(tied).choices());
    // If the subject is one agent's message, the messages of the others are no keys either.
    List<Node> secret = new ArrayList<>();
    subject
        .cells()
        .forEach(
            cell ->
                secret.addAll(
                    session.unrolling().words().digits(session.unrolling().cell(cell, time))));
    Set<Decl.Var> secrets = Collections.newSetFromMap(new IdentityHashMap<>());
    Cone.of(secret).choices().stream()
        .flatMap(choice -> Stream.ofNullable(names.holder(choice)))
        .forEach(cell -> secrets.add(cell.variable().declaration()));
    keys.removeIf(
        key -> {
          Cell holder = names.holder(key);
          return holder == null || secrets.contains(holder.variable().declaration());
        });
    for (Row row : rows.values()) {
      Choice choice = ValueNames.choiceOf(row.word());
      if (choice != null && keys.contains(choice)) {
        seenKeys.putIfAbsent(choice, row);
      }
    }
  }

  private boolean isKey(Word word) {
    return word instanceof Word.Chosen chosen && keys.contains(chosen.choice());
  }

  private boolean isHiddenKey(Word word) {
    return isKey(word) && !seenKeys.containsKey(((Word.Chosen) word).choice());
  }

  private @Nullable ReducedView reduce(Term subject) {
    findKeys(subject);
    ModularEchelon hidden =
        new ModularEchelon(modulus, key -> isHiddenKey(new Word.Chosen(key, 0)));
    ModularEchelon own = new ModularEchelon(modulus, seenKeys::containsKey);
    Map<Object, Residue> left = new LinkedHashMap<>();
    boolean cancels = false;
    for (Row row : rows.values()) {
      LinearForm form = forms.get(row.word());
      Choice plain = ValueNames.choiceOf(row.word());
      if (plain != null && keys.contains(plain)) {
        continue;
      } else if (form == null || form.factors().keySet().stream().noneMatch(this::isKey)) {
        if (!row.own()) {
          left.putIfAbsent(form == null ? row.word() : form.factors(), alone(row));
        }
        continue;
      }
      // The row's word rides along with its keys, and so each result says which rows it sums.
      LinearForm tagged =
          new LinearForm(modulus, 0, form.keeping(this::isKey).factors())
              .plus(LinearForm.of(modulus, row.word()), 1);
      if (row.own()) {
        if (form.factors().keySet().stream().noneMatch(this::isHiddenKey)) {
          own.add(tagged);
        }
        continue;
      }
      cancels = true;
      LinearForm sum = hidden.add(tagged);
      // Adding what the group said itself gives the sum that an outsider would take.
      LinearForm observed = withSeenKeys(Objects.requireNonNullElse(own.reduce(sum), sum));
      LinearForm meaning = meaning(observed);
      if (!meaning.factors().isEmpty()) {
        left.putIfAbsent(meaning.factors(), residue(observed, meaning));
      }
    }
    if (!cancels) {
      return null;
    }
    List<Choice> hiddenKeys = keys.stream().filter(key -> !seenKeys.containsKey(key)).toList();
    return new ReducedView(
        modulus,
        hiddenKeys.stream().map(key -> String.valueOf(names.holder(key))).distinct().toList(),
        hiddenKeys.stream()
            .anyMatch(key -> key.bias() != null && !key.weight(0).equals(key.weight(1))),
        seenKeys.values().stream().map(this::alone).toList(),
        List.copyOf(left.values()));
  }

  /** A sum of rows in which every key cancels, and whose first factor is the smaller of ±. */
  private LinearForm withSeenKeys(LinearForm sum) {
    LinearForm observed = sum.keeping(word -> !isKey(word));
    for (Map.Entry<Choice, Row> key : seenKeys.entrySet()) {
      long factor = sum.factors().getOrDefault(new Word.Chosen(key.getKey(), 0), 0L);
      observed = observed.plus(LinearForm.of(modulus, key.getValue().word()), -factor);
    }
    long negative =
        observed.factors().entrySet().stream()
            .filter(part -> !isKey(part.getKey()))
            .mapToLong(part -> Long.signum(2 * part.getValue() - modulus))
            .sum();
    return negative > 0 ? observed.times(-1) : observed;
  }

  private LinearForm meaning(LinearForm observed) {
    List<LinearForm> parts = new ArrayList<>();
    observed
        .factors()
        .forEach((row, factor) -> parts.add(Objects.requireNonNull(forms.get(row)).times(factor)));
    return LinearForm.sum(modulus, parts);
  }

  private Residue alone(Row row) {
    return new Residue(
        List.of(new Summand(1, row.name(), row.time())),
        null,
        row.sort().equals(Sort.BOOL),
        row.sort().brief(viewpoint.point().run().value(row.word())));
  }

  private Residue residue(LinearForm observed, LinearForm meaning) {
    List<Row> parts =
        rows.values().stream()
            .filter(row -> observed.factors().containsKey(row.word()))
            .sorted(
                Comparator.comparing((Row row) -> seenKeys.containsValue(row))
                    .thenComparing(Row::time)
                    .thenComparing(row -> row.name().length())
                    .thenComparing(Row::name))
            .toList();
    return new Residue(
        parts.stream()
            .map(
                row ->
                    new Summand(
                        observed.factors().getOrDefault(row.word(), 0L), row.name(), row.time()))
            .toList(),
        named(meaning),
        parts.stream().allMatch(row -> row.sort().equals(Sort.BOOL)),
        Long.toString(observed.value(viewpoint.point().run()::value)));
  }

  private ReducedView.@Nullable Sum named(LinearForm form) {
    SortedMap<ValueNames.Name, Long> parts =
        new TreeMap<>(
            Comparator.comparing(ValueNames.Name::order).thenComparing(ValueNames.Name::text));
    for (Map.Entry<Word, Long> part : form.factors().entrySet()) {
      ValueNames.Name name = names.of(part.getKey());
      if (name == null) {
        return null;
      }
      parts.put(name, part.getValue());
    }
    return new ReducedView.Sum(
        parts.entrySet().stream()
            .map(part -> new Summand(part.getValue(), part.getKey().text(), part.getKey().time()))
            .toList(),
        form.constant());
  }
}
