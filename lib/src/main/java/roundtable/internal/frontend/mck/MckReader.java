package roundtable.internal.frontend.mck;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import roundtable.Semantics;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.InitialValues;
import roundtable.internal.frontend.Restatement;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Translates an MCK script. In each tick the agents act, and then {@code transitions} runs. */
public final class MckReader implements MckTypeChecker.Agents {
  private record Running(MckAgent member, ProtocolTranslator program) {}

  private final MckScript script;
  private final Span origin;
  private final Translation translation;
  private final MckGlobals globals;
  private final MckTypeChecker checker;
  private final Map<String, Running> agents = new LinkedHashMap<>();
  private boolean inTransitions;

  private MckReader(Source source) {
    this.script = MckParser.parse(source);
    this.origin = new Span(source, 0, 0);
    this.translation = new Translation(origin);
    this.globals = new MckGlobals(translation, script);
    this.checker = new MckTypeChecker(translation, globals.names, globals.symbols, this);
  }

  /** {@code includes} gives the file of a protocol that the script lacks. */
  public static ImportedModel read(Source source, Function<Expr.Name, Source> includes) {
    return new MckReader(source).translate(includes);
  }

  private ImportedModel translate(Function<Expr.Name, Source> includes) {
    List<MckScript.Define> defines = script.globals.defines();
    defines.forEach(
        define -> globals.define(globals.names, checker, define, globals.nameOf(define.name())));
    ConcurrentWrites writes = new ConcurrentWrites(translation, globals.variables.keySet());
    for (MckScript.Agent agent : script.agents) {
      MckScript.Protocol protocol = script.protocols.get(agent.protocol().name());
      if (protocol == null) {
        protocol = MckParser.protocol(includes.apply(agent.protocol()), script);
        script.protocols.put(agent.protocol().name(), protocol);
      }
      MckAgent member = new MckAgent(globals, checker, agent, protocol, agents.size());
      ProtocolTranslator program =
          new ProtocolTranslator(
              translation, writes, member.name(), agent.name().span(), protocol.body());
      ImportErrors.declare(agents, agent.name(), new Running(member, program));
    }
    defines.forEach(define -> globals.names.find(define.name()));
    Expr initial =
        script.globals.initial().stream()
            .map(checker::bool)
            .reduce(Exprs.truth(origin, true), Exprs::and);
    InitialValues initialValues = new InitialValues(translation, initial);
    for (Translation.Variable variable : globals.variables.values()) {
      translation.add(Translation.declaration(variable, initialValues.take(variable, Set.of())));
    }
    agents.values().forEach(agent -> agent.member().declare());
    initialValues.addRest();
    script.fairness.forEach(
        fair -> translation.add(new Decl.Fair(fair.span(), checker.bool(fair))));
    List<ImportedFormula> claims = claims();
    script.unclear.forEach(
        span -> translation.warn(span, "In this expression " + MckParser.UNCLEAR + "."));
    Semantics semantics =
        claims.stream()
            .map(ImportedFormula::semantics)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(Semantics.PERFECT_RECALL);
    Expr omniscient = omniscient(claims);
    return translation.finish(tick(), semantics, claims, omniscient, initial.span());
  }

  private List<Stmt> tick() {
    List<Stmt> tick = new ArrayList<>();
    agents.values().forEach(agent -> tick.addAll(agent.program().tick(agent.member().checker())));
    tick.addAll(translation.commit());
    inTransitions = true;
    script.transitions.forEach(statement -> tick.addAll(transition(statement)));
    return tick;
  }

