package roundtable.internal.synthesis.learn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.Semantics;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Placement;
import roundtable.internal.synthesis.base.PredicateCost;
import roundtable.internal.synthesis.base.PredicateUse;
import roundtable.internal.synthesis.base.Snippets;
import roundtable.internal.synthesis.learn.CandidateTerm.Kind;

/**
 * Proposes the terms that a predicate is built from, in the words of the model. Many will not be
 * readable where the predicate stands; {@code ExampleSet} drops those.
 */
final class CandidateTermGenerator {
  /** How many terms to propose. More are slower to search, and can give odd predicates. */
  enum Breadth {
    /** Like {@link #PLAIN}, but without counts or fixed indices. */
    BARE,
    /** Without the variables that hold the outcomes of other predicates. */
    PLAIN,
    DERIVED,
    /** Every variable and observation of the sample's agent, keys and all. */
    COMPLETE
  }

  /** Something to index an array with, or to pass to a def. */
  record Index(String text, Domain domain, Sort sort, boolean varies) {}

  /** Beyond this many variables and elements, they are listed only if nothing else will do. */
  private static final int FEW_BASICS = 48;

  private static final int FEW_VALUES = 4;
  private static final int FEW_SCALARS = 5;

  private final Instance instance;
  private final Placement placement;
  private final NameUsageIndex usage;
  private final PredicateUse sample;
  private final Breadth breadth;
  private final List<Modulus> moduli;
  private final List<Index> indices = new ArrayList<>();
  private final Map<String, CandidateTerm> candidates = new LinkedHashMap<>();

  private CandidateTermGenerator(Placement placement, PredicateUse sample, Breadth breadth) {
    this.breadth = breadth;
    this.instance = sample.session().instance();
    this.placement = placement;
    this.usage = placement.usage();
    this.sample = sample;
    this.moduli = Modulus.of(usage, sample, false);
  }

  /** Returns the terms for a sample use of the predicate, cheapest first. */
  static List<CandidateTerm> of(Placement placement, PredicateUse sample, Breadth breadth) {
    CandidateTermGenerator generator = new CandidateTermGenerator(placement, sample, breadth);
    generator.propose();
    return generator.candidates.values().stream()
        .sorted(Comparator.comparingInt(CandidateTerm::cost))
        .toList();
  }

  private void propose() {
    addFixed();
    Map<String, Term> basics = sample.readable();
    if (breadth.compareTo(Breadth.PLAIN) <= 0) {
      basics.values().removeIf(term -> cost(PredicateUse.variableOf(term)) > 0);
    }
    List<Variable> variables =
        basics.values().stream()
            .map(PredicateUse::variableOf)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    variables.stream().filter(variable -> variable.dimensions().isEmpty()).forEach(this::addScalar);
    variables.stream().filter(variable -> !variable.dimensions().isEmpty()).forEach(this::addArray);
    addArithmetic();
    new WrittenTerms(placement, indices, this::add).propose();
    basics.forEach(
        (name, term) -> {
          Variable variable = PredicateUse.variableOf(term);
          if (variable == null) {
            add(placement.spell(name), 1, Kind.BASIC, Set.of());
          } else if (breadth == Breadth.COMPLETE
              || (breadth != Breadth.BARE && basics.size() <= FEW_BASICS)) {
            int cost = cost(variable) + (isGeneral(variable) ? PredicateCost.LITERAL : 1);
            add(
                placement.spell(name),
                cost,
                Kind.BASIC,
                usage.units(variable.declaration().type()));
          }
        });
  }

  private boolean isGeneral(Variable variable) {
    return !placement.binders().isEmpty()
        || variable.declaration().dimensions().stream()
            .anyMatch(d -> !NameUsageIndex.namesIn(d.children()).isEmpty());
  }

  private void addComputed(String text, int cost) {
    add(text, cost, Kind.COMPUTED, Set.of());
  }

