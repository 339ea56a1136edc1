package roundtable.internal.elaborate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.BadValue;
import roundtable.internal.ir.Bounds;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Dialect;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.RangeCheck;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.ir.Value;
import roundtable.internal.ir.Variable;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Span;

/** Compiles a tree, declaration by declaration. */
public final class Compiler {
  /** An instance, and the elaborator that turns further formulas about it into terms. */
  public record Compiled(Instance instance, Elaborator elaborator) {}

  private final Tree tree;
  private final DeclaredValues declared;
  private final Elaborator elaborator;
  private final List<Variable> variables = new ArrayList<>();
  private final ProgramElaborator.Counters counters = new ProgramElaborator.Counters();
  private long cells;
  private long observations;
  private int dialogueLength = -1;

  private Compiler(Tree tree, Semantics semantics, Dialect dialect) {
    this.tree = tree;
    this.declared = new DeclaredValues(new SymbolTable(tree), semantics, dialect);
    this.elaborator = new Elaborator(declared, false);
  }

  /** The settings override params, and the horizon, if given, that of the text. */
  public static Compiled compile(
      Tree tree,
      Map<String, Expr> settings,
      Semantics semantics,
      @Nullable Integer horizon,
      Dialect dialect) {
    Compiler compiler = new Compiler(tree, semantics, dialect);
    return new Compiled(compiler.compile(settings, horizon), compiler.elaborator);
  }

  private Instance compile(Map<String, Expr> settings, @Nullable Integer givenHorizon) {
    DefinitionChecker.check(declared.names);
    params(settings);
    tree.all(Decl.Type.class)
        .forEach(
            type -> elaborator.domains.type(new Domain.Named(type.span(), type.name()), Scope.TOP));
    Integer horizon = givenHorizon != null ? givenHorizon : horizon();
    if (horizon != null) {
      declared.end = span -> horizon + dialogueLength(span);
    }
    declare();
    TypeChecker.check(tree, declared);
    variables.forEach(this::initialValue);
    Action environment = null;
    for (Agent agent : declared.agents) {
      observe(agent, agent.declaration().sees(), agent.scope());
      agent.run(
          new ProgramCompiler(elaborator, new ProgramElaborator(elaborator, agent, counters))
              .compile(agent));
    }
    for (Decl.Environment block : tree.all(Decl.Environment.class)) {
      environment =
          new ActionCompiler(elaborator, new ProgramElaborator(elaborator, null, counters))
              .compile(block.program(), Scope.TOP);
    }
    return new Instance(
        tree,
        declared.semantics,
        declared.dialect,
        declared.terms,
        declared.params,
        declared.agents,
        List.copyOf(variables),
        environment,
        dialogue().map(DialogueCompiler::compile).orElse(null),
        tree.all(Decl.Init.class).stream()
            .map(init -> condition(init.condition(), Scope.TOP, "init"))
            .toList(),
        fairness(),
        tree.all(Decl.Show.class).stream().map(this::summary).toList(),
        horizon,
        CheckHeadings.of(tree),
        alive());
  }

  private Optional<DialogueCompiler> dialogue() {
    return tree.all(Decl.Dialogue.class).stream()
        .findFirst()
        .map(dialogue -> new DialogueCompiler(elaborator, dialogue));
  }

  private int dialogueLength(Span useOfEnd) {
    if (dialogueLength < 0) {
      dialogueLength =
          elaborator.guarded(
              this,
              "end, which counts the lines of the dialogue,",
              useOfEnd,
              () -> dialogue().map(DialogueCompiler::length).orElse(0));
    }
    return dialogueLength;
  }

  private @Nullable Term alive() {
    Variable alive = declared.shared.get(declared.dialect.alive());
    return alive == null ? null : declared.terms.cell(alive.cells().get(0));
  }

