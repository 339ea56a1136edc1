package roundtable.internal.synthesis.history;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.elaborate.ArrayValues;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.synthesis.base.NameUsageIndex;
import roundtable.internal.synthesis.base.Snippets;

/**
 * An expression that can be read at every time, and so could be recorded in a history variable.
 *
 * @param name what a variable that remembers it should be called
 * @param loops the binders under which the element stands for all of an array
 */
record HistorySignal(String name, String element, List<Binders> loops, Kind kind) {
  enum Kind {
    /** An observation that is only given a name. */
    NAMED,
    /** Whether a condition has held so far. */
    LATCH,
    /** Computed from several observations, such as the result of a round. */
    SUMMARY,
    /** A variable or an observation. */
    RAW
  }

  private static final int FEW_VALUES = 4;

  /** Returns the signals of an agent's block: summaries first, and its own variables last. */
  static List<HistorySignal> of(
      Session session, NameUsageIndex usage, Decl.Agent block, Agent member) {
    List<HistorySignal> summaries = new ArrayList<>();
    for (Decl.Show show : usage.tree.all(Decl.Show.class)) {
      summaries.add(
          new HistorySignal(
              show.name(), Printer.expression(show.value()), List.of(), Kind.SUMMARY));
    }
    Stream.concat(block.definitions().stream(), usage.tree.all(Decl.Def.class).stream())
        .filter(def -> def.parameters().isEmpty())
        .forEach(
            def ->
                summaries.add(
                    new HistorySignal(
                        def.name() + "History", def.name(), List.of(), Kind.SUMMARY)));
    List<HistorySignal> raw = new ArrayList<>();
    NameUsageIndex.observations(
        block.sees(),
        List.of(),
        (item, loops) -> {
          Expr expr = item.name() == null ? item.value() : Snippets.parse(item.name());
          raw.addAll(raw(session, usage, member, expr, loops));
        });
    for (HistorySignal signal : raw) {
      if (signal.loops().size() == 1) {
        String all = "(" + Printer.binders(signal.loops().get(0)) + ": " + signal.element() + ")";
        summaries.add(
            new HistorySignal(
                signal.name().replace("History", "Parity"),
                "parity" + all,
                List.of(),
                Kind.SUMMARY));
        summaries.add(
            new HistorySignal(
                signal.name().replace("History", "Count"), "count" + all, List.of(), Kind.SUMMARY));
      }
    }
    for (Decl.Var variable : block.variables()) {
      raw.addAll(raw(session, usage, member, Snippets.parse(variable.name()), List.of()));
    }
    summaries.addAll(raw);
    return summaries;
  }

  private static List<HistorySignal> raw(
      Session session, NameUsageIndex usage, Agent member, Expr expr, List<Binders> outer) {
    List<Scope> scopes = scopes(session, outer, member.scope());
    if (scopes.isEmpty()) {
      return List.of();
    }
    Value value = session.elaborator().value(expr, scopes.get(0));
    while (value instanceof Value.Picked picked) {
      value = picked.options().get(0);
    }
    List<Binders> loops = new ArrayList<>(outer);
    StringBuilder element = new StringBuilder(Printer.expression(expr));
    if (ArrayValues.isArray(value)) {
      Iterator<String> names =
          Stream.concat(
                  Stream.of("j", "k"), IntStream.iterate(1, k -> k + 1).mapToObj(k -> "k" + k))
              .filter(name -> usage.isFree(name) && !expr.names().contains(name))
              .iterator();
      for (Domain dimension : dimensions(value)) {
        String name = names.next();
        loops.add(new Binders(List.of(new Binders.Binder(Exprs.NOWHERE, name, dimension)), null));
        element.append('[').append(name).append(']');
      }
    }
    String name = Objects.requireNonNullElse(Exprs.variableName(expr), "seen");
    return List.of(new HistorySignal(name + "History", element.toString(), loops, Kind.RAW));
  }