  private void add(String text, int cost, Kind kind, Set<String> units) {
    CandidateTerm old = candidates.get(text);
    if (old == null || (kind == Kind.BASIC && old.kind() == Kind.COMPUTED)) {
      int least = old == null ? cost : Math.min(cost, old.cost());
      candidates.put(text, new CandidateTerm(Snippets.parse(text), null, least, kind, units));
    }
  }

  private void addFixed() {
    for (Binders.Binder binder : placement.binders()) {
      if (sample.scope().bindings().get(binder.name()) instanceof Term value) {
        indices.add(new Index(binder.name(), binder.domain(), value.sort(), false));
        add(binder.name(), 0, Kind.FIXED, usage.units(binder.domain()));
      }
    }
    for (String param : instance.params().keySet()) {
      add(param, 3, Kind.FIXED, Set.of(param));
    }
    if (sample.agent() == null && instance.semantics() != Semantics.OBSERVATIONAL) {
      add(Builtin.TIME.toString(), PredicateCost.LITERAL, Kind.FIXED, Set.of());
    }
  }

  private String name(Variable variable) {
    String own = variable.declaration().name();
    return sample.agent() != null && Objects.equals(variable.owner(), sample.agent())
        ? placement.spell(own)
        : variable.name();
  }

  private int cost(@Nullable Variable variable) {
    return variable != null && usage.isDerived(variable.declaration().name())
        ? PredicateCost.DERIVED
        : 0;
  }

  private void addScalar(Variable variable) {
    Decl.Var declaration = variable.declaration();
    add(name(variable), cost(variable), Kind.BASIC, usage.units(declaration.type()));
    if (!variable.type().sort().equals(Sort.BOOL) && indices.size() < 2 * FEW_SCALARS) {
      indices.add(new Index(name(variable), declaration.type(), variable.type().sort(), true));
    }
  }

  private boolean isRelated(Index index, Domain domain) {
    return !Collections.disjoint(usage.units(index.domain()), usage.units(domain));
  }

  private void addArray(Variable variable) {
    Decl.Var declaration = variable.declaration();
    Map<String, Integer> rows = Map.of(name(variable), cost(variable));
    int last = variable.dimensions().size() - 1;
    for (int depth = 0; depth <= last; depth++) {
      Map<String, Integer> next = new LinkedHashMap<>();
      for (Map.Entry<String, Integer> row : rows.entrySet()) {
        subscripts(variable, depth)
            .forEach((at, cost) -> next.put(row.getKey() + "[" + at + "]", row.getValue() + cost));
        if (depth == last) {
          addGuarded(variable, row.getKey(), row.getValue());
          addTotals(variable, depth, at -> row.getKey() + "[" + at + "]", row.getValue());
        }
      }
      next.values().removeIf(cost -> cost > 2 * PredicateCost.ATOM);
      rows = next;
    }
    Set<String> units = usage.units(declaration.type());
    rows.forEach((text, cost) -> add(text, cost, Kind.COMPUTED, units));
    if (last == 1) {
      for (Map.Entry<String, Integer> column : subscripts(variable, 1).entrySet()) {
        UnaryOperator<String> element =
            at -> name(variable) + "[" + at + "][" + column.getKey() + "]";
        addTotals(variable, 0, element, cost(variable) + column.getValue());
      }
    }
  }

  private Map<String, Integer> subscripts(Variable variable, int depth) {
    Map<String, Integer> subscripts = new LinkedHashMap<>();
    Type type = variable.dimensions().get(depth);
    for (Index index : indices) {
      boolean related = isRelated(index, variable.declaration().dimensions().get(depth));
      if (index.sort().equals(type.sort()) && (related || !index.varies())) {
        int cost = (related ? 0 : PredicateCost.UNRELATED) + (index.varies() ? 1 : 0);
        subscripts.put(index.text(), cost);
        if (related && type.sort().equals(Sort.NUMBER)) {
          usage
              .patterns(variable.declaration().name())
              .forEach(pattern -> subscripts.putIfAbsent(pattern.of(index.text()), cost + 1));
        }
      }
    }
    if (variable.dimensions().size() > 1 && type.size() <= 2 * FEW_VALUES) {
      for (long value = type.low(); value <= type.high(); value++) {
        subscripts.put(type.sort().decode(value).toString(), PredicateCost.LITERAL);
      }
    }
    return subscripts;
  }

