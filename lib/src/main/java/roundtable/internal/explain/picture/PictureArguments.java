package roundtable.internal.explain.picture;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import roundtable.internal.check.Session;
import roundtable.internal.circuit.Assignment;
import roundtable.internal.elaborate.Elaborator;
import roundtable.internal.engine.Point;
import roundtable.internal.explain.Explainer;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Value;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Question;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.Span;

/** Reads what a picture is to be of: an agent, some expressions, a run. */
public final class PictureArguments {
  private PictureArguments() {}

  /** The run that a trace would show, at the question's time, or else at its last. */
  public static Point point(Session session, Question question) {
    if (!question.binders().binders().isEmpty()) {
      throw new InputError(
          question.binders().binders().get(0).span(),
          "A picture is of one run, so it takes no binders.");
    }
    Point last = new Explainer(session).trace(question).run();
    return new Point(
        new Assignment(last.run().values()),
        question.time() == null
            ? last.time()
            : session.elaborator().time(question.time(), Scope.TOP));
  }

  /** An agent, a group, or several of these with commas between them. */
  static List<Agent> agents(Session session, String text) {
    Source source = new Source("the agent", text.contains(",") ? "{" + text + "}" : text);
    return session.elaborator().group(Parser.expression(source), Scope.TOP);
  }

  static Agent agent(Session session, String text) {
    Expr who = Parser.expression(new Source("the agent", text));
    List<Agent> agents = session.elaborator().group(who, Scope.TOP);
    if (agents.size() != 1) {
      throw new InputError(
          who.span(),
          "This is " + agents.size() + " agents.",
          agents.isEmpty() ? null : "Name one, such as " + agents.get(0) + ".");
    }
    return agents.get(0);
  }

  /** Expressions with commas between them, by name. An array stands for its elements. */
  static Map<String, Term> expressions(Session session, String text) {
    Elaborator elaborator = session.elaborator();
    Expr list = Parser.expression(new Source("the expressions", "{" + text + "}"));
    Map<String, Term> terms = new LinkedHashMap<>();
    for (Expr part : list instanceof Expr.Group group ? group.members() : List.of(list)) {
      Value value = elaborator.value(part, Scope.TOP);
      Span span = part.span();
      if (value instanceof Term term && term.isWide()) {
        throw new InputError(span, "This is the same on every run.");
      }
      Iterator<Term> elements = elaborator.arrays().terms(value, span).iterator();
      for (String name :
          elaborator.arrays().names(value, span.text().replaceAll("\\s+", " "), span)) {
        terms.put(name, elements.next());
      }
    }
    if (terms.isEmpty()) {
      throw new InputError(list.span(), "There is nothing here to have a value.");
    }
    return terms;
  }

  /** Truth values are 0 and 1, as in a round table. */
  static String show(Sort sort, long value) {
    return sort.equals(Sort.BOOL) ? Long.toString(value) : sort.decode(value).toString();
  }
}
