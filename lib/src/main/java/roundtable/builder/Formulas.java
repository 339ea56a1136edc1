package roundtable.builder;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.syntax.ast.Announcement;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Quantifier;

/**
 * Constants and operators, meant for a static import. Each says which form of the language it is.
 */
public final class Formulas {
  /** {@code true}. */
  public static final Bool TRUE = new Bool(new Code(Exprs.truth(Exprs.NOWHERE, true)));

  /** {@code false}. */
  public static final Bool FALSE = new Bool(new Code(Exprs.truth(Exprs.NOWHERE, false)));

  /** {@code end}: the horizon, or else the time by which every agent has finished. */
  public static final Num END = new Num(Code.name(Builtin.END));

  /** {@code time}, which programs cannot read. */
  public static final Num TIME = new Num(Code.name(Builtin.TIME));

  private Formulas() {}

  /** An integer. */
  public static Num number(long value) {
    return new Num(new Code(new Expr.Numeral(Exprs.NOWHERE, Fraction.of(value, 1))));
  }

  /** {@code !formula}. */
  public static Bool not(Bool formula) {
    return new Bool(new Code(new Expr.Not(Exprs.NOWHERE, formula.expr())));
  }

  /** {@code any(first, ...)}: a draw, for an initial value or an assignment. */
  @SafeVarargs
  public static <T extends Term<T>> T any(T first, T... more) {
    return first.like(new Code(Exprs.call(Exprs.NOWHERE, Builtin.ANY, Term.exprs(first, more))));
  }

  /** {@code any(low..high)}: a draw, uniform over the integers from one to the other. */
  public static Num anyBetween(Num low, Num high) {
    return new Num(new Code(new Expr.AnyIn(Exprs.NOWHERE, Type.range(low, high).domain())));
  }

  /** {@code any(binder where condition)}: a draw, uniform over the values that the binder keeps. */
  public static <T extends Term<T>> T anyOf(Binder<T> binder) {
    return binder.term(
        binder.bind(
            Term::expr,
            (binders, value) ->
                new Expr.AnyOver(
                    Exprs.NOWHERE,
                    new Binders(
                        binders.binders(),
                        Objects.requireNonNullElse(binders.where(), TRUE.expr())))));
  }

  /** {@code [first, ...]}, indexed from 1. */
  @SafeVarargs
  public static <T extends Term<T>> Array<T> arrayOf(T first, T... more) {
    return new Array<>(
        new Code(new Expr.ArrayOf(Exprs.NOWHERE, Term.exprs(first, more))), first::like);
  }

  /** {@code [binder: element]}. */
  public static <I extends Term<I>, T extends Term<T>> Array<T> arrayOver(
      Binder<I> binder, Function<I, T> element) {
    List<T> sample = new ArrayList<>();
    Code array =
        binder.bind(
            index -> {
              sample.add(element.apply(index));
              return sample.get(0).expr();
            },
            (binders, body) -> new Expr.ArrayOver(Exprs.NOWHERE, binders, body));
    return new Array<>(array, sample.get(0)::like);
  }

  /** {@code let(name = value: body)}. The name gets a number if it would hide one that is used. */
  public static <V extends Term<V>, T extends Term<T>> T let(
      String name, V value, Function<V, T> body) {
    String placeholder = Names.placeholder();
    T inner = body.apply(value.like(Code.name(placeholder)));
    return inner.like(
        Binder.named(
            Names.valid(name),
            placeholder,
            bound -> new Expr.Let(Exprs.NOWHERE, bound, value.expr(), inner.expr())));
  }

  /** {@code ??? implements meaning}: runs as the meaning until a guess or synthesis fills it. */
  public static Bool hole(Bool meaning) {
    return new Bool(new Code(new Expr.Hole(Exprs.NOWHERE))).implementing(meaning);
  }

  /** The initial value of an array whose elements all start as {@code value}, each drawn apart. */
  public static <T extends Term<T>> Array<T> filledWith(T value) {
    return new Array<>(value.code, value::like);
  }

  /** {@code name in type}. The name gets a number if it would hide one used in its scope. */
  public static <T extends Term<T>> Binder<T> each(String name, Type<T> type) {
    return new Binder<>(Names.valid(name), type, null);
  }

  /** {@code forall(binder: body)}. */
  public static <T extends Term<T>> Bool forall(Binder<T> binder, Function<T, Bool> body) {
    return new Bool(binder.quantify(Quantifier.FORALL, body));
  }

  /** {@code exists(binder: body)}. */
  public static <T extends Term<T>> Bool exists(Binder<T> binder, Function<T, Bool> body) {
    return new Bool(binder.quantify(Quantifier.EXISTS, body));
  }

  /** {@code parity(binder: body)}: whether it holds an odd number of times. */
  public static <T extends Term<T>> Bool parity(Binder<T> binder, Function<T, Bool> body) {
    return new Bool(binder.quantify(Quantifier.PARITY, body));
  }

