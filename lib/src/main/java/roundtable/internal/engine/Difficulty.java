package roundtable.internal.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import roundtable.internal.circuit.Choice;
import roundtable.internal.engine.unroll.Draws;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Variable;

/**
 * What the solver is working on, in the model's own names, for when a limit is reached.
 *
 * @param knowers whose knowledge is being worked out; empty for any other question
 * @param sources the variables whose free values it depends on, those with most bits first
 */
public record Difficulty(List<Agent> knowers, int time, List<Source> sources) {
  /** So many bits are chosen for the variable, at so many moments. */
  public record Source(String variable, long bits, int moments) {}

  static Difficulty of(
      Instance instance, List<Agent> knowers, int time, Collection<Choice> choices) {

    Map<Long, Variable> byDraw = draws(instance);
    Set<Variable> shown = Set.copyOf(instance.shownVariables());
    Map<String, List<Choice>> byName = new TreeMap<>();
    for (Choice choice : choices) {
      long position = Draws.position(choice.rank());
      boolean ofCell = choice.rank().moment() == 0 || choice.rank().phase() == Choice.Phase.FRESH;
      Variable variable = ofCell ? instance.cell(position).variable() : byDraw.get(position);
      if (variable != null && shown.contains(variable)) {
        byName.computeIfAbsent(name(variable), key -> new ArrayList<>()).add(choice);
      }
    }
    List<Source> sources = new ArrayList<>();
    byName.forEach(
        (name, own) ->
            sources.add(
                new Source(
                    name,
                    Choice.bits(own),
                    (int) own.stream().map(choice -> choice.rank().moment()).distinct().count())));
    sources.sort(Comparator.comparingLong(source -> -source.bits));
    return new Difficulty(knowers, time, sources);
  }

  private static String name(Variable variable) {
    Agent owner = variable.owner();
    String family =
        owner == null
            ? ""
            : owner.declaration().name()
                + "[…]".repeat(owner.declaration().family().binders().size())
                + ".";
    return family + variable.declaration().name();
  }

  /** By position, the first variable that each draw in a program goes into. */
  private static Map<Long, Variable> draws(Instance instance) {
    List<Action> actions = new ArrayList<>(Stream.ofNullable(instance.environment()).toList());
    for (Agent agent : instance.agents()) {
      for (Program.Instruction instruction : agent.program().code()) {
        if (instruction instanceof Program.Tick tick) {
          actions.add(tick.action());
        }
      }
    }
    Map<Long, Variable> variables = new HashMap<>();
    for (Action action : actions) {
      Set<Term> seen = new HashSet<>();
      action
          .writes()
          .forEach(
              (cell, write) -> {
                // The condition of a branch is left out: a draw there belongs to another variable.
                Deque<Term> pending =
                    new ArrayDeque<>(action.draws().isEmpty() ? List.of() : List.of(write.value()));
                while (!pending.isEmpty()) {
                  Term term = pending.pop();
                  if (term instanceof Term.Drawn drawn) {
                    variables.putIfAbsent(drawn.draw.position(), cell.variable());
                  } else if (seen.add(term)) {
                    pending.addAll(
                        term.arguments()
                            .subList(term.op() == Op.ITE ? 1 : 0, term.arguments().size()));
                  }
                }
              });
    }
    return variables;
  }
}
