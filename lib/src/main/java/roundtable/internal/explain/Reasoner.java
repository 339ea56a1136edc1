package roundtable.internal.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.elaborate.ArrayValues;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.engine.Point;
import roundtable.internal.ir.Announcements;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Quantifier;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Span;

/** Follows a formula, as the user wrote it, down to the parts that decide it at a point. */
final class Reasoner {
  /**
   * Where a part of the formula stands.
   *
   * @param texts what to print for the arguments of the defs that were expanded
   * @param since the time that the sentence is about; facts of other times name theirs
   * @param announced the announcements in the formula that it follows, if any
   */
  record Place(
      ImportedWording wording,
      Scope scope,
      Map<String, String> texts,
      UnaryOperator<Term> reads,
      Point point,
      int since,
      Term.@Nullable Announced announced) {
    /** An announcement is about the start of the tick, and so is all that follows it. */
    Place after(Term.@Nullable Announced made) {
      return new Place(wording, scope, texts, UnaryOperator.identity(), point, since, made);
    }

    /** What a term that is written here stands for. */
    Term read(Term term) {
      return reads.apply(Announcements.after(announced, term, wording.instance().terms()));
    }

    Place in(Scope inner) {
      return new Place(wording, inner, texts, reads, point, since, announced);
    }

    Place at(int time) {
      return along(point.at(time));
    }

    /** Later on the same run, which has been continued. */
    Place along(Point later) {
      return new Place(wording, scope, texts, UnaryOperator.identity(), later, since, announced);
    }

    /** The same place on another run, in a sentence that is about this time. */
    Place onRun(Assignment run, int about) {
      return new Place(
          wording, scope, texts, reads, new Point(run, point.time()), about, announced);
    }

    Place on(Point twin) {
      return new Place(
          wording, scope, texts, UnaryOperator.identity(), twin, twin.time(), announced);
    }

    String print(Expr expr) {
      Map<String, String> all = new HashMap<>(texts);
      all.putAll(scope.texts());
      return Printer.expression(wording.restore(expr), all);
    }

    /** The time, unless it is the one that the argument is about. */
    @Nullable Integer when() {
      return point.time() == since ? null : point.time();
    }
  }

  /** Of many instances that all matter alike, this many are spelt out. */
  private static final int INSTANCES = 2;

  final Session session;
  final Elaborator elaborator;

  /** Whatever gives a reason adds the terms that it speaks of. */
  Focus focus = new Focus();

  private final KnowledgeReasons knowledge = new KnowledgeReasons(this);

  Reasoner(Session session) {
    this.session = session;
    this.elaborator = session.elaborator();
  }

  Place place(Scope scope, UnaryOperator<Term> reads, Point point) {
    return new Place(
        new ImportedWording(session.instance()), scope, Map.of(), reads, point, point.time(), null);
  }

  /** Returns the text of an expression that a reason speaks of, and puts it in the focus. */
  String mention(Expr expr, Place place) {
    focus
        .add(term(expr, place), place.point())
        .quote(expr, place.scope(), session.instance().tree());
    return place.print(expr);
  }

  Term term(Expr expr, Place place) {
    return place.read(elaborator.term(expr, place.scope()));
  }

  long value(Term term, Point point) {
    return point.run().value(session.unrolling().word(term, point.time()));
  }

  boolean holds(Term term, Point point) {
    return value(term, point) != 0;
  }

  boolean holds(Expr expr, Place place) {
    return holds(term(expr, place), place.point());
  }

  /** Whether its value takes more to explain than a look at the run so far. */
  static boolean isDeep(Term term) {
    return term.uses(Feature.KNOWLEDGE, Feature.FUTURE, Feature.BRANCHING);
  }

  /** The reasons for a whole formula, whose outermost connective is opened even if it is plain. */
  List<Reason> why(Expr expr, Place place) {
    List<Reason> reasons = new ArrayList<>();
    focus = new Focus();
    why(expr, place, true, reasons);
    return reasons;
  }

  void why(Expr expr, Place place, boolean outermost, List<Reason> reasons) {
    Term term = term(expr, place);
    boolean deep = isDeep(term);
    if (expr instanceof Expr.Not not) {
      why(not.operand(), place, outermost, reasons);
    } else if (term.isConstant() && !outermost) {
      return;
    } else if (expr instanceof Expr.Binary binary
        && isConnective(binary, place)
        && (deep || outermost)) {
      connective(binary, place, reasons);
    } else if (expr instanceof Expr.Quantified quantified && (deep || outermost)) {
      quantified(quantified, place, reasons);
    } else if (expr instanceof Expr.Announced announced && (deep || outermost)) {
      new AnnouncementReasons(this).why(announced, place, reasons);
    } else if (expr instanceof Expr.Let let && deep) {
      Scope fixed = place.scope().with(let.name(), fixed(let.value(), place));
      if (elaborator.value(let.value(), place.scope()) instanceof Term value
          && !value.isConstant()) {
        focus.add(term(let.value(), place), place.point());
        String text =
            place.print(
                Exprs.binary(
                    Operator.EQUAL,
                    let.value(),
                    new Expr.Name(let.span(), String.valueOf(fixed.lookup(let.name())))));
        reasons.add(new Reason.Fact(text, false, true, place.when(), List.of()));
      }
      why(let.body(), place.in(fixed), outermost, reasons);
    } else if (expr instanceof Expr.Conditional conditional && deep) {
      why(conditional.condition(), place, false, reasons);
      why(
          holds(conditional.condition(), place) ? conditional.then() : conditional.otherwise(),
          place,
          false,
          reasons);
    } else if (!deep || !(operator(expr, place, reasons) || definition(expr, place, reasons))) {
      reasons.add(fact(expr, place));
    }
  }

