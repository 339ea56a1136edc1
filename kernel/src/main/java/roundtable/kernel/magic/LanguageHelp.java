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
  record Entry(String words, String form, String meaning) {}

  private static final String QUANTIFIERS =
      Stream.of(Quantifier.values()).map(Quantifier::word).collect(Collectors.joining(" "));

  /** The keywords, and the built-ins that belong among them. */
  private static final List<Entry> KEYWORDS =
      List.of(
          new Entry("param", "param n = 3", "A constant that a check can override."),
          new Entry("type bool", "type T = {a, b}   type P = 0..7", "Types, besides bool."),
          new Entry("var", "var x[1..n]: T = e", "A variable. With no value it starts as any."),
          new Entry("fresh", "fresh key: T", "Drawn again at every time."),
          new Entry("init", "init φ", "Keeps the starts in which φ is true."),
          new Entry("def", "def f(a, b) = e", "A macro."),
          new Entry("agent", "agent C[i in 1..n] { … }", "One agent or a family, with a program."),
          new Entry("sees", "sees x, total = y + z", "What the agent observes at every time."),
          new Entry("environment", "environment { … }", "Runs after the agents in each tick."),
          entry(Builtin.Topic.HORIZON),
          new Entry("show", "show name: e", "A row of the round table."),
          new Entry("spec at in", "spec name(i in 1..n) at T: φ", "A claim about every run."),
          new Entry("query", "query name at T: …", "A question that is answered with a value."),
          new Entry("fair", "fair φ", "Keeps the paths on which φ is true again and again."),
          new Entry("skip", "x := e   skip", "One tick each."),
          entry(Builtin.Topic.CHOICE),
          new Entry("step", "step { … }", "Several statements in one tick."),
          new Entry(
              "if else while", "if c { … } else { … }   while c { … }", "Tests take no time."),
          new Entry("for where", "for s in 1..k where c { … }", "Repeats over constants."),
          new Entry(
              "implements", "v := e implements φ", "Runs e and checks e <-> φ; ??? is a hole."),
          new Entry(
              "true false div", "! && || ^ -> <-> ?: == < + * div %", "Logic and arithmetic."),
          entry(Builtin.Topic.EXTREMES),
          new Entry(QUANTIFIERS, QUANTIFIERS + " (i in 1..n: e)", "Range over binders."));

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
    return new Entry(String.join(" ", words), form.toString().strip(), topic.meaning());
  }

  static List<String> words() {
    return ENTRIES.stream().flatMap(entry -> Stream.of(entry.words().split(" "))).toList();
  }

  static Optional<String> explain(String word) {
    return ENTRIES.stream()
        .filter(entry -> List.of(entry.words().split(" ")).contains(word))
        .findFirst()
        .map(entry -> entry.form() + "\n    " + entry.meaning());
  }
}
