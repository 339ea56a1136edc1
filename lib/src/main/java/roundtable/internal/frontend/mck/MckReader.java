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
import roundtable.internal.frontend.Build;
import roundtable.internal.frontend.ImportErrors;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.Restatement;
import roundtable.internal.frontend.Starts;
import roundtable.internal.frontend.Translation;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Sees;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Translates an MCK script. In each tick the agents act, and then {@code transitions} runs. */
public final class MckReader implements Typing.Agents {
  private record Running(MckAgent member, ProtocolTranslator program) {}

  private final Script script;
  private final Span origin;
  private final Translation draft;
  private final Globals globals;
  private final Typing typing;
  private final Map<String, Running> agents = new LinkedHashMap<>();
  private boolean inTransitions;

  private MckReader(Source source) {
    this.script = ScriptParser.parse(source);
    this.origin = new Span(source, 0, 0);
    this.draft = new Translation(origin);
    this.globals = new Globals(draft, script);
    this.typing = new Typing(draft, globals.names, globals.symbols, this);
  }

  /** {@code beside} gives the file of a protocol that the script lacks, or throws an InputError. */
  public static ImportedModel read(Source source, Function<Expr.Name, Source> beside) {
    return new MckReader(source).translate(beside);
  }

  private ImportedModel translate(Function<Expr.Name, Source> beside) {
    List<Script.Define> defines = script.globals.defines();
    defines.forEach(
        define -> globals.define(globals.names, typing, define, globals.nameOf(define.name())));
    Writes writes = new Writes(draft, globals.variables.keySet());
    for (Script.Agent agent : script.agents) {
      Script.Protocol protocol = script.protocols.get(agent.protocol().name());
      if (protocol == null) {
        protocol = ScriptParser.protocol(beside.apply(agent.protocol()), script);
        script.protocols.put(agent.protocol().name(), protocol);
      }
      MckAgent member = new MckAgent(globals, typing, agent, protocol, agents.size());
      ProtocolTranslator program =
          new ProtocolTranslator(
              draft, writes, member.name(), agent.name().span(), protocol.body());
      ImportErrors.declare(agents, agent.name(), new Running(member, program));
    }
    defines.forEach(define -> globals.names.find(define.name()));
    Expr initial =
        script.globals.initial().stream()
            .map(typing::bool)
            .reduce(Build.truth(origin, true), Build::and);
    Starts starts = new Starts(draft, initial);
    globals.variables.forEach(
        (name, variable) ->
            draft.add(Translation.declaration(name, variable, starts.take(variable, Set.of()))));
    agents.values().forEach(agent -> agent.member().declare());
    starts.addRest();
    script.fairness.forEach(fair -> draft.add(new Decl.Fair(fair.span(), typing.bool(fair))));
    List<ImportedFormula> claims = claims();
    script.unclear.forEach(
        span -> draft.warn(span, "In this expression " + ScriptParser.UNCLEAR + "."));
    Semantics semantics =
        claims.stream()
            .map(ImportedFormula::semantics)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(Semantics.PERFECT_RECALL);
    Expr omniscient = omniscient(claims);
    return draft.finish(tick(), semantics, claims, omniscient, initial.span());
  }

  private List<Stmt> tick() {
    List<Stmt> tick = new ArrayList<>();
    agents.values().forEach(agent -> tick.addAll(agent.program().tick(agent.member().typing())));
    tick.addAll(draft.commit());
    inTransitions = true;
    script.transitions.forEach(statement -> tick.addAll(transition(statement)));
    return tick;
  }

  private List<Stmt> transition(Script.Statement statement) {
    List<Stmt> block = new ArrayList<>();
    if (statement instanceof Script.Sequence sequence) {
      sequence.parts().forEach(part -> block.addAll(transition(part)));
    } else if (statement instanceof Script.If choice) {
      List<Translation.Option> options = new ArrayList<>();
      choice
          .branches()
          .forEach(
              b ->
                  options.add(
                      new Translation.Option(typing.bool(b.guard()), transition(b.body()))));
      block.addAll(draft.anyOf(options, transition(choice.otherwise())));
    } else if (statement instanceof Script.Do loop) {
      throw new InputError(
          loop.span(), "A loop cannot stand in transitions, which runs whole in one tick.");
    } else {
      Script.Action action = (Script.Action) statement;
      if (action.name() != null || action.writes().size() > 1) {
        throw new InputError(action.span(), "Only a protocol can do an action.");
      }
      for (Script.Write write : action.writes()) {
        TypedExpr target = typing.target(write.target());
        ValueType type = Objects.requireNonNull(target.type());
        block.add(Build.assign(target.expr(), typing.stored(type, write.value())));
      }
    }
    return block;
  }

  private List<ImportedFormula> claims() {
    List<ImportedFormula> claims = new ArrayList<>();
    Set<String> titles = new HashSet<>();
    for (Script.Spec spec : script.specs) {
      String title =
          spec.title() == null || spec.title().isEmpty()
              ? "formula" + (claims.size() + 1)
              : spec.title();
      String name = title;
      for (int copy = 2; !titles.add(name); copy++) {
        name = title + " #" + copy;
      }
      ImportedFormula.Meaning meaning =
          spec.meaning() instanceof ImportedFormula.Formula formula
              ? new ImportedFormula.Formula(typing.bool(formula.expr()))
              : spec.meaning();
      claims.add(
          new ImportedFormula(
              name, spec.span(), meaning, spec.semantics(), spec.depth(), spec.note()));
    }
    return claims;
  }

  /** The agent is declared only if a spec needs it. */
  private Expr omniscient(List<ImportedFormula> claims) {
    Expr.Name name = new Expr.Name(origin, draft.names().fresh("_Omniscient"));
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
      List<Sees> sees =
          state.stream().<Sees>map(part -> new Sees.Item(origin, null, part)).toList();
      draft.add(
          new Decl.Agent(origin, name.name(), Binders.NONE, sees, List.of(), List.of(), List.of()));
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
      draft.warn(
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
            ? script.agents.stream().map(Script.Agent::name).toList()
            : group.members();
    if (members.isEmpty()) {
      throw new InputError(who.span(), "There are no agents to have common knowledge.");
    }
    return new Expr.Group(who.span(), members.stream().map(this::knower).toList());
  }
}
