package roundtable.internal;

import java.util.EnumSet;
import java.util.Map;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.elaborate.Compiler;
import roundtable.internal.ir.Dialect;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.Source;

/** Compiles a model for the tests of one internal class. */
public final class TestSessions {
  private TestSessions() {}

  public static Session open(String text, Semantics semantics) {
    return open(text, semantics, Dialect.NATIVE);
  }

  public static Session open(String text, Semantics semantics, Dialect dialect) {
    return new Session(
        Compiler.compile(
            Parser.model(new Source("test", text)), Map.of(), semantics, null, dialect),
        EnumSet.allOf(Optimisation.class));
  }

  public static Term term(Session session, String text) {
    return session.elaborator().term(Parser.expression(new Source("formula", text)), Scope.TOP);
  }
}