  /** {@code count(binder: body)}. */
  public static <T extends Term<T>> Num count(Binder<T> binder, Function<T, Bool> body) {
    return new Num(binder.quantify(Quantifier.COUNT, body));
  }

  /** {@code sum(binder: body)}. */
  public static <T extends Term<T>> Num sum(Binder<T> binder, Function<T, Num> body) {
    return new Num(binder.quantify(Quantifier.SUM, body));
  }

  /** {@code min(a, b)}. */
  public static Num min(Num a, Num b) {
    return new Num(Code.call(Builtin.MIN, a.expr(), b.expr()));
  }

  /** {@code max(a, b)}. */
  public static Num max(Num a, Num b) {
    return new Num(Code.call(Builtin.MAX, a.expr(), b.expr()));
  }

  /** {@code pow(base, exponent)}. */
  public static Num power(Num base, Num exponent) {
    return new Num(Code.call(Builtin.POW, base.expr(), exponent.expr()));
  }

  /** {@code chance(probability)}: a draw, for an initial value or an assignment. */
  public static Bool chance(Num probability) {
    return new Bool(Code.call(Builtin.CHANCE, probability.expr()));
  }

  /** {@code K(agent, formula)}. */
  public static Bool knows(Agent agent, Bool formula) {
    return new Bool(Code.call(Builtin.K, agent.expr, formula.expr()));
  }

  /** {@code K(formula)}: in a program, the agent's own knowledge. */
  public static Bool knows(Bool formula) {
    return new Bool(Code.call(Builtin.K, formula.expr()));
  }

  /** {@code KW(agent, value)}: the agent knows the value, of any type. */
  public static Bool knowsWhether(Agent agent, Term<?> value) {
    return new Bool(Code.call(Builtin.KW, agent.expr, value.expr()));
  }

  /** {@code KW(value)}: in a program, the agent knows the value. */
  public static Bool knowsWhether(Term<?> value) {
    return new Bool(Code.call(Builtin.KW, value.expr()));
  }

  /** {@code KW(agent, first, ...)}: the agent knows each of the values. */
  public static Bool knowsEach(Agent agent, Term<?> first, Term<?>... more) {
    List<Expr> arguments = new ArrayList<>(List.of(agent.expr));
    arguments.addAll(Term.exprs(first, more));
    return new Bool(new Code(Exprs.call(Exprs.NOWHERE, Builtin.KW, arguments)));
  }

  /** {@code KW(first, ...)}: in a program, the agent knows each of the values. */
  public static Bool knowsEach(Term<?> first, Term<?>... more) {
    return new Bool(new Code(Exprs.call(Exprs.NOWHERE, Builtin.KW, Term.exprs(first, more))));
  }

  /** {@code M(agent, formula)}. */
  public static Bool considersPossible(Agent agent, Bool formula) {
    return new Bool(Code.call(Builtin.M, agent.expr, formula.expr()));
  }

  /** {@code M(formula)}: in a program, what the agent itself considers possible. */
  public static Bool considersPossible(Bool formula) {
    return new Bool(Code.call(Builtin.M, formula.expr()));
  }

  /** {@code known(value)}: in a program, the value, which the agent must know. */
  public static <T extends Term<T>> T known(T value) {
    return value.like(Code.call(Builtin.KNOWN, value.expr()));
  }

  /** {@code EK(group, formula)}. */
  public static Bool everyoneKnows(Group group, Bool formula) {
    return new Bool(Code.call(Builtin.EK, group.expr, formula.expr()));
  }

  /** {@code CK(group, formula)}. */
  public static Bool commonKnowledge(Group group, Bool formula) {
    return new Bool(Code.call(Builtin.CK, group.expr, formula.expr()));
  }

  /** {@code DK(group, formula)}. */
  public static Bool distributedKnowledge(Group group, Bool formula) {
    return new Bool(Code.call(Builtin.DK, group.expr, formula.expr()));
  }

  /** {@code [!announced] formula}: if the one is true, the other is once it has been announced. */
  public static Bool afterAnnouncing(Bool announced, Bool formula) {
    return after(Announcement.Kind.BOX, announced, null, formula);
  }

  /**
   * {@code <!announced> formula}: the one is true, and so is the other once it has been announced.
   */
  public static Bool trueAndAfterAnnouncing(Bool announced, Bool formula) {
    return after(Announcement.Kind.DIAMOND, announced, null, formula);
  }

  /** {@code [?value] formula}: once all agents have been shown the value. */
  public static Bool afterShowing(Term<?> value, Bool formula) {
    return after(Announcement.Kind.SHOW, value, null, formula);
  }

  /** {@code [?value to audience] formula}: once they have been shown it, and all know that. */
  public static Bool afterShowing(Term<?> value, Group audience, Bool formula) {
    return after(Announcement.Kind.SHOW, value, audience.expr, formula);
  }

