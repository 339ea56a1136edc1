package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.explain.Argument;
import roundtable.internal.explain.Reason;
import roundtable.internal.ir.Agent;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.report.text.Numerals;
import roundtable.internal.syntax.ast.Builtin;

/** Puts an argument's claim and reasons into words. */
final class ReasonSentences {
  /** Longer announcements are counted and not quoted. */
  private static final int LONGEST_ANNOUNCEMENTS = 120;

  private ReasonSentences() {}

  /** The sentence that an explanation opens with. */
  static Phrase opening(Argument argument) {
    Argument.Subject claim = argument.subject();
    int last = argument.run().time();
    if (claim instanceof Argument.Counterexample failure) {
      String binding = failure.scope().describe();
      Agent agent = failure.scope().agent();
      String who =
          agent == null ? binding : agent + (binding.isEmpty() ? "" : " (" + binding + ")");
      return verdict("Fails", who, failure.time(), argument);
    } else if (claim instanceof Argument.Evaluation value) {
      return verdict(
          (value.holds() ? "True" : "False") + " on this run",
          value.scope().describe(),
          value.time(),
          argument);
    } else if (claim instanceof Argument.Example example) {
      String who = String.join(", ", example.bound());
      String instance = who.isEmpty() ? "" : " for " + who;
      String lead =
          switch (example.standing()) {
            case HOLDS -> "Holds. For example,";
            case VACUOUS -> "Holds, but only because no run makes its premises true. For example,";
            case HOLDS_HERE -> "True on this run";
          };
      return verdict(lead + instance, "", example.time(), argument);
    } else if (claim instanceof Argument.Trace trace) {
      String condition = trace.condition();
      Phrase which =
          condition == null
              ? Phrase.EMPTY
              : Phrase.of(" on which ").code(condition).text(" holds" + at(trace.time()));
      return Phrase.of("The simplest run")
          .add(which)
          .text(trace.whole() ? "." : ". It is shown up to time " + last + ".");
    }
    return Phrase.of("This run reaches it, at time " + last + ".");
  }

  private static Phrase verdict(
      String verdict, String who, @Nullable Integer time, Argument argument) {
    Argument.GuessError error = argument.guessError();
    return Phrase.of(verdict + (who.isEmpty() ? "" : " for " + who) + at(time))
        .text(argument.reasons().isEmpty() ? "" : ": ")
        .add(of(argument.reasons()))
        .text(error == null ? "." : ". The guess " + errs(error) + ".");
  }

  private static String errs(Argument.GuessError error) {
    if (error.group().isEmpty()) {
      return error.overclaims() ? "claims more than is known" : "misses what is known";
    }
    return error.overclaims()
        ? "claims knowledge that " + Sentences.verb(error.group(), "lacks", "lack")
        : "misses knowledge that " + Sentences.verb(error.group(), "has", "have");
  }

  private static String at(@Nullable Integer time) {
    return time == null ? "" : " at time " + time;
  }

  /** The reasons as clauses joined by "and" and "but", each said once. */
  static Phrase of(List<Reason> reasons) {
    Phrase sentence = Phrase.EMPTY;
    Set<String> said = new HashSet<>();
    String joint = "";
    for (int i = 0; i < reasons.size(); i++) {
      Phrase clause = clause(reasons.get(i), reasons.subList(0, i));
      if (i == reasons.lastIndexOf(new Reason.But())) {
        // Of several contrasts, the last is the one that the sentence turns on.
        joint = joint.startsWith(";") ? "; but " : ", but ";
      } else if (!clause.isEmpty() && said.add(clause.toString())) {
        sentence = sentence.text(joint).add(clause);
        // What comes after a semicolon is no longer about the announcements.
        joint = reasons.get(i) instanceof Reason.After ? "; and " : " and ";
      }
    }
    return sentence;
  }

