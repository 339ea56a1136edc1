package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import roundtable.Fraction;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.elaborate.GroupElaborator;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Reason.Knowledge;
import roundtable.internal.explain.Reason.Knowledge.Kind;
import roundtable.internal.explain.Reasoner.Place;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;

/** Why agents know something, or do not. */
final class KnowledgeReasons {
  /** Twins are costly to find and to read, so the ones after this many are only mentioned. */
  private static final int TWINS = 6;

  /** Of the values that one {@code KW} says are known, this many are spelt out. */
  private static final int VALUES = 2;

  private final Reasoner reasoner;
  private int twins;

  KnowledgeReasons(Reasoner reasoner) {
    this.reasoner = reasoner;
  }

  private Terms terms() {
    return reasoner.session.instance().terms();
  }

  /** Returns false if there is no more to say than whether it holds. */
  boolean why(Builtin operator, Expr.Call call, Place place, List<Reason> reasons) {
    Expr operand = call.arguments().get(call.arguments().size() - 1);
    List<Agent> group = group(call, place);
    if (operator == Builtin.KW) {
      return values(group, call, place, reasons);
    }
    if (place.wording().isPathQuantifier(call)) {
      return otherPath(group, call, place, reasons);
    }
    if (group.isEmpty()
        || !(reasoner.elaborator.value(operand, place.scope()) instanceof Term written)) {
      return false;
    }
    Term subject = place.on(place.point()).read(written);
    String text = reasoner.mention(operand, place);
    boolean holds = reasoner.holds(call, place);
    Point point = place.point();
    if (operator == Builtin.M) {
      possibility(group, operand, holds, place, reasons);
    } else if (operator == Builtin.CK) {
      Knowledge common = new Knowledge(Kind.COMMON, group, text, holds, place.when());
      reasons.add(
          holds
              ? common
              : ignorance(common, chain(membership(call, place), subject, place), operand, place));
    } else if (holds && operator == Builtin.EK) {
      reasons.add(new Knowledge(Kind.EVERYONE, group, text, true, place.when()));
    } else if (holds) {
      reasons.add(
          new Reason.Awareness(
              new Knowledge(Kind.THAT, group, text, true, place.when()), point, subject, true));
    } else {
      Map<Agent, Term> members = operator == Builtin.EK ? membership(call, place) : Map.of();
      List<Agent> who = operator == Builtin.EK ? List.of(ignorant(members, subject, place)) : group;
      Knowledge lacking = new Knowledge(Kind.THAT, who, text, false, place.when());
      reasons.add(
          ignorance(
              lacking, link(who, place, doubt(members, who.get(0), subject)), operand, place));
    }
    return true;
  }

  /** The probability that the agent gives to the event, conditioned on any announcements. */
  Fraction probability(Value.Belief belief, Place place) {
    Term given = unrefuted(List.of(belief.agent()), place);
    Term event = terms().and(given, place.on(place.point()).read(belief.event()));
    int last = reasoner.session.horizon().lookahead(event, place.point().time());
    Function<Term, Fraction> odds =
        term ->
            reasoner
                .session
                .engine()
                .belief(
                    belief.agent(),
                    place.point(),
                    reasoner.session.unrolling().bit(term, place.point().time()),
                    last);
    return given.isTrue() ? odds.apply(event) : odds.apply(event).dividedBy(odds.apply(given));
  }

  /** The points that the announcements leave, and at which the group was shown the same as here. */
  private Term unrefuted(List<Agent> group, Place place) {
    Term.Announced announced = place.announced();
    if (announced == null) {
      return terms().truth(true);
    }
    List<Term> conditions = new ArrayList<>(List.of(announced));
    for (Term shown : announced.shownTo(group)) {
      conditions.add(
          terms()
              .equal(shown, terms().constant(shown.sort(), reasoner.value(shown, place.point()))));
    }
    return terms().and(conditions);
  }

  private Map<Agent, Term> membership(Expr.Call call, Place place) {
    Map<Agent, Term> members =
        new GroupElaborator(reasoner.elaborator).membership(call.arguments().get(0), place.scope());
    members.replaceAll((agent, present) -> place.on(place.point()).read(present));
    return members;
  }

  /** The points that keep a member from believing a fact. */
  private Term doubt(Map<Agent, Term> members, Agent agent, Term fact) {
    return terms().and(members.getOrDefault(agent, terms().truth(true)), terms().not(fact));
  }

  /**
   * Where "on all paths" fails, a twin of those who see the whole state is the path that shows it.
   */
  private boolean otherPath(List<Agent> seeAll, Expr.Call call, Place place, List<Reason> reasons) {
    if (reasoner.holds(call, place)) {
      Expr written = place.wording().restore(call);
      Expr quoted = written instanceof Expr.Not not ? not.operand() : written;
      reasoner.focus.add(reasoner.term(call, place), place.point());
      reasons.add(
          new Reason.Fact(
              place.print(quoted), false, !(written instanceof Expr.Not), place.when(), List.of()));
      return true;
    }
    Expr operand = call.lastArgument();
    if (!reasoner.holds(operand, place)) {
      reasoner.why(operand, place, false, reasons);
      return true;
    }
    Term fails = terms().not(reasoner.term(operand, place));
    Point path = reasoner.session.witnesses().twin(seeAll, place.point(), fails);
    List<Reason> onPath = new ArrayList<>();
    reasoner.why(operand, place.along(path), false, onPath);
    reasons.add(new Reason.OtherPath(place.point(), path, onPath));
    return true;
  }

