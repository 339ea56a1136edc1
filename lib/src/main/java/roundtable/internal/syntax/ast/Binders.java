package roundtable.internal.syntax.ast;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.text.Span;

/** {@code i in 1..n, x in bool where c}. A domain may use the binders before it. */
public record Binders(List<Binder> binders, @Nullable Expr where) {
  public static final Binders NONE = new Binders(List.of(), null);

  /** The span is that of the name. */
  public record Binder(Span span, String name, Domain domain) {}

  public List<String> names() {
    return binders.stream().map(Binder::name).toList();
  }

  /** The expressions in the domains, and then the condition. */
  public List<Expr> children() {
    return Exprs.concat(
        binders.stream().flatMap(binder -> binder.domain.children().stream()).toList(),
        List.of(),
        where);
  }

  Binders withChildren(List<Expr> children) {
    List<Binder> changed = new ArrayList<>();
    int next = 0;
    for (Binder binder : binders) {
      int end = next + binder.domain.children().size();
      changed.add(
          new Binder(
              binder.span, binder.name, binder.domain.withChildren(children.subList(next, end))));
      next = end;
    }
    return new Binders(List.copyOf(changed), where == null ? null : children.get(next));
  }

  /** The names in scope in the child at an index. After the last domain, all are. */
  List<String> namesBoundIn(int child) {
    int end = 0;
    for (int i = 0; i < binders.size(); i++) {
      end += binders.get(i).domain.children().size();
      if (child < end) {
        return names().subList(0, i);
      }
    }
    return names();
  }
}
