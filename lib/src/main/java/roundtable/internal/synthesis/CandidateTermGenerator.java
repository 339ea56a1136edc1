package roundtable.internal.synthesis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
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
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.synthesis.CandidateTerm.Kind;

/**
 * Proposes the readings that a predicate is built from, in the words of the model. Many will not be
 * readable where it stands; those are dropped when they are tried.
 */
final class CandidateTermGenerator {
  /** How much to propose. A wider vocabulary is slower to search, and tempts it to odd answers. */
  enum Breadth {
    /** As plain, and without counts or fixed indices. */
    BARE,
    /** Without the variables that hold the outcomes of other predicates. */
    PLAIN,
    DERIVED,
    /** Every variable and observation of the sample's agent, keys and all. */
    COMPLETE
  }

  /** Something to index an array with, or to pass to a def. */
  private record Index(String text, Domain domain, Sort sort, boolean varies) {}

  /** Beyond this many variables and elements, they are listed only if nothing else will do. */
  private static final int FEW_BASICS = 48;

  private static final int FEW_VALUES = 4;
  private static final int FEW_SCALARS = 5;
  private static final int MOST_ARGUMENTS = 3;

  private final Session session;
  private final Setting setting;
  private final NameUsageIndex glossary;
  private final Case sample;
  private final Breadth breadth;
  private final List<Index> indices = new ArrayList<>();
  private final Map<String, CandidateTerm> readings = new LinkedHashMap<>();

  private CandidateTermGenerator(Session session, Setting setting, Case sample, Breadth breadth) {
    this.breadth = breadth;
    this.session = session;
    this.setting = setting;
    this.glossary = setting.glossary();
    this.sample = sample;
  }

  /** Cheapest first. */
  static List<CandidateTerm> of(Session session, Setting setting, Case sample, Breadth breadth) {
    CandidateTermGenerator vocabulary =
        new CandidateTermGenerator(session, setting, sample, breadth);
    vocabulary.propose();
    return vocabulary.readings.values().stream()
        .sorted(Comparator.comparingInt(CandidateTerm::cost))
        .toList();
  }

  private void propose() {
    fixed();
    Map<String, Term> basics = sample.readable(session);
    if (breadth.compareTo(Breadth.PLAIN) <= 0) {
      basics
          .values()
          .removeIf(
              term ->
                  term.op() == Op.CELL
                      && cost(term.payload(Cell.class).variable().declaration()) > 0);
    }
    Set<Variable> variables = new LinkedHashSet<>();
    basics.values().stream()
        .filter(term -> term.op() == Op.CELL)
        .forEach(term -> variables.add(term.payload(Cell.class).variable()));
    variables.stream().filter(variable -> variable.dimensions().isEmpty()).forEach(this::scalar);
    variables.stream().filter(variable -> !variable.dimensions().isEmpty()).forEach(this::array);
    arithmetic();
    written();
    basics.forEach(
        (name, term) -> {
          Decl.Var variable =
              term.op() == Op.CELL ? term.payload(Cell.class).variable().declaration() : null;
          if (variable == null) {
            add(setting.spell(name), 1, Kind.BASIC, Set.of());
          } else if (breadth == Breadth.COMPLETE
              || (breadth != Breadth.BARE && basics.size() <= FEW_BASICS)) {
            int cost = cost(variable) + (isGeneral(variable) ? Cost.LITERAL : 1);
            add(setting.spell(name), cost, Kind.BASIC, glossary.units(variable.type()));
          }
        });
  }

  private boolean isGeneral(Decl.Var variable) {
    return !setting.binders().isEmpty()
        || variable.dimensions().stream().anyMatch(d -> !Exprs.names(Exprs.parts(d)).isEmpty());
  }

  private void add(String text, int cost, Kind kind, Set<String> units) {
    CandidateTerm old = readings.get(text);
    if (old == null || (kind == Kind.BASIC && old.kind() == Kind.COMPUTED)) {
      int least = old == null ? cost : Math.min(cost, old.cost());
      readings.put(text, new CandidateTerm(Exprs.parse(text), null, least, kind, units));
    }
  }

