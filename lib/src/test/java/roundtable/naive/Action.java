package roundtable.naive;

import java.util.List;
import roundtable.internal.syntax.ast.Stmt;

/** A statement after {@code for} is unrolled, linked to what follows it. Also an agent's place. */
final class Action {
  static final Action END = new Action(-1, null, null, null);

  /** Counts in text order. */
  final int number;

  final Stmt statement;
  final Scope scope;

  /** The name of its {@code implements} check, if it has one. */
  final String check;

  List<Action> body = List.of();
  List<Action> otherwise = List.of();

  /** Where a true condition leads, or the first statement of a step. */
  Action inside;

  /** Where a false condition leads, or what follows any other statement. */
  Action next;

  Action(int number, Stmt statement, Scope scope, String check) {
    this.number = number;
    this.statement = statement;
    this.scope = scope;
    this.check = check;
  }

  /** The place that an agent observes: the one it would have if there were no {@code show}. */
  Action observed() {
    return statement instanceof Stmt.Show ? next.observed() : this;
  }

  /** Links a block that is followed by {@code after}, and returns where the block starts. */
  static Action link(List<Action> block, Action after) {
    Action following = after;
    for (int i = block.size() - 1; i >= 0; i--) {
      Action action = block.get(i);
      action.next = link(action.otherwise, following);
      action.inside =
          link(
              action.body,
              action.statement instanceof Stmt.While
                  ? action
                  : action.statement instanceof Stmt.Step ? END : following);
      following = action;
    }
    return following;
  }
}
