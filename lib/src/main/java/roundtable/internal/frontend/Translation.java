package roundtable.internal.frontend;

import static roundtable.internal.syntax.ast.Exprs.number;
import static roundtable.internal.syntax.ast.Exprs.truth;
import static roundtable.internal.syntax.ast.Statements.assign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.ir.Dialect;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Span;

/**
 * The model that a reader is building from another tool's file. Its agents only observe: one
 * environment block makes every move. The variables that it needs for its own work start with an
 * underscore.
 */
public final class Translation {
  /** A variable of the file, with the expression that reads it. Arrays count from 0. */
  public record Variable(Expr read, ValueType type, List<Integer> sizes) {
    /** Its name in the translation, without that of its agent. */
    public String name() {
      return Objects.requireNonNull(Exprs.variableName(read));
    }
  }

  /** Statements that may run if their guard holds. */
  public record Option(Expr guard, List<Stmt> body) {}

  private final Span origin;
  private final Namespace names = new Namespace();
  private final List<Decl> declarations = new ArrayList<>();
  private final List<Decl> auxiliaries = new ArrayList<>();
  private final List<Stmt> prologue = new ArrayList<>();
  private final List<Stmt> commits = new ArrayList<>();
  private final Map<String, Expr> pending = new LinkedHashMap<>();
  private final List<ImportedModel.Incident> incidents = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Expr.Name alive;
  private final Map<String, Expr> choices = new HashMap<>();
  private final Map<String, Dialect.Role> roles = new HashMap<>();
  private boolean removesTransitions;
  private @Nullable String refusal;

  /** The origin is the span of whatever has no place of its own in the file. */
  public Translation(Span origin) {
    this.origin = origin;
    this.alive = new Expr.Name(origin, names.fresh("_alive"));
  }

  public Namespace names() {
    return names;
  }

  public void add(Decl declaration) {
    declarations.add(declaration);
  }

  public void warn(Span span, String message) {
    String warning = ImportedModel.at(span, message);
    if (!warnings.contains(warning)) {
      warnings.add(warning);
    }
  }

  /** Makes the verdict of every formula "unsupported". */
  public void refuse(Span span, String reason) {
    refusal = ImportedModel.at(span, reason);
  }

  public Expr value(Span span, String value) {
    return new Expr.Name(span, names.value(value));
  }

  public ValueType.Enumeration enumeration(Span span, String name, List<String> values) {
    List<Expr> elements = values.stream().map(value -> value(span, value)).toList();
    ValueType.Enumeration type = new ValueType.Enumeration(names.fresh(name), values);
    add(new Decl.Type(span, type.name(), new Domain.Listed(span, elements)));
    return type;
  }

  public Expr least(Span span, ValueType type) {
    return type instanceof ValueType.Range range
        ? number(span, range.low())
        : type instanceof ValueType.Enumeration listed
            ? value(span, listed.values().get(0))
            : truth(span, false);
  }

  public static Decl.Var declaration(Variable variable, @Nullable Expr initial) {
    Span span = variable.read().span();
    Domain type =
        variable.type() instanceof ValueType.Range range
            ? Exprs.range(span, range.low(), range.high())
            : new Domain.Named(
                span,
                variable.type() instanceof ValueType.Enumeration listed ? listed.name() : "bool");
    List<Domain> dimensions =
        variable.sizes().stream().map(size -> Exprs.range(span, 0, size - 1)).toList();
    return new Decl.Var(span, variable.name(), false, dimensions, type, initial);
  }

  /** Declares a shared variable that nobody sees, and that starts with its type's first value. */
  public Expr auxiliary(Span span, String wanted, ValueType type, List<Integer> sizes) {
    Expr read = new Expr.Name(span, names.fresh(wanted));
    auxiliaries.add(declaration(new Variable(read, type, sizes), least(span, type)));
    return read;
  }

  /** Declares the variable that holds an agent's latest action, unless it has no choice. */
  public @Nullable Expr actionVariable(Span span, String agent, List<String> actions) {
    return actions.size() < 2
        ? null
        : auxiliary(
            span, agent + "_Action", enumeration(span, agent + "_Actions", actions), List.of());
  }

  /** Declares an agent, which has no program. */
  public void addAgent(Span span, String name, List<Expr> observed, List<Decl.Var> own) {
    List<Sees> sees = observed.stream().<Sees>map(e -> new Sees.Item(span, null, e)).toList();
    add(new Decl.Agent(span, name, Binders.NONE, sees, own, List.of(), List.of()));
  }

