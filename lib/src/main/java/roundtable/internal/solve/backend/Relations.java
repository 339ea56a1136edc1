package roundtable.internal.solve.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.plan.Accumulator;
import roundtable.internal.solve.plan.Cuts;
import roundtable.internal.solve.plan.Encoding;
import roundtable.internal.solve.plan.Plan;
import roundtable.internal.solve.plan.Schedule;
import roundtable.internal.solve.plan.Translator;

/** Builds the relation of each step: its choices, and the running values before and after. */
final class Relations extends Translator {
  /** Larger pieces are conjoined one by one, after the domains have ruled out what they can. */
  private static final int SMALL = 64;

  private final Plan plan;
  private final Cuts cuts;

  Relations(BddManager space, Plan plan) {
    super(space);
    this.plan = plan;
    this.cuts = plan.cuts;
  }

  @Override
  protected Bdd atom(Gate.Atom atom) {
    Encoding encoding = plan.encoding(atom.choice());
    if (atom instanceof Gate.Bit bit) {
      return space.variable(encoding.variables().get(bit.index()));
    }
    long value = ((Gate.Is) atom).value();
    return encoding instanceof Encoding.OneHot hot
        ? space.variable(Objects.requireNonNull(hot.tested().get(value)))
        : encoding.is(space, value);
  }

  @Override
  protected Bdd translate(Node node) {
    Accumulator accumulator = cuts.cut.get(node);
    return accumulator != null ? space.variable(accumulator.result()[0]) : definition(node);
  }

  private Bdd definition(Node node) {
    Accumulator sum = cuts.counted.get(node);
    if (sum != null) {
      return reaches(variables(sum.result()), ((Gate.AtLeast) node.gate()).bound());
    }
    return cuts.factored.containsKey(node)
        ? space.xor(all(cuts.operands(node)))
        : super.translate(node);
  }

  /** The choices are those whose domains it should hold. */
  Bdd of(Schedule.Step step, List<Choice> choices) {
    Bdd relation =
        space.scoped(
            () -> {
              List<Bdd> pieces = all(step.asserts());
              step.adds()
                  .forEach(
                      accumulator ->
                          pieces.add(space.scoped(() -> update(accumulator, step.position()))));
              List<Bdd> small = new ArrayList<>();
              List<Bdd> large = new ArrayList<>();
              pieces.forEach(piece -> (piece.size() <= SMALL ? small : large).add(piece));
              Bdd domains =
                  space.and(
                      choices.stream().map(choice -> plan.encoding(choice).domain(space)).toList());
              Bdd all = domains.and(space.and(small)).keep();
              for (Bdd piece : large) {
                Bdd before = all;
                all = space.within(() -> before.and(piece).keep());
                before.release();
              }
              return all.drop();
            });
    forget();
    return relation;
  }

  private List<Bdd> variables(int[] indices) {
    return Arrays.stream(indices).mapToObj(space::variable).toList();
  }

  private Bdd update(Accumulator accumulator, int position) {
    int copy = accumulator.parts.headMap(position).size();
    List<Integer> part = accumulator.parts.getOrDefault(position, List.of());
    List<Bdd> after = variables(accumulator.copies.get(copy));
    if (accumulator.kind == Accumulator.Kind.WIRE) {
      return after.get(0).iff(definition(accumulator.operands.get(0)));
    }
    List<Bdd> operands = all(part.stream().map(accumulator.operands::get).toList());
    List<Bdd> before = copy == 0 ? List.of() : variables(accumulator.copies.get(copy - 1));
    if (accumulator.kind == Accumulator.Kind.SUM) {
      return sum(
          before,
          operands,
          part.stream().map(accumulator.weights::get).toList(),
          accumulator.cap,
          after);
    }
    operands.addAll(before);
    return after
        .get(0)
        .iff(accumulator.kind == Accumulator.Kind.AND ? space.and(operands) : space.xor(operands));
  }

  /** After is before plus the weights of the true operands, or the cap if that is less. */
  private Bdd sum(
      List<Bdd> before, List<Bdd> operands, List<Long> weights, long cap, List<Bdd> after) {
    List<Bdd> total = new ArrayList<>(before);
    total.addAll(Collections.nCopies(after.size() - before.size(), space.constant(false)));
    Bdd full = space.constant(false);
    for (int i = 0; i < operands.size(); i++) {
      long weight = Math.min(weights.get(i), cap);
      Bdd carry = space.constant(false);
      for (int bit = 0; bit < total.size(); bit++) {
        Bdd addend = (weight >> bit & 1) != 0 ? operands.get(i) : space.constant(false);
        Bdd half = total.get(bit).xor(addend);
        Bdd next = half.ite(carry, addend);
        total.set(bit, half.xor(carry));
        carry = next;
      }
      full = full.or(carry);
    }
    full = full.or(reaches(total, cap));
    List<Bdd> equal = new ArrayList<>();
    for (int bit = 0; bit < total.size(); bit++) {
      equal.add(
          after.get(bit).iff(full.ite(space.constant((cap >> bit & 1) != 0), total.get(bit))));
    }
    return space.and(equal);
  }

  private Bdd reaches(List<Bdd> bits, long bound) {
    return atLeast(
        space, bits, IntStream.range(0, bits.size()).mapToObj(bit -> 1L << bit).toList(), bound);
  }
}