  private void params(Map<String, Expr> settings) {
    List<String> names = tree.all(Decl.Param.class).stream().map(Decl.Param::name).toList();
    for (String name : settings.keySet()) {
      if (!names.contains(name)) {
        throw new InputError(
            null,
            "The model has no param " + name + ".",
            names.isEmpty() ? "It declares none." : "It has " + String.join(", ", names) + ".");
      }
    }
    for (Decl.Param param : tree.all(Decl.Param.class)) {
      Expr setting = settings.get(param.name());
      Expr expr = setting != null ? setting : param.value();
      Term value = elaborator.term(expr, Scope.TOP);
      if (setting != null) {
        try {
          value =
              elaborator.term(setting, Scope.TOP, elaborator.term(param.value(), Scope.TOP).sort());
        } catch (BadValue unusableDefault) {
          // The default is overridden, so it is no error that it has no value for these settings.
        }
      }
      declared.params.put(param.name(), elaborator.coercions.constant(value, expr.span()));
    }
  }

  private @Nullable Integer horizon() {
    return tree.all(Decl.Horizon.class).stream()
        .findFirst()
        .map(horizon -> elaborator.time(horizon.end(), Scope.TOP))
        .orElse(null);
  }

  private void declare() {
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.Var variable) {
        declared.shared.put(variable.name(), variable(variable, null));
      } else if (declaration instanceof Decl.Agent family) {
        Map<List<Term>, Agent> members = new LinkedHashMap<>();
        elaborator.domains.forEach(
            family.family(), Scope.TOP, scope -> member(family, scope, members));
        declared.families.put(family.name(), members);
      }
    }
  }

  private void member(Decl.Agent family, Scope scope, Map<List<Term>, Agent> members) {
    Bounds.require(declared.agents.size() + 1L, Bounds.AGENTS, family.span(), "agents");
    Agent agent = new Agent(declared.agents.size(), family, scope);
    declared.agents.add(agent);
    List<Term> indices = new ArrayList<>();
    for (Value index : scope.bindings().values()) {
      indices.add(
          elaborator.coercions.narrow(
              elaborator.coercions.term(index, family.span(), null), family.span()));
    }
    members.put(indices, agent);
    family.variables().forEach(own -> agent.declare(variable(own, agent)));
  }

  private static Scope scopeOf(@Nullable Agent owner) {
    return owner == null ? Scope.TOP : owner.scope();
  }

  private Variable variable(Decl.Var declaration, @Nullable Agent owner) {
    Scope scope = scopeOf(owner);
    Type type = elaborator.domains.type(declaration.type(), scope);
    if (type.size() == 0) {
      throw new BadValue(declaration.type().span(), "The type " + type + " has no values.", null);
    }
    List<Type> dimensions =
        declaration.dimensions().stream().map(d -> elaborator.domains.type(d, scope)).toList();
    long size = 1;
    for (Type dimension : dimensions) {
      size *= Math.min(dimension.size(), Bounds.ELEMENTS + 1);
      Bounds.require(size, Bounds.ELEMENTS, declaration.span(), "elements in one array");
    }
    Variable variable = new Variable(declaration, owner, dimensions, type, (int) size, (int) cells);
    // An empty array still takes a position, so that positions tell variables apart.
    cells += Math.max(size, 1);
    Bounds.require(cells, Bounds.CELLS, declaration.span(), "variables and elements");
    variables.add(variable);
    return variable;
  }

  private void initialValue(Variable variable) {
    Expr expr = variable.declaration().initial();
    if (expr == null) {
      return;
    }
    if (variable.isFresh() && !isDraw(expr, variable)) {
      throw new InputError(
          expr.span(), "A fresh variable is drawn anew at every time, so it has no initial value.");
    }
    Scope scope = scopeOf(variable.owner());
    RangeCheck check =
        new RangeCheck(RangeCheck.Kind.STORE, expr.span(), variable.name(), variable.type(), 0);
    List<Term> values = initialValues(expr, scope, variable);
    values.forEach(value -> requireEarlier(value, expr, scope, variable));
    variable.startWith(values.stream().map(value -> declared.terms.stored(check, value)).toList());
  }

  /** One term for all the cells, or else one for each. */
  private List<Term> initialValues(Expr expr, Scope scope, Variable variable) {
    Value target =
        variable.dimensions().isEmpty()
            ? declared.terms.cell(variable.cells().get(0))
            : new Value.Array(variable, 0, 0);
    if (elaborator.isDraw(expr, scope)) {
      DrawElaborator draws = new DrawElaborator(elaborator);
      List<Term> joint = draws.joint(expr, scope, target, 0);
      return joint != null
          ? joint
          : List.of(requireNonNull(draws.single(expr, scope, variable, 0)));
    }
    Value value = elaborator.value(expr, scope);
    Coercions coercions = elaborator.coercions;
    return ArrayValues.isArray(value) && ArrayValues.isArray(target)
        ? elaborator.arrays().fitted(target, value, expr.span())
        : List.of(
            coercions.narrow(
                coercions.expect(value, expr.span(), variable.type().sort()), expr.span()));
  }

  private void requireEarlier(Term value, Expr expr, Scope scope, Variable variable) {
    requirePlain(value, expr, scope, "an initial value");
    Cell later =
        value.cells().stream()
            .filter(cell -> cell.position() >= variable.position())
            .findFirst()
            .orElse(null);
    if (later != null) {
      throw new InputError(
          Visibility.locate(elaborator, expr, scope, declared.terms.cell(later)::equals),
          "The initial value of "
              + variable.name()
              + " reads "
              + later
              + ", which is not declared before it.",
          "Reorder the declarations, or relate the two with init.");
    }
  }

  /**
   * Whether a fresh variable's value is {@code any} or {@code chance(p)}, which says how to draw.
   */
  private boolean isDraw(Expr expr, Variable variable) {
    Term draw = new DrawElaborator(elaborator).single(expr, scopeOf(variable.owner()), variable, 0);
    return draw != null && draw.arguments().isEmpty();
  }

  private void requirePlain(Term term, Expr expr, Scope scope, String where) {
    if (!term.isPropositional()) {
      throw new InputError(
          Visibility.locate(
              elaborator,
              expr,
              scope,
              t -> t.looksElsewhere() || t.is(Feature.LABEL, Feature.TIME)),
          "Knowledge, time and labels cannot be used in " + where + ".",
          "Use the values of variables.");
    }
  }

  private List<Instance.Condition> fairness() {
    List<Instance.Condition> conditions = new ArrayList<>();
    for (Decl.Fair fair : tree.all(Decl.Fair.class)) {
      elaborator.domains.forEach(
          fair.binders(),
          Scope.TOP,
          scope -> conditions.add(condition(fair.condition(), scope, "fair")));
    }
    return List.copyOf(conditions);
  }

  private Instance.Condition condition(Expr expr, Scope scope, String keyword) {
    Term term = elaborator.bool(expr, scope);
    if (keyword.equals("init") || !term.uses(Feature.LABEL) || term.usesKnowledge()) {
      requirePlain(term, expr, scope, keyword);
    }
    return new Instance.Condition(expr.span(), elaborator.builtins.ofState(term, expr));
  }

  private Instance.Summary summary(Decl.Show show) {
    Span span = show.value().span();
    return new Instance.Summary(
        show.name(), elaborator.coercions.narrow(elaborator.term(show.value(), Scope.TOP), span));
  }

  private void observe(Agent agent, List<Sees> list, Scope scope) {
    for (Sees sees : list) {
      if (sees instanceof Sees.For loop) {
        elaborator.domains.forEach(
            loop.binders(), scope, inner -> observe(agent, loop.body(), inner));
      } else {
        observe(agent, (Sees.Item) sees, scope);
      }
    }
  }

  private void observe(Agent agent, Sees.Item item, Scope scope) {
    String name = item.name();
    if (name != null && !scope.equals(agent.scope())) {
      throw new InputError(
          item.span(),
          "An observation inside for cannot have a name, since it stands for several.");
    }
    Expr expr = item.value();
    Value value =
        name != null ? elaborator.observation(item, agent) : elaborator.value(expr, scope);
    if (value instanceof Value.Array array && array.depth() == 0) {
      agent.seenWhole().add(array.variable());
      return;
    }
    String text =
        name != null
            ? name
            : value instanceof Term.Read ? "" : Printer.expression(expr, scope.texts());
    Iterator<String> names = elaborator.arrays().names(value, text, expr.span()).iterator();
    for (Term term : elaborator.arrays().terms(value, expr.span())) {
      requirePlain(term, expr, scope, "sees");
      Bounds.require(++observations, Bounds.CELLS, item.span(), "observations");
      agent.observations().add(new Agent.Observation(names.next(), term));
    }
  }
}
