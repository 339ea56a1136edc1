package roundtable.internal.frontend.ispl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.Namespace;
import roundtable.internal.frontend.Restatement;
import roundtable.internal.frontend.Starts;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Translates an ISPL file. The environment becomes an agent like the others. */
public final class IsplReader {
  private final Ispl file;
  private final Translation draft;
  private final Namespace names;
  private final Map<String, IsplAgent> parties = new LinkedHashMap<>();
  private final Map<Set<String>, ValueType> enumerations = new HashMap<>();
  private final Map<String, String> propositions = new HashMap<>();
  private final Map<String, String> groups = new HashMap<>();
  private final Map<String, String> redStates = new HashMap<>();

  private IsplReader(Ispl file) {
    this.file = file;
    this.draft = new Translation(file.agents().get(0).name().span());
    this.names = draft.names();
  }

  public static ImportedModel read(Source source) {
    return new IsplReader(IsplParser.parse(source)).translate();
  }

  private ImportedModel translate() {
    reserveNames();
    Map<String, Ispl.Agent> agents = new LinkedHashMap<>();
    file.agents().forEach(agent -> ImportErrors.declare(agents, agent.name(), agent));
    Ispl.Agent environment = agents.get(Ispl.ENVIRONMENT);
    if (environment != null) {
      declare(environment);
    }
    file.agents().stream()
        .filter(a -> !a.name().name().equals(Ispl.ENVIRONMENT))
        .forEach(this::declare);
    var tick = new JointStep(draft, parties, file.singleAssignment()).tick();
    Conditions global = new Conditions(draft, parties, null, false);
    Starts starts = new Starts(draft, global.bool(file.initial()));
    parties.values().forEach(party -> addAgent(party, starts));
    starts.addRest();
    for (Ispl.Proposition proposition : file.propositions()) {
      define(propositions, "proposition", proposition.name(), global.bool(proposition.condition()));
    }
    for (Ispl.Group group : file.groups()) {
      List<Expr> members = group.members().stream().map(this::agent).toList();
      define(groups, "group", group.name(), new Expr.Group(group.name().span(), members));
    }
    Span start = file.initial().span();
    List<Expr> everyone = file.agents().stream().map(agent -> agent(agent.name())).toList();
    return draft.finish(
        tick, Semantics.OBSERVATIONAL, claims(), new Expr.Group(start, everyone), start);
  }

  /** Where names of different kinds clash, those that formulas use most keep their spelling. */
  private void reserveNames() {
    file.agents().forEach(agent -> names.agent(agent.name().name()));
    for (Ispl.Agent agent : file.agents()) {
      for (Ispl.Variable variable : agent.variables()) {
        if (variable.type() instanceof ValueType.Enumeration type) {
          type.values().forEach(names::value);
        }
      }
    }
    file.propositions().forEach(proposition -> names.of("proposition", proposition.name().name()));
    file.groups().forEach(group -> names.of("group", group.name().name()));
  }

  private void declare(Ispl.Agent agent) {
    String name = names.agent(agent.name().name());
    Set<String> taken = new HashSet<>(Set.of("not", Ispl.ENVIRONMENT));
    Map<String, Translation.Variable> variables = new LinkedHashMap<>();
    for (Ispl.Variable variable : agent.variables()) {
      Span span = variable.name().span();
      ValueType type = variable.type();
      if (type instanceof ValueType.Enumeration listed) {
        type =
            enumerations.computeIfAbsent(
                Set.copyOf(listed.values()),
                key ->
                    draft.enumeration(span, name + "_" + variable.name().name(), listed.values()));
      }
      String own = Namespace.unlike(variable.name().name(), taken);
      Expr read = new Expr.Member(span, new Expr.Name(span, name), own);
      ImportErrors.declare(
          variables, variable.name(), new Translation.Variable(read, type, List.of()));
    }
    parties.put(
        agent.name().name(),
        new IsplAgent(agent, name, variables, observed(agent), action(agent, name)));
  }