  private void fixed() {
    for (Binders.Binder binder : setting.binders()) {
      if (sample.scope().bindings().get(binder.name()) instanceof Term value) {
        indices.add(new Index(binder.name(), binder.domain(), value.sort(), false));
        add(binder.name(), 0, Kind.FIXED, glossary.units(binder.domain()));
      }
    }
    for (String param : session.instance().params().keySet()) {
      add(param, 3, Kind.FIXED, Set.of(param));
    }
    if (sample.agent() == null && session.instance().semantics() != Semantics.OBSERVATIONAL) {
      add("time", Cost.LITERAL, Kind.FIXED, Set.of());
    }
  }

  private String name(Variable variable) {
    String own = variable.declaration().name();
    return sample.agent() != null && Objects.equals(variable.owner(), sample.agent())
        ? setting.spell(own)
        : variable.name();
  }

  private int cost(Decl.Var variable) {
    return glossary.isDerived(variable.name()) ? Cost.DERIVED : 0;
  }

  private void scalar(Variable variable) {
    Decl.Var declaration = variable.declaration();
    add(name(variable), cost(declaration), Kind.BASIC, glossary.units(declaration.type()));
    if (!variable.type().sort().equals(Sort.BOOL) && indices.size() < 2 * FEW_SCALARS) {
      indices.add(new Index(name(variable), declaration.type(), variable.type().sort(), true));
    }
  }

  private boolean isRelated(Index index, Domain domain) {
    return !Collections.disjoint(glossary.units(index.domain()), glossary.units(domain));
  }

  private void array(Variable variable) {
    Decl.Var declaration = variable.declaration();
    Map<String, Integer> rows = Map.of(name(variable), cost(declaration));
    int last = variable.dimensions().size() - 1;
    for (int depth = 0; depth <= last; depth++) {
      Map<String, Integer> next = new LinkedHashMap<>();
      for (Map.Entry<String, Integer> row : rows.entrySet()) {
        subscripts(variable, depth)
            .forEach((at, cost) -> next.put(row.getKey() + "[" + at + "]", row.getValue() + cost));
        if (depth == last) {
          guarded(variable, row.getKey(), row.getValue());
          totals(variable, depth, at -> row.getKey() + "[" + at + "]", row.getValue());
        }
      }
      next.values().removeIf(cost -> cost > 2 * Cost.ATOM);
      rows = next;
    }
    Set<String> units = glossary.units(declaration.type());
    rows.forEach((text, cost) -> add(text, cost, Kind.COMPUTED, units));
    if (last == 1) {
      subscripts(variable, 1)
          .forEach(
              (column, cost) ->
                  totals(
                      variable,
                      0,
                      at -> name(variable) + "[" + at + "][" + column + "]",
                      cost(declaration) + cost));
    }
  }

  private Map<String, Integer> subscripts(Variable variable, int depth) {
    Map<String, Integer> subscripts = new LinkedHashMap<>();
    Type type = variable.dimensions().get(depth);
    for (Index index : indices) {
      boolean related = isRelated(index, variable.declaration().dimensions().get(depth));
      if (index.sort().equals(type.sort()) && (related || !index.varies())) {
        int cost = (related ? 0 : Cost.UNRELATED) + (index.varies() ? 1 : 0);
        subscripts.put(index.text(), cost);
        if (related && type.sort().equals(Sort.NUMBER)) {
          glossary
              .patterns(variable.declaration().name())
              .forEach(pattern -> subscripts.putIfAbsent(pattern.of(index.text()), cost + 1));
        }
      }
    }
    if (variable.dimensions().size() > 1 && type.size() <= 2 * FEW_VALUES) {
      for (long value = type.low(); value <= type.high(); value++) {
        subscripts.put(type.sort().decode(value).toString(), Cost.LITERAL);
      }
    }
    return subscripts;
  }