  /** The constant, the agent or the array of those that an expression is at a place. */
  Value fixed(Expr expr, Place place) {
    return fixed(elaborator.value(expr, place.scope()), expr.span(), place);
  }

  private Value fixed(Value value, Span span, Place place) {
    if (value instanceof Term term && !term.isConstant()) {
      return session
          .instance()
          .terms()
          .constant(term.sort(), value(place.read(term), place.point()));
    } else if (value instanceof Value.Picked picked) {
      long index = value(place.read(picked.index()), place.point());
      return fixed(picked.options().get((int) (index - picked.check().first())), span, place);
    } else if (value instanceof Value.VaryingGroup group) {
      return new Value.Group(
          group.membership().keySet().stream()
              .filter(
                  agent ->
                      holds(
                          place.read(Objects.requireNonNull(group.membership().get(agent))),
                          place.point()))
              .toList());
    } else if (ArrayValues.isArray(value)) {
      List<Value> rows = elaborator.arrays().rows(value, span);
      return new Value.Items(
          ArrayValues.indices(value), rows.stream().map(row -> fixed(row, span, place)).toList());
    }
    return value;
  }

  private boolean isConnective(Expr.Binary binary, Place place) {
    Operator operator = binary.operator();
    return operator.precedence() < Operator.EQUAL.precedence()
        || ((operator == Operator.EQUAL || operator == Operator.NOT_EQUAL)
            && elaborator.value(binary.left(), place.scope()) instanceof Term left
            && left.sort().equals(Sort.BOOL)
            && isDeep(term(binary, place)));
  }

  private static boolean isCompound(Expr expr) {
    return expr instanceof Expr.Conditional
        || (expr instanceof Expr.Binary binary
            && binary.operator().precedence() < Operator.EQUAL.precedence());
  }

  Reason fact(Expr expr, Place place) {
    boolean holds = holds(expr, place);
    List<Reason.Operand> sides = new ArrayList<>();
    if (expr instanceof Expr.Binary binary
        && binary.operator().precedence() == Operator.EQUAL.precedence()) {

      boolean evident = holds && binary.operator() == Operator.EQUAL;
      for (Expr side : List.of(binary.left(), binary.right())) {
        Value value = elaborator.value(side, place.scope());
        if (value instanceof Value.Belief belief) {
          sides.add(new Reason.Operand(null, knowledge.probability(belief, place)));
        } else if (value instanceof Term term && !term.isConstant() && !evident) {
          Object shown = term.sort().decode(value(place.read(term), place.point()));
          sides.add(new Reason.Operand(place.print(side), shown));
        } else if (ArrayValues.isArray(value) && !evident && !term(expr, place).mayFail()) {
          String shown = fixed(side, place).toString();
          if (!shown.equals(place.print(side))) {
            sides.add(new Reason.Operand(place.print(side), shown));
          }
        }
      }
    }
    return new Reason.Fact(
        mention(expr, place),
        isCompound(place.wording().restore(expr)),
        holds,
        place.when(),
        sides);
  }

  private void connective(Expr.Binary binary, Place place, List<Reason> reasons) {
    Operator operator = binary.operator();
    boolean left = holds(binary.left(), place);
    boolean guards =
        operator == Operator.AND || operator == Operator.OR || operator == Operator.IMPLIES;
    if (guards && left == (operator == Operator.OR)) {
      why(binary.left(), place, false, reasons);
      return;
    }
    if (!guards || holds(binary.right(), place) == (operator == Operator.AND)) {
      int before = reasons.size();
      why(binary.left(), place, false, reasons);
      if (reasons.size() > before
          && operator != Operator.AND
          && operator != Operator.OR
          && !holds(binary, place)) {
        reasons.add(new Reason.But());
      }
    }
    why(binary.right(), place, false, reasons);
  }

