package roundtable.internal.run;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.check.Session;
import roundtable.internal.elaborate.QueryElaborator;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Scope;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.ast.Selector;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.parse.QuestionParser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;

/**
 * A check that was asked for.
 *
 * @param name what its result is called
 * @param binding the one value of each binder to check, or null for all bindings
 */
public record CheckSelection(
    String name, Instance.Heading heading, @Nullable List<String> binding) {

  /** Finds the declared check that a selector such as {@code spec3(1, n)} names. */
  public static CheckSelection named(ModelConfig config, Session session, String selector) {
    Map<String, Instance.Heading> checks = session.instance().checks();
    Selector parts = QuestionParser.selector(selector, checks.keySet());
    String name = parts.name();
    Instance.Heading heading = checks.get(name);
    if (heading == null) {
      throw ModelConfig.noSuch("check", name, config.checkNames());
    }
    if (parts.arguments().isEmpty()) {
      return new CheckSelection(name, heading, null);
    }
    List<String> binding =
        parts.arguments().stream().map(argument -> valueOf(session, argument)).toList();
    return new CheckSelection(name + "(" + String.join(",", binding) + ")", heading, binding);
  }

  /** Makes a check of a formula or a query that the model does not declare. */
  static CheckSelection ofFormula(Session session, String text) {
    Question question = Parser.question(new Source("formula", text));
    Expr body = question.body();
    if (body == null) {
      throw new InputError(null, "There is no formula to check.", "Write: at end: φ");
    }
    boolean query = new QueryElaborator(session.elaborator()).isQuery(body, Scope.TOP);
    String name = body.span().text().replaceAll("\\s+", " ");
    Expr where = question.where();
    if (where != null) {
      if (query) {
        throw new InputError(
            where.span(),
            "A query takes its condition inside the parentheses.",
            "Write values(e where ψ), or Pr(φ given ψ).");
      }
      name += " where " + where.span().text().replaceAll("\\s+", " ");
      body = new Expr.Binary(body.span(), Operator.IMPLIES, where, body);
    }
    return undeclared(
        new Decl.Check(body.span(), name, query, question.binders(), question.time(), body));
  }

  /** Selects every binding of a check that is not in the model's text. */
  static CheckSelection undeclared(Decl.Check check) {
    return new CheckSelection(
        check.name(), new Instance.Heading(check.name(), check.span(), check), null);
  }

  /** A param's name stands for its value, so that one selector serves every size. */
  private static String valueOf(Session session, String argument) {
    Object param = session.instance().params().get(argument);
    return param == null ? argument : param.toString();
  }
}
