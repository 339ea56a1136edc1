package roundtable.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.circuit.Node;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Term;
import roundtable.internal.syntax.ast.DialogueLine;
import roundtable.internal.syntax.text.InputError;

/** Looks for runs that reach an error of the model, time by time, and throws the earliest. */
public final class ErrorSearch {
  private final InterpretedSystem system;
  private final ErrorGates gates;
  private int safeUntil = -1;

  ErrorSearch(InterpretedSystem system) {
    this.system = system;
    this.gates = new ErrorGates(system.unrolling());
  }

  /**
   * An initial value or an init counts on the starts that pass every init that can be evaluated.
   */
  void refuseBadStarts() {
    List<ErrorGate> errors = new ArrayList<>();
    system
        .instance()
        .variables()
        .forEach(variable -> errors.addAll(gates.ofInitialValue(variable)));
    List<Node> passes = new ArrayList<>();
    for (Instance.Condition init : system.instance().init()) {
      List<ErrorGate> own = gates.ofTerm(init.term(), Node.TRUE, 0);
      Node holds = system.unrolling().bit(init.term(), 0);
      Node spoilt = errors.isEmpty() ? Node.FALSE : anyOf(gates.ofInitialValuesIn(init.term()));
      passes.add(system.circuit().or(List.of(holds, anyOf(own), spoilt)));
      errors.addAll(own);
    }
    refuse(errors, system.circuit().and(passes), 0);
  }

  /** Throws the first error of the model that can be reached by {@code end}, or by this time. */
  public void refuseUpTo(int time) {
    int last = Math.max(time, Objects.requireNonNullElse(system.horizon().end(), 0));
    while (safeUntil < last) {
      // Twice as far each time: one search costs about as much as its last tick alone.
      int until = Math.min(last, 2 * safeUntil + 2);
      Budget.detail("looking for errors of the model, up to time " + until + " of " + last);
      if (until > safeUntil + 1 && isSafe(safeUntil + 1, until)) {
        safeUntil = until;
      }
      while (safeUntil < until) {
        int next = safeUntil + 1;
        if (next > 0) {
          refuse(gates.ofTick(next - 1), system.runs().living(next - 1), next - 1);
          refuseFalseLine(next - 1);
        }
        refuse(gates.ofState(next), system.runs().living(next), next);
        safeUntil = next;
      }
    }
  }

  /** Whether no run goes wrong at these times, or in the ticks that lead to them. */
  private boolean isSafe(int first, int last) {
    List<Node> errors = new ArrayList<>();
    try {
      for (int time = first; time <= last; time++) {
        errors.add(
            system.circuit().and(system.runs().lasts(time - 1), anyOf(gates.ofTick(time - 1))));
        errors.add(system.circuit().and(system.runs().lasts(time), anyOf(gates.ofState(time))));
      }
    } catch (InputError perhapsNotTheEarliest) {
      return false;
    }
    return !system.someRun(system.runs().starts(), system.circuit().or(errors))
        && (system.unrolling().runsPrograms(last - 1)
            || system.someRun(system.runs().living(last)));
  }

  /** Throws if a line of the dialogue is read at this time, and leaves no run. */
  private void refuseFalseLine(int time) {
    Dialogue.Line line = system.unrolling().line(time);
    Node before = system.runs().living(time);
    if (line != null && !system.someRun(system.runs().living(time + 1)) && system.someRun(before)) {
      String binding = line.scope().describe();
      throw new ModelError(
          line.written().span(),
          "At time "
              + time
              + ": No run satisfies this line"
              + (binding.isEmpty() ? "" : " for " + binding)
              + ", so it can never be said.",
          line.written() instanceof DialogueLine.Announce said && said.speaker() != null
              ? "An agent says only what it knows. Check what it sees, and the lines before."
              : "Only what is true can be announced. Check the lines before it.",
          system.witnesses().smallest(before, time),
          time);
    }
  }

  /** Throws if the model goes wrong by the last time that the term looks at, or the term does. */
  public void refuseIn(Term term, int time, Node reached) {
    refuseUpTo(system.horizon().lookahead(term, time));
    if (term.mayFail()) {
      refuse(gates.ofTerm(term, reached, time), system.runs().judgedOn(term, time), time);
    }
  }

  /** The value of a formula, after making sure that neither it nor the model goes wrong. */
  public Node safeValue(Term formula, int time, Node reached) {
    refuseIn(formula, time, reached);
    return system.unrolling().bit(formula, time);
  }

  /** Throws if evaluating the term goes wrong at this one point. */
  public void refuseAt(Term term, Point point) {
    for (ErrorGate error : gates.ofTerm(term, Node.TRUE, point.time())) {
      if (point.run().holds(error.happens())) {
        throw new InputError(error.span(), error.problem().apply(point.run()), error.hint());
      }
    }
  }

  /** Whether evaluating the term goes wrong on one of these runs. */
  public boolean canGoWrong(Term term, int time, Node runs) {
    return term.mayFail() && system.someRun(runs, anyOf(gates.ofTerm(term, Node.TRUE, time)));
  }

  public boolean goesWrong(Term term, Point point) {
    return term.mayFail() && point.run().holds(anyOf(gates.ofTerm(term, Node.TRUE, point.time())));
  }

  private Node anyOf(List<ErrorGate> errors) {
    return system.circuit().or(errors.stream().map(ErrorGate::happens).toList());
  }

  private void refuse(List<ErrorGate> errors, Node among, int time) {
    Node any = system.circuit().and(among, anyOf(errors));
    if (system.someRun(any)) {
      Assignment run = system.witnesses().smallest(any, time);
      ErrorGate first =
          errors.stream().filter(e -> run.holds(e.happens())).findFirst().orElseThrow();
      throw new ModelError(
          first.span(),
          "At time " + time + ": " + first.problem().apply(run),
          first.hint(),
          run,
          time);
    }
  }
}