  /** Elements whose index can fall just below the array: {@code a[x]} and {@code a[s - 1]}. */
  private void guarded(Variable variable, String row, int cost) {
    int depth = variable.dimensions().size() - 1;
    for (Index index : indices) {
      if (variable.type().sort().equals(Sort.BOOL)
          && index.domain() instanceof Domain.Range range
          && isRelated(index, variable.declaration().dimensions().get(depth))) {
        Expr guard = Exprs.parse(index.text() + " != " + Printer.expression(range.low()));
        for (String at : List.of(index.text(), index.text() + " - 1")) {
          if (index.varies() || !at.equals(index.text())) {
            int extra = Cost.GUARD + (at.equals(index.text()) ? 0 : Cost.ARITHMETIC);
            Expr element = Exprs.parse(row + "[" + at + "]");
            CandidateTerm reading =
                new CandidateTerm(element, guard, cost + extra, Kind.COMPUTED, Set.of());
            readings.put(Printer.expression(reading.whole()), reading);
          }
        }
      }
    }
  }

  /** Counts, parities and sums along one dimension: whole, in part, or but for one element. */
  private void totals(Variable variable, int depth, UnaryOperator<String> element, int cost) {
    if (breadth == Breadth.BARE || cost >= Cost.DERIVED + Cost.LITERAL || cost == Cost.UNRELATED) {
      return;
    }
    Domain dimension = variable.declaration().dimensions().get(depth);
    Set<String> units = glossary.units(dimension);
    String binder = binder(units);
    Set<String> ranges = new LinkedHashSet<>();
    for (Domain range : glossary.ranges()) {
      if (!Collections.disjoint(glossary.units(range), units)) {
        ranges.add(Printer.domain(range));
      }
    }
    ranges.add(setting.spell("0 in " + Printer.domain(dimension)).substring("0 in ".length()));
    Map<String, Integer> heads = new LinkedHashMap<>();
    for (String range : ranges) {
      String head = binder + " in " + range;
      heads.put(head, 0);
      for (Index index : indices) {
        if (isRelated(index, dimension) && cost < Cost.DERIVED) {
          heads.put(head + " where " + binder + " != " + index.text(), index.varies() ? 3 : 1);
          if (index.sort().equals(Sort.NUMBER) && !index.varies()) {
            heads.put(head + " where " + binder + " < " + index.text(), Cost.ARITHMETIC);
            heads.put(head + " where " + binder + " > " + index.text(), Cost.ARITHMETIC);
          }
        }
      }
    }
    heads.forEach(
        (head, extra) -> {
          int total = cost + Cost.QUANTIFIER + extra;
          totals(variable, head, element.apply(binder), total, units);
          if (extra == 0 && cost == 0) {
            for (NameUsageIndex.Pattern pattern :
                glossary.patterns(variable.declaration().name())) {
              totals(variable, head, element.apply(pattern.of(binder)), total + 2, units);
            }
          }
        });
  }

  private void totals(Variable variable, String head, String body, int cost, Set<String> units) {
    Type type = variable.type();
    BiConsumer<String, Integer> count =
        (test, extra) ->
            add("count(" + head + ": " + test + ")", cost + extra, Kind.COMPUTED, units);
    if (type.sort().equals(Sort.BOOL)) {
      count.accept(body, 0);
      add("forall(" + head + ": " + body + ")", cost, Kind.COMPUTED, Set.of());
      add("parity(" + head + ": " + body + ")", cost + 2, Kind.COMPUTED, Set.of());
      return;
    }
    for (long value = type.low();
        value <= type.high() && value < type.low() + FEW_VALUES;
        value++) {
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
    }
  }

  /** A name that hides nothing: j for what is counted like agents, otherwise t. */
  private String binder(Set<String> units) {
    boolean agents =
        glossary.tree.all(Decl.Agent.class).stream()
            .flatMap(agent -> agent.family().binders().stream())
            .anyMatch(binder -> !Collections.disjoint(glossary.units(binder.domain()), units));
    return Stream.concat(
            Stream.of(agents ? "j" : "t", "k", "u"), Stream.iterate("k_", name -> name + "_"))
        .filter(name -> !glossary.isDeclared(name) && !sample.scope().bindings().containsKey(name))
        .findFirst()
        .orElseThrow();
  }

