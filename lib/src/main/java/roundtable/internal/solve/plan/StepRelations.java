package roundtable.internal.solve.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.circuit.Choice;
import roundtable.internal.circuit.Gate;
import roundtable.internal.circuit.Node;

/** Builds the relation of each step: its choices, and the running values before and after. */
public final class StepRelations extends BddTranslator {
  /** Larger pieces are conjoined one by one, after the domains have ruled out what they can. */
  private static final int SMALL = 64;

  private final Plan plan;
  private final Cuts cuts;

  public StepRelations(BddManager bdds, Plan plan) {
    super(bdds);
    this.plan = plan;
    this.cuts = plan.cuts;
  }

  @Override
  public Encoding encoding(Choice choice) {
    return plan.encoding(choice);
  }

  @Override
  protected Bdd translate(Node node) {
    Accumulator accumulator = cuts.cut.get(node);
    return accumulator != null ? bdds.variable(accumulator.result()[0]) : definition(node);
  }

  private Bdd definition(Node node) {
    Accumulator sum = cuts.counted.get(node);
    if (sum != null) {
      return reaches(variables(sum.result()), ((Gate.AtLeast) node.gate()).bound());
    }
    return cuts.factored.containsKey(node)
        ? bdds.xor(all(cuts.operands(node)))
        : super.translate(node);
  }

  /** The relation of a step, within the domains of the given choices. */
  public Bdd of(Schedule.Step step, List<Choice> choices) {
    Bdd relation = bdds.scoped(() -> conjoin(step, choices));
    forget();
    return relation;
  }

  private Bdd conjoin(Schedule.Step step, List<Choice> choices) {
    List<Bdd> pieces = all(step.asserts());
    step.adds().forEach(added -> pieces.add(bdds.scoped(() -> update(added, step.position()))));
    List<Bdd> small = new ArrayList<>();
    List<Bdd> large = new ArrayList<>();
    pieces.forEach(piece -> (piece.size() <= SMALL ? small : large).add(piece));
    Bdd all = domains(choices).and(bdds.and(small)).keep();
    for (Bdd piece : large) {
      all = all.update(before -> before.and(piece));
    }
    return all.drop();
  }

  private List<Bdd> variables(int[] indices) {
    return Arrays.stream(indices).mapToObj(bdds::variable).toList();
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
      List<Long> weights = part.stream().map(accumulator.weights::get).toList();
      return sum(before, operands, weights, accumulator.cap, after);
    }
    operands.addAll(before);
    boolean and = accumulator.kind == Accumulator.Kind.AND;
    return after.get(0).iff(and ? bdds.and(operands) : bdds.xor(operands));
  }

  /** The relation {@code after = min(cap, before + the weights of the true operands)}. */
  private Bdd sum(
      List<Bdd> before, List<Bdd> operands, List<Long> weights, long cap, List<Bdd> after) {
    List<Bdd> total = new ArrayList<>(before);
    total.addAll(Collections.nCopies(after.size() - before.size(), bdds.constant(false)));
    Bdd full = bdds.constant(false);
    for (int i = 0; i < operands.size(); i++) {
      long weight = Math.min(weights.get(i), cap);
      Bdd carry = bdds.constant(false);
      for (int bit = 0; bit < total.size(); bit++) {
        Bdd addend = (weight >> bit & 1) != 0 ? operands.get(i) : bdds.constant(false);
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
      equal.add(after.get(bit).iff(full.ite(bdds.constant((cap >> bit & 1) != 0), total.get(bit))));
    }
    return bdds.and(equal);
  }

  private Bdd reaches(List<Bdd> bits, long bound) {
    return atLeast(
        bits, IntStream.range(0, bits.size()).mapToObj(bit -> 1L << bit).toList(), bound);
  }
}
