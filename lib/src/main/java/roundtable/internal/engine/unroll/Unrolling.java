package roundtable.internal.engine.unroll;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Choice.Phase;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Word;
import roundtable.internal.circuit.Words;
import roundtable.internal.ir.Action;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Dialogue;
import roundtable.internal.ir.Draw;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Program;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.syntax.text.InputError;

/** Every variable at every time, as a function of the choices. It is built as it is asked for. */
public final class Unrolling {
  /** What terms need that one run does not give. The defaults suit formulas about one state. */
  public interface Context {
    Node holds(Term.Modal term, int time);

    /** As {@link #holds}, but exact only where the guard is true. Null if that saves nothing. */
    default @Nullable Node holdsWhere(Term.Modal term, int time, Node guard) {
      return null;
    }

    /** Says that these terms, which use knowledge, are about to be lowered under a guard. */
    default void expect(List<Term> terms, int time, Node guard) {}

    /** An equal gate, and perhaps a smaller one, for a conjunction of knowledge. */
    default Node simplify(Node conjunction) {
      return conjunction;
    }

    /** The last time that {@code G}, {@code F} and {@code U} look at. */
    default int end() {
      return 0;
    }

    /** The runs that have not ended before this time. */
    default Node lasts(int time) {
      return Node.TRUE;
    }

    /** The time at which the dialogue starts; the largest integer while it is being looked for. */
    default int dialogueStart() {
      return Integer.MAX_VALUE;
    }
  }

  /** Replaces the model's own time 0, for instance by a state in which everything is free. */
  public interface Start {
    Word cell(Cell cell);

    Word.Cases place(Agent agent);

    /** What stands for the value of a listed draw in the first tick. */
    Word drawn(Term draw, List<Word> options);
  }

  /** The agents that may write a cell in one tick, and what it then holds. */
  private static final class Version {
    final List<Agent> writers = new ArrayList<>(1);
    @Nullable Word value;
  }

  /** Two or more agents may write the cell in this tick. */
  public record Clash(Cell cell, int time, List<Agent> writers) {}

  private final Instance instance;
  private final Circuit circuit;
  private final Words words;
  private final Draws draws;
  private final JointDraws jointDraws;
  private final Context context;
  private final Lowering lowering;
  private final Observations views;
  private final @Nullable Start start;
  private final List<ProgramCounter> controls = new ArrayList<>();
  private final Map<Cell, NavigableMap<Integer, Version>> histories = new HashMap<>();
  private final Map<Cell, Word> initial = new HashMap<>();
  private final Map<Integer, List<Clash>> clashes = new HashMap<>();
  private final Set<List<?>> labelsInProgress = new HashSet<>();
  private int indexed;

  public Unrolling(Instance instance, Circuit circuit, @Nullable Start start, Context context) {
    this.instance = instance;
    this.circuit = circuit;
    this.words = new Words(circuit);
    this.draws = new Draws(circuit);
    this.jointDraws = new JointDraws(circuit, words, draws);
    this.start = start;
    this.context = context;
    this.lowering = new Lowering(this, context);
    this.views = new Observations(this);
    for (Agent agent : instance.agents()) {
      Word.Cases place =
          start != null ? start.place(agent) : (Word.Cases) Word.constant(agent.program().place(0));
      controls.add(new ProgramCounter(agent.program(), place, lowering, words, this::stateTime));
    }
  }

  public Instance instance() {
    return instance;
  }

  public Draws draws() {
    return draws;
  }

  public Observations views() {
    return views;
  }

  /** The term that the unrolling now under way began with; null if none is. */
  public @Nullable TimedTerm outermost() {
    return lowering.outermost();
  }

  public Circuit circuit() {
    return circuit;
  }

  public Words words() {
    return words;
  }

  public ProgramCounter control(Agent agent) {
    return controls.get(agent.index());
  }

  /** The time whose state this one has: itself or, once the dialogue has started, that start. */
  public int stateTime(int time) {
    return time == 0 || instance.dialogue() == null
        ? time
        : Math.min(time, context.dialogueStart());
  }

  /** Whether the programs and the environment take the tick that starts at this time. */
  public boolean runsPrograms(int tick) {
    return stateTime(tick + 1) > tick;
  }

  /** The line of the dialogue that is read at this time, if there is one. */
  public Dialogue.@Nullable Line line(int tick) {
    int index = tick - stateTime(tick + 1);
    return index >= 0 && index < instance.lines().size() ? instance.lines().get(index) : null;
  }

  public Node bit(Term term, int time) {
    return lowering.bit(term, time);
  }