  private List<Stmt> transition(MckScript.Statement statement) {
    List<Stmt> block = new ArrayList<>();
    if (statement instanceof MckScript.Sequence sequence) {
      sequence.parts().forEach(part -> block.addAll(transition(part)));
    } else if (statement instanceof MckScript.If choice) {
      List<Translation.Option> options = checker.options(choice.branches(), this::transition);
      block.addAll(translation.anyOf(options, transition(choice.otherwise())));
    } else if (statement instanceof MckScript.Do loop) {
      throw new InputError(
          loop.span(), "A loop cannot stand in transitions, which runs whole in one tick.");
    } else {
      MckScript.Action action = (MckScript.Action) statement;
      if (action.name() != null || action.writes().size() > 1) {
        throw new InputError(action.span(), "Only a protocol can do an action.");
      }
      for (MckScript.Write write : action.writes()) {
        TypedExpr target = checker.target(write.target());
        ValueType type = Objects.requireNonNull(target.type());
        block.add(Statements.assign(target.expr(), checker.stored(type, write.value())));
      }
    }
    return block;
  }

  private List<ImportedFormula> claims() {
    List<ImportedFormula> claims = new ArrayList<>();
    Set<String> titles = new HashSet<>();
    for (ImportedFormula spec : script.specs) {
      String title = spec.name().isEmpty() ? "formula" + (claims.size() + 1) : spec.name();
      String name = title;
      for (int copy = 2; !titles.add(name); copy++) {
        name = title + " #" + copy;
      }
      ImportedFormula.Meaning meaning =
          spec.meaning() instanceof ImportedFormula.Formula formula
              ? new ImportedFormula.Formula(checker.bool(formula.expr()))
              : spec.meaning();
      claims.add(
          new ImportedFormula(
              name, spec.span(), meaning, spec.semantics(), spec.horizon(), spec.note()));
    }
    return claims;
  }

  /** Names an agent who sees the whole state, and declares it if a spec needs it. */
  private Expr omniscient(List<ImportedFormula> claims) {
    Expr.Name name = new Expr.Name(origin, translation.names().fresh("_Omniscient"));
    if (claims.stream()
        .anyMatch(
            claim ->
                claim.semantics() != Semantics.OBSERVATIONAL
                    && claim.meaning() instanceof ImportedFormula.Formula formula
                    && Restatement.needsOmniscience(formula.expr()))) {
      List<Expr> state = new ArrayList<>();
      globals.variables.values().forEach(variable -> state.add(variable.read()));
      for (Running agent : agents.values()) {
        state.addAll(agent.member().locals());
        state.add(agent.program().place());
      }
      translation.addAgent(origin, name.name(), state, List.of());
    }
    return name;
  }

  @Override
  public TypedExpr member(Expr.Member member) {
    Running agent = ImportErrors.lookUp(agents, (Expr.Name) member.agent(), "agent");
    Expr.Name name = new Expr.Name(member.span(), member.name());
    boolean isAction = agent.program().actions().contains(name.name());
    TypedExpr value = isAction && inTransitions ? null : agent.member().names().find(name);
    String owner = ((Expr.Name) member.agent()).name();
    if (value != null) {
      return value;
    } else if (!inTransitions) {
      throw isAction
          ? new InputError(member.span(), "Only transitions can test an action.")
          : ImportErrors.unknown(
              name, owner + " has no variable " + name.name() + ".", agent.member().names().all());
    } else if (!isAction) {
      translation.warn(
          member.span(),
          "The protocol of " + owner + " never does " + name.name() + ", so this is false.");
    }
    return TypedExpr.of(agent.program().performs(member.span(), name.name()), ValueType.BOOL);
  }

  @Override
  public Expr knower(Expr who) {
    if (!(who instanceof Expr.Group group)) {
      return new Expr.Name(
          who.span(), ImportErrors.lookUp(agents, (Expr.Name) who, "agent").member().name());
    }
    List<? extends Expr> members =
        group.members().isEmpty()
            ? script.agents.stream().map(MckScript.Agent::name).toList()
            : group.members();
    if (members.isEmpty()) {
      throw new InputError(who.span(), "There are no agents to have common knowledge.");
    }
    return new Expr.Group(who.span(), members.stream().map(this::knower).toList());
  }
}
