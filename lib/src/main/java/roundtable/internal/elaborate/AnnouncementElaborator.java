package roundtable.internal.elaborate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Agent;
import roundtable.internal.ir.Announcements;
import roundtable.internal.ir.Feature;
import roundtable.internal.ir.Modality;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Terms;
import roundtable.internal.syntax.ast.Announcement;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.InputError;

/**
 * Elaborates a chain of announcements from left to right, so that each part is restated once. What
 * is left of the chain is plain connectives, and knowledge that names the announcements before it.
 */
public record AnnouncementElaborator(Elaborator elaborator) {
  /**
   * One announcement after some others.
   *
   * @param truth where it can be made, at the points that those leave
   * @param all they and it; null as long as nothing has been said
   */
  public record Made(Term truth, Term.@Nullable Announced all) {}

  Term formula(Expr.Announced expr, Scope scope) {
    Terms terms = elaborator.terms;
    List<Announcement> chain = expr.announcements();
    List<Term> truths = new ArrayList<>();
    Term.Announced all = null;
    boolean reached = true;
    while (reached && truths.size() < chain.size()) {
      Made made = make(chain.get(truths.size()), scope, all, truths.isEmpty());
      truths.add(made.truth);
      all = made.all;
      reached = !made.truth.isFalse() || elaborator.sampling;
    }
    Term result =
        reached
            ? Announcements.after(
                all, timeless(elaborator.bool(expr.body(), scope), expr.body(), scope), terms)
            : terms.truth(true);
    // Neighbours of one kind share a connective.
    for (int end = truths.size(), start = end; end > 0; end = start) {
      boolean diamonds = isDiamond(chain.get(end - 1));
      while (start > 0 && isDiamond(chain.get(start - 1)) == diamonds) {
        start--;
      }
      List<Term> operands = new ArrayList<>(truths.subList(start, end));
      operands.replaceAll(truth -> diamonds ? truth : terms.not(truth));
      operands.add(result);
      result = diamonds ? terms.and(operands) : terms.or(operands);
    }
    return terms.atStartOfTick(result);
  }

  private static boolean isDiamond(Announcement announcement) {
    return announcement.kind() == Announcement.Kind.DIAMOND;
  }

  /** An announcement of a formula that has been elaborated whole, and so is known to be sound. */
  public Made make(Announcement announcement, Scope scope, Term.@Nullable Announced before) {
    return make(announcement, scope, before, true);
  }

  private Made make(
      Announcement announcement,
      Scope scope,
      Term.@Nullable Announced before,
      boolean mayLookBack) {
    Terms terms = elaborator.terms;
    boolean shows = announcement.kind() == Announcement.Kind.SHOW;
    Expr written = announcement.audience();
    Set<Agent> audience = written == null ? null : Set.copyOf(elaborator.group(written, scope));
    List<Term> truths = new ArrayList<>();
    Term.Announced all = before;
    for (Expr content : announcement.contents()) {
      for (Term part :
          shows
              ? elaborator.arrays().terms(elaborator.value(content, scope), content.span())
              : List.of(elaborator.bool(content, scope))) {
        Term checked =
            mayLookBack ? notAhead(part, content, scope) : timeless(part, content, scope);
        Term said =
            Announcements.after(before, elaborator.builtins.ofState(checked, content), terms);
        if (said.mayFail()) {
          truths.add(evaluatedEverywhere(said, before));
        }
        truths.add(shows ? terms.truth(true) : said);
        all = said.isConstant() ? all : terms.announced(all, said, shows, audience);
      }
    }
    return new Made(terms.and(truths), all);
  }

  /** True, but it goes wrong if the term does at any point that is left. */
  private Term evaluatedEverywhere(Term said, Term.@Nullable Announced before) {
    Terms terms = elaborator.terms;
    return terms.or(
        terms.knowledge(Modality.KNOWS_VALUE, List.of(), said, before), terms.truth(true));
  }

  private Term notAhead(Term term, Expr expr, Scope scope) {
    return without(
        term,
        expr,
        scope,
        "What is announced cannot look ahead.",
        "Speak of the present or the past.",
        Feature.FUTURE,
        Feature.BRANCHING);
  }

  private Term timeless(Term term, Expr expr, Scope scope) {
    return without(
        term,
        expr,
        scope,
        "An announcement in a formula takes no time, so no operator of time can follow it.",
        "Put the operator outside the announcement, or write a dialogue, whose lines take a tick each.",
        Feature.FUTURE,
        Feature.BRANCHING,
        Feature.PAST);
  }

  private Term without(
      Term term, Expr expr, Scope scope, String problem, String hint, Feature... features) {
    if (term.uses(features)) {
      throw new InputError(
          Visibility.locate(elaborator, expr, scope, part -> part.uses(features)), problem, hint);
    }
    return term;
  }
}
