package roundtable.internal.solve.backend;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import roundtable.internal.bdd.Bdd;
import roundtable.internal.bdd.BddManager;
import roundtable.internal.bdd.Renaming;
import roundtable.internal.circuit.Node;
import roundtable.internal.solve.view.View;

/** Which pairs of a run and a twin agree on some rows. Rows are added as time goes by. */
final class IndistinguishabilityRelation {
  final Renaming toTwin;

  /** The variables of the twin: those of the choices in which it may differ. */
  final BitSet twinBits = new BitSet();

  private final Set<Node> rows = new HashSet<>();
  private Bdd relation;

  /** Only pairs in the given relation are considered. */
  IndistinguishabilityRelation(BddManager bdds, Bdd among) {

    this.toTwin = bdds.renaming();
    this.relation = among.keep();
  }

  Bdd relation() {
    return relation;
  }

  /** Gives the twin its own copy of a variable, before any row that has it is added. */
  void separate(int variable) {
    if (!twinBits.get(variable + 1)) {
      toTwin.map(variable, variable + 1);
      twinBits.set(variable + 1);
    }
  }

  /** Whether runs with the same view are sure to agree on all rows so far. */
  boolean suits(View view) {
    for (Node row : rows) {
      if (!view.hasRow(row) && !view.isDetermined(row)) {
        return false;
      }
    }
    return true;
  }

  List<Node> missing(View view) {
    return view.rows().stream().filter(row -> !rows.contains(row)).toList();
  }

  void add(Node row, Function<Node, Bdd> functions) {
    relation =
        relation.update(
            before -> {
              Bdd run = functions.apply(row);
              Bdd twin = run.rename(toTwin);
              // The relation so far keeps these small, which "run iff twin" alone would not be.
              return run.ite(before.and(twin), before.andNot(twin));
            });
    rows.add(row);
  }

  void release() {
    relation.release();
  }
}
