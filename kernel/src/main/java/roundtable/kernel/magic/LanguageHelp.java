package roundtable.kernel.magic;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Quantifier;

/** The modelling language on one screen: for {@code %help}, completion and Shift-Tab. */
final class LanguageHelp {
  /** How some words, separated by spaces, are used. */
  record Entry(String words, String form, String meaning, String example) {}

  private static final String QUANTIFIERS =
      Stream.of(Quantifier.values()).map(Quantifier::word).collect(Collectors.joining(" "));

  /** The keywords, and the built-ins that belong among them. */
  private static final List<Entry> KEYWORDS =
      List.of(
          new Entry(
              "param",
              "param n = 3",
              "A constant. Add \"with n=5\" to a question to change it.",
              "param heads = 1/2"),
          new Entry(
              "type bool",
              "type T = {a, b}   type P = 0..7",
              "Names a type: a list of values, or a range of numbers. bool is built in.",
              "type Hat = {red, white}"),
          new Entry(
              "var",
              "var x[1..n]: T = e",
              "A variable, or an array of them. With no initial value e, it may start with any.",
              "var said[1..n]: bool = false"),
          new Entry(
              "fresh",
              "fresh key: T",
              "A variable that gets a new random value at every tick.",
              "fresh linkUp: bool"),
          new Entry(
              "init",
              "init φ",
              "Allows only the starts in which φ is true. All agents know this.",
              "init card[1] != card[2]"),
          new Entry(
              "def",
              "def f(a, b) = e",
              "Names an expression. Each use stands for e, with the arguments put in.",
              "def beats(i, j) = card[i] > card[j]"),
          new Entry(
              "agent",
              "agent C[i in 1..n] { … }",
              "An agent, or one for each i: what it sees, and what it does. All agents act at once.",
              "agent Eve { sees wire }"),
          new Entry(
              "sees",
              "sees x, total = y + z",
              "In an agent: what it observes at every time. A value can be given a name.",
              "sees said, coin[i]   for j in 1..n where j != i { sees hat[j] }"),
          new Entry(
              "environment",
              "environment { … }",
              "What the world does in each tick, after the agents have acted.",
              "environment { arrived := sent && linkUp }"),
          new Entry(
              "dialogue announce says",
              "dialogue { announce φ  a says φ }",
              "What is said for all to hear, a tick for each line. An agent says only what it knows; announce is for a truthful outsider.",
              "dialogue { Ann says !KW(card)  announce card != 1 }"),
          new Entry(
              "reveal to",
              "reveal e  reveal e to G",
              "In a dialogue: all, or only G, see e from now on.",
              "dialogue { reveal card to {Ann, Bob} }"),
          entry(Builtin.Topic.HORIZON),
          new Entry(
              "show",
              "show name: e",
              "Adds a row to the table in which a run is shown.",
              "show odd: parity(i in 1..n: said[i])"),
          new Entry(
              "spec at in",
              "spec name(i in 1..n) at T: φ",
              "A claim about every run, at time T. \"at end\" is the last time. Without \"at\", T is 0.",
              "spec learns at end: KW(Bob, secret)"),
          new Entry(
              "query",
              "query name at T: …",
              "A question that is answered with a value.",
              "query odds at end: Pr(secret given wire)"),
          new Entry(
              "fair",
              "fair φ   fair (i in 1..n): φ",
              "Counts only the endless paths on which φ is true again and again. Needs \"under observational\".",
              "fair linkUp"),
          new Entry(
              "skip",
              "x := e   skip",
              "Gives x a value; waits. Each takes one tick.",
              "if paid { said := true } else { skip }"),
          entry(Builtin.Topic.CHOICE),
          entry(Builtin.Topic.SHUFFLE),
          new Entry(
              "step", "step { … }", "Several statements in one tick.", "step { old := x  x := y }"),
          new Entry(
              "if else while",
              "if c { … } else { … }   while c { … }",
              "A choice and a loop. The test c takes no time.",
              "while !acked { sent := true }"),
          new Entry(
              "for where",
              "for s in 1..k where c { … }",
              "Repeats over constants: the block is written out for each s that meets c.",
              "for j in 1..n where j != i { sees hat[j] }"),
          new Entry(
              "implements",
              "v := e implements φ",
              "Assigns e, and checks that e <-> φ. Write ??? for e, and %synthesize finds it.",
              "wins := card == 3 implements K(card > other)"),
          new Entry(
              "true false div",
              "! && || ^ -> <-> ?:  == < + * div %",
              "Not, and, or, exclusive or, implies, exactly when, if-then-else; comparison and arithmetic.",
              "x div 2 == 1 -> !paid"),
          entry(Builtin.Topic.EXTREMES),
          new Entry(
              QUANTIFIERS,
              QUANTIFIERS + " (i in 1..n: e)",
              "Whether e is true for all i, for some, for how many, for an odd number; the total of e.",
              "count(j in 1..n where j != i: muddy[j])"),
          new Entry(
              "[ ]",
              "[2, 0, 1]   [i in 1..n: e]   x := y   x == y",
              "Arrays can be written out, assigned and compared whole.",
              "order := [k in 1..n: order[k % n + 1]]"),
          new Entry(
              "let",
              "let(k = e: φ)",
              "φ, with k fixed at the value that e has here.",
              "let(k = pick: KW(Bob, card[k]))"),
          new Entry(
              "[! <! [?",
              "[!φ] ψ  <!φ> ψ  [?e] ψ  [?e to G] ψ",
              "ψ is true after φ is announced, or after e is shown to all or to G. With < >, φ must be true too.",
              "[!card != 1] [?card to Ann] K(Bob, KW(Ann, card))"));

  static final List<Entry> ENTRIES =
      Stream.concat(KEYWORDS.stream(), Stream.of(Builtin.Topic.values()).map(LanguageHelp::entry))
          .distinct()
          .toList();

  private LanguageHelp() {}

  private static Entry entry(Builtin.Topic topic) {
    List<String> words = new ArrayList<>();
    StringBuilder form = new StringBuilder();
    // The future operators stand closer together, which keeps their line short.
    String gap = topic == Builtin.Topic.FUTURE ? "  " : "   ";
    for (Builtin builtin : Builtin.values()) {
      if (builtin.topic() == topic) {
        words.add(builtin.toString());
        form.append(builtin.usage()).append(builtin.usage().contains("(") ? gap : " ");
      }
    }
    words.addAll(
        Map.of(
                Builtin.Topic.HORIZON,
                List.of("horizon"),
                Builtin.Topic.PROBABILITY,
                List.of("given"))
            .getOrDefault(topic, List.of()));
    return new Entry(
        String.join(" ", words), form.toString().strip(), topic.meaning(), topic.example());
  }

  static List<String> words() {
    return ENTRIES.stream()
        .flatMap(entry -> Stream.of(entry.words().split(" ")))
        .filter(word -> Character.isLetter(word.charAt(0)))
        .toList();
  }

  static Optional<String> explain(String word) {
    return ENTRIES.stream()
        .filter(entry -> List.of(entry.words().split(" ")).contains(word))
        .findFirst()
        .map(
            entry ->
                entry.form() + "\n    " + entry.meaning() + "\n    Example: " + entry.example());
  }
}
