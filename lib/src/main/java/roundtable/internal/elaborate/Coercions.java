package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.RangeCheck;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.parse.Habits;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Takes a value as what its place needs, or says why it is not that. */
final class Coercions {
  private final DeclaredValues declared;

  Coercions(DeclaredValues declared) {
    this.declared = declared;
  }

  /** The hint settles which enumeration a shared name belongs to. */
  Term term(Value value, Span span, @Nullable Sort hint) {
    if (value instanceof Term term) {
      return term;
    } else if (value instanceof Value.Picked picked && !ArrayValues.isArray(picked)) {
      List<Term> options = new ArrayList<>();
      for (Value option : picked.options()) {
        options.add(
            narrow(
                options.isEmpty()
                    ? term(option, span, hint)
                    : expect(option, span, options.get(0).sort()),
                span));
      }
      return declared.terms.select(picked.check(), picked.index(), options);
    } else if (value instanceof Value.Symbol symbol) {
      if (hint != null && hint.symbols().contains(symbol.name())) {
        return declared.terms.constant(hint, hint.symbols().indexOf(symbol.name()));
      }
      throw new InputError(
          span,
          symbol.name() + " is a value of several types, and nothing here says which.",
          "Compare it with a variable of the type.");
    } else if (ArrayValues.isArray(value)) {
      throw new InputError(
          span,
          quote(span) + " is an array.",
          habit(hint, span).orElse("Pick an element, as in " + phrase(span, "x") + "[i]."));
    } else if (value instanceof Value.Belief belief) {
      throw uncompared(belief, span);
    }
    throw new InputError(
        span,
        quote(span) + " names agents, not a value.",
        Habits.hint(Habits.Symptom.AGENT_FOR_VALUE, span).orElse(null));
  }

  /** Turns a choice between terms into a term. */
  Value settled(Value value, Span span) {
    Value first = value;
    while (first instanceof Value.Picked picked) {
      first = picked.options().get(0);
    }
    return first instanceof Term ? term(value, span, null) : value;
  }

  static boolean namesAgents(Value value) {
    return value instanceof Value.Picked picked
        ? namesAgents(picked.options().get(0))
        : value instanceof Value.One
            || value instanceof Value.Family
            || value instanceof Value.Group
            || value instanceof Value.VaryingGroup;
  }

  /** An agent's probability differs from run to run, so it is neither a value nor an answer. */
  static InputError uncompared(Value.Belief belief, Span span) {
    return new InputError(
        span,
        "An agent's probability depends on what it has seen, and can only be compared with a constant.",
        "Write "
            + phrase(span, "Pr(…)")
            + " >= 1/2. To see it on a run, write %belief "
            + belief.agent()
            + " about "
            + phrase(belief.written(), "…")
            + ".");
  }

  private static Optional<String> habit(@Nullable Sort expected, Span span) {
    return Sort.BOOL.equals(expected)
        ? Habits.hint(Habits.Symptom.NOT_A_FORMULA, span)
        : Sort.NUMBER.equals(expected)
            ? Habits.hint(Habits.Symptom.NOT_A_NUMBER, span)
            : Optional.empty();
  }

  /** How to turn a term into one of the sort that is expected, where there is a usual way. */
  private static @Nullable String conversion(Term term, Span span, Sort sort) {
    String mix = "Booleans and integers do not mix. ";
    if (sort.equals(Sort.BOOL) && term.sort().equals(Sort.NUMBER)) {
      return mix
          + (span.text().matches("[01]")
              ? "Write " + term.isTrue() + " instead of " + term + "."
              : "Compare it, as in " + phrase(span, "x") + " != 0.");
    } else if (sort.equals(Sort.BOOL)) {
      return "Compare it, as in " + phrase(span, "x") + " == " + term.sort().decode(0) + ".";
    } else if (sort.equals(Sort.NUMBER)) {
      return term.sort().equals(Sort.BOOL)
          ? mix + "Convert it, as in (" + phrase(span, "b") + " ? 1 : 0)."
          : null;
    }
    return "The values of " + sort.name() + " are " + String.join(", ", sort.symbols()) + ".";
  }

