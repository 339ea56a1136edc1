package roundtable.internal.synthesis.rewrite;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.Semantics;
import roundtable.internal.check.Session;
import roundtable.internal.elaborate.Compiler;
import roundtable.internal.ir.Dialect;
import roundtable.internal.ir.Instance;
import roundtable.internal.solve.plan.Optimisation;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Tree;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.synthesis.base.Snippets;
import roundtable.internal.synthesis.base.TextEdits;

/** A model as one text, with its overridden params and horizon written in. */
public record OriginalModel(Tree tree, Semantics semantics, Dialect dialect) {
  /**
   * Writes the overrides into an instance's text. {@code settings} gives params' values as text.
   */
  public static OriginalModel of(
      String name, Instance instance, Map<String, String> settings, @Nullable Integer horizon) {
    // After an extension, the spans of a tree point into several cells.
    Tree whole = Parser.model(new Source(name, instance.tree().text()));
    TextEdits edits = new TextEdits(whole.text());
    for (Decl.Param param : whole.all(Decl.Param.class)) {
      String value = settings.get(param.name());
      if (value != null) {
        edits.replace(param.value().span(), Printer.expression(Snippets.parse(value)));
      }
    }
    if (horizon != null) {
      List<Decl.Horizon> declared = whole.all(Decl.Horizon.class);
      declared.forEach(old -> edits.replace(old.end().span(), horizon.toString()));
      edits.insert(whole.text().length(), declared.isEmpty() ? "\nhorizon " + horizon + "\n" : "");
    }
    return new OriginalModel(
        Parser.model(new Source(name, edits.result())), instance.semantics(), instance.dialect());
  }

  /**
   * Opens a session on an edited text, with every optimisation. Predicates are then the same
   * whichever the user has switched off; the user's choice applies to the final check.
   */
  public Session open(String text, Map<String, Long> params) {
    return open(text, params, EnumSet.allOf(Optimisation.class));
  }

  public Session open(String text, Map<String, Long> params, Set<Optimisation> enabled) {
    Map<String, Expr> settings = new LinkedHashMap<>();
    params.forEach((name, value) -> settings.put(name, Snippets.parse(value.toString())));
    Tree parsed =
        text.equals(tree.text()) ? tree : Parser.model(new Source("synthesised model", text));
    Session session =
        new Session(Compiler.compile(parsed, settings, semantics, null, dialect), enabled);
    session.errors().refuseUpTo(0);
    return session;
  }
}