  /** Elements whose index can fall just below the array: {@code a[x]} and {@code a[s - 1]}. */
  private void addGuarded(Variable variable, String row, int cost) {
    int depth = variable.dimensions().size() - 1;
    for (Index index : indices) {
      if (variable.type().sort().equals(Sort.BOOL)
          && index.domain() instanceof Domain.Range range
          && isRelated(index, variable.declaration().dimensions().get(depth))) {
        Expr guard = Snippets.parse(index.text() + " != " + Printer.expression(range.low()));
        for (String at : List.of(index.text(), index.text() + " - 1")) {
          if (index.varies() || !at.equals(index.text())) {
            int extra =
                PredicateCost.GUARD + (at.equals(index.text()) ? 0 : PredicateCost.ARITHMETIC);
            Expr element = Snippets.parse(row + "[" + at + "]");
            CandidateTerm candidate =
                new CandidateTerm(element, guard, cost + extra, Kind.COMPUTED, Set.of());
            candidates.put(Printer.expression(candidate.whole()), candidate);
          }
        }
      }
    }
  }

  /** Counts, parities and sums along one dimension: whole, in part, or but for one element. */
  private void addTotals(Variable variable, int depth, UnaryOperator<String> element, int cost) {
    if (breadth == Breadth.BARE
        || cost >= PredicateCost.DERIVED + PredicateCost.LITERAL
        || cost == PredicateCost.UNRELATED) {
      return;
    }
    Domain dimension = variable.declaration().dimensions().get(depth);
    Set<String> units = usage.units(dimension);
    String binder = binder(units);
    Set<String> ranges = new LinkedHashSet<>();
    for (Domain range : usage.ranges()) {
      if (!Collections.disjoint(usage.units(range), units)) {
        ranges.add(Printer.domain(range));
      }
    }
    ranges.add(placement.spell("0 in " + Printer.domain(dimension)).substring("0 in ".length()));
    if (!moduli.isEmpty()
        && dimension instanceof Domain.Range range
        && range.low() instanceof Expr.Numeral low) {
      // In a congruence the first element often stands apart from the sum of the others.
      ranges.add(
          placement
              .spell(
                  "0 in "
                      + low.value().plus(Fraction.ONE)
                      + ".."
                      + Printer.expression(range.high()))
              .substring("0 in ".length()));
    }
    Map<String, Integer> heads = new LinkedHashMap<>();
    for (String range : ranges) {
      String head = binder + " in " + range;
      heads.put(head, 0);
      for (Index index : indices) {
        if (isRelated(index, dimension) && cost < PredicateCost.DERIVED) {
          heads.put(head + " where " + binder + " != " + index.text(), index.varies() ? 3 : 1);
          if (index.sort().equals(Sort.NUMBER) && !index.varies()) {
            heads.put(head + " where " + binder + " < " + index.text(), PredicateCost.ARITHMETIC);
            heads.put(head + " where " + binder + " > " + index.text(), PredicateCost.ARITHMETIC);
          }
        }
      }
    }
    heads.forEach(
        (head, extra) -> {
          int total = cost + PredicateCost.QUANTIFIER + extra;
          addTotals(variable, head, element.apply(binder), total, units);
          if (extra == 0 && cost == 0) {
            for (NameUsageIndex.IndexPattern pattern :
                usage.patterns(variable.declaration().name())) {
              addTotals(variable, head, element.apply(pattern.of(binder)), total + 2, units);
            }
          }
        });
  }