  /** Gives a shared variable, or a def, a part in an agent's role. */
  public void cast(String agent, Expr name, BiFunction<Dialect.Role, String, Dialect.Role> part) {
    roles.put(
        agent, part.apply(roles.getOrDefault(agent, Dialect.Role.NONE), ((Expr.Name) name).name()));
  }

  public void atStartOfTick(Stmt statement) {
    prologue.add(statement);
  }

  /** Where to write a variable so that it reads as before until {@link #commit()}. */
  public Expr deferred(Variable variable) {
    return pending.computeIfAbsent(
        Printer.expression(variable.read()),
        name -> {
          String wanted = "_next_" + name.replace('.', '_');
          Expr next = auxiliary(variable.read().span(), wanted, variable.type(), variable.sizes());
          prologue.add(copy(next, variable.read(), variable.sizes()));
          commits.add(copy(variable.read(), next, variable.sizes()));
          return next;
        });
  }

  public List<Stmt> commit() {
    return List.copyOf(commits);
  }

  /** Assigns to every element of an array: the same element of another, or else one constant. */
  public Stmt copy(Expr target, Expr source, List<Integer> sizes) {
    if (sizes.isEmpty()) {
      return assign(target, source);
    }
    Span span = target.span();
    Expr.Name index = new Expr.Name(span, "_i" + sizes.size());
    Stmt body =
        copy(
            new Expr.Index(span, target, index),
            source instanceof Expr.Truth ? source : new Expr.Index(span, source, index),
            sizes.subList(1, sizes.size()));
    Binders.Binder binder =
        new Binders.Binder(span, index.name(), Exprs.range(span, 0, sizes.get(0) - 1));
    return new Stmt.For(span, new Binders(List.of(binder), null), List.of(body));
  }

  /** Runs the first option whose guard holds, or else {@code otherwise}. */
  public static List<Stmt> firstOf(List<Option> options, List<Stmt> otherwise) {
    List<Stmt> rest = otherwise;
    for (int i = options.size() - 1; i >= 0; i--) {
      rest = Statements.when(options.get(i).guard(), options.get(i).body(), rest);
    }
    return rest;
  }

  /** Whether at most one of the guards can hold; false if in doubt. */
  public boolean areExclusive(List<Expr> guards) {
    return ExclusiveGuards.groups(guards, guard -> guard, names).size() < 2;
  }

  /** Runs any one option whose guard holds, or else {@code otherwise}. No agent decides which. */
  public List<Stmt> anyOf(List<Option> written, List<Stmt> otherwise) {
    return anyOf("", written, otherwise);
  }

  /** The same, where the choice is this agent's. */
  public List<Stmt> anyOf(String agent, List<Option> written, List<Stmt> otherwise) {
    List<List<Option>> groups = ExclusiveGuards.groups(merged(written), Option::guard, names);
    if (groups.size() < 2) {
      return firstOf(groups.isEmpty() ? List.of() : groups.get(0), otherwise);
    }
    // Within a group the state decides, so only the group is drawn.
    List<Option> options = groups.stream().map(this::joined).toList();
    Expr choice = choice(agent, options.size());
    List<Expr> numbers = new ArrayList<>();
    List<Option> chosen = new ArrayList<>();
    for (Option option : options) {
      numbers.add(number(origin, numbers.size() + 1));
      chosen.add(new Option(Exprs.equal(choice, numbers.size()), option.body()));
    }
    List<Expr> guards = options.stream().map(Option::guard).toList();
    List<Stmt> block = new ArrayList<>(draw(choice, numbers, guards, number(origin, 0)));
    boolean certain = guards.stream().anyMatch(guard -> Exprs.isTruth(guard, true));
    block.addAll(firstOf(chosen, certain ? List.of() : otherwise));
    return block;
  }

  /** The variable that holds the number of the option taken, from 1, or else 0. */
  private Expr choice(String agent, int options) {
    return choices.computeIfAbsent(
        "_oneOf" + options + (agent.isEmpty() ? "" : "_" + agent),
        name -> {
          Expr choice = auxiliary(origin, name, new ValueType.Range(0, options), List.of());
          if (!agent.isEmpty()) {
            prologue.add(assign(choice, number(origin, 0)));
            cast(agent, choice, Dialect.Role::withChoice);
          }
          return choice;
        });
  }