  private void arithmetic() {
    List<CandidateTerm> numbers = new ArrayList<>();
    for (CandidateTerm reading : readings.values()) {
      if (reading.cost() <= 1 && numbers.size() < FEW_SCALARS && isNumber(reading.expr())) {
        numbers.add(reading);
      }
    }
    for (int i = 0; i < numbers.size(); i++) {
      String first = Printer.expression(numbers.get(i).expr());
      add(
          first + " % 2",
          Cost.ARITHMETIC + (numbers.get(i).kind() == Kind.FIXED ? Cost.MEMBER : 0),
          Kind.COMPUTED,
          Set.of());
      for (CandidateTerm other : numbers.subList(i + 1, numbers.size())) {
        for (String operator : List.of(" + ", " - ")) {
          String text = first + operator + Printer.expression(other.expr());
          if (other.kind() != Kind.FIXED
              && (operator.equals(" + ") || numbers.get(i).kind() != Kind.FIXED)) {
            int cost = numbers.get(i).kind() == Kind.FIXED ? Cost.ATOM : Cost.ARITHMETIC + 1;
            add(text, cost, Kind.COMPUTED, other.units());
          }
        }
      }
    }
  }

  private boolean isNumber(Expr expr) {
    try {
      Term term = sample.term(session, expr);
      return term.sort().equals(Sort.NUMBER) && !term.mayFail();
    } catch (InputError outOfRange) {
      return false;
    }
  }

  /** The author's own expressions: observations, defs and the rows of the round table. */
  private void written() {
    Decl.Agent owner = setting.owner();
    if (owner != null) {
      for (Sees sees : owner.sees()) {
        if (sees instanceof Sees.Item item) {
          String text = item.name() != null ? item.name() : Printer.expression(item.value());
          add(setting.spell(text), item.name() != null ? 0 : 1, Kind.COMPUTED, Set.of());
        }
      }
      Exprs.items(owner.sees(), List.of(), this::looped);
      owner.definitions().forEach(def -> calls(def, setting.spell(def.name()), owner));
    }
    glossary.tree.all(Decl.Def.class).forEach(def -> calls(def, def.name(), null));
    for (Decl.Show show : glossary.tree.all(Decl.Show.class)) {
      int cost = glossary.length(show.value(), null) - Cost.ATOM + 1;
      add(Printer.expression(show.value()), cost, Kind.COMPUTED, Set.of());
    }
  }

  /** A compound observation under {@code for}, with each binder that is in force for the loop's. */
  private void looped(Sees.Item item, List<Binders> loops) {
    if (loops.size() == 1
        && loops.get(0).binders().size() == 1
        && Exprs.variable(item.value()) == null) {
      String binder = loops.get(0).binders().get(0).name();
      for (Index index : indices) {
        if (!index.varies()) {
          Map<String, String> spelling = new HashMap<>(setting.spelling());
          spelling.put(binder, index.text());
          add(Printer.expression(item.value(), spelling), 0, Kind.BASIC, Set.of());
        }
      }
    }
  }

  /**
   * A def costs a little less than its body, so that it is used where it fits but hides nothing.
   */
  private void calls(Decl.Def def, String name, Decl.@Nullable Agent owner) {
    if (def.parameters().size() > MOST_ARGUMENTS || glossary.hasKnowledge(def.body(), owner)) {
      return;
    }
    int body = (glossary.length(def.body(), owner) - Cost.ATOM) * 9 / 10;
    Map<List<String>, Integer> calls = Map.of(List.of(), body);
    for (String parameter : def.parameters()) {
      boolean namesake = indices.stream().anyMatch(index -> index.text().equals(parameter));
      Map<String, Integer> arguments = new LinkedHashMap<>();
      for (Index index : indices) {
        if (index.text().equals(parameter) || index.varies() || !namesake) {
          arguments.put(index.text(), index.text().equals(parameter) ? 0 : 2);
        }
      }
      if (!namesake) {
        arguments.put("false", 1);
        arguments.put("true", 1);
      }
      Map<List<String>, Integer> longer = new LinkedHashMap<>();
      calls.forEach(
          (given, cost) ->
              arguments.forEach(
                  (argument, extra) ->
                      longer.put(
                          Stream.concat(given.stream(), Stream.of(argument)).toList(),
                          cost + extra)));
      calls = longer;
    }
    calls.forEach(
        (arguments, cost) -> {
          String list = arguments.isEmpty() ? "" : "(" + String.join(", ", arguments) + ")";
          if (cost <= 3 * Cost.ATOM) {
            add(name + list, cost, Kind.COMPUTED, Set.of());
          }
        });
  }
}