  private void addTotals(Variable variable, String head, String body, int cost, Set<String> units) {
    Type type = variable.type();
    BiConsumer<String, Integer> count =
        (test, extra) ->
            add("count(" + head + ": " + test + ")", cost + extra, Kind.COMPUTED, units);
    if (type.sort().equals(Sort.BOOL)) {
      count.accept(body, 0);
      addRemainders("count(" + head + ": " + body + ")", cost);
      addComputed("forall(" + head + ": " + body + ")", cost);
      addComputed("parity(" + head + ": " + body + ")", cost + 2);
      return;
    }
    long last = Math.min(type.high(), type.low() + FEW_VALUES - 1);
    for (long value = type.low(); value <= last; value++) {
      count.accept(body + " == " + type.sort().decode(value), 1);
      count.accept(body + " != " + type.sort().decode(value), 1);
    }
    for (Index index : indices) {
      if (isRelated(index, variable.declaration().type())) {
        count.accept(body + " == " + index.text(), 1);
        if (type.sort().equals(Sort.NUMBER)) {
          count.accept(body + " < " + index.text(), 2);
          count.accept(body + " > " + index.text(), 2);
        }
      }
    }
    if (type.sort().equals(Sort.NUMBER)) {
      add("sum(" + head + ": " + body + ")", cost + 1, Kind.COMPUTED, units);
      addRemainders("sum(" + head + ": " + body + ")", cost + 1);
    }
  }

  private void addRemainders(String number, int cost) {
    for (Modulus modulus : moduli) {
      addComputed(
          Printer.expression(modulus.remainderOf(Snippets.parse(number))),
          cost + PredicateCost.ARITHMETIC);
    }
  }

  /** Returns an unused name for a binder: j if it ranges like a family of agents, otherwise t. */
  private String binder(Set<String> units) {
    boolean agents =
        usage.tree.all(Decl.Agent.class).stream()
            .flatMap(agent -> agent.family().binders().stream())
            .anyMatch(binder -> !Collections.disjoint(usage.units(binder.domain()), units));
    return Stream.concat(
            Stream.of(agents ? "j" : "t", "k", "u"), Stream.iterate("k_", name -> name + "_"))
        .filter(name -> !usage.isDeclared(name) && !sample.scope().bindings().containsKey(name))
        .findFirst()
        .orElseThrow();
  }

  private void addArithmetic() {
    List<CandidateTerm> numbers = new ArrayList<>();
    for (CandidateTerm candidate : candidates.values()) {
      if (candidate.cost() <= 1 && numbers.size() < FEW_SCALARS && isNumber(candidate.expr())) {
        numbers.add(candidate);
      }
    }
    for (int i = 0; i < numbers.size(); i++) {
      String first = Printer.expression(numbers.get(i).expr());
      boolean fixed = numbers.get(i).kind() == Kind.FIXED;
      addComputed(first + " % 2", PredicateCost.ARITHMETIC + (fixed ? PredicateCost.MEMBER : 0));
      addRemainders(first, fixed ? PredicateCost.MEMBER : 0);
      int cost = fixed ? PredicateCost.ATOM : PredicateCost.ARITHMETIC + 1;
      for (CandidateTerm other : numbers.subList(i + 1, numbers.size())) {
        for (String operator : fixed ? List.of(" + ") : List.of(" + ", " - ")) {
          if (other.kind() != Kind.FIXED) {
            add(
                first + operator + Printer.expression(other.expr()),
                cost,
                Kind.COMPUTED,
                other.units());
          }
        }
      }
    }
  }

  private boolean isNumber(Expr expr) {
    try {
      Term term = sample.term(expr);
      return term.sort().equals(Sort.NUMBER) && !term.mayFail();
    } catch (InputError outOfRange) {
      return false;
    }
  }
}