  private static Phrase clause(Reason reason, List<Reason> earlier) {
    if (reason instanceof Reason.Fact fact) {
      return fact(fact);
    } else if (reason instanceof Reason.OtherValue other) {
      return Phrase.EMPTY
          .code(other.expression())
          .text(" is " + other.value() + ", not " + other.onRun());
    } else if (reason instanceof Reason.Throughout span) {
      String how = span.holds() ? " holds at every" : " holds at no";
      return Phrase.EMPTY
          .code(span.formula())
          .text(how + " time from " + span.from() + " to " + span.to());
    } else if (reason instanceof Reason.Lasso lasso) {
      return Phrase.EMPTY
          .code(lasso.formula())
          .text(
              (lasso.holds() ? " holds at every time from " : " never holds from time ")
                  + lasso.from())
          .text(
              earlier.stream()
                      .anyMatch(
                          r ->
                              r instanceof Reason.Lasso told
                                  && told.to() == lasso.to()
                                  && told.loop() == lasso.loop())
                  ? " on"
                  : " on (" + loop(lasso.to(), lasso.loop()) + ")");
    } else if (reason instanceof Reason.Loop loop) {
      return Phrase.of(loop(loop.to(), loop.loop()));
    } else if (reason instanceof Reason.Ability ability) {
      return StrategyLayout.clause(ability)
          .text(ability.time() == null ? "" : ", from time " + ability.time());
    } else if (reason instanceof Reason.Breach breach) {
      return Phrase.of(
              breach.agent()
                  + " keeps the rules at time "
                  + breach.at().time()
                  + " of the run below, where ")
          .add(breach.there().isEmpty() ? Phrase.of("the formula is false") : of(breach.there()));
    } else if (reason instanceof Reason.After after) {
      Phrase lead =
          after.announcements().length() <= LONGEST_ANNOUNCEMENTS
              ? Phrase.of("after ").code(after.announcements())
              : Phrase.of(
                  after.count() == 1
                      ? "after the announcement"
                      : "after " + after.count() + " announcements");
      return lead.text(", ").add(of(after.then()));
    } else if (reason instanceof Reason.NotAnnounced refused) {
      Phrase what =
          refused.formula().length() <= LONGEST_ANNOUNCEMENTS
              ? Phrase.EMPTY.code(refused.formula())
              : Phrase.of("the next formula");
      return refused.evident()
          ? what.text(" is false, and cannot be announced")
          : Phrase.of("so ").add(what).text(" cannot be announced");
    } else if (reason instanceof Reason.RunEnds end) {
      return Phrase.of("the run ends at time " + end.time());
    } else if (reason instanceof Reason.OtherPath other) {
      return Phrase.of("there is another path from time " + other.from().time() + " (on which ")
          .add(of(other.onPath()))
          .text(")");
    } else if (reason instanceof Reason.NoPath none) {
      return noPath(none);
    } else if (reason instanceof Reason.Knowledge knowledge) {
      return knowledge(knowledge, earlier);
    } else if (reason instanceof Reason.Ignorance ignorance) {
      return knowledge(ignorance.lacking(), earlier);
    } else if (reason instanceof Reason.Awareness awareness) {
      Reason.Knowledge known = awareness.known();
      return Phrase.of(Sentences.verb(known.group(), "knows", "know") + " that ")
          .add(known(awareness, false))
          .text(at(known.time()));
    }
    return Phrase.EMPTY;
  }

  private static String loop(int to, int loop) {
    return "at time "
        + to
        + " the run is back in its state of time "
        + loop
        + ", and can repeat that for ever";
  }

  /** What is known, as a clause. A formula that is true is a clause as it stands. */
  static Phrase known(Reason.Awareness awareness, boolean withVerb) {
    Phrase subject = Phrase.EMPTY.code(awareness.known().subject());
    if (!withVerb && awareness.known().kind() == Reason.Knowledge.Kind.THAT) {
      return subject;
    }
    return subject.text(
        awareness.value() instanceof Boolean truth ? holds(truth) : " is " + awareness.value());
  }

  private static String holds(boolean truth) {
    return truth ? " holds" : " does not hold";
  }

  private static Phrase fact(Reason.Fact fact) {
    Phrase clause =
        Phrase.EMPTY
            .code(fact.compound() ? "(" + fact.formula() + ")" : fact.formula())
            .text(holds(fact.holds()) + at(fact.time()));
    List<Phrase> sides = new ArrayList<>();
    for (Reason.Operand side : fact.operands()) {
      String expression = side.expression();
      sides.add(
          (expression == null ? Phrase.of("the probability") : Phrase.EMPTY.code(expression))
              .text(
                  " is "
                      + (side.value() instanceof Fraction odds
                          ? Numerals.readable(odds)
                          : side.value())));
    }
    return sides.isEmpty() ? clause : clause.text(" (").add(Phrase.join(sides, ", ")).text(")");
  }

  private static Phrase knowledge(Reason.Knowledge knowledge, List<Reason> earlier) {
    String names = Sentences.names(knowledge.group());
    String lacks = Sentences.verb(knowledge.group(), "does", "do") + " not know ";
    boolean justSaid =
        knowledge.kind() == Reason.Knowledge.Kind.THAT
            && earlier.size() == 2
            && earlier.stream()
                .anyMatch(
                    reason ->
                        reason instanceof Reason.Fact fact
                            && fact.holds()
                            && fact.time() == null
                            && fact.formula().equals(knowledge.subject()));
    String lead =
        switch (knowledge.kind()) {
          case THAT -> lacks + "that ";
          case WHETHER -> lacks + "whether ";
          case VALUE -> lacks + "the value of ";
          case POSSIBLE ->
              Sentences.verb(knowledge.group(), "considers", "consider") + " it possible that ";
          case EVERYONE -> "each of " + names + " knows that ";
          case COMMON ->
              "it is "
                  + (knowledge.holds() ? "" : "not ")
                  + "common knowledge among "
                  + names
                  + " that ";
        };
    return (justSaid ? Phrase.of(lacks + "it") : Phrase.of(lead).code(knowledge.subject()))
        .text(at(knowledge.time()));
  }

  private static Phrase noPath(Reason.NoPath none) {
    Phrase path =
        Phrase.of(
            (none.fair() ? "no fair path" : "no path") + " from the state at time " + none.time());
    if (none.operator() == Builtin.E) {
      return path.text(" satisfies ").code(none.goal());
    } else if (none.operator() == Builtin.EX) {
      return path.text(" has ").code(none.goal()).text(" in its next state");
    } else if (none.operator() == Builtin.EG) {
      return path.text(" keeps ").code(none.goal()).text(" true for ever");
    }
    return none.operator() == Builtin.EU
        ? path.text(" keeps ").code(none.first()).text(" true until it reaches ").code(none.goal())
        : path.text(" ever reaches ").code(none.goal());
  }
}