  private static List<Domain> dimensions(Value value) {
    if (value instanceof Value.Array array) {
      List<Domain> all = array.variable().declaration().dimensions();
      return all.subList(array.depth(), all.size());
    }
    List<Domain> dimensions = new ArrayList<>();
    if (value instanceof Value.Items items) {
      Type range = items.indices();
      dimensions.add(
          range.sort().equals(Sort.NUMBER)
              ? Exprs.range(Exprs.NOWHERE, range.low(), range.high())
              : new Domain.Named(Exprs.NOWHERE, range.sort().name()));
      items.elements().stream().limit(1).forEach(row -> dimensions.addAll(dimensions(row)));
    }
    return dimensions;
  }

  /** Returns a signal for each cell, since the environment can read every variable. */
  static List<HistorySignal> ofEnvironment(Session session, NameUsageIndex usage) {
    return session.instance().variables().stream()
        .filter(variable -> usage.isDeclared(variable.declaration().name()))
        .flatMap(variable -> variable.cells().stream())
        .map(
            cell ->
                new HistorySignal(
                    cell.toString().replaceAll("[^\\p{L}\\p{N}_]", "") + "History",
                    cell.toString(),
                    List.of(),
                    Kind.RAW))
        .toList();
  }

  /** The conditions on a single value that a flag could remember. */
  List<HistorySignal> latches(Type type) {
    List<HistorySignal> latches = new ArrayList<>();
    String flag = "ever" + capitalised(name.replaceFirst("(?<=.)History$", ""));
    for (long value = type.low();
        loops.isEmpty() && type.size() <= FEW_VALUES && value <= type.high();
        value++) {
      Expr self = Snippets.parse(element);
      Expr constant = Snippets.parse(type.sort().decode(value).toString());
      for (Expr test :
          type.sort().equals(Sort.BOOL)
              ? List.of(value == 0 ? self : Exprs.not(self))
              : List.of(
                  Exprs.binary(Operator.NOT_EQUAL, self, constant),
                  Exprs.binary(Operator.EQUAL, self, constant))) {
        boolean names =
            test instanceof Expr.Binary same
                && same.operator() == Operator.EQUAL
                && constant instanceof Expr.Name;
        String suffix = names ? capitalised(Printer.expression(constant)) : "";
        latches.add(
            new HistorySignal(flag + suffix, Printer.expression(test), List.of(), Kind.LATCH));
      }
    }
    return latches;
  }

  private static String capitalised(String name) {
    int second = name.offsetByCodePoints(0, 1);
    return name.substring(0, second).toUpperCase(Locale.ROOT) + name.substring(second);
  }

  private static List<Scope> scopes(Session session, List<Binders> loops, Scope outermost) {
    List<Scope> scopes = List.of(outermost);
    for (Binders loop : loops) {
      List<Scope> inner = new ArrayList<>();
      scopes.forEach(scope -> session.elaborator().domains().forEach(loop, scope, inner::add));
      scopes = inner;
    }
    return scopes;
  }

  /** Its elements, for an agent or for the environment. */
  List<Term> terms(Session session, @Nullable Agent agent) {
    Expr expr = Snippets.parse(element);
    return scopes(session, loops, agent == null ? Scope.TOP : agent.scope()).stream()
        .map(scope -> session.elaborator().term(expr, scope))
        .toList();
  }

  /** Returns the bits that a record of it would hold at this time. */
  List<Node> past(Session session, @Nullable Agent agent, int time) {
    Unrolling unrolling = session.unrolling();
    List<Node> nodes = new ArrayList<>();
    for (Term term : terms(session, agent)) {
      for (int t = 0; t <= time; t++) {
        nodes.addAll(unrolling.words().digits(unrolling.word(term, t)));
      }
    }
    return kind == Kind.LATCH ? List.of(unrolling.circuit().or(nodes)) : nodes;
  }

  /** Whether it can have a value at this time that it did not have just before. */
  static boolean isNew(Session session, Term term, int time) {
    if (time == 0) {
      Word word = session.unrolling().word(term, 0);
      return word.low() != word.high();
    }
    return term.op() == Op.CELL
        ? session.unrolling().mayChange(((Term.Read) term).cell, time)
        : term.arguments().stream().anyMatch(argument -> isNew(session, argument, time));
  }
}
