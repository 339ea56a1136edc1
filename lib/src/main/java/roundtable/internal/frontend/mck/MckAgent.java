package roundtable.internal.frontend.mck;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.frontend.InitialValues;
import roundtable.internal.frontend.Namespace;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/**
 * An agent with its protocol bound to its arguments. An observable local becomes its own variable.
 * Any other becomes a shared one that it does not see, with a def so that it reads as {@code A.x}.
 */
final class MckAgent implements MckTypeChecker.Agents {
  private final MckGlobals globals;
  private final Translation translation;
  private final MckScript.Protocol protocol;
  private final Span span;
  private final String name;
  private final MckScope names = new MckScope();
  private final MckTypeChecker checker;
  private final List<Sees> sees = new ArrayList<>();
  private final Map<String, Translation.Variable> locals = new LinkedHashMap<>();
  private final List<Decl.Def> aliases = new ArrayList<>();

  /**
   * Inside the agent's block its members hide top-level names, so they avoid those that it uses.
   */
  private final Set<String> members = new HashSet<>(Set.of("true", "false", "not", "min", "max"));

  MckAgent(
      MckGlobals globals,
      MckTypeChecker outside,
      MckScript.Agent agent,
      MckScript.Protocol protocol,
      int number) {
    this.globals = globals;
    this.translation = globals.translation;
    this.protocol = protocol;
    this.span = agent.name().span();
    this.name = translation.names().agent(agent.name().name());
    this.checker = new MckTypeChecker(translation, names, globals.symbols, this);
    names.declare(
        new Expr.Name(span, "self"), () -> TypedExpr.of(Exprs.number(span, number), null));
    bind(agent, outside);
    protocol.block().variables().forEach(this::local);
    for (MckScript.Define define : protocol.block().defines()) {
      globals.define(
          names, checker, define, translation.names().fresh(name + "_" + define.name().name()));
    }
  }

  private void bind(MckScript.Agent agent, MckTypeChecker outside) {
    List<MckScript.Variable> parameters = protocol.parameters();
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
      MckScript.Variable parameter = parameters.get(i);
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
      fits = wanted.get(i) == MckScript.ANY_SIZE || wanted.get(i).equals(sizes.get(i));
    }
    return fits;
  }

  private void local(MckScript.Variable local) {
    Span place = local.name().span();
    String own = Namespace.unlike(local.name().name(), members);
    Expr read;
    if (local.observable()) {
      read = new Expr.Member(place, new Expr.Name(place, name), own);
    } else {
      String shared = translation.names().fresh(name + "_" + local.name().name());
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

  MckTypeChecker checker() {
    return checker;
  }

  /** The expressions that read its local variables, observable or not. */
  List<Expr> locals() {
    return locals.values().stream().map(Translation.Variable::read).toList();
  }

  /** Adds its variables, its block and its initial condition to the translation. */
  void declare() {
    protocol.block().defines().forEach(define -> names.find(define.name()));
    boolean allFirst = false;
    Expr condition = Exprs.truth(span, true);
    for (Expr initial : protocol.block().initial()) {
      for (Expr part : Exprs.operands(Operator.AND, initial)) {
        boolean keyword = part instanceof Expr.Name word && word.name().equals("all_init");
        allFirst |= keyword;
        condition = keyword ? condition : Exprs.and(condition, checker.bool(part));
      }
    }
    InitialValues initialValues = new InitialValues(translation, condition);
    List<Decl.Var> own = new ArrayList<>();
    for (Translation.Variable variable : locals.values()) {
      Expr initial =
          allFirst
              ? translation.least(span, variable.type())
              : initialValues.take(variable, members);
      if (!(variable.read() instanceof Expr.Member member)) {
        translation.add(Translation.declaration(variable, initial));
      } else if (initial instanceof Expr.Name value && members.contains(value.name())) {
        throw new InputError(member.span(), value.name() + " is both a variable and a value here.");
      } else {
        own.add(Translation.declaration(variable, initial));
      }
    }
    translation.add(new Decl.Agent(span, name, Binders.NONE, sees, own, aliases, List.of()));
    initialValues.addRest();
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
