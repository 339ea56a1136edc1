package roundtable.naive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;
import roundtable.naive.Scope.Closure;

/** What each name of a model means, with arrays, families and loops spelt out. */
final class Declarations {
  /** A variable, or one element of an array. Cells are numbered in text order. */
  static final class Cell {
    final int number;
    final String name;
    final List<Object> type;
    final Decl.Var declaration;
    final Scope scope;

    Cell(int number, String name, List<Object> type, Decl.Var declaration, Scope scope) {
      this.number = number;
      this.name = name;
      this.type = type;
      this.declaration = declaration;
      this.scope = scope;
    }
  }

  /** An array or a family, one index at a time. */
  record Table(Map<Object, Object> entries) {
    Table() {
      this(new LinkedHashMap<>());
    }

    static List<Object> leaves(Object item) {
      return item instanceof Table table
          ? table.entries.values().stream().flatMap(entry -> leaves(entry).stream()).toList()
          : List.of(item);
    }
  }

  record Macro(Decl.Def definition, Scope scope) {}

  record Observation(Closure value) {}

  final Map<String, Object> globals = new HashMap<>();
  final List<Cell> cells = new ArrayList<>();

  /** The cells of each variable that has any. */
  final List<List<Cell>> variables = new ArrayList<>();

  final List<Agent> agents = new ArrayList<>();
  final Map<String, Set<Map<String, Object>>> implementsChecks = new LinkedHashMap<>();
  Action environment = Action.END;

  private final Map<String, Integer> ordinals = new HashMap<>();
  private Evaluator evaluator;
  private int actions;

  void read(Tree tree, Map<String, String> params, Evaluator constants) {
    evaluator = constants;
    tree.all(Decl.Def.class).forEach(def -> globals.put(def.name(), new Macro(def, Scope.TOP)));
    tree.all(Decl.Type.class).forEach(this::declare);
    for (Decl.Param param : tree.all(Decl.Param.class)) {
      String given = params.get(param.name());
      Expr value = given == null ? param.value() : Parser.expression(new Source("param", given));
      globals.put(param.name(), evaluator.value(value, Scope.TOP, Point.NOWHERE));
    }
    Map<Agent, Decl.Agent> blocks = new LinkedHashMap<>();
    for (Decl.Agent block : tree.all(Decl.Agent.class)) {
      declareFamily(block).forEach(agent -> blocks.put(agent, block));
    }
    for (Decl declaration : tree.declarations()) {
      if (declaration instanceof Decl.Var variable) {
        globals.put(variable.name(), allocate(variable, variable.name(), Scope.TOP));
      }
      blocks.forEach(
          (agent, block) -> {
            if (block == declaration) {
              fill(agent, block);
            }
          });
    }
    for (Decl.Environment block : tree.all(Decl.Environment.class)) {
      environment = Action.link(unroll(block.program(), Scope.TOP), Action.END);
    }
  }

  /** Orders the values of one type: false first, enumerations as declared. */
  long rank(Object value) {
    if (value instanceof Boolean truth) {
      return truth ? 1 : 0;
    }
    return value instanceof String name ? (long) ordinals.get(name) : (long) (Long) value;
  }

  private void declare(Decl.Type type) {
    globals.put(type.name(), type);
    if (type.domain() instanceof Domain.Listed listed) {
      for (Expr element : listed.elements()) {
        String name = ((Expr.Name) element).name();
        globals.put(name, name);
        ordinals.put(name, ordinals.size());
      }
    }
  }

  private List<Agent> declareFamily(Decl.Agent block) {
    List<Agent> family = new ArrayList<>();
    globals.put(block.name(), new Table());
    for (Scope scope : bindings(block.family(), Scope.TOP)) {
      Map<String, Object> indices = scope.binding();
      StringBuilder name = new StringBuilder(block.name());
      indices.values().forEach(index -> name.append('[').append(index).append(']'));
      Agent agent = new Agent(name.toString(), agents.size(), indices);
      agents.add(agent);
      family.add(agent);
      globals.put(
          block.name(), insert(globals.get(block.name()), List.copyOf(indices.values()), agent));
    }
    return family;
  }

  private static Object insert(Object into, List<Object> path, Agent agent) {
    if (path.isEmpty()) {
      return agent;
    }
    Table table = into == null ? new Table() : (Table) into;
    table.entries.compute(
        path.get(0), (key, old) -> insert(old, path.subList(1, path.size()), agent));
    return table;
  }

