package roundtable.internal.frontend;

import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.ir.Dialect;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.text.Span;

/**
 * Another checker's file in our language.
 *
 * @param semantics the one that the file's own tool would use
 * @param omniscient a group whose pooled view is the whole state
 * @param dialect names the variables that stand for blocked steps and for the agents' choices
 * @param refusal why no formula can have a verdict, if that is so
 * @param start where the file says which states are initial
 */
public record ImportedModel(
    Tree tree,
    Semantics semantics,
    List<ImportedFormula> claims,
    Expr omniscient,
    Dialect dialect,
    List<Incident> incidents,
    @Nullable String refusal,
    Span start,
    List<String> warnings) {

  /**
   * An event, such as an overflow, that is reported if a reachable tick causes it.
   *
   * @param flag true after a tick that does it, even one that is removed
   * @param fatal whether there are then no verdicts
   */
  public record Incident(Expr flag, String message, boolean fatal) {}

  /** The variable that a tick clears to remove its transition, if any tick can. */
  public @Nullable String alive() {
    return dialect.alive();
  }

  /** A warning as it is shown. */
  public static String at(Span span, String message) {
    return span + ": " + message;
  }
}
