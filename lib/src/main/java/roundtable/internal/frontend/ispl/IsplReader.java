package roundtable.internal.frontend.ispl;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.InitialValues;
import roundtable.internal.frontend.Namespace;
import roundtable.internal.frontend.Restatement;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.ir.Dialect;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Translates an ISPL file. The environment becomes an agent like the others. */
public final class IsplReader {
  private final IsplFile file;
  private final Translation translation;
  private final Namespace names;
  private final Map<String, IsplAgent> agents = new LinkedHashMap<>();
  private final Map<Set<String>, ValueType> enumerations = new HashMap<>();
  private final Map<String, String> propositions = new HashMap<>();
  private final Map<String, String> groups = new HashMap<>();
  private final Map<String, String> redStates = new HashMap<>();

  private IsplReader(IsplFile file) {
    this.file = file;
    this.translation = new Translation(file.agents().get(0).name().span());
    this.names = translation.names();
  }

  public static ImportedModel read(Source source) {
    return new IsplReader(IsplParser.parse(source)).translate();
  }

  private ImportedModel translate() {
    reserveNames();
    Map<String, IsplFile.Agent> written = new LinkedHashMap<>();
    file.agents().forEach(agent -> ImportErrors.declare(written, agent.name(), agent));
    IsplFile.Agent environment = written.get(IsplFile.ENVIRONMENT);
    if (environment != null) {
      declare(environment);
    }
    file.agents().stream()
        .filter(a -> !a.name().name().equals(IsplFile.ENVIRONMENT))
        .forEach(this::declare);
    var tick = new JointStep(translation, agents, file.singleAssignment()).tick();
    IsplTypeChecker global = new IsplTypeChecker(translation, agents, null, false);
    InitialValues initialValues = new InitialValues(translation, global.bool(file.initial()));
    agents.values().forEach(agent -> addAgent(agent, initialValues));
    initialValues.addRest();
    for (IsplFile.Proposition proposition :
        lastOfEachName(file.propositions(), IsplFile.Proposition::name, "proposition")) {
      define(propositions, "proposition", proposition.name(), global.bool(proposition.condition()));
    }
    for (IsplFile.Group group : lastOfEachName(file.groups(), IsplFile.Group::name, "group")) {
      List<Expr> members = group.members().stream().map(this::agent).toList();
      define(groups, "group", group.name(), new Expr.Group(group.name().span(), members));
    }
    Span start = file.initial().span();
    List<Expr> everyone = file.agents().stream().map(agent -> agent(agent.name())).toList();
    return translation.finish(
        tick, Semantics.OBSERVATIONAL, claims(), new Expr.Group(start, everyone), start);
  }

  /** Where names of different kinds clash, those that formulas use most keep their spelling. */
  private void reserveNames() {
    file.agents().forEach(agent -> names.agent(agent.name().name()));
    for (IsplFile.Agent agent : file.agents()) {
      for (IsplFile.Variable variable : agent.variables()) {
        if (variable.type() instanceof ValueType.Enumeration type) {
          type.values().forEach(names::value);
        }
      }
    }
    file.propositions().forEach(proposition -> names.of("proposition", proposition.name().name()));
    file.groups().forEach(group -> names.of("group", group.name().name()));
  }

  /** MCMAS lets a definition replace an earlier one. */
  private <T> Collection<T> lastOfEachName(
      List<T> definitions, Function<T, Expr.Name> nameOf, String kind) {
    Map<String, T> last = new LinkedHashMap<>();
    for (T definition : definitions) {
      Expr.Name name = nameOf.apply(definition);
      if (last.put(name.name(), definition) != null) {
        translation.warn(
            name.span(),
            "The %s %s is defined again. As in MCMAS, the last definition counts."
                .formatted(kind, name.name()));
      }
    }
    return last.values();
  }

  /** The agent's variables, without the declarations that only repeat an earlier one. */
  private Collection<IsplFile.Variable> distinctVariables(IsplFile.Agent agent) {
    Map<String, IsplFile.Variable> distinct = new LinkedHashMap<>();
    for (IsplFile.Variable variable : agent.variables()) {
      Expr.Name name = variable.name();
      IsplFile.Variable earlier = distinct.putIfAbsent(name.name(), variable);
      if (earlier != null && !earlier.isAlike(variable)) {
        throw new InputError(
            name.span(),
            name.name() + " is declared twice, in different ways.",
            "Remove this declaration, or the one at " + earlier.name().span() + ".");
      } else if (earlier != null) {
        translation.warn(
            name.span(), name.name() + " is declared again in the same way. It is one variable.");
      }
    }
    return distinct.values();
  }

  private void declare(IsplFile.Agent agent) {
    String name = names.agent(agent.name().name());
    Set<String> taken = new HashSet<>(Set.of("not", IsplFile.ENVIRONMENT));
    Map<String, Translation.Variable> variables = new LinkedHashMap<>();
    for (IsplFile.Variable variable : distinctVariables(agent)) {
      Span span = variable.name().span();
      ValueType type = variable.type();
      if (type instanceof ValueType.Enumeration listed) {
        type =
            enumerations.computeIfAbsent(
                Set.copyOf(listed.values()),
                key ->
                    translation.enumeration(
                        span, name + "_" + variable.name().name(), listed.values()));
      }
      String own = Namespace.unlike(variable.name().name(), taken);
      Expr read = new Expr.Member(span, new Expr.Name(span, name), own);
      variables.put(variable.name().name(), new Translation.Variable(read, type, List.of()));
    }
    agents.put(
        agent.name().name(),
        new IsplAgent(agent, name, variables, observed(agent), action(agent, name)));
  }