  private static Bool after(
      Announcement.Kind kind, Term<?> content, @Nullable Expr audience, Bool formula) {
    List<Announcement> chain =
        new ArrayList<>(
            List.of(new Announcement(Exprs.NOWHERE, kind, List.of(content.expr()), audience)));
    Expr body = formula.expr();
    if (body instanceof Expr.Announced later) {
      chain.addAll(later.announcements());
      body = later.body();
    }
    return new Bool(new Code(new Expr.Announced(Exprs.NOWHERE, List.copyOf(chain), body)));
  }

  /** {@code Pr(agent, formula)}: given the agent's view. */
  public static Num probability(Agent agent, Bool formula) {
    return new Num(Code.call(Builtin.PR, agent.expr, formula.expr()));
  }

  /** {@code Pr(formula)}: in a program, given the agent's own view. */
  public static Num probability(Bool formula) {
    return new Num(Code.call(Builtin.PR, formula.expr()));
  }

  /** {@code X(formula)}: one tick later. */
  public static Bool next(Bool formula) {
    return new Bool(Code.call(Builtin.X, formula.expr()));
  }

  /** {@code X(ticks, formula)}: so many ticks later. */
  public static Bool next(Num ticks, Bool formula) {
    return new Bool(Code.call(Builtin.X, ticks.expr(), formula.expr()));
  }

  /** {@code G(formula)}: from now to the end. */
  public static Bool always(Bool formula) {
    return new Bool(Code.call(Builtin.G, formula.expr()));
  }

  /** {@code F(formula)}: between now and the end. */
  public static Bool eventually(Bool formula) {
    return new Bool(Code.call(Builtin.F, formula.expr()));
  }

  /** {@code U(formula, goal)}: the goal comes by the end, and the formula holds before it. */
  public static Bool until(Bool formula, Bool goal) {
    return new Bool(Code.call(Builtin.U, formula.expr(), goal.expr()));
  }

  /** {@code prev(value)}: one tick ago, or now at time 0. */
  public static <T extends Term<T>> T prev(T value) {
    return value.like(Code.call(Builtin.PREV, value.expr()));
  }

  /** {@code initially(value)}: at time 0. */
  public static <T extends Term<T>> T initially(T value) {
    return value.like(Code.call(Builtin.INITIALLY, value.expr()));
  }

  /** {@code AX(formula)}: on every path, in the next state. */
  public static Bool ax(Bool formula) {
    return new Bool(Code.call(Builtin.AX, formula.expr()));
  }

  /** {@code EX(formula)}: on some path, in the next state. */
  public static Bool ex(Bool formula) {
    return new Bool(Code.call(Builtin.EX, formula.expr()));
  }

  /** {@code AG(formula)}: on every path, always. */
  public static Bool ag(Bool formula) {
    return new Bool(Code.call(Builtin.AG, formula.expr()));
  }

  /** {@code EG(formula)}: on some path, always. */
  public static Bool eg(Bool formula) {
    return new Bool(Code.call(Builtin.EG, formula.expr()));
  }

  /** {@code AF(formula)}: on every path, eventually. */
  public static Bool af(Bool formula) {
    return new Bool(Code.call(Builtin.AF, formula.expr()));
  }

  /** {@code EF(formula)}: on some path, eventually. */
  public static Bool ef(Bool formula) {
    return new Bool(Code.call(Builtin.EF, formula.expr()));
  }

  /** {@code AU(formula, goal)}: on every path, until the goal. */
  public static Bool au(Bool formula, Bool goal) {
    return new Bool(Code.call(Builtin.AU, formula.expr(), goal.expr()));
  }

  /** {@code EU(formula, goal)}: on some path, until the goal. */
  public static Bool eu(Bool formula, Bool goal) {
    return new Bool(Code.call(Builtin.EU, formula.expr(), goal.expr()));
  }

  /** {@code A(path)}: on every endless path. Within it, time does not stop at {@code end}. */
  public static Bool onAllPaths(Bool path) {
    return new Bool(Code.call(Builtin.A, path.expr()));
  }

  /** {@code E(path)}: on some endless path. */
  public static Bool onSomePath(Bool path) {
    return new Bool(Code.call(Builtin.E, path.expr()));
  }

  /**
   * {@code <<group>> aim}: the group can force it. The aim is a formula of next, always, eventually
   * or until.
   */
  public static Bool canForce(Group group, Bool aim) {
    return new Bool(Code.call(Builtin.COALITION, group.expr, aim.expr()));
  }

  /** {@code O(agent, formula)}: wherever the agent's def {@code RedStates} is false. */
  public static Bool ought(Agent agent, Bool formula) {
    return new Bool(Code.call(Builtin.O, agent.expr, formula.expr()));
  }
}
