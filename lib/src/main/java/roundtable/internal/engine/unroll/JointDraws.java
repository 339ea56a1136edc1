package roundtable.internal.engine.unroll;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Circuit;
import roundtable.internal.circuit.Cone;
import roundtable.internal.circuit.Node;
import roundtable.internal.circuit.Shuffle;
import roundtable.internal.circuit.Word;
import roundtable.internal.circuit.Words;
import roundtable.internal.ir.Draw;

/**
 * Turns the draws over rows into gates. Each is a function of its rows and of independent uniform
 * choices, its tickets, with exactly the right odds on every run, so no run has to be dropped or
 * weighted.
 */
final class JointDraws {
  /** Where a draw is made. The position is that of its first part. */
  record Site(Choice.Phase phase, int time, long position) {}

  private final Circuit circuit;
  private final Words words;
  private final Draws draws;
  private final Map<Site, List<Word>> outcomes = new HashMap<>();

  JointDraws(Circuit circuit, Words words, Draws draws) {
    this.circuit = circuit;
    this.words = words;
    this.draws = draws;
  }

  Word part(Draw.Joint joint, Site site, Supplier<List<Word>> arguments) {
    List<Word> outcome = outcomes.get(site);
    if (outcome == null) {
      List<List<Word>> rows = joint.rows(arguments.get());
      outcome =
          switch (joint.kind()) {
            case PICK -> pick(rows, joint, site);
            case SHUFFLE -> shuffle(rows, site);
          };
      outcomes.put(site, outcome);
    }
    return outcome.get(joint.part());
  }

  /**
   * A ticket below the number of rows that qualify says which of them is drawn. That number depends
   * on the run, so there is a ticket for each value that it may have.
   */
  private List<Word> pick(List<List<Word>> rows, Draw.Joint joint, Site site) {
    int width = joint.width();
    List<Word> conditions = rows.stream().map(row -> row.get(width)).toList();
    Word total = words.sum(conditions);
    Word ticket = null;
    for (int count : joint.counts()) {
      if (count >= total.low() && count <= total.high()) {
        Word own = draws.ticket(site, count);
        ticket = ticket == null ? own : words.ite(words.is(total, count), own, ticket);
      }
    }
    List<Word> picked = rows.get(rows.size() - 1).subList(0, width);
    if (ticket == null) {
      return picked;
    } else if (total.low() == rows.size()) {
      Word index = ticket;
      return IntStream.range(0, width)
          .mapToObj(
              column -> words.select(index, 0, rows.stream().map(row -> row.get(column)).toList()))
          .toList();
    }
    for (int row = rows.size() - 2; row >= 0; row--) {
      Budget.poll();
      picked =
          either(
              words.less(ticket, words.sum(conditions.subList(0, row + 1))), rows.get(row), picked);
    }
    return picked;
  }

  /**
   * Draws from an urn without replacement. The rows are sorted into kinds, and for each place a
   * ticket below the number of the rows left picks a kind, in proportion to how many of it are
   * left.
   *
   * <p>Where the rows are single values and these are few, a kind is a value. The outcome then
   * depends on the rows only through how many have each value. Otherwise each row is its own kind.
   */
  private List<Word> shuffle(List<List<Word>> rows, Site site) {
    long low = rows.stream().mapToLong(row -> row.get(0).low()).min().orElseThrow();
    long high = rows.stream().mapToLong(row -> row.get(0).high()).max().orElseThrow();
    boolean byValue = rows.get(0).size() == 1 && high - low < rows.size();
    boolean truth = rows.get(0).get(0) instanceof Word.Flag;
    List<List<Word>> kinds =
        byValue
            ? LongStream.rangeClosed(low, high)
                .mapToObj(
                    value -> List.of(truth ? Lowering.flag(value == 1) : Word.constant(value)))
                .toList()
            : rows;
    // For each kind but the last: how many rows are left of it and of the kinds before it.
    List<Word> urns = new ArrayList<>();
    for (int kind = 0; kind < kinds.size() - 1; kind++) {
      Word above = Word.constant(low + kind + 1);
      urns.add(
          byValue
              ? words.sum(
                  rows.stream()
                      .<Word>map(row -> new Word.Flag(words.less(row.get(0), above)))
                      .toList())
              : Word.constant(kind + 1L));
    }
    List<Node> tally = digits(urns);
    List<Word> tickets = new ArrayList<>();
    List<Word> outcome = new ArrayList<>();
    for (int left = rows.size(); left > 0; left--) {
      Word ticket = draws.ticket(site, left);
      tickets.add(ticket);
      List<Word> drawn = kinds.get(kinds.size() - 1);
      for (int kind = urns.size() - 1; kind >= 0; kind--) {
        Budget.poll();
        Node taken = words.less(ticket, urns.get(kind));
        drawn = either(taken, kinds.get(kind), drawn);
        urns.set(
            kind,
            words.sum(List.of(urns.get(kind), new Word.Flag(taken.not()), Word.constant(-1))));
      }
      outcome.addAll(drawn);
    }
    if (byValue) {
      circuit
          .shuffles()
          .add(new Shuffle(digits(outcome), tally, Cone.of(digits(tickets)).choices()));
    }
    return outcome;
  }

  private List<Node> digits(List<Word> values) {
    return values.stream().flatMap(value -> words.digits(value).stream()).toList();
  }

  private List<Word> either(Node condition, List<Word> then, List<Word> otherwise) {
    return IntStream.range(0, otherwise.size())
        .mapToObj(i -> words.ite(condition, then.get(i), otherwise.get(i)))
        .toList();
  }
}