  public Word word(Term term, int time) {
    return lowering.word(term, time);
  }

  /** The term's value at a time or, on a run that ends before then, at the run's last time. */
  public Word latest(Term term, int time) {
    return lowering.latest(term, 0, time);
  }

  /** Nodes that together determine the term's value. */
  public List<Node> digits(Term term, int time) {
    return words.digits(word(term, time));
  }

  /** The points that are left by the announcements which some knowledge follows. */
  public Node left(Term.Modal knowledge, int time) {
    Term announced = knowledge.announced();
    return announced == null ? Node.TRUE : bit(announced, time);
  }

  /** The digits of the values that those announcements have shown to some of the agents. */
  public List<Node> shown(Term.Modal knowledge, List<Agent> agents, int time) {
    List<Node> shown = new ArrayList<>(0);
    knowledge.shownTo(agents).forEach(value -> shown.addAll(digits(value, time)));
    return shown;
  }

  /** For each agent of the group, where it is a member. */
  public List<Node> membership(Term.Modal knowledge, int time) {
    return knowledge.membership().isEmpty()
        ? Collections.nCopies(knowledge.group.size(), Node.TRUE)
        : knowledge.membership().stream().map(present -> bit(present, time)).toList();
  }

  Word draw(Term term, Phase phase, int time, long position) {
    if (term.arguments().isEmpty()) {
      return draws.value(phase, time, position, term.type(), ((Term.Drawn) term).draw.bias());
    }
    Supplier<List<Word>> arguments =
        () -> term.arguments().stream().map(option -> word(option, time)).toList();
    Draw.Joint joint = ((Term.Drawn) term).draw.joint();
    if (joint != null) {
      return jointDraws.part(
          joint, new JointDraws.Site(phase, time, position - joint.part()), arguments);
    }
    List<Word> options = arguments.get();
    if (start != null && phase == Phase.DRAWN && time == 0) {
      return start.drawn(term, options);
    }
    return words.select(draws.option(term, phase, time, position), 0, options);
  }

  Node label(Term.AtLabel label, int time) {
    List<?> key = List.of(label, time);
    if (!labelsInProgress.add(key)) {
      throw new InputError(
          label.agent.declaration().span(),
          "Whether "
              + label.agent
              + " passes "
              + label.label
              + " at time "
              + time
              + " depends on itself.",
          "At time 0, prev(…) is the present. Test the label only after the first tick.");
    }
    try {
      List<Program.Instruction> code = label.agent.program().code();
      Program.Mark mark = new Program.Mark(label.label);
      return control(label.agent)
          .reaches(time, place -> place < code.size() && mark.equals(code.get(place)));
    } finally {
      labelsInProgress.remove(key);
    }
  }

  public Word cell(Cell cell, int when) {
    int time = stateTime(when);
    if (cell.variable().isFresh()) {
      Term how = cell.initial();
      return time == 0 && start != null
          ? start.cell(cell)
          : draws.value(
              Phase.FRESH,
              time,
              cell.position(),
              cell.variable().type(),
              how == null ? null : ((Term.Drawn) how).draw.bias());
    }
    Action.Write write = byEnvironment(cell);
    if (write != null) {
      return time == 0 ? initial(cell) : word(write.value(), time - 1);
    }
    index(time);
    NavigableMap<Integer, Version> history = histories.get(cell);
    Integer last = history == null ? null : history.lowerKey(time);
    return last == null ? initial(cell) : afterAgents(cell, last);
  }

  /** The cell that has just this choice for its value, at the choice's time; null if none has. */
  public @Nullable Cell cellOf(Choice choice) {
    Choice.Rank rank = choice.rank();
    if (rank.phase() != Phase.INITIAL && rank.phase() != Phase.FRESH) {
      return null;
    }
    Cell cell = instance.cell(Draws.position(rank));
    Word word = cell(cell, rank.time());
    boolean just =
        word instanceof Word.Chosen chosen
            ? chosen.choice().equals(choice) && chosen.low() == cell.variable().type().low()
            : word.equals(new Word.Flag(circuit.bit(choice, 0)));
    return just && choice.size() == cell.variable().type().size() ? cell : null;
  }

  private Action.@Nullable Write byEnvironment(Cell cell) {
    Action environment = instance.environment();
    return environment == null ? null : environment.writes().get(cell);
  }

  /** Whether the cell may differ between this time and the one before. */
  public boolean mayChange(Cell cell, int time) {
    if (stateTime(time) < time) {
      return false;
    } else if (time == 0 || cell.variable().isFresh() || byEnvironment(cell) != null) {
      return true;
    }
    return version(cell, time - 1) != null;
  }

