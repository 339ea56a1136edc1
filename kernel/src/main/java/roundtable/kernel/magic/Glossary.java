package roundtable.kernel.magic;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The words of the magics and of their results, for {@code %help WORD} and Shift-Tab. */
final class Glossary {
  /**
   * One sense of some words, which have spaces between them.
   *
   * @param magics the magics in which the words have this sense; empty for all of them
   */
  record Sense(String words, String magics, String meaning, String example) {
    String text() {
      return words.split(" ", 2)[0]
          + (magics.isEmpty() ? "" : ", in " + magics.replace(" ", ", "))
          + "\n    "
          + meaning
          + "\n    Example: "
          + example;
    }
  }

  private static final String PICTURES = "%belief %worlds %keys";

  static final List<Sense> SENSES =
      List.of(
          new Sense(
              "expect",
              "",
              "Fails the cell unless the result is holds, fails, unsupported or the value given.",
              "%check at end: KW(Bob, secret) expect holds"),
          new Sense(
              "with",
              "",
              "Sets params, or the horizon, for this question alone.",
              "%check anonymous with n=10"),
          new Sense(
              "under",
              "",
              "Picks the semantics: perfect-recall, clock or observational.",
              "%check anonymous under clock"),
          new Sense(
              "extends",
              "",
              "Makes a model from another. A declaration replaces the one with its name.",
              "%%model biased extends dining"),
          new Sense(
              "as",
              "%refine %synthesize %load",
              "Names the model that results.",
              "%refine as better"),
          new Sense(
              "about",
              "%belief %worlds",
              "The values that the picture shows.",
              "%belief C[1] about payer"),
          new Sense(
              "shade",
              "%worlds",
              "Fills in the worlds of the graph at which a formula is true.",
              "%worlds about payer shade K(C[1], payer != 0)"),
          new Sense(
              "by",
              "%computable",
              "The agent that must be able to compute the expression.",
              "%computable answer by Ann"),
          new Sense(
              "manual",
              "",
              "The whole manual is in JupyterLab's Help menu, while a notebook is open.",
              "Help ▸ Roundtable manual"),
          new Sense(
              "where",
              PICTURES + " %explain %trace",
              "Picks the run: the simplest one on which the condition holds.",
              "%belief C[1] about payer where payer == 2"),
          new Sense(
              "where",
              "%check %compare %sweep",
              "After a formula, checks it only on the runs where the condition holds. After binders, keeps the bindings that meet it.",
              "%check at end: K(C[1], payer != 0) where payer == 2"),
          new Sense(
              "at", PICTURES, "The time that the picture shows.", "%belief C[1] about payer at 1"),
          new Sense(
              "at",
              "%check %compare %sweep %explain %trace",
              "The time at which the formula or the condition is read. A formula without it is read at time 0.",
              "%check at end: KW(Bob, secret)"),
          new Sense(
              "step",
              "%sweep",
              "The distance between the values of a range.",
              "%sweep heads=1/2..1 step 1/8"),
          new Sense(
              "tick ticks",
              "",
              "One step of time. All agents take it together: they read the state at t, and their writes are there at t + 1.",
              "x := 1  skip   takes two ticks, so end is 2"),
          new Sense(
              "run runs",
              "",
              "One way in which things can go: the initial values, and each draw after them.",
              "%trace where payer == 2"),
          new Sense(
              "twin twins",
              "",
              "Another run that an agent cannot tell from this one. If φ is false on it, the agent does not know φ.",
              "%explain at end: K(C[1], payer == 2) where payer == 2"),
          new Sense(
              "view",
              "",
              "All that an agent has to go on: by default, everything that it has observed so far. Runs on which it has the same view look alike to it.",
              "%worlds C[1] about payer"),
          new Sense(
              "world worlds",
              "",
              "A run at one time, as a possibility that agents consider.",
              "%worlds C[1] about payer at 1"),
          new Sense(
              "round rounds",
              "",
              "A tick at which an agent can pass a show. It is a column of the round table.",
              "show says: paid  said[i] := paid"),
          new Sense(
              "counterexample",
              "",
              "The simplest run on which a spec is false, with the reason.",
              "%check at end: KW(Eve, secret)"),
          new Sense(
              "holds fails unsupported verdict",
              "",
              "A spec holds if it is true on every run, and else fails. It is unsupported if the semantics gives it no meaning.",
              "%check anonymous expect holds"),
          new Sense(
              "semantics perfect-recall clock observational",
              "",
              "What an agent's view is: all that it has observed (perfect-recall), what it observes now and the time (clock), or only what it observes now (observational).",
              "%compare at end: KW(Bob, secret)"),
          new Sense(
              "binder binders binding",
              "",
              "In i in 1..n, the name i stands for each of the values in turn. That is a binder, and one choice, such as i = 2, is a binding.",
              "%check (i in 1..n) at end: KW(C[i], payer)"),
          new Sense(
              "family group",
              "",
              "A family is many agents with one program, told apart by an index. Its name is a group, as are {a, b} and {i in 1..k: C[i]}.",
              "agent C[i in 1..n] { sees coin[i] }"),
          new Sense(
              "array arrays",
              "",
              "Values with indices. Arrays of one shape can be assigned and compared whole.",
              "var order[1..3]: 0..2 = [2, 0, 1]"),
          new Sense(
              "hole ???",
              "",
              "A hole, written ???, stands for a test that %synthesize is to find. Until then, the formula after implements runs.",
              "wins := ??? implements K(card[i] > card[3 - i])"),
          new Sense(
              "guess predicate",
              "",
              "A predicate is a test of what an agent sees. A guess is one that you think is true exactly when the agent knows something.",
              "wins := card == 3 implements K(card > other)"),
          new Sense(
              ":= assign assignment",
              "",
              "An action that gives a variable a value, and takes one tick. Write == to compare, and = for an initial value.",
              "agent Alice { sees secret  wire := secret }"),
          new Sense(
              "vacuous vacuously premise",
              "",
              "In φ -> ψ, φ is the premise. If no run meets it, the spec holds whatever ψ says, which is seldom what was meant.",
              "%check at end: KW(Bob, secret) -> KW(Eve, secret)"),
          new Sense(
              "knows know knowledge",
              "",
              "An agent knows what is true on every run that it cannot tell from the real one. K(a, φ) is \"knows that\", and KW(a, e) is \"knows whether\" or \"knows the value of\".",
              "K(Bob, card > 1) && !KW(Bob, card)"),
          new Sense(
              "operators ! && || ^ -> <-> == != ?:",
              "",
              "! is not, && and, || or, ^ one but not both, -> implies, and <-> exactly when. == is equal, and != not equal. c ? x : y is x if c is true, and else y.",
              "payer != 0 && !paid -> (odd <-> said[1] ^ said[2])"),
          new Sense(
              "magic magics",
              "",
              "A command that starts with %. One with %% takes the rest of its cell.",
              "%check"),
          new Sense(
              "label",
              "",
              "Names a place in a program. A@name is true when A passes it.",
              "done: skip"));

  private Glossary() {}

  /** The sense that a word has in a magic, such as {@code %belief}. */
  static Optional<String> explain(String word, String magic) {
    return senses(word)
        .filter(sense -> sense.magics.isEmpty() || List.of(sense.magics.split(" ")).contains(magic))
        .findFirst()
        .map(Sense::text);
  }

  /** Every sense of a word, the language's first. */
  static List<String> explainAll(String word) {
    return Stream.concat(LanguageHelp.explain(word).stream(), senses(word).map(Sense::text))
        .toList();
  }

  static List<String> words() {
    return SENSES.stream().flatMap(sense -> Stream.of(sense.words.split(" "))).toList();
  }

  private static Stream<Sense> senses(String word) {
    return SENSES.stream().filter(sense -> List.of(sense.words.split(" ")).contains(word));
  }
}