  /** What is true needs no twin to be possible, and what is impossible is known to be false. */
  private void possibility(
      List<Agent> group, Expr operand, boolean holds, Place place, List<Reason> reasons) {
    Term subject = reasoner.term(operand, place.on(place.point()));
    Knowledge possible =
        new Knowledge(Kind.POSSIBLE, group, place.print(operand), true, place.when());
    if (!holds) {
      Knowledge known =
          new Knowledge(Kind.THAT, group, place.print(Exprs.not(operand)), true, place.when());
      reasons.add(new Reason.Awareness(known, place.point(), terms().not(subject), true));
    } else if (reasoner.holds(subject, place.point())) {
      reasoner.why(operand, place.on(place.point()), false, reasons);
      reasons.add(possible);
    } else {
      reasons.add(ignorance(possible, link(group, place, subject), operand, place));
    }
  }

  /**
   * Of several values, the first that is not known decides. If all are, the first few are shown.
   */
  private boolean values(List<Agent> group, Expr.Call call, Place place, List<Reason> reasons) {
    Elaborator elaborator = reasoner.elaborator;
    List<Expr> operands = new ArrayList<>();
    List<Term> subjects = new ArrayList<>();
    for (Expr subject : elaborator.subjects(call, place.scope())) {
      Value value = elaborator.value(subject, place.scope());
      operands.addAll(elaborator.arrays().elementExprs(subject, value));
      subjects.addAll(elaborator.arrays().terms(value, subject.span()));
    }
    subjects.replaceAll(place.on(place.point())::read);
    boolean holds = reasoner.holds(call, place);
    if (holds && subjects.size() > VALUES) {
      reasons.add(reasoner.fact(call, place));
    }
    for (int i = 0, shown = 0; i < subjects.size() && shown < (holds ? VALUES : 1); i++) {
      if (holds
          || !reasoner.holds(
              terms().knowledge(Modality.KNOWS_VALUE, group, subjects.get(i), place.announced()),
              place.point())) {
        reasoner.mention(operands.get(i), place);
        reasons.add(value(group, subjects.get(i), operands.get(i), holds, place));
        shown++;
      }
    }
    return true;
  }

  private List<Agent> group(Expr.Call call, Place place) {
    if (reasoner.elaborator.subjects(call, place.scope()).size() == call.arguments().size()) {
      return List.of(Objects.requireNonNull(place.scope().knower()));
    }

    Value who = reasoner.fixed(call.arguments().get(0), place);
    return who instanceof Value.One one
        ? List.of(one.agent())
        : membership(call, place).entrySet().stream()
            .filter(member -> reasoner.holds(member.getValue(), place.point()))
            .map(Map.Entry::getKey)
            .toList();
  }

  private Reason value(List<Agent> group, Term subject, Expr operand, boolean known, Place place) {
    long value = reasoner.value(subject, place.point());
    String text = place.print(operand);
    boolean bool = subject.sort().equals(Sort.BOOL);
    Knowledge knowledge =
        new Knowledge(bool ? Kind.WHETHER : Kind.VALUE, group, text, known, place.when());
    if (known) {
      return new Reason.Awareness(knowledge, place.point(), subject, subject.sort().decode(value));
    }
    List<Reason.Link> chain =
        link(
            group,
            place,
            terms().not(terms().equal(subject, terms().constant(subject.sort(), value))));
    if (bool || chain.isEmpty()) {
      return ignorance(knowledge, chain, operand, place);
    }
    Object other = subject.sort().decode(reasoner.value(subject, chain.get(0).twin()));
    return new Reason.Ignorance(
        knowledge,
        chain,
        List.of(new Reason.OtherValue(text, other, subject.sort().decode(value))));
  }

  private Reason ignorance(Knowledge lacking, List<Reason.Link> chain, Expr operand, Place place) {
    if (chain.isEmpty()) {
      return lacking;
    }
    List<Reason> onTwin = new ArrayList<>();
    reasoner.why(operand, place.on(chain.get(chain.size() - 1).twin()), false, onTwin);
    if (onTwin.isEmpty()) {
      onTwin.add(reasoner.fact(operand, place.on(chain.get(chain.size() - 1).twin())));
    }
    return new Reason.Ignorance(lacking, chain, onTwin);
  }

  private List<Reason.Link> link(List<Agent> group, Place from, Term condition) {
    return twins++ >= TWINS ? List.of() : List.of(step(group, from, condition));
  }

  private Reason.Link step(List<Agent> group, Place from, Term condition) {
    Term wanted = terms().and(unrefuted(group, from), condition);
    return new Reason.Link(
        group,
        from.point(),
        reasoner.session.witnesses().twin(group, from.point(), wanted),
        wanted);
  }

  private Agent ignorant(Map<Agent, Term> members, Term fact, Place place) {
    GroupElaborator groups = new GroupElaborator(reasoner.elaborator);
    return members.entrySet().stream()
        .filter(
            member ->
                !reasoner.holds(
                    groups.believes(member.getKey(), member.getValue(), fact, place.announced()),
                    place.point()))
        .findFirst()
        .orElseThrow()
        .getKey();
  }

  /** A shortest chain of twins to a point where the fact is false. */
  private List<Reason.Link> chain(Map<Agent, Term> members, Term fact, Place start) {
    GroupElaborator groups = new GroupElaborator(reasoner.elaborator);
    List<Term> levels = new ArrayList<>(List.of(fact));
    do {
      levels.add(groups.everyone(members, levels.get(levels.size() - 1), start.announced()));
    } while (reasoner.holds(levels.get(levels.size() - 1), start.point()));
    List<Reason.Link> chain = new ArrayList<>();
    Place place = start;
    for (int level = levels.size() - 2; level >= 0; level--) {
      Agent who = ignorant(members, levels.get(level), place);
      chain.add(step(List.of(who), place, doubt(members, who, levels.get(level))));
      place = place.on(chain.get(chain.size() - 1).twin());
    }
    return chain;
  }
}
