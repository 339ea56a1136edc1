package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.parse.Habits;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/**
 * Turns expressions into terms: resolves names, expands defs and binders, and checks types.
 *
 * <p>A <em>sampling</em> elaborator takes one value for each binder and skips no operand. It finds
 * the type errors of a whole model in time linear in its text, without unrolling it.
 */
public final class Elaborator {
  /** The body of a def and the scope that it is expanded in. */
  public record Expansion(Expr body, List<String> parameters, Scope scope) {}

  final DeclaredValues declared;
  final Terms terms;
  final boolean sampling;
  final Coercions coercions;
  final Domains domains;
  final BuiltinElaborator builtins;
  private final References references;
  private final ArrayValues arrays;
  final OperatorElaborator operators;
  final DefExpander defs = new DefExpander(this);
  private final IdentityHashMap<Expr, Map<List<Value>, Value>> selections = new IdentityHashMap<>();
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());
  private BiConsumer<Expr, Term> listener = (expr, term) -> {};

  Elaborator(DeclaredValues declared, boolean sampling) {
    this.declared = declared;
    this.terms = declared.terms;
    this.sampling = sampling;
    this.coercions = new Coercions(declared);
    this.domains = new Domains(this);
    this.builtins = new BuiltinElaborator(this);
    this.references = new References(declared, coercions);
    this.arrays = new ArrayValues(this, references);
    this.operators = new OperatorElaborator(this);
  }

  /** A copy that expands everything afresh and reports each term, inner ones first. */
  Elaborator reportingTo(BiConsumer<Expr, Term> newListener) {
    Elaborator copy = new Elaborator(declared, false);
    copy.listener = newListener;
    return copy;
  }

  public Term term(Expr expr, Scope scope) {
    return coercions.term(value(expr, scope), expr.span(), null);
  }

  public Term term(Expr expr, Scope scope, Sort sort) {
    return coercions.expect(value(expr, scope), expr.span(), sort);
  }

  public Term bool(Expr expr, Scope scope) {
    return term(expr, scope, Sort.BOOL);
  }

  /** An integer that is the same on every run. */
  public long integer(Expr expr, Scope scope) {
    Term term = coercions.constant(term(expr, scope, Sort.NUMBER), expr.span());
    return coercions.narrow(term, expr.span()).low();
  }

  /** A constant that names a time. Where there is none, the time is 0. */
  public int time(@Nullable Expr expr, Scope scope) {
    if (expr == null) {
      return 0;
    }
    long time = integer(expr, scope);
    if (time < 0) {
      throw new BadValue(
          expr.span(), "The time " + time + " is before the start, which is 0.", null);
    }
    Bounds.require(time, Bounds.TICKS, expr.span(), "ticks");
    return (int) time;
  }

  /** Gives {@code end} its meaning in formulas, once the programs can be run. */
  public void defineEnd(ToLongFunction<Span> end) {
    declared.end = end;
  }

  public Domains domains() {
    return domains;
  }

  public ArrayValues arrays() {
    return arrays;
  }

  /** Whether the expression is a draw, which can only be assigned. */
  public boolean isDraw(Expr expr, Scope scope) {
    Builtin builtin = builtin(expr, scope);
    return expr instanceof Expr.AnyIn
        || expr instanceof Expr.AnyOver
        || builtin == Builtin.ANY
        || (builtin != null && builtin.kind() == Builtin.Kind.DRAW && expr instanceof Expr.Call);
  }

  /**
   * The arguments of {@code K}, {@code KW}, {@code M} or {@code Pr}, without the agent if it is
   * named.
   */
  public List<Expr> subjects(Expr.Call call, Scope scope) {
    List<Expr> all = call.arguments();
    boolean named =
        all.size() > 1
            && (!call.calls(Builtin.KW) || Coercions.namesAgents(value(all.get(0), scope)));
    return all.subList(named ? 1 : 0, all.size());
  }

  public Value value(Expr expr, Scope scope) {
    Value value;
    try {
      value = evaluate(expr, scope);
    } catch (ArithmeticException overflow) {
      throw Coercions.tooLarge(expr.span());
    }
    if (value instanceof Term term) {
      listener.accept(expr, term);
    }
    return value;
  }

  private Value evaluate(Expr expr, Scope scope) {
    if (expr instanceof Expr.Name name) {
      return name(name, scope);
    } else if (expr instanceof Expr.Binary binary) {
      return operators.binary(binary, scope);
    } else if (expr instanceof Expr.Index index) {
      Value array = value(index.array(), scope);
      return element(array, value(index.index(), scope), index);
    } else if (expr instanceof Expr.Not not) {
      return terms.not(bool(not.operand(), scope));
    } else if (expr instanceof Expr.Numeral numeral) {
      return terms.number(numeral.value());
    } else if (expr instanceof Expr.Truth truth) {
      return terms.truth(truth.value());
    } else if (expr instanceof Expr.Call call) {
      return call(call, scope);
    } else if (expr instanceof Expr.Member member) {
      return member(member, null, scope);
    } else if (expr instanceof Expr.Quantified quantified) {
      return operators.quantified(quantified, scope);
    } else if (expr instanceof Expr.Conditional conditional) {
      return operators.conditional(conditional, scope);
    } else if (expr instanceof Expr.In in) {
      return operators.membership(in, scope);
    } else if (expr instanceof Expr.Negate negate) {
      return terms.times(terms.integer(-1), term(negate.operand(), scope, Sort.NUMBER));
    } else if (expr instanceof Expr.AtLabel at) {
      Value agent = value(at.agent(), scope);
      return settled(coercions.forAgent(agent, at.agent().span(), a -> label(a, at)), expr);
    } else if (expr instanceof Expr.Group group) {
      return new GroupElaborator(this).listed(group, scope);
    } else if (expr instanceof Expr.GroupOver group) {
      return new GroupElaborator(this).over(group, scope);
    } else if (expr instanceof Expr.Announced announced) {
      return new AnnouncementElaborator(this).formula(announced, scope);
    } else if (expr instanceof Expr.ArrayOf || expr instanceof Expr.Targets) {
      return arrays.listed(expr.children(), scope);
    } else if (expr instanceof Expr.ArrayOver array) {
      return arrays.comprehension(
          array.binders().binders(), array.binders().where(), array.body(), scope);
    } else if (expr instanceof Expr.Let let) {
      return new LetElaborator(this).let(let, scope);
    } else if (isDraw(expr, scope)) {
      throw DrawElaborator.misplaced(expr);
    }
    throw new InputError(expr.span(), "A hole needs a meaning.", "Write ??? implements φ.");
  }

  /** An index that depends on the run selects among all elements, which is worth doing once. */
  private Value element(Value array, Value index, Expr.Index expr) {
    if (!(array instanceof Value.Array) || !(index instanceof Term term) || term.isConstant()) {
      return settled(references.index(array, index, expr), expr);
    }
    return selections
        .computeIfAbsent(expr, key -> new HashMap<>())
        .computeIfAbsent(
            List.of(array, index), key -> settled(references.index(array, index, expr), expr));
  }

  /** The agents that a family's name, a list in braces or a single agent stands for. */
  public List<Agent> group(Expr expr, Scope scope) {
    return coercions.group(value(expr, scope), expr.span());
  }

  Value settled(Value value, Expr expr) {
    return coercions.settled(value, expr.span());
  }

  private Term label(Agent agent, Expr.AtLabel at) {
    Set<String> labels = declared.names.block(agent.declaration()).labels().keySet();
    if (!labels.contains(at.label())) {
      throw SymbolTable.unknown(
          at.span(), agent + " has no label " + at.label() + ".", at.label(), labels);
    }
    return terms.atLabel(agent, at.label());
  }

  /** What the user declared under a name: a Value, a Decl, a named observation, or nothing. */
  @Nullable Object find(String name, Scope scope) {
    Object found = scope.lookup(name);
    Agent agent = scope.agent();
    if (found == null && agent != null) {
      found = declared.names.block(agent.declaration()).members().get(name);
    }
    return found != null ? found : declared.names.globals.get(name);
  }

  /** The built-in that the expression is or calls; null if the user's name hides it. */
  public @Nullable Builtin builtin(Expr expr, Scope scope) {
    Expr callee = expr instanceof Expr.Call call ? call.callee() : expr;
    Builtin builtin = callee instanceof Expr.Name name ? Builtin.named(name.name()) : null;
    if (builtin == null) {
      return null;
    }
    Object own = find(builtin.toString(), scope);
    boolean hidden;
    if (builtin.kind() == Builtin.Kind.BEYOND_CTL) {
      hidden =
          !(expr instanceof Expr.Call call)
              || (own instanceof Decl.Def def
                  && (!def.parameters().isEmpty() || call.arguments().isEmpty()));
    } else {
      hidden =
          own != null
              || (!(expr instanceof Expr.Call)
                  && declared.names.symbols.containsKey(builtin.toString()));
    }
    return hidden ? null : builtin;
  }

  private @Nullable Agent ownerOf(String name, Scope scope) {
    Agent agent = scope.agent();
    return agent != null && declared.names.block(agent.declaration()).members().containsKey(name)
        ? agent
        : null;
  }

  private Value name(Expr.Name name, Scope scope) {
    String word = name.name();
    Object found = find(word, scope);
    if (found instanceof Value value) {
      return value;
    } else if (found instanceof Decl.Param) {
      Term value = declared.params.get(word);
      if (value == null) {
        throw new InputError(
            name.span(), "The param " + word + " has no value yet.", "Declare it earlier.");
      }
      return value;
    } else if (found != null) {
      return declaration(found, ownerOf(word, scope), null, name, scope);
    }
    List<Sort> sorts = declared.names.symbols.get(word);
    if (sorts != null) {
      Value symbol = new Value.Symbol(word);
      return sorts.size() > 1 ? symbol : coercions.term(symbol, name.span(), sorts.get(0));
    }
    Builtin builtin = builtin(name, scope);
    if (builtin != null) {
      return builtins.name(builtin, name);
    }
    throw unknown(name, scope);
  }

  private Value declaration(
      Object found, @Nullable Agent owner, @Nullable List<Value> arguments, Expr use, Scope scope) {
    if (found instanceof Decl.Def def) {
      return defs.expand(def, owner, arguments == null ? List.of() : arguments, use.span(), scope);
    } else if (arguments != null) {
      throw notADef(use);
    } else if (found instanceof Decl.Var variable) {
      return references.variable(variable, owner, use.span());
    } else if (found instanceof Decl.Agent agent) {
      return references.family(agent, use.span());
    } else if (found instanceof Sees.Item item && owner != null) {
      return observation(item, owner);
    }
    throw new InputError(use.span(), use.span().text() + " is a type, not a value.");
  }

  private static InputError notADef(Expr use) {
    return new InputError(
        use.span(),
        use.span().text() + " is not a def, so it takes no arguments.",
        Habits.hint(Habits.Symptom.NOT_A_DEF, use.span()).orElse("An array is indexed with [ ]."));
  }

  Value observation(Sees.Item item, Agent owner) {
    String name = String.valueOf(item.name());
    Map<String, Value> known = declared.observations.computeIfAbsent(owner, key -> new HashMap<>());
    Value value = known.get(name);
    if (value == null) {
      value = guarded(item, name, item.span(), () -> value(item.value(), owner.scope()));
      if (value instanceof Term || value instanceof Value.Items) {
        value = arrays.mapTerms(value, item.value().span(), term -> terms.observed(owner, term));
      }
      if (!sampling) {
        known.put(name, value);
      }
    }
    return value;
  }

  private Value member(Expr.Member member, @Nullable List<Value> arguments, Scope scope) {
    Value agents = value(member.agent(), scope);
    Value value =
        coercions.forAgent(
            agents,
            member.agent().span(),
            agent -> {
              Map<String, Object> members = declared.names.block(agent.declaration()).members();
              Object found = members.get(member.name());
              if (found == null) {
                String problem = agent + " has no variable or def " + member.name() + ".";
                throw SymbolTable.unknown(member.span(), problem, member.name(), members.keySet());
              }
              return declaration(found, agent, arguments, member, scope);
            });
    return settled(value, member);
  }

  private Value call(Expr.Call call, Scope scope) {
    Builtin builtin = builtin(call, scope);
    if (builtin != null) {
      return builtins.call(builtin, call, scope);
    }
    BuiltinElaborator.refuseCondition(call);
    if (call.callee() instanceof Expr.Member member) {
      return member(member, arguments(call, scope), scope);
    }
    if (!(call.callee() instanceof Expr.Name name)) {
      throw notADef(call.callee());
    }
    Object found = find(name.name(), scope);
    if (found == null) {
      throw unknown(name, scope);
    }
    return declaration(found, ownerOf(name.name(), scope), arguments(call, scope), name, scope);
  }

  private List<Value> arguments(Expr.Call call, Scope scope) {
    List<Value> arguments = new ArrayList<>();
    call.arguments().forEach(argument -> arguments.add(value(argument, scope)));
    return arguments;
  }

  /** One step of expansion, if the expression is a use of a def by a known agent. */
  public @Nullable Expansion expansion(Expr expr, Scope scope) {
    Expr callee = expr instanceof Expr.Call call ? call.callee() : expr;
    Object found = null;
    Agent owner = null;
    if (callee instanceof Expr.Name name) {
      found = find(name.name(), scope);
      owner = ownerOf(name.name(), scope);
    } else if (callee instanceof Expr.Member member
        && value(member.agent(), scope) instanceof Value.One one) {
      owner = one.agent();
      found = declared.names.block(owner.declaration()).members().get(member.name());
    }
    if (!(found instanceof Decl.Def def)) {
      return null;
    }
    List<Value> arguments = expr instanceof Expr.Call call ? arguments(call, scope) : List.of();
    return new Expansion(
        def.body(), def.parameters(), DefExpander.bind(def, owner, arguments, scope));
  }

  /** Catches the cycles that run through arguments or observations, which names do not show. */
  <T> T guarded(Object declaration, String name, Span use, Supplier<T> work) {
    if (!open.add(declaration)) {
      throw new InputError(use, name + " expands to itself.");
    }
    try {
      return work.get();
    } finally {
      open.remove(declaration);
    }
  }

  private InputError unknown(Expr.Name name, Scope scope) {
    Agent agent = scope.agent();
    return unknown(
        name,
        scope.bindings().keySet(),
        agent == null ? null : agent.declaration(),
        declared.names);
  }

  static InputError unknown(
      Expr.Name name, Collection<String> bound, Decl.@Nullable Agent agent, SymbolTable names) {
    String problem = "Unknown name " + name.name() + ".";
    for (Decl declaration : names.globals.values()) {
      if (declaration instanceof Decl.Agent other
          && names.block(other).members().containsKey(name.name())) {
        String owner = other.name() + "[…]".repeat(other.family().binders().size());
        return new InputError(
            name.span(), problem, "It is an agent's own. Write " + owner + "." + name.name() + ".");
      }
    }
    List<String> known = new ArrayList<>(bound);
    if (agent != null) {
      known.addAll(names.block(agent).members().keySet());
    }
    known.addAll(names.globals.keySet());
    known.addAll(names.symbols.keySet());
    known.addAll(Builtin.spellings());
    return SymbolTable.unknown(name.span(), problem, name.name(), known);
  }
}