  private Map<String, Translation.Variable> observed(Ispl.Agent agent) {
    IsplAgent environment = parties.get(Ispl.ENVIRONMENT);
    Map<String, Translation.Variable> all =
        environment == null ? Map.of() : environment.variables();
    List<Expr.Name> seen = new ArrayList<>();
    if (environment != null) {
      environment.written().variables().stream()
          .filter(Ispl.Variable::isPublic)
          .forEach(variable -> seen.add(variable.name()));
    }
    seen.addAll(agent.observed());
    Map<String, Translation.Variable> observed = new LinkedHashMap<>();
    seen.forEach(
        name -> observed.put(name.name(), ImportErrors.lookUp(all, name, "environment variable")));
    return observed;
  }

  private @Nullable Expr action(Ispl.Agent agent, String name) {
    Span span = agent.name().span();
    List<String> actions =
        new ArrayList<>(agent.actions().stream().map(Expr.Name::name).distinct().toList());
    // Without a protocol, MCMAS also allows the spare patterns of the bits that encode an action.
    if (agent.protocol().isEmpty()
        && (actions.size() == 1 || Integer.bitCount(actions.size()) > 1)) {
      actions.add(Namespace.unlike("unnamed", new HashSet<>(actions)));
    }
    if (actions.size() < 2) {
      return null;
    }
    ValueType type = draft.enumeration(span, name + "_Actions", actions);
    return draft.working(span, name + "_Action", type, List.of()).read();
  }

  private void addAgent(IsplAgent party, Starts starts) {
    Span span = party.written().name().span();
    List<Sees> sees = new ArrayList<>();
    party.observed().values().forEach(seen -> sees.add(new Sees.Item(span, null, seen.read())));
    List<Decl.Var> variables = new ArrayList<>();
    Set<String> own = new HashSet<>();
    party.variables().values().forEach(v -> own.add(((Expr.Member) v.read()).name()));
    for (Translation.Variable variable : party.variables().values()) {
      String name = ((Expr.Member) variable.read()).name();
      variables.add(Translation.declaration(name, variable, starts.take(variable, own)));
    }
    draft.add(
        new Decl.Agent(span, party.name(), Binders.NONE, sees, variables, List.of(), List.of()));
    Expr red = party.written().redStates();
    if (red != null) {
      String name = names.fresh(party.name() + "_RedStates");
      redStates.put(party.toString(), name);
      draft.add(
          new Decl.Def(
              span, name, List.of(), new Conditions(draft, parties, party, false).bool(red)));
    }
  }

  private void define(Map<String, String> declared, String kind, Expr.Name name, Expr body) {
    String translated = names.of(kind, name.name());
    ImportErrors.declare(declared, name, translated);
    draft.add(new Decl.Def(name.span(), translated, List.of(), body));
  }

  private Expr agent(Expr.Name name) {
    return new Expr.Name(name.span(), ImportErrors.lookUp(parties, name, "agent").name());
  }

  private List<ImportedFormula> claims() {
    for (Ispl.Formula constraint : file.fairness()) {
      Expr condition = formula(constraint.expr());
      if (constraint.foreign() == null && Restatement.isPlain(condition)) {
        draft.add(new Decl.Fair(constraint.span(), condition));
      } else {
        draft.refuse(
            constraint.span(),
            "This fairness condition has a modal operator. Roundtable's can only combine propositions.");
      }
    }
    List<ImportedFormula> claims = new ArrayList<>();
    for (Ispl.Formula formula : file.formulas()) {
      ImportedFormula.Meaning checked = new ImportedFormula.Formula(formula(formula.expr()));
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
      IsplAgent party = ImportErrors.lookUp(parties, (Expr.Name) colour.agent(), "agent");
      String name = redStates.get(party.toString());
      Expr red = name == null ? Build.truth(span, false) : new Expr.Name(span, name);
      return colour.name().equals("RedStates") ? red : Build.not(red);
    } else if (expr instanceof Expr.Call call && Build.callee(call).endsWith("K")) {
      Expr.Name who = (Expr.Name) call.arguments().get(0);
      Expr knower =
          Build.callee(call).equals("K")
              ? agent(who)
              : new Expr.Name(who.span(), ImportErrors.lookUp(groups, who, "group"));
      return Build.call(span, Build.callee(call), knower, formula(call.arguments().get(1)));
    }
    return Build.map(expr, this::formula);
  }
}
