package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Value;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Expr;

/** Why agents know something, or do not. */
final class KnowledgeReasons {
  /** Twins are costly to find and to read, so the ones after this many are only mentioned. */
  private static final int TWINS = 6;

  private final Reasoner reasoner;
  private int twins;

  KnowledgeReasons(Reasoner reasoner) {
    this.reasoner = reasoner;
  }

  private Terms terms() {
    return reasoner.session.instance().terms();
  }

  /** False if there is no more to say than whether it holds. */
  boolean why(String name, Expr.Call call, Place place, List<Reason> reasons) {
    Expr operand = call.arguments().get(call.arguments().size() - 1);
    List<Agent> group = group(call, place);
    if (group.isEmpty()
        || !(reasoner.elaborator.value(operand, place.scope()) instanceof Term subject)) {
      return false;
    }
    String text = place.print(operand);
    boolean holds = reasoner.holds(call, place);
    if (name.equals("KW")) {
      reasons.add(value(group, subject, operand, holds, place));
    } else if (holds && (name.equals("EK") || name.equals("CK"))) {
      Phrase clause =
          name.equals("EK")
              ? Phrase.of("each of " + Sentences.names(group) + " knows that ")
              : Phrase.of("it is common knowledge among " + Sentences.names(group) + " that ");
      reasons.add(new Reason.Fact(clause.code(text).add(place.when()), ""));
    } else if (holds) {
      Phrase clause =
          Phrase.of(Sentences.verb(group, "knows", "know") + " that ").code(text).add(place.when());
      reasons.add(
          new Reason.Awareness(
              clause, group, place.point(), subject, Phrase.EMPTY.code(text).text(" holds")));
    } else if (name.equals("CK")) {
      Phrase clause =
          Phrase.of("it is not common knowledge among " + Sentences.names(group) + " that ")
              .code(text)
              .add(place.when());
      reasons.add(ignorance(clause, chain(group, subject, place.point()), operand, place));
    } else {
      List<Agent> who =
          name.equals("EK") ? List.of(ignorant(group, subject, place.point())) : group;
      boolean justSaid =
          reasons.stream()
                  .anyMatch(
                      reason ->
                          reason instanceof Reason.Fact fact && fact.trueFormula().equals(text))
              && reasons.size() == 2;
      Phrase clause = Phrase.of(Sentences.verb(who, "does", "do") + " not know ");
      clause = (justSaid ? clause.text("it") : clause.text("that ").code(text)).add(place.when());
      reasons.add(
          ignorance(clause, link(who, place.point(), terms().not(subject)), operand, place));
    }
    return true;
  }

  private List<Agent> group(Expr.Call call, Place place) {
    if (call.arguments().size() == 1) {
      return List.of(Objects.requireNonNull(place.scope().knower()));
    }
    Value who = reasoner.elaborator.value(call.arguments().get(0), place.scope());
    while (who instanceof Value.Picked picked) {
      who =
          picked
              .options()
              .get(
                  (int)
                      (reasoner.value(place.reads().apply(picked.index()), place.point())
                          - picked.site().first()));
    }
    return who instanceof Value.One one
        ? List.of(one.agent())
        : reasoner.elaborator.group(call.arguments().get(0), place.scope()).stream()
            .sorted(Comparator.comparingInt(Agent::index))
            .toList();
  }

  private Reason value(List<Agent> group, Term subject, Expr operand, boolean known, Place place) {
    long value = reasoner.value(subject, place.point());
    String text = place.print(operand);
    boolean bool = subject.sort().equals(Sort.BOOL);
    if (known) {
      Phrase what =
          Phrase.EMPTY
              .code(text)
              .text(
                  bool
                      ? value != 0 ? " holds" : " does not hold"
                      : " is " + subject.sort().decode(value));
      return new Reason.Awareness(
          Phrase.of(group.get(0) + " knows that ").add(what).add(place.when()),
          group,
          place.point(),
          subject,
          what);
    }
    Phrase clause =
        Phrase.of(group.get(0) + " does not know " + (bool ? "whether " : "the value of "))
            .code(text)
            .add(place.when());
    List<Reason.Link> chain =
        link(
            group,
            place.point(),
            terms().not(terms().equal(subject, terms().constant(subject.sort(), value))));
    if (bool || chain.isEmpty()) {
      return ignorance(clause, chain, operand, place);
    }
    Object other = subject.sort().decode(reasoner.value(subject, chain.get(0).twin()));
    Phrase there =
        Phrase.EMPTY.code(text).text(" is " + other + ", not " + subject.sort().decode(value));
    return new Reason.Ignorance(clause, chain, List.of(new Reason.Fact(there, "")));
  }

  private Reason ignorance(Phrase clause, List<Reason.Link> chain, Expr operand, Place place) {
    if (chain.isEmpty()) {
      return new Reason.Fact(clause, "");
    }
    List<Reason> onTwin = new ArrayList<>();
    reasoner.why(operand, place.on(chain.get(chain.size() - 1).twin()), false, onTwin);
    if (onTwin.isEmpty()) {
      onTwin.add(reasoner.fact(operand, place.on(chain.get(chain.size() - 1).twin())));
    }
    return new Reason.Ignorance(clause, chain, onTwin);
  }

  private List<Reason.Link> link(List<Agent> group, Point from, Term condition) {
    return twins++ >= TWINS
        ? List.of()
        : List.of(
            new Reason.Link(group, from, reasoner.session.runs().twin(group, from, condition)));
  }

  private Term knows(Agent agent, Term fact) {
    return terms().formula(Op.KNOWS, List.of(agent), fact);
  }

  private Agent ignorant(List<Agent> group, Term fact, Point point) {
    return group.stream()
        .filter(agent -> !reasoner.holds(knows(agent, fact), point))
        .findFirst()
        .orElseThrow();
  }

  /** A shortest chain of twins to a point where the fact is false. */
  private List<Reason.Link> chain(List<Agent> group, Term fact, Point start) {
    List<Term> levels = new ArrayList<>(List.of(fact));
    do {
      Term last = levels.get(levels.size() - 1);
      levels.add(terms().and(group.stream().map(agent -> knows(agent, last)).toList()));
    } while (reasoner.holds(levels.get(levels.size() - 1), start));
    List<Reason.Link> chain = new ArrayList<>();
    Point point = start;
    for (int level = levels.size() - 2; level >= 0; level--) {
      List<Agent> who = List.of(ignorant(group, levels.get(level), point));
      chain.add(
          new Reason.Link(
              who,
              point,
              reasoner.session.runs().twin(who, point, terms().not(levels.get(level)))));
      point = chain.get(chain.size() - 1).twin();
    }
    return chain;
  }
}
