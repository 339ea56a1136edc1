package roundtable.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.engine.unroll.ProgramCounter;
import roundtable.internal.engine.unroll.Unrolling;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.ir.ErrorCondition;
import roundtable.internal.ir.ErrorConditions;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.RangeCheck;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;

/** Lists the errors of the model that the types and guards leave open at a time. */
public final class ErrorGates {
  private final Unrolling unrolling;
  private final Instance instance;
  private final Map<Agent, List<ErrorCondition>> ofObservations = new HashMap<>();

  public ErrorGates(Unrolling unrolling) {
    this.unrolling = unrolling;
    this.instance = unrolling.instance();
  }

  private void add(
      List<ErrorGate> errors, List<ErrorCondition> conditions, Supplier<Node> reached, int time) {
    for (ErrorCondition error : conditions) {
      if (!unrolling.bit(error.condition(), time).isFalse()) {
        errors.add(ErrorGate.of(error, reached.get(), unrolling, time));
      }
    }
  }

  public List<ErrorGate> ofTerm(Term term, Node reached, int time) {
    List<ErrorGate> errors = new ArrayList<>();
    add(errors, ErrorConditions.of(term, instance.terms()), () -> reached, time);
    return errors;
  }

  public List<ErrorGate> ofInitialValue(Variable variable) {
    List<Term> initials = variable.initials();
    List<ErrorGate> errors = new ArrayList<>();
    for (int i = 0; i < initials.size(); i++) {
      List<Cell> cells =
          initials.size() == 1 ? variable.cells() : variable.cells().subList(i, i + 1);
      errors.addAll(ofInitialValue(initials.get(i), cells));
    }
    return errors;
  }

  private List<ErrorGate> ofInitialValue(Term term, List<Cell> cells) {
    if (!term.mayFail() || cells.isEmpty()) {
      return List.of();
    }
    Term value = term.op() == Op.STORED ? term.argument(0) : term;
    if (value.op() != Op.DRAW) {
      return ofTerm(term, Node.TRUE, 0);
    }
    List<ErrorGate> errors = new ArrayList<>();
    value.arguments().forEach(option -> errors.addAll(ofTerm(option, Node.TRUE, 0)));
    if (term.op() == Op.STORED) {
      RangeCheck check = ((Term.Checked) term).check;
      for (Cell cell : cells) {
        Word drawn = unrolling.initial(value, cell);
        Node fits =
            unrolling.words().equal(drawn, unrolling.words().clamp(drawn, term.low(), term.high()));
        errors.add(
            new ErrorGate(
                fits.not(), check.span(), run -> check.problem(run.value(drawn)), check.hint()));
      }
    }
    return errors;
  }

  /** Those of the variables that a term reads at time 0, and of those that they are made from. */
  public List<ErrorGate> ofInitialValuesIn(Term term) {
    Set<Variable> read = new LinkedHashSet<>();
    List<Term> pending = new ArrayList<>(List.of(term));
    while (!pending.isEmpty()) {
      for (Cell cell : pending.remove(pending.size() - 1).cells()) {
        if (read.add(cell.variable())) {
          pending.addAll(cell.variable().initials());
        }
      }
    }
    return read.stream().flatMap(variable -> ofInitialValue(variable).stream()).toList();
  }

  /** Those of observing, and of getting to the next tick. */
  public List<ErrorGate> ofState(int time) {
    List<ErrorGate> errors = new ArrayList<>();
    for (Agent agent : instance.agents()) {
      add(errors, ofObservations.computeIfAbsent(agent, this::observing), () -> Node.TRUE, time);
    }
    for (Agent agent : instance.agents()) {
      inProgram(agent, time, false, errors);
    }
    return errors;
  }

  private List<ErrorCondition> observing(Agent agent) {
    return agent.observations().stream()
        .flatMap(seen -> ErrorConditions.of(seen.term(), instance.terms()).stream())
        .toList();
  }

  /** Those of the tick that starts at this time. */
  public List<ErrorGate> ofTick(int time) {
    List<ErrorGate> errors = new ArrayList<>();
    if (!unrolling.runsPrograms(time)) {
      Dialogue.Line line = unrolling.line(time);
      if (line != null) {
        line.terms().forEach(term -> errors.addAll(ofTerm(term, Node.TRUE, time)));
      }
      return errors;
    }
    instance.agents().forEach(agent -> inProgram(agent, time, true, errors));
    unrolling.clashes(time).forEach(clash -> errors.add(of(clash)));
    Action environment = instance.environment();
    if (environment != null) {
      add(errors, environment.errors(), () -> Node.TRUE, time);
    }
    return errors;
  }

  private void inProgram(Agent agent, int time, boolean ticks, List<ErrorGate> errors) {
    ProgramCounter control = unrolling.control(agent);
    List<Program.Instruction> code = agent.program().code();
    for (int place : control.ahead(time)) {
      Program.Instruction instruction = place < code.size() ? code.get(place) : null;
      Supplier<Node> reached = () -> control.passes(place, time);
      if (ticks && instruction instanceof Program.Tick tick) {
        add(errors, tick.action().errors(), reached, time);
        tick.action().shows().forEach(show -> add(errors, show.errors(), reached, time));
      } else if (!ticks && instruction instanceof Program.Branch branch) {
        add(errors, branch.errors(), reached, time);
      } else if (!ticks && instruction instanceof Program.Show show) {
        add(errors, show.errors(), reached, time);
      }
    }
  }

  private ErrorGate of(Unrolling.Clash clash) {
    Map<Agent, Node> writes = new HashMap<>();
    Map<Node, Long> weights = new HashMap<>();
    for (Agent agent : clash.writers()) {
      Node node = unrolling.writes(agent, clash.cell(), clash.time());
      writes.put(agent, node);
      weights.merge(node, 1L, Long::sum);
    }
    Action.Write write =
        unrolling.actions(clash.writers().get(0), clash.time()).stream()
            .map(action -> action.writes().get(clash.cell()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow();
    return new ErrorGate(
        unrolling.circuit().atLeast(weights, 2),
        write.span(),
        run -> {
          List<Agent> both =
              clash.writers().stream()
                  .filter(agent -> run.holds(writes.getOrDefault(agent, Node.FALSE)))
                  .toList();
          return both.get(0)
              + " and "
              + both.get(1)
              + " both write "
              + clash.cell()
              + " in one tick.";
        },
        "Give each agent its own element, or let them take turns.");
  }
}
