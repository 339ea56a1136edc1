package roundtable.internal.synthesis.base;

import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;

/** Makes the expressions that synthesis writes itself, which have no place in the user's text. */
public final class Snippets {
  private Snippets() {}

  public static Expr parse(String text) {
    return Parser.expression(new Source("predicate", text));
  }

  public static Expr truth(boolean value) {
    return Exprs.truth(Exprs.NOWHERE, value);
  }
}