  private Map<String, Translation.Variable> observed(IsplFile.Agent agent) {
    IsplAgent environment = agents.get(IsplFile.ENVIRONMENT);
    Map<String, Translation.Variable> all =
        environment == null ? Map.of() : environment.variables();
    List<Expr.Name> seen = new ArrayList<>();
    if (environment != null) {
      environment.written().variables().stream()
          .filter(IsplFile.Variable::isPublic)
          .forEach(variable -> seen.add(variable.name()));
    }
    seen.addAll(agent.observed());
    Map<String, Translation.Variable> observed = new LinkedHashMap<>();
    seen.forEach(
        name -> observed.put(name.name(), ImportErrors.lookUp(all, name, "environment variable")));
    return observed;
  }

  private @Nullable Expr action(IsplFile.Agent agent, String name) {
    Span span = agent.name().span();
    List<String> actions =
        new ArrayList<>(agent.actions().stream().map(Expr.Name::name).distinct().toList());
    // Without a protocol, MCMAS also allows the spare patterns of the bits that encode an action.
    if (agent.protocol().isEmpty()
        && (actions.size() == 1 || Integer.bitCount(actions.size()) > 1)) {
      actions.add(Namespace.unlike("unnamed", new HashSet<>(actions)));
    }
    return translation.actionVariable(span, name, actions);
  }

  private void addAgent(IsplAgent agent, InitialValues initialValues) {
    Span span = agent.written().name().span();
    List<Expr> observed =
        agent.observed().values().stream().map(Translation.Variable::read).toList();
    Set<String> own = new HashSet<>();
    agent.variables().values().forEach(variable -> own.add(variable.name()));
    List<Decl.Var> variables = new ArrayList<>();
    for (Translation.Variable variable : agent.variables().values()) {
      variables.add(Translation.declaration(variable, initialValues.take(variable, own)));
    }
    translation.addAgent(span, agent.name(), observed, variables);
    Expr red = agent.written().redStates();
    if (red != null) {
      String name = names.fresh(agent.name() + "_RedStates");
      redStates.put(agent.toString(), name);
      translation.cast(agent.name(), new Expr.Name(span, name), Dialect.Role::withRed);
      translation.add(
          new Decl.Def(
              span,
              name,
              List.of(),
              new IsplTypeChecker(translation, agents, agent, false).bool(red)));
    }
  }

  private void define(Map<String, String> declared, String kind, Expr.Name name, Expr body) {
    String translated = names.of(kind, name.name());
    declared.put(name.name(), translated);
    translation.add(new Decl.Def(name.span(), translated, List.of(), body));
  }

  private Expr agent(Expr.Name name) {
    return new Expr.Name(name.span(), ImportErrors.lookUp(agents, name, "agent").name());
  }

  private List<ImportedFormula> claims() {
    for (IsplFile.Formula constraint : file.fairness()) {
      Expr condition = formula(constraint.expr());
      if (constraint.foreign() == null && Restatement.isPlain(condition)) {
        translation.add(new Decl.Fair(constraint.span(), condition));
      } else {
        translation.refuse(
            constraint.span(),
            "This fairness condition has a modal operator. Roundtable's can only combine propositions.");
      }
    }
    List<ImportedFormula> claims = new ArrayList<>();
    for (IsplFile.Formula formula : file.formulas()) {
      ImportedFormula.Meaning checked =
          new ImportedFormula.Formula(formula(formula.expr()), formula.groupsOddly());
      ImportedFormula.Meaning meaning = formula.foreign() != null ? formula.foreign() : checked;
      claims.add(
          new ImportedFormula(
              "formula" + (claims.size() + 1), formula.span(), meaning, null, null, ""));
    }
    return claims;
  }

  private Expr formula(Expr expr) {
    Span span = expr.span();
    if (expr instanceof Expr.Name name) {
      return new Expr.Name(span, ImportErrors.lookUp(propositions, name, "proposition"));
    } else if (expr instanceof Expr.Member colour) {
      IsplAgent agent = ImportErrors.lookUp(agents, (Expr.Name) colour.agent(), "agent");
      String name = redStates.get(agent.toString());
      Expr red = name == null ? Exprs.truth(span, false) : new Expr.Name(span, name);
      return colour.name().equals("RedStates") ? red : Exprs.not(red);
    }
    Builtin operator = expr.calledBuiltin();
    if (expr instanceof Expr.Call call
        && operator != null
        && (operator.kind() == Builtin.Kind.KNOWLEDGE
            || operator == Builtin.O
            || operator == Builtin.COALITION)) {
      Expr.Name who = (Expr.Name) call.arguments().get(0);
      Expr knower =
          operator == Builtin.K || operator == Builtin.O
              ? agent(who)
              : new Expr.Name(who.span(), ImportErrors.lookUp(groups, who, "group"));
      return Exprs.call(span, operator, knower, formula(call.lastArgument()));
    }
    return Exprs.mapOperands(expr, this::formula);
  }
}
