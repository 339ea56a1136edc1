package roundtable.internal.frontend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A random file of SMCDEL, with the answers that follow from its definitions. A state is a set of
 * bits.
 */
final class RandomSmcdel {
  private static final int ATOMS = 3;
  private static final int AGENTS = 3;

  /** The lawful states, and for each agent the atoms that it sees. */
  @SuppressWarnings("ArrayRecordComponent") // Structures are never compared.
  private record Structure(int atoms, List<Integer> states, int[] seen) {}

  private record Formula(String text, BiPredicate<Structure, Integer> meaning) {
    IntPredicate in(Structure structure) {
      return state -> meaning.test(structure, state);
    }
  }

  private final Random random;
  private final StringBuilder text = new StringBuilder("VARS 0,1,2\n");
  private final List<Object> answers = new ArrayList<>();

  RandomSmcdel(Random random) {
    this.random = random;
    List<Integer> states =
        IntStream.range(0, 1 << ATOMS).filter(state -> random.nextInt(3) > 0).boxed().toList();
    text.append("LAW OR(Bot");
    for (int state : states) {
      text.append(
          IntStream.range(0, ATOMS)
              .mapToObj(atom -> ((state >> atom & 1) == 0 ? "~" : "") + atom)
              .collect(Collectors.joining(",", ", AND(", ")")));
    }
    text.append(")\nOBS");
    int[] seen = random.ints(AGENTS, 0, 1 << ATOMS).toArray();
    for (int agent = 0; agent < AGENTS; agent++) {
      text.append(" a").append(agent).append(": ").append(listed(seen[agent], ""));
    }
    Structure structure = new Structure(ATOMS, states, seen);
    for (int query = 0; query < 15; query++) {
      Formula formula = formula(3);
      IntPredicate holds = formula.in(structure);
      int state = random.nextInt(1 << ATOMS);
      text.append(query % 3 == 0 ? "\nTRUE? {" + listed(state, "") + "} " : "\nWHERE? ")
          .append(formula.text);
      answers.add(
          query % 3 == 0
              ? holds.test(state)
              : states.stream()
                  .filter(holds::test)
                  .map(found -> members(found).asLongStream().toArray())
                  .sorted(Arrays::compare)
                  .map(atoms -> Arrays.stream(atoms).boxed().toList())
                  .toList());
    }
  }

  String text() {
    return text.toString();
  }

  List<Object> answers() {
    return answers;
  }

  private static IntStream members(int set) {
    return BitSet.valueOf(new long[] {set}).stream();
  }

  private static String listed(int set, String prefix) {
    return members(set).mapToObj(member -> prefix + member).collect(Collectors.joining(","));
  }

  private Formula formula(int depth) {
    if (depth == 0) {
      int atom = random.nextInt(ATOMS);
      return new Formula(String.valueOf(atom), (structure, state) -> (state >> atom & 1) != 0);
    }
    Formula f = formula(depth - 1);
    Formula g = formula(random.nextInt(depth));
    int set = 1 + random.nextInt(7);
    return switch (random.nextInt(9)) {
      case 0 ->
          new Formula(
              "(~" + f.text + " | " + g.text + ")", (m, s) -> !f.in(m).test(s) || g.in(m).test(s));
      case 1 ->
          new Formula(
              "ONEOF(" + f.text + "," + g.text + ")", (m, s) -> f.in(m).test(s) != g.in(m).test(s));
      case 2 ->
          new Formula(
              "(Exists " + listed(set, "") + " " + f.text + ")",
              (m, s) ->
                  IntStream.range(0, 1 << ATOMS)
                      .anyMatch(v -> f.in(m).test((s & ~set) | (v & set))));
      case 3, 4, 5 -> knowledge(set, random.nextBoolean(), random.nextBoolean(), f);
      default ->
          announcement(
              random.nextBoolean() ? 0 : set, random.nextBoolean(), random.nextBoolean(), g, f);
    };
  }

  private static Formula knowledge(int group, boolean common, boolean whether, Formula f) {
    String operator = common ? " comknow" : Integer.bitCount(group) == 1 ? " knows" : " distknow";
    return new Formula(
        "(" + listed(group, "a") + operator + (whether ? " whether " : " that ") + f.text + ")",
        (m, s) -> {
          int pooled = members(group).map(agent -> m.seen[agent]).reduce(0, (a, b) -> a | b);
          List<Integer> reached = new ArrayList<>(common ? List.of(s) : List.of());
          m.states.stream().filter(t -> ((s ^ t) & pooled) == 0).forEach(reached::add);
          for (int i = 0; common && i < reached.size(); i++) {
            int from = reached.get(i);
            m.states.stream()
                .filter(
                    t ->
                        !reached.contains(t)
                            && members(group).anyMatch(a -> ((from ^ t) & m.seen[a]) == 0))
                .forEach(reached::add);
          }
          return reached.stream().allMatch(f.in(m)::test)
              || (whether && reached.stream().noneMatch(f.in(m)::test));
        });
  }

  /** An empty audience stands for a public announcement. */
  private static Formula announcement(
      int audience, boolean box, boolean whether, Formula said, Formula f) {
    return new Formula(
        (box ? "([" : "(<")
            + listed(audience, "a")
            + (whether ? " ?! " : " ! ")
            + said.text
            + (box ? "] " : "> ")
            + f.text
            + ")",
        (m, s) -> {
          IntPredicate truth = said.in(m);
          boolean here = truth.test(s);
          if (!whether && !here) {
            return box;
          } else if (audience == 0) {
            return f.in(
                    new Structure(
                        m.atoms,
                        m.states.stream().filter(t -> truth.test(t) == here).toList(),
                        m.seen))
                .test(s);
          }
          int added = 1 << m.atoms;
          int[] seen = m.seen.clone();
          members(audience).forEach(agent -> seen[agent] |= added);
          List<Integer> states = m.states.stream().map(t -> truth.test(t) ? t | added : t).toList();
          return f.in(new Structure(m.atoms + 1, states, seen)).test(here ? s | added : s);
        });
  }
}