  private void fill(Agent agent, Decl.Agent block) {
    Scope scope = Scope.of(agent);
    block.definitions().forEach(def -> agent.members.put(def.name(), new Macro(def, scope)));
    int first = cells.size();
    for (Decl.Var variable : block.variables()) {
      String name = agent.name + "." + variable.name();
      agent.members.put(variable.name(), allocate(variable, name, scope));
    }
    agent.variables.addAll(cells.subList(first, cells.size()));
    observe(agent, block.sees(), scope);
    agent.start = Action.link(unroll(block.program(), scope), Action.END);
  }

  private Object allocate(Decl.Var variable, String name, Scope scope) {
    int first = cells.size();
    Object whole = allocate(variable, name, 0, scope);
    if (cells.size() > first) {
      variables.add(List.copyOf(cells.subList(first, cells.size())));
    }
    return whole;
  }

  private Object allocate(Decl.Var variable, String name, int dimension, Scope scope) {
    if (dimension == variable.dimensions().size()) {
      List<Object> type = evaluator.elements(variable.type(), scope, Point.NOWHERE);
      Cell cell = new Cell(cells.size(), name, type, variable, scope);
      cells.add(cell);
      return cell;
    }
    Table table = new Table();
    for (Object index :
        evaluator.elements(variable.dimensions().get(dimension), scope, Point.NOWHERE)) {
      table.entries.put(index, allocate(variable, name + "[" + index + "]", dimension + 1, scope));
    }
    return table;
  }

  private void observe(Agent agent, List<Sees> list, Scope scope) {
    for (Sees sees : list) {
      if (sees instanceof Sees.For loop) {
        bindings(loop.binders(), scope).forEach(inner -> observe(agent, loop.body(), inner));
      } else if (sees instanceof Sees.Item item) {
        Closure value = new Closure(item.value(), scope);
        agent.sees.add(value);
        if (item.name() != null) {
          agent.members.put(item.name(), new Observation(value));
        }
      }
    }
  }

  private List<Action> unroll(List<Stmt> block, Scope scope) {
    List<Action> unrolled = new ArrayList<>();
    Stmt previous = null;
    for (Stmt statement : block) {
      if (statement instanceof Stmt.For loop) {
        bindings(loop.binders(), scope)
            .forEach(inner -> unrolled.addAll(unroll(loop.body(), inner)));
      } else {
        unrolled.add(action(statement, previous, scope));
      }
      previous = statement;
    }
    return unrolled;
  }

  private Action action(Stmt statement, Stmt previous, Scope scope) {
    String check = null;
    if (meaning(statement) != null) {
      check =
          statement instanceof Stmt.Assign assign
              ? variableName(assign.target())
              : previous instanceof Stmt.Label label
                  ? label.name()
                  : "line " + statement.span().line();
      implementsChecks.computeIfAbsent(check, name -> new LinkedHashSet<>()).add(scope.binding());
    }
    Action action = new Action(actions++, statement, scope, check);
    if (statement instanceof Stmt.If choice) {
      action.body = unroll(choice.then(), scope);
      action.otherwise = unroll(choice.otherwise(), scope);
    } else if (statement instanceof Stmt.While loop) {
      action.body = unroll(loop.body(), scope);
    } else if (statement instanceof Stmt.Step step) {
      action.body = unroll(step.body(), scope);
    }
    return action;
  }

  /** The formula after {@code implements}, or null. */
  static Expr meaning(Stmt statement) {
    if (statement instanceof Stmt.Assign assign) {
      return assign.meaning();
    }
    if (statement instanceof Stmt.If choice) {
      return choice.meaning();
    }
    return statement instanceof Stmt.While loop ? loop.meaning() : null;
  }

  private static String variableName(Expr target) {
    if (target instanceof Expr.Index index) {
      return variableName(index.array());
    }
    return target instanceof Expr.Member member ? member.name() : ((Expr.Name) target).name();
  }

  /** The bindings of constant binders that pass their {@code where}. */
  List<Scope> bindings(Binders binders, Scope scope) {
    return evaluator.instances(binders, scope).stream()
        .filter(inner -> evaluator.passes(binders.where(), inner, Point.NOWHERE))
        .toList();
  }
}
