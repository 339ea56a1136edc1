package roundtable.internal.explain;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import roundtable.internal.budget.Budget;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.engine.Point;
import roundtable.internal.ir.Cell;
import roundtable.internal.ir.Op;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.TimedTerm;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Tree;

/** The values that an explanation's sentences speak of, and that its tables must therefore show. */
public final class Focus {
  private final NavigableMap<Integer, Set<Cell>> byTime = new TreeMap<>();
  private final Set<Cell> cells = new LinkedHashSet<>();
  private final Set<Term> terms = new LinkedHashSet<>();
  private final Set<Decl.Def> definitions = new LinkedHashSet<>();
  private final Set<TimedTerm> visited = new HashSet<>();
  private final IdentityHashMap<Assignment, Integer> latest = new IdentityHashMap<>();

  /** Notes that the term's value at this point is spoken of. Returns this focus. */
  public Focus add(Term term, Point point) {
    terms.add(term);
    latest.merge(point.run(), point.time(), Math::max);
    visit(term, point.time());
    return this;
  }

  private void visit(Term term, int time) {
    if (!visited.add(new TimedTerm(term, time))) {
      return;
    }
    Budget.poll();
    if (term instanceof Term.Read read) {
      cells.add(read.cell);
      byTime.computeIfAbsent(time, key -> new LinkedHashSet<>()).add(read.cell);
    }
    int then =
        term instanceof Term.Next next
            ? time + next.ticks
            : term.op() == Op.PREV ? Math.max(0, time - 1) : term.op() == Op.INITIALLY ? 0 : time;
    term.arguments().forEach(argument -> visit(argument, then));
  }

  /**
   * Notes that the expression is quoted, with the defs that are written in it. Returns this focus.
   */
  public Focus quote(Expr expr, Scope scope, Tree tree) {
    definitions.addAll(Definitions.usedIn(expr, scope, tree));
    return this;
  }

  /** The defs that are quoted, and then those that they use. */
  public List<Decl.Def> definitions(Tree tree) {
    return Definitions.withNested(definitions, tree);
  }

  Set<Term> terms() {
    return terms;
  }

  public Set<Cell> cells() {
    return cells;
  }

  /** The cells by the time at which their values are spoken of. */
  public NavigableMap<Integer, Set<Cell>> byTime() {
    return byTime;
  }

  /** The same run at the last time at which it is spoken of, if that is later than the point. */
  public Point extended(Point point) {
    return point.at(Math.max(point.time(), latest.getOrDefault(point.run(), 0)));
  }
}
