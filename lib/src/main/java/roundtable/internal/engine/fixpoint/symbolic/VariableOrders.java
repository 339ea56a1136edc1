package roundtable.internal.engine.fixpoint.symbolic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;

/** Orders for the choices of a machine. No one of them suits every model. */
final class VariableOrders {
  private static final int ROUNDS = 30;
  private static final int MOST_TURNS = 1024;
  private static final double FAINT = 1e-6;

  private final Machine machine;

  /** What the next value of each register, and the tie of each input, reads beside itself. */
  private final Map<Choice, Set<Choice>> sources = new LinkedHashMap<>();

  private final Set<Choice> registers = new LinkedHashSet<>();

  VariableOrders(Machine machine) {
    this.machine = machine;
    List<Node> roots = new ArrayList<>(List.of(machine.allowed()));
    for (Machine.Register register : machine.registers()) {
      registers.add(register.choice());
      List<Node> next = register.next() == null ? List.of() : register.next();
      roots.addAll(next);
      note(register.choice(), next);
    }
    for (Choice choice : Machine.reads(roots, machine.ties())) {
      Node tie = machine.ties().get(choice);
      note(choice, tie == null ? List.of() : List.of(tie));
    }
  }

  /** The most promising first. */
  List<Supplier<List<Choice>>> candidates() {
    return List.of(this::byDeclaration, () -> tightened(byDependence()), this::byDependence);
  }

  private void note(Choice choice, List<Node> nodes) {
    Set<Choice> read = new LinkedHashSet<>(Cone.of(nodes).choices());
    read.remove(choice);
    if (!read.isEmpty()) {
      sources.put(choice, read);
    }
  }

  private Set<Choice> sourcesOf(Choice choice) {
    return sources.getOrDefault(choice, Set.of());
  }

  private List<Choice> completed(Set<Choice> order) {
    order.addAll(Machine.reads(List.of(machine.allowed(), machine.initial()), machine.ties()));
    order.addAll(registers);
    return List.copyOf(order);
  }

  /**
   * The choice that is made anew at each step and that most others read, if a good part of them do.
   * It typically says who moves.
   */
  @Nullable Choice scheduler() {
    Set<Choice> steered = new HashSet<>();
    for (Machine.Register register : machine.registers()) {
      if (register.next() != null
          && Cone.of(register.next()).choices().stream().anyMatch(registers::contains)) {
        steered.add(register.choice());
      }
    }
    Map<Choice, Integer> uses = uses();
    return uses.keySet().stream()
        .filter(
            choice -> !steered.contains(choice) && choice.size() > 2 && choice.size() <= MOST_TURNS)
        .filter(choice -> uses.getOrDefault(choice, 0) > sources.size() / 4)
        .min(Comparator.<Choice>comparingInt(c -> -uses.getOrDefault(c, 0)).thenComparing(c -> c))
        .orElse(null);
  }

  private Map<Choice, Integer> uses() {
    Map<Choice, Integer> uses = new HashMap<>();
    sources.values().forEach(read -> read.forEach(choice -> uses.merge(choice, 1, Integer::sum)));
    return uses;
  }

  /** What most registers read, such as a place in a program, decides most, and so goes on top. */
  private Set<Choice> hubs() {
    Map<Choice, Integer> uses = uses();
    Set<Choice> hubs = new LinkedHashSet<>();
    uses.keySet().stream()
        .filter(choice -> uses.getOrDefault(choice, 0) > Math.max(3, sources.size() / 2))
        .sorted()
        .forEach(hubs::add);
    return hubs;
  }

  /** Each register comes just after what it is computed from. */
  private List<Choice> byDependence() {
    Set<Choice> order = hubs();
    List<Choice> narrowFirst = new ArrayList<>(sources.keySet());
    narrowFirst.sort(
        Comparator.comparingInt(choice -> Integer.highestOneBit(sourcesOf(choice).size() / 4)));
    for (Choice choice : narrowFirst) {
      for (Choice source : sourcesOf(choice)) {
        if (!registers.contains(source)) {
          order.addAll(sourcesOf(source));
        }
        order.add(source);
      }
      order.add(choice);
    }
    return completed(order);
  }

  /** The registers as they were declared, with each input beside those that it belongs to. */
  private List<Choice> byDeclaration() {
    Map<Choice, List<Choice>> followers = new HashMap<>();
    Set<Choice> follow = new LinkedHashSet<>();
    sources.forEach(
        (choice, read) -> {
          if (!registers.contains(choice)
              && read.stream().allMatch(c -> registers.contains(c) || !sources.containsKey(c))) {
            read.stream()
                .filter(registers::contains)
                .max(Comparator.naturalOrder())
                .ifPresent(
                    last -> {
                      followers.computeIfAbsent(last, key -> new ArrayList<>()).add(choice);
                      follow.add(choice);
                    });
          }
        });
    Set<Choice> order = new LinkedHashSet<>();
    for (Choice register : registers) {
      sourcesOf(register).stream()
          .filter(source -> !registers.contains(source) && !follow.contains(source))
          .forEach(input -> addInput(input, order));
      order.add(register);
      followers.getOrDefault(register, List.of()).forEach(input -> addInput(input, order));
    }
    return completed(order);
  }

  private void addInput(Choice input, Set<Choice> order) {
    order.add(input);
    sourcesOf(input).stream()
        .filter(source -> !registers.contains(source) && !sources.containsKey(source))
        .forEach(order::add);
  }

  /** The FORCE heuristic: moves each choice, round by round, to the middle of its neighbours. */
  private List<Choice> tightened(List<Choice> start) {
    List<Choice> order = new ArrayList<>(start);
    List<List<Choice>> groups = new ArrayList<>();
    sources.forEach(
        (choice, read) -> {
          List<Choice> group = new ArrayList<>(read);
          group.add(choice);
          groups.add(group);
        });
    for (Node node : List.of(machine.allowed(), machine.initial())) {
      Machine.conjuncts(node).forEach(part -> groups.add(new ArrayList<>(Cone.of(part).choices())));
    }
    groups.removeIf(group -> group.size() < 2);
    for (int round = 0; round < ROUNDS; round++) {
      Map<Choice, Integer> places = new HashMap<>();
      order.forEach(choice -> places.put(choice, places.size()));
      ToIntFunction<Choice> place = choice -> Objects.requireNonNull(places.get(choice));
      // A faint pull towards its own place keeps a choice without neighbours where it is.
      double[] pulls = new double[order.size()];
      double[] weights = new double[order.size()];
      Arrays.setAll(pulls, i -> FAINT * i);
      Arrays.fill(weights, FAINT);
      for (List<Choice> group : groups) {
        int[] members = group.stream().mapToInt(place).toArray();
        double middle = Arrays.stream(members).average().orElseThrow();
        double weight = 1.0 / (members.length - 1);
        for (int member : members) {
          pulls[member] += weight * middle;
          weights[member] += weight;
        }
      }
      order.sort(
          Comparator.comparingDouble(
              c -> pulls[place.applyAsInt(c)] / weights[place.applyAsInt(c)]));
    }
    return order;
  }
}
