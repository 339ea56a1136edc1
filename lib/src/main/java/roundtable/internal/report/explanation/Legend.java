package roundtable.internal.report.explanation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.internal.explain.Definitions;
import roundtable.internal.explain.RoundTable;
import roundtable.internal.explain.RoundTableReader;
import roundtable.internal.explain.Values;
import roundtable.internal.ir.Agent;
import roundtable.internal.report.document.Phrase;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Statements;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.print.Printer;

/** The sentences that say how to read a table, for someone who does not have the model at hand. */
final class Legend {
  static final Phrase TRUTH_VALUES = Phrase.of("Truth values are written 1 (true) and 0 (false).");
  static final Phrase DIGIT_STRINGS =
      Phrase.of("A string of digits has one for each element of an array.");
  static final Phrase SEEN = Phrase.of("“Seen by” marks what an agent observes directly.");
  static final Phrase KNOWN =
      Phrase.of("“Known to” marks what it does not observe, but can work out from what it does.");

  /** A longer expression would bury the table that it is to explain. */
  private static final int LONGEST_QUOTE = 160;

  private static final int MOST_DEFINITIONS = 4;

  private Legend() {}

  /** What the first few defs that the sentences quote stand for. */
  static List<Phrase> definitions(Collection<Decl.Def> defs) {
    List<Phrase> sentences = new ArrayList<>();
    for (Decl.Def def : defs) {
      String body = Printer.expression(def.body());
      String parameters =
          def.parameters().isEmpty() ? "" : "(" + String.join(", ", def.parameters()) + ")";
      if (body.length() <= LONGEST_QUOTE && sentences.size() < MOST_DEFINITIONS) {
        sentences.add(
            Phrase.EMPTY.code(def.name() + parameters).text(" stands for ").code(body).text("."));
      }
    }
    return sentences;
  }

  /** A def on its own is written out, since its name may say no more than the row's label does. */
  private static String writtenOut(Expr value, Decl.@Nullable Agent block, Tree tree) {
    Optional<Decl.Def> def =
        value instanceof Expr.Name name
            ? Definitions.named(name.name(), block, tree)
            : Optional.empty();
    return Printer.expression(def.map(Decl.Def::body).orElse(value));
  }

  /** What the columns are. */
  static List<Phrase> columns(RoundTable table, int lastTime) {
    List<Integer> times = table.times();
    if (table.byRounds()) {
      return List.of(
          Phrase.of(
              times.size() == lastTime
                  ? "Each column is a round, which is one tick of time."
                  : "Each column is a round: a tick in which agents show a value. Other ticks have no column."));
    }
    return times.size() > lastTime
        ? List.of()
        : List.of(Phrase.of("Times at which nothing changes are left out."));
  }

  /** What the rows of {@code show} statements and declarations are the values of. */
  static List<Phrase> shows(Tree tree, RoundTable table) {
    Set<String> labels = new HashSet<>();
    for (RoundTable.Section section : table.sections()) {
      if (section.kind() != RoundTable.Kind.VARIABLE) {
        section.rows().forEach(row -> labels.add(key(row)));
      }
    }
    List<Phrase> sentences = new ArrayList<>();
    for (Decl.Agent block : tree.all(Decl.Agent.class)) {
      Map<String, Set<String>> quotes = new LinkedHashMap<>();
      Statements.walk(
          block.program(),
          statement -> {
            if (statement instanceof Stmt.Show show
                && labels.contains(block.name() + " " + show.name())) {
              quotes
                  .computeIfAbsent(show.name(), name -> new LinkedHashSet<>())
                  .add(writtenOut(show.value(), block, tree));
            }
          });
      String who =
          block.name()
              + block.family().binders().stream()
                  .map(binder -> "[" + binder.name() + "]")
                  .collect(Collectors.joining());
      quotes.forEach(
          (name, texts) ->
              quote(
                  who + " " + name,
                  texts,
                  texts.size() > 1 ? ", depending on the round." : " in that round.",
                  sentences));
    }
    for (Decl.Show show : tree.all(Decl.Show.class)) {
      if (labels.contains(show.name())) {
        quote(
            show.name(),
            Set.of(writtenOut(show.value(), null, tree)),
            table.byRounds() ? " after the round." : ".",
            sentences);
      }
    }
    return sentences;
  }

  /** A row's label, with the agent's family in place of the agent. */
  private static String key(RoundTable.Row row) {
    Agent agent = row.agent();
    return agent == null
        ? row.label()
        : agent.declaration().name() + row.label().substring(agent.toString().length());
  }

  private static void quote(
      String label, Set<String> texts, String ending, List<Phrase> sentences) {
    if (!texts.equals(Set.of(label))
        && texts.stream().mapToInt(String::length).sum() <= LONGEST_QUOTE) {
      Phrase values = Phrase.join(texts.stream().map(Phrase.EMPTY::code).toList(), " or ");
      sentences.add(Phrase.of("“" + label + "” is the value of ").add(values).text(ending));
    }
  }

  /** What the digits and marks among these values stand for. */
  static List<Phrase> values(Collection<Values> values) {
    List<Phrase> sentences = new ArrayList<>();
    if (values.stream().anyMatch(Values::bits)) {
      sentences.add(TRUTH_VALUES);
    }
    if (values.stream().anyMatch(ValueLists::hasDigitString)) {
      sentences.add(DIGIT_STRINGS);
    }
    if (values.contains(RoundTableReader.NOTHING)) {
      sentences.add(Phrase.of("A dot means that the agent shows nothing in that round."));
    }
    if (values.contains(Values.UNSEEN)) {
      sentences.add(Phrase.of("A dash means that the value has not been revealed yet."));
    }
    if (values.contains(RoundTableReader.UNDEFINED)) {
      sentences.add(Phrase.of("A question mark means that evaluating it is an error."));
    }
    return sentences;
  }

  static Phrase fresh(List<String> names) {
    return Phrase.of(
        "A new value of "
            + Sentences.names(names)
            + " is drawn at each time, and what it causes shows at the next time.");
  }

  static Phrase leftOut(List<String> names) {
    return Phrase.of(
        "There is no room for "
            + Sentences.names(names)
            + ", on which the result depends less or not at all.");
  }
}