  private Option joined(List<Option> exclusive) {
    int last = exclusive.size() - 1;
    return new Option(
        Exprs.anyOf(origin, exclusive.stream().map(Option::guard).toList()),
        firstOf(exclusive.subList(0, last), exclusive.get(last).body()));
  }

  /** There is nothing to choose between options that make the same assignments. */
  private static List<Option> merged(List<Option> options) {
    Map<Object, Option> distinct = new LinkedHashMap<>();
    for (Option option : options) {
      boolean plain = option.body().stream().allMatch(Stmt.Assign.class::isInstance);
      distinct.merge(
          plain ? option.body().stream().map(Printer::statement).toList() : distinct.size(),
          option,
          (one, other) -> new Option(Exprs.or(one.guard(), other.guard()), one.body()));
    }
    return List.copyOf(distinct.values());
  }

  /** Gives a variable the first of the constants whose guard holds, or else the fallback. */
  public static List<Stmt> first(
      Expr variable, List<Expr> values, List<Expr> guards, Expr fallback) {
    List<Option> options = new ArrayList<>();
    for (Expr value : values) {
      options.add(new Option(guards.get(options.size()), List.of(assign(variable, value))));
    }
    return firstOf(options, List.of(assign(variable, fallback)));
  }

  /** As {@link #first}, with any one of them. A draw that misses falls back, so no run is lost. */
  public static List<Stmt> draw(
      Expr variable, List<Expr> values, List<Expr> guards, Expr fallback) {
    // Each branch writes a constant, so the draw drops out wherever just one guard holds.
    List<Option> hits = new ArrayList<>();
    for (Expr value : values) {
      Expr hit = Exprs.and(Exprs.binary(Operator.EQUAL, variable, value), guards.get(hits.size()));
      hits.add(new Option(hit, List.of(assign(variable, value))));
    }
    List<Stmt> block = new ArrayList<>();
    block.add(assign(variable, Exprs.name(variable.span(), Builtin.ANY)));
    block.addAll(firstOf(hits, first(variable, values, guards, fallback)));
    block.add(cutPoint(variable));
    return block;
  }

  /**
   * The statement {@code v := any(v)}, which changes no value. The outcome of a listed draw gets
   * BDD variables of its own, so what reads {@code v} no longer depends on all that went into it.
   */
  public static Stmt cutPoint(Expr variable) {
    return assign(variable, Exprs.call(variable.span(), Builtin.ANY, variable));
  }

  /** Removes the transition that is being made. */
  public Stmt removeTransition() {
    removesTransitions = true;
    return assign(alive, truth(origin, false));
  }

  /** A variable that is false at the start of each tick, and is to be set if something happens. */
  public Expr incident(Span span, String message, boolean fatal) {
    Expr flag = auxiliary(span, "_incident" + (incidents.size() + 1), ValueType.BOOL, List.of());
    prologue.add(assign(flag, truth(span, false)));
    incidents.add(new ImportedModel.Incident(flag, message, fatal));
    return flag;
  }

  /** Reports the ticks after which the condition holds. The message is about its span. */
  public void report(Expr condition, String message) {
    incidents.add(new ImportedModel.Incident(condition, message, false));
  }

  /** The condition that the transition being made has not been removed so far. */
  public Expr isAlive() {
    removesTransitions = true;
    return alive;
  }

  public ImportedModel finish(
      List<Stmt> tick,
      Semantics semantics,
      List<ImportedFormula> claims,
      Expr omniscient,
      Span start) {
    if (removesTransitions) {
      Variable variable = new Variable(alive, ValueType.BOOL, List.of());
      auxiliaries.add(declaration(variable, truth(origin, true)));
    }
    List<Decl> all = new ArrayList<>(declarations);
    all.addAll(auxiliaries);
    List<Stmt> program = new ArrayList<>(prologue);
    program.addAll(tick);
    all.add(new Decl.Environment(origin, program));
    return new ImportedModel(
        new Tree(Printer.model(all), List.copyOf(all)),
        semantics,
        List.copyOf(claims),
        omniscient,
        new Dialect(true, removesTransitions ? alive.name() : null, Map.copyOf(roles)),
        List.copyOf(incidents),
        refusal,
        start,
        List.copyOf(warnings));
  }
}
