package roundtable.internal.frontend.mck;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.Namespace;
import roundtable.internal.frontend.Starts;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/**
 * An agent with its protocol bound to its arguments. An observable local becomes its own variable.
 * Any other becomes a shared one that it does not see, with a def so that it reads as {@code A.x}.
 */
final class MckAgent implements Typing.Agents {
  private final Globals globals;
  private final Translation draft;
  private final Script.Protocol protocol;
  private final Span span;
  private final String name;
  private final MckScope names = new MckScope();
  private final Typing typing;
  private final List<Sees> sees = new ArrayList<>();
  private final Map<String, Translation.Variable> locals = new LinkedHashMap<>();
  private final List<Decl.Def> aliases = new ArrayList<>();

  /**
   * Inside the agent's block its members hide top-level names, so they avoid those that it uses.
   */
  private final Set<String> members = new HashSet<>(Set.of("true", "false", "not", "min", "max"));

  MckAgent(
      Globals globals, Typing outside, Script.Agent agent, Script.Protocol protocol, int number) {
    this.globals = globals;
    this.draft = globals.draft;
    this.protocol = protocol;
    this.span = agent.name().span();
    this.name = draft.names().agent(agent.name().name());
    this.typing = new Typing(draft, names, globals.symbols, this);
    names.declare(
        new Expr.Name(span, "self"), () -> TypedExpr.of(Build.number(span, number), null));
    bind(agent, outside);
    protocol.block().variables().forEach(this::local);
    for (Script.Define define : protocol.block().defines()) {
      globals.define(names, typing, define, draft.names().fresh(name + "_" + define.name().name()));
    }
  }

  private void bind(Script.Agent agent, Typing outside) {
    List<Script.Variable> parameters = protocol.parameters();
    if (parameters.size() != agent.arguments().size()) {
      throw new InputError(
          agent.protocol().span(),
          "This protocol takes "
              + parameters.size()
              + " arguments, not "
              + agent.arguments().size()
              + ".");
    }
    for (int i = 0; i < parameters.size(); i++) {
      Script.Variable parameter = parameters.get(i);
      Expr written = agent.arguments().get(i);
      TypedExpr argument = outside.value(written);
      ValueType type = globals.type(parameter.type());
      outside.as(type, TypedExpr.of(argument.expr(), argument.type()), written);
      if (!fits(argument.sizes(), parameter.sizes())
          || (argument.variable() != null && !type.equals(argument.type()))) {
        throw new InputError(
            written.span(),
            "This does not have the type of the parameter " + parameter.name().name() + ".",
            "That is declared at " + parameter.name().span() + ".");
      }
      names.declare(parameter.name(), () -> argument);
      if (parameter.observable() && argument.type() != null) {
        sees.add(new Sees.Item(written.span(), null, argument.expr()));
        members.addAll(List.of(Printer.expression(argument.expr()).split("[^\\p{L}\\p{N}_]+", -1)));
      }
    }
  }

  private static boolean fits(List<Integer> sizes, List<Integer> wanted) {
    boolean fits = sizes.size() == wanted.size();
    for (int i = 0; fits && i < sizes.size(); i++) {
      fits = wanted.get(i) == Script.ANY_SIZE || wanted.get(i).equals(sizes.get(i));
    }
    return fits;
  }

  private void local(Script.Variable local) {
    Span place = local.name().span();
    String own = Namespace.unlike(local.name().name(), members);
    Expr read;
    if (local.observable()) {
      read = new Expr.Member(place, new Expr.Name(place, name), own);
    } else {
      String shared = draft.names().fresh(name + "_" + local.name().name());
      members.add(shared);
      read = new Expr.Name(place, shared);
      aliases.add(new Decl.Def(place, own, List.of(), read));
    }
    Translation.Variable variable =
        new Translation.Variable(read, globals.type(local.type()), local.sizes());
    names.declare(local.name(), () -> TypedExpr.of(variable));
    locals.put(local.name().name(), variable);
  }

  String name() {
    return name;
  }

  MckScope names() {
    return names;
  }

  Typing typing() {
    return typing;
  }

  /** What is private to it, and seen by nobody unless it is an own variable. */
  List<Expr> locals() {
    return locals.values().stream().map(Translation.Variable::read).toList();
  }

  /** Adds its variables, its block and its initial condition to the draft. */
  void declare() {
    protocol.block().defines().forEach(define -> names.find(define.name()));
    boolean allFirst = false;
    Expr condition = Build.truth(span, true);
    for (Expr initial : protocol.block().initial()) {
      for (Expr part : Build.operands(Operator.AND, initial)) {
        boolean keyword = part instanceof Expr.Name word && word.name().equals("all_init");
        allFirst |= keyword;
        condition = keyword ? condition : Build.and(condition, typing.bool(part));
      }
    }
    Starts starts = new Starts(draft, condition);
    List<Decl.Var> own = new ArrayList<>();
    for (Translation.Variable variable : locals.values()) {
      Expr initial = allFirst ? draft.least(span, variable.type()) : starts.take(variable, members);
      if (!(variable.read() instanceof Expr.Member member)) {
        draft.add(Translation.declaration(((Expr.Name) variable.read()).name(), variable, initial));
      } else if (initial instanceof Expr.Name value && members.contains(value.name())) {
        throw new InputError(member.span(), value.name() + " is both a variable and a value here.");
      } else {
        own.add(Translation.declaration(member.name(), variable, initial));
      }
    }
    draft.add(new Decl.Agent(span, name, Binders.NONE, sees, own, aliases, List.of()));
    starts.addRest();
  }

  @Override
  public TypedExpr member(Expr.Member member) {
    throw new InputError(
        member.span(), "A protocol can read only its parameters and its own variables.");
  }

  @Override
  public Expr knower(Expr who) {
    throw new InputError(who.span(), "Knowledge can only be used in a spec.");
  }
}