  private void quantified(Expr.Quantified quantified, Place place, List<Reason> reasons) {
    boolean all = quantified.quantifier() == Quantifier.FORALL;
    if (!all && quantified.quantifier() != Quantifier.EXISTS) {
      reasons.add(fact(quantified, place));
      return;
    }
    boolean oneDecides = holds(quantified, place) != all;
    Expr where = quantified.binders().where();
    List<Place> instances = new ArrayList<>();
    elaborator
        .domains()
        .visit(
            quantified.binders(),
            place.scope(),
            scope -> {
              Place inner = place.in(scope);
              if ((where == null || holds(where, inner))
                  && (!oneDecides || holds(quantified.body(), inner) != all)) {
                instances.add(inner);
              }
              return instances.size() <= (oneDecides ? 0 : INSTANCES);
            });
    int before = reasons.size();
    if (oneDecides || (instances.size() <= INSTANCES && isDeep(term(quantified, place)))) {
      instances.forEach(inner -> why(quantified.body(), inner, false, reasons));
    }
    if (reasons.size() == before) {
      reasons.add(fact(quantified, place));
    }
  }

  private boolean definition(Expr expr, Place place, List<Reason> reasons) {
    Elaborator.Expansion expansion = elaborator.expansion(expr, place.scope());
    if (expansion == null) {
      return false;
    }
    why(expansion.body(), inside(expr, expansion, place), false, reasons);
    return true;
  }

  /** The place of a def's body, given the use of the def and its place. */
  static Place inside(Expr expr, Elaborator.Expansion expansion, Place place) {
    Map<String, String> texts = new HashMap<>();
    List<Expr> arguments = expr instanceof Expr.Call call ? call.arguments() : List.of();
    for (int i = 0; i < arguments.size(); i++) {
      Expr argument = arguments.get(i);
      boolean loose =
          argument instanceof Expr.Binary
              || argument instanceof Expr.Conditional
              || argument instanceof Expr.In;
      texts.put(
          expansion.parameters().get(i),
          loose ? "(" + place.print(argument) + ")" : place.print(argument));
    }
    return new Place(
        place.wording(),
        expansion.scope(),
        texts,
        place.reads(),
        place.point(),
        place.since(),
        place.announced());
  }

  /** Returns false if the expression is no operator that has reasons of its own. */
  private boolean operator(Expr expr, Place place, List<Reason> reasons) {
    Builtin builtin = elaborator.builtin(expr, place.scope());
    if (builtin == null || !(expr instanceof Expr.Call call)) {
      return false;
    }
    Expr last = call.arguments().get(call.arguments().size() - 1);
    int now = place.point().time();
    return switch (builtin) {
      case K, KW, M, EK, CK, DK -> knowledge.why(builtin, call, place, reasons);
      case X -> next(last, place, now + ticks(call, place), reasons);
      case PREV -> shifted(last, place.at(Math.max(0, now - 1)), false, reasons);
      case INITIALLY -> shifted(last, place.at(0), false, reasons);
      case G, F, U -> {
        path(builtin, call, place, reasons);
        yield true;
      }
      case A, E -> PathReasons.why(this, builtin, call, place, reasons);
      case COALITION -> new StrategyReasons(this).whyCoalition(call, place, reasons);
      case O -> new StrategyReasons(this).whyObligation(call, place, reasons);
      case EX, EG, EF, EU -> new BranchingReasons(this).why(builtin, true, call, place, reasons);
      case AX, AG, AF, AU -> new BranchingReasons(this).why(builtin, false, call, place, reasons);
      case PR, KNOWN, MIN, MAX, POW, TIME, END, ANY, CHANCE, SHUFFLE, VALUES, LEAK -> false;
    };
  }

  private boolean shifted(Expr operand, Place then, boolean outermost, List<Reason> reasons) {
    why(operand, then, outermost, reasons);
    return true;
  }

  private boolean next(Expr operand, Place place, int later, List<Reason> reasons) {
    int last = lastTime(place, later);
    return last < later
        ? reasons.add(new Reason.RunEnds(last))
        : shifted(operand, place.at(later), true, reasons);
  }

  /** The last time of the place's run, or the limit if it goes on that long. */
  int lastTime(Place place, int limit) {
    return session.runs().lastTime(place.point().run(), limit);
  }

  /** How far a call of X looks ahead. */
  int ticks(Expr.Call call, Place place) {
    return call.arguments().size() == 1
        ? 1
        : (int) elaborator.integer(call.arguments().get(0), place.scope());
  }

  /** Finds the first time that decides it, or else says that none does and why not at the end. */
  private void path(Builtin operator, Expr.Call call, Place place, List<Reason> reasons) {
    Expr first = call.arguments().get(0);
    Expr goal = call.arguments().get(call.arguments().size() - 1);
    int now = place.point().time();
    int limit = Math.max(now, session.horizon().requireEnd(call.span()));
    int end = lastTime(place, limit);
    for (int time = now; time <= end; time++) {
      Place then = place.at(time);
      if (holds(goal, then) != (operator == Builtin.G)) {
        why(goal, then, true, reasons);
        return;
      } else if (operator == Builtin.U && !holds(first, then)) {
        why(first, then, false, reasons);
        why(goal, then, false, reasons);
        return;
      }
    }
    reasons.add(
        new Reason.Throughout(mention(goal, place.at(end)), operator == Builtin.G, now, end));
    if (end < limit) {
      reasons.add(new Reason.RunEnds(end));
    }
    if (term(goal, place).usesKnowledge()) {
      why(goal, place.at(end), false, reasons);
    }
  }
}