  private Word initial(Cell cell) {
    Word word = initial.get(cell);
    if (word == null) {
      Term term = cell.initial();
      if (start != null) {
        word = start.cell(cell);
      } else if (term == null) {
        word = draws.value(Phase.INITIAL, 0, cell.position(), cell.variable().type(), null);
      } else if (term.isConstant()) {
        return word(term, 0);
      } else {
        word = initial(term, cell);
      }
      Budget.charge(100);
      initial.put(cell, word);
    }
    return word;
  }

  /** One term may serve a whole array, but each element has its own draw. */
  public Word initial(Term term, Cell cell) {
    if (term.op() == Op.STORED) {
      return words.clamp(initial(term.argument(0), cell), term.low(), term.high());
    }
    return term.op() == Op.DRAW ? draw(term, Phase.INITIAL, 0, cell.position()) : word(term, 0);
  }

  private @Nullable Version version(Cell cell, int time) {
    index(time + 1);
    NavigableMap<Integer, Version> history = histories.get(cell);
    return history == null ? null : history.get(time);
  }

  Word afterAgents(Cell cell, int time) {
    Version version = version(cell, time);
    if (version == null) {
      return cell(cell, time);
    }
    if (version.value == null) {
      version.value = written(cell, time, version.writers, version.writers.size() > 1);
    }
    return version.value;
  }

  /** The old value is built only if some branch leaves it, which spares most of the past. */
  private Word written(Cell cell, int time, List<Agent> writers, boolean contested) {
    if (writers.isEmpty()) {
      return cell(cell, time);
    }
    Word[] others = new Word[1];
    Supplier<Word> otherwise =
        () ->
            others[0] =
                Objects.requireNonNullElseGet(
                    others[0],
                    () -> written(cell, time, writers.subList(1, writers.size()), contested));
    ProgramCounter control = control(writers.get(0));
    Function<@Nullable Action, Word> value =
        action -> {
          Action.Write write = action == null ? null : action.writes().get(cell);
          if (write == null) {
            return otherwise.get();
          }
          Node guard = write.value().usesKnowledge() ? control.takes(action, time) : Node.TRUE;
          Word word = lowering.wordFor(write.value(), time, guard);
          return contested && !write.written().isTrue()
              ? words.ite(bit(write.written(), time), word, otherwise.get())
              : word;
        };
    return control.byAction(time, value);
  }

  /** Where the agent writes the cell in this tick. */
  public Node writes(Agent agent, Cell cell, int time) {
    Word written =
        control(agent)
            .byAction(
                time,
                action -> {
                  Action.Write write = action == null ? null : action.writes().get(cell);
                  return write == null ? Lowering.flag(false) : word(write.written(), time);
                });
    return ((Word.Flag) written).node();
  }

  /** The actions that the agent may take in this tick. */
  public List<Action> actions(Agent agent, int time) {
    List<Action> actions = new ArrayList<>(1);
    List<Program.Instruction> code = agent.program().code();
    for (int place : runsPrograms(time) ? control(agent).ahead(time) : List.<Integer>of()) {
      if (place < code.size() && code.get(place) instanceof Program.Tick tick) {
        actions.add(tick.action());
      }
    }
    return actions;
  }

  public List<Clash> clashes(int time) {
    index(time + 1);
    return clashes.getOrDefault(time, List.of());
  }

  /** Notes who may write what in the ticks before this time. */
  private void index(int time) {
    while (indexed < time) {
      int tick = indexed;
      // Finding the places can ask for earlier values, and so come back here: do it first.
      List<List<Action>> actions =
          instance.agents().stream().map(agent -> actions(agent, tick)).toList();
      if (indexed > tick) {
        continue;
      }
      for (Agent agent : instance.agents()) {
        for (Action action : actions.get(agent.index())) {
          action.writes().keySet().forEach(cell -> note(cell, tick, agent));
        }
      }
      indexed++;
    }
  }

  private void note(Cell cell, int tick, Agent agent) {
    Budget.charge(150);
    List<Agent> writers =
        histories
            .computeIfAbsent(cell, c -> new TreeMap<>())
            .computeIfAbsent(tick, t -> new Version())
            .writers;
    if (writers.isEmpty() || !writers.get(writers.size() - 1).equals(agent)) {
      writers.add(agent);
      if (writers.size() == 2) {
        clashes.computeIfAbsent(tick, t -> new ArrayList<>()).add(new Clash(cell, tick, writers));
      }
    }
  }
}
