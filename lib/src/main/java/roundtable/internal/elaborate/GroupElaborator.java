package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Span;

/** Groups, whose members may depend on the state, and what everyone in one knows. */
public record GroupElaborator(Elaborator elaborator) {
  Value listed(Expr.Group group, Scope scope) {
    Map<Agent, Term> all = new LinkedHashMap<>();
    group.members().forEach(member -> add(member, scope, elaborator.terms.truth(true), all));
    return group(all);
  }

  Value over(Expr.GroupOver group, Scope scope) {
    Map<Agent, Term> all = new LinkedHashMap<>();
    Expr where = group.binders().where();
    Term always = elaborator.terms.truth(true);
    elaborator.domains.visit(
        group.binders(),
        scope,
        inner -> {
          Term condition = where == null ? always : elaborator.bool(where, inner);
          if (!condition.isFalse() || elaborator.sampling) {
            add(group.body(), inner, condition.isConstant() ? always : condition, all);
          }
          return true;
        });
    return group(all);
  }

  private void add(Expr members, Scope scope, Term condition, Map<Agent, Term> all) {
    Terms terms = elaborator.terms;
    membership(elaborator.value(members, scope), members.span())
        .forEach((agent, present) -> all.merge(agent, terms.and(condition, present), terms::or));
  }

  /** A constant group, if it is settled for each agent whether it is a member. */
  public static Value group(Map<Agent, Term> membership) {
    return membership.values().stream().allMatch(Term::isConstant)
        ? new Value.Group(
            membership.entrySet().stream()
                .filter(member -> member.getValue().isTrue())
                .map(Map.Entry::getKey)
                .toList())
        : new Value.VaryingGroup(membership);
  }

  /** The agents that may be in a group, in the order of their declaration, and where each is. */
  public Map<Agent, Term> membership(Expr group, Scope scope) {
    Map<Agent, Term> sorted = new LinkedHashMap<>();
    membership(elaborator.value(group, scope), group.span()).entrySet().stream()
        .sorted(Comparator.comparingInt(member -> member.getKey().index()))
        .forEach(
            member ->
                sorted.put(member.getKey(), elaborator.builtins.ofState(member.getValue(), group)));
    return sorted;
  }

  private Map<Agent, Term> membership(Value value, Span span) {
    Terms terms = elaborator.terms;
    Map<Agent, Term> membership = new LinkedHashMap<>();
    if (value instanceof Value.VaryingGroup group) {
      return group.membership();
    } else if (value instanceof Value.Picked picked && !picked.index().isConstant()) {
      List<Map<Agent, Term>> options =
          picked.options().stream().map(option -> membership(option, span)).toList();
      for (Map<Agent, Term> option : options) {
        for (Agent agent : option.keySet()) {
          membership.computeIfAbsent(
              agent,
              key ->
                  terms.select(
                      picked.check(),
                      picked.index(),
                      options.stream()
                          .map(o -> o.getOrDefault(agent, terms.truth(false)))
                          .toList()));
        }
      }
    } else {
      elaborator.coercions.group(value, span).forEach(a -> membership.put(a, terms.truth(true)));
    }
    return membership;
  }

  /** The agent is no member, or knows that the fact holds if it is one. */
  public Term believes(Agent agent, Term member, Term fact, Term.@Nullable Announced after) {
    Terms terms = elaborator.terms;
    Term believed = terms.or(terms.not(member), fact);
    return terms.or(
        terms.not(member),
        believed.isConstant()
            ? believed
            : terms.knowledge(Modality.KNOWS, List.of(agent), believed, after));
  }

  /** {@code EK}. */
  public Term everyone(Map<Agent, Term> group, Term fact, Term.@Nullable Announced after) {
    List<Term> each = new ArrayList<>();
    group.forEach((agent, member) -> each.add(believes(agent, member, fact, after)));
    return elaborator.terms.and(each);
  }

  /** {@code CK}. What one agent believes, it believes that it believes. */
  Term common(Map<Agent, Term> group, Term fact) {
    if (group.size() < 2) {
      return everyone(group, fact, null);
    }
    List<Term> arguments = new ArrayList<>(List.of(fact));
    if (!group.values().stream().allMatch(Term::isTrue)) {
      arguments.addAll(group.values());
    }
    return elaborator.terms.modal(
        Modality.COMMON, List.copyOf(group.keySet()), Fraction.ZERO, arguments);
  }
}