  Term expect(Value value, Span span, Sort sort) {
    Term term = term(value, span, sort);
    if (!term.sort().equals(sort)) {
      throw InputError.withLateHint(
          span,
          "Expected "
              + sort.description()
              + ", but "
              + quote(span)
              + " is "
              + term.sort().description()
              + ".",
          () -> habit(sort, span).or(() -> Optional.ofNullable(conversion(term, span, sort))));
    }
    return term;
  }

  /** The sort of the first value that has one. */
  Sort sortOf(List<Value> values, Span span) {
    for (Value value : values) {
      if (value instanceof Term term) {
        return term.sort();
      }
    }
    return term(values.get(0), span, null).sort();
  }

  Term constant(Term term, Span span) {
    if (term.isConstant()) {
      return term;
    }
    if (!term.uses(Feature.STATE, Feature.TIME, Feature.LABEL)) {
      Term failing = firstFailure(term);
      if (failing != null) {
        RangeCheck check = ((Term.Checked) failing).check;
        throw new BadValue(check.span(), check.problem(failing.argument(0).low()), null);
      }
    }
    throw new InputError(
        span, quote(span) + " must be a constant here.", "Use numbers, params and binders only.");
  }

  private static @Nullable Term firstFailure(Term term) {
    for (Term argument : term.arguments()) {
      if (argument.mayFail()) {
        return firstFailure(argument);
      }
    }
    return term.mayFail() ? term : null;
  }

  /** Refuses a fraction or a huge constant, where the value meets the state. */
  Term narrow(Term term, Span span) {
    if (term.isWide()) {
      throw term.value().isInteger()
          ? tooLarge(span)
          : new BadValue(
              span,
              "Expected an integer, but " + quote(span) + " is the fraction " + term + ".",
              "Use div to divide and round down.");
    }
    return term;
  }

  static InputError tooLarge(Span span) {
    return new BadValue(
        span,
        "This number can be too large.",
        "Values that depend on the run stay within ±2^59, and constants within 4,096 bits.");
  }

  Value forAgent(Value value, Span span, Function<Agent, Value> function) {
    if (value instanceof Value.One one) {
      return function.apply(one.agent());
    } else if (value instanceof Value.Picked picked) {
      return picked.map(option -> forAgent(option, span, function));
    } else if (value instanceof Value.Family family) {
      throw new InputError(
          span,
          quote(span) + " is a family of agents.",
          "Pick one, as in "
              + family
              + "[1]."
              + Habits.hint(Habits.Symptom.GROUP_FOR_AGENT, span)
                  .map(hint -> " " + hint)
                  .orElse(""));
    }
    List<String> agents = declared.agents.stream().limit(4).map(Agent::toString).toList();
    throw new InputError(
        span,
        "Expected an agent, but " + quote(span) + " is not one.",
        value instanceof Value.Group || value instanceof Value.VaryingGroup
            ? Habits.hint(Habits.Symptom.GROUP_FOR_AGENT, span).orElse(null)
            : agents.isEmpty()
                ? "The model declares none."
                : "Name an agent here, such as " + String.join(" or ", agents) + ".");
  }

  List<Agent> group(Value value, Span span) {
    if (value instanceof Value.One one) {
      return List.of(one.agent());
    } else if (value instanceof Value.Group group) {
      return group.members();
    } else if (value instanceof Value.Family family) {
      int given = family.indices().size();
      return declared
          .families
          .getOrDefault(family.declaration().name(), Map.of())
          .entrySet()
          .stream()
          .filter(member -> member.getKey().subList(0, given).equals(family.indices()))
          .map(Map.Entry::getValue)
          .toList();
    } else if (value instanceof Value.VaryingGroup) {
      throw new InputError(
          span,
          "The members of this group depend on the state, and it must be constant here.",
          "Only EK and CK take such a group. To fix it at its present members, write let(g = "
              + phrase(span, "{…}")
              + ": …).");
    } else if (value instanceof Value.Picked picked) {
      Term index = constant(picked.index(), span);
      throw new BadValue(picked.check().span(), picked.check().problem(index.low()), null);
    }
    throw new InputError(
        span,
        "Expected agents, but " + quote(span) + " is not.",
        "Write a family's name or {a, b}.");
  }

  static String quote(Span span) {
    return phrase(span, "this");
  }

  /** The user's text, or the stand-in if that is too long to repeat. */
  static String phrase(Span span, String standIn) {
    String text = span.text().replaceAll("\\s+", " ");
    return text.length() <= 40 ? text : standIn;
  }
}
