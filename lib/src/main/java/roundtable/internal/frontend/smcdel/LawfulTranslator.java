package roundtable.internal.frontend.smcdel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Announcement;
import roundtable.internal.syntax.ast.Builtin;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;
import roundtable.internal.syntax.ast.Operator;
import roundtable.internal.syntax.text.Span;

/**
 * Translates each operator to ours of the same name. The result is right at the states that meet
 * the law, unless a quantifier leads knowledge away from those.
 */
final class LawfulTranslator extends FormulaTranslator {
  /** Each quantified atom doubles the formula, so more are left to the other translation. */
  private static final int MOST_QUANTIFIED = 10;

  private int quantified;
  private boolean suitable = true;

  LawfulTranslator(SmcdelNames names) {
    super(names, "_part");
  }

  /** Null if the formula needs an {@link EverywhereTranslator}. */
  @Nullable Expr query(SmcdelFormula formula) {
    int declared = declarations.size();
    suitable = true;
    Expr expr = translate(formula);
    if (!suitable) {
      declarations.subList(declared, declarations.size()).clear();
    }
    return suitable ? expr : null;
  }

  @Override
  Expr quantified(SmcdelFormula.Quantified formula) {
    quantified += formula.atoms().size();
    suitable &= !formula.modal() && quantified <= MOST_QUANTIFIED;
    Expr expr = overValues(formula);
    quantified -= formula.atoms().size();
    return expr;
  }

  @Override
  Expr knowledge(SmcdelFormula.Knows knows) {
    Span span = knows.span();
    List<String> agents = knows.agents().stream().map(names::agent).toList();
    if (knows.whether() && agents.size() == 1) {
      return Exprs.call(
          span, Builtin.KW, new Expr.Name(span, agents.get(0)), translate(knows.fact()));
    }
    return thatOrWhether(
        knows,
        knows.whether() ? toCopy(knows.fact()) : translate(knows.fact()),
        fact ->
            knows.common()
                ? Exprs.call(span, Builtin.CK, group(span, agents), fact)
                : knows(span, agents, fact));
  }

  @Override
  Expr announced(SmcdelFormula.Announced announced) {
    Expr result = translate(announced.body());
    // The announcements that will stand directly before the result, the last first.
    List<Announcement> pending = new ArrayList<>();
    for (int i = announced.updates().size() - 1; i >= 0; i--) {
      SmcdelFormula.Update update = announced.updates().get(i);
      List<String> audience = update.audience();
      boolean truthful = audience != null && !update.whether();
      Expr said = truthful ? toCopy(update.said()) : translate(update.said());
      pending.add(
          new Announcement(
              update.span(),
              audience != null || update.whether()
                  ? Announcement.Kind.SHOW
                  : update.box() ? Announcement.Kind.BOX : Announcement.Kind.DIAMOND,
              List.of(said),
              audience == null
                  ? null
                  : group(update.span(), audience.stream().map(names::agent).toList())));
      if (truthful || i == 0) {
        Span span = update.span().to(announced.span());
        Collections.reverse(pending);
        result = new Expr.Announced(span, List.copyOf(pending), result);
        pending.clear();
        if (truthful) {
          result =
              new Expr.Binary(span, update.box() ? Operator.IMPLIES : Operator.AND, said, result);
        }
      }
    }
    return result;
  }
}
