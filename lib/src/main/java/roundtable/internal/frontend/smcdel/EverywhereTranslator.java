package roundtable.internal.frontend.smcdel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.Span;

/**
 * Translates one query so that it is right at every assignment, lawful or not, in a model that has
 * them all. The law is a premise inside each operator of knowledge, and an announcement makes a new
 * law. What is told to a group is kept in a new atom. A quantifier is the knowledge of an agent who
 * sees all but its atoms.
 */
final class EverywhereTranslator extends FormulaTranslator {
  private final SmcdelFile file;
  private final Span place;
  private final List<String> told = new ArrayList<>();

  /** The agents that see all but some variables, and those that have been told some, by name. */
  private final Map<Set<String>, String> blind = new LinkedHashMap<>();

  private final Map<List<String>, String> informed = new HashMap<>();

  /** The law, and what each agent has been told, at the place that is being translated. */
  private Expr law;

  private Map<String, List<String>> heard = Map.of();

  /** The span is that of the query, which the new declarations are put down to. */
  EverywhereTranslator(SmcdelFile file, SmcdelNames names, Expr law, Span place) {
    super(names, "part");
    this.file = file;
    this.place = place;
    this.law = define("law", law);
  }

  /** The name for the file's own law. */
  Expr law() {
    return law;
  }

  /**
   * All that the translation needs. Call it last, since a blind agent sees every other new atom.
   */
  List<Decl> finish() {
    List<String> all = new ArrayList<>(file.atoms().keySet().stream().map(names::atom).toList());
    all.addAll(told);
    blind.forEach(
        (hidden, name) ->
            declarations.add(
                SmcdelNames.observer(
                    place, name, all.stream().filter(atom -> !hidden.contains(atom)).toList())));
    return List.copyOf(declarations);
  }

  /** The formula holds however the variables are changed. */
  private Expr forall(Span span, List<String> variables, Expr formula) {
    String agent =
        blind.computeIfAbsent(
            Set.copyOf(variables),
            key ->
                names.numbered(
                    variables.size() > 4
                        ? "blind"
                        : "blindTo_" + String.join("_", variables) + "_"));
    return knows(span, List.of(agent), formula);
  }

  @Override
  Expr quantified(SmcdelFormula.Quantified formula) {
    List<String> variables = formula.atoms().stream().map(names::atom).toList();
    Expr body = translate(formula.body());
    return formula.all()
        ? forall(formula.span(), variables, body)
        : Exprs.not(forall(formula.span(), variables, Exprs.not(body)));
  }

  /** The agent as it is here: a copy that also sees what it has been told. */
  private String agent(String name) {
    List<String> extra = heard.get(name);
    if (extra == null) {
      return names.agent(name);
    }
    return informed.computeIfAbsent(
        List.of(name, extra.get(extra.size() - 1)),
        key -> {
          String copy = names.fresh(name + "_after_" + key.get(1));
          List<String> seen = new ArrayList<>(extra);
          Objects.requireNonNull(file.agents().get(name))
              .atoms()
              .forEach(atom -> seen.add(names.atom(atom)));
          declarations.add(SmcdelNames.observer(place, copy, seen));
          return copy;
        });
  }

  private Expr lawfully(Expr formula) {
    return new Expr.Binary(formula.span(), Operator.IMPLIES, law, formula);
  }

  @Override
  Expr knowledge(SmcdelFormula.Knows knows) {
    Span span = knows.span();
    List<String> agents = knows.agents().stream().map(this::agent).toList();
    boolean copied = knows.whether() || knows.common();
    return thatOrWhether(
        knows,
        copied ? toCopy(knows.fact()) : translate(knows.fact()),
        fact -> knows.common() ? common(span, agents, fact) : knows(span, agents, lawfully(fact)));
  }

  /** A chain may start anywhere, and goes on through the states at which the agents are members. */
  private Expr common(Span span, List<String> agents, Expr fact) {
    Expr group = group(span, agents);
    String member = "_member";
    Binders lawful =
        new Binders(
            List.of(new Binders.Binder(span, member, new Domain.Listed(span, group.children()))),
            law);
    Expr onward =
        Exprs.call(
            span, Builtin.CK, new Expr.GroupOver(span, lawful, new Expr.Name(span, member)), fact);
    return new Expr.Binary(
        span, Operator.AND, fact, Exprs.call(span, Builtin.EK, group, lawfully(onward)));
  }

  @Override
  Expr announced(SmcdelFormula.Announced announced) {
    Expr lawBefore = law;
    Map<String, List<String>> heardBefore = heard;
    Deque<UnaryOperator<Expr>> wrappers = new ArrayDeque<>();
    for (SmcdelFormula.Update update : announced.updates()) {
      Span span = update.span().to(announced.span());
      Expr said = toCopy(update.said());
      if (!update.whether()) {
        Operator operator = update.box() ? Operator.IMPLIES : Operator.AND;
        wrappers.push(rest -> new Expr.Binary(span, operator, said, rest));
      }
      Expr added = said;
      if (update.whether() || update.audience() != null) {
        String atom = tell(update.audience());
        Expr tied = new Expr.Binary(span, Operator.IFF, new Expr.Name(span, atom), said);
        wrappers.push(
            rest ->
                forall(span, List.of(atom), new Expr.Binary(span, Operator.IMPLIES, tied, rest)));
        added = tied;
      }
      law = define("law", new Expr.Binary(span, Operator.AND, law, added));
    }
    Expr result = translate(announced.body());
    law = lawBefore;
    heard = heardBefore;
    for (UnaryOperator<Expr> wrapper : wrappers) {
      result = wrapper.apply(result);
    }
    return result;
  }

  /** Makes a new atom that the audience sees, or else every agent. */
  private String tell(@Nullable List<String> audience) {
    String atom = names.numbered("told");
    told.add(atom);
    declarations.add(SmcdelNames.variable(place, atom));
    heard = new HashMap<>(heard);
    for (String agent : audience != null ? audience : file.agents().keySet()) {
      List<String> atoms = new ArrayList<>(heard.getOrDefault(agent, List.of()));
      atoms.add(atom);
      Budget.charge(50 + 4L * atoms.size());
      heard.put(agent, atoms);
    }
    return atom;
  }
}
