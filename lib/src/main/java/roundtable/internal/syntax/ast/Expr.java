package roundtable.internal.syntax.ast;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import roundtable.Fraction;
import roundtable.internal.syntax.text.Span;

/**
 * An expression as written. Built-in names ({@code K}, {@code any}, {@code time}, ...) are plain
 * names and calls here, because a user's own name hides them.
 *
 * <p>Each form lists its children and can be rebuilt from them, and every traversal rests on those
 * two methods. The traversals use no recursion, since a chain of operators can be deeper than the
 * stack.
 */
public sealed interface Expr {
  /** Includes the parentheses of the operands, but not those round the expression itself. */
  Span span();

  /** The expressions directly inside this one, in the order of the text. */
  List<Expr> children();

  /** The same form and span with other children, as many as it has now. */
  Expr withChildren(List<Expr> children);

  /** The names that this form binds in its child at an index. */
  default List<String> namesBoundIn(int child) {
    return List.of();
  }

  /** The built-in that a call spells, whether or not a model hides it. Null for other forms. */
  default @Nullable Builtin calledBuiltin() {
    return null;
  }

  default boolean calls(Builtin builtin) {
    return calledBuiltin() == builtin;
  }

  default Expr mapChildren(UnaryOperator<Expr> change) {
    return withChildren(children().stream().map(change).toList());
  }

  /** This expression and all inside it, breadth first. */
  default List<Expr> subexpressions() {
    List<Expr> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).children());
    }
    return all;
  }

  default boolean anyMatch(Predicate<Expr> test) {
    return subexpressions().stream().anyMatch(test);
  }

  /** The spelling of each {@link Name} inside, bound or free, breadth first. */
  default Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    for (Expr part : subexpressions()) {
      if (part instanceof Name name) {
        names.add(name.name());
      }
    }
    return names;
  }

  /**
   * Visits each subexpression after its children, from left to right, with the names that are bound
   * at its place: the given ones, and those of the binders round it.
   */
  default void walk(Set<String> bound, BiConsumer<Expr, Set<String>> visitor) {
    record Place(Expr expr, Set<String> bound) {}
    Deque<Place> work = new ArrayDeque<>(List.of(new Place(this, bound)));
    Deque<Place> postOrder = new ArrayDeque<>();
    while (!work.isEmpty()) {
      Place place = work.pop();
      postOrder.push(place);
      List<Expr> children = place.expr.children();
      for (int i = 0; i < children.size(); i++) {
        List<String> added = place.expr.namesBoundIn(i);
        Set<String> inner = place.bound;
        if (!added.isEmpty()) {
          inner = new HashSet<>(inner);
          inner.addAll(added);
        }
        work.push(new Place(children.get(i), inner));
      }
    }
    postOrder.forEach(place -> visitor.accept(place.expr, place.bound));
  }

  /**
   * Rebuilds the expression from the leaves up. The function gets each subexpression with its
   * children already changed, and the names that binders of this expression bind at its place.
   */
  default Expr transform(BiFunction<Expr, Set<String>, Expr> change) {
    List<Expr> stack = new ArrayList<>();
    walk(
        Set.of(),
        (part, bound) -> {
          List<Expr> top = stack.subList(stack.size() - part.children().size(), stack.size());
          Expr rebuilt = part.withChildren(List.copyOf(top));
          top.clear();
          stack.add(change.apply(rebuilt, bound));
        });
    return stack.get(0);
  }

  /** A form with no expression inside it. */
  sealed interface Leaf extends Expr {
    @Override
    default List<Expr> children() {
      return List.of();
    }

    @Override
    default Expr withChildren(List<Expr> children) {
      return this;
    }
  }

  /** An integer or a decimal literal. */
  record Numeral(Span span, Fraction value) implements Leaf {}

  record Truth(Span span, boolean value) implements Leaf {}

  record Name(Span span, String name) implements Leaf {}

  /** {@code ???}, only directly before {@code implements}. */
  record Hole(Span span) implements Leaf {}

  record Index(Span span, Expr array, Expr index) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(array, index);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Index(span, children.get(0), children.get(1));
    }
  }

  /** {@code C[i].x}. */
  record Member(Span span, Expr agent, String name) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(agent);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Member(span, children.get(0), name);
    }
  }

  /** {@code C[i]@label}. */
  record AtLabel(Span span, Expr agent, String label) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(agent);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new AtLabel(span, children.get(0), label);
    }
  }

  /** The condition follows {@code where} in {@code values} and {@code given} in {@code Pr}. */
  record Call(Span span, Expr callee, List<Expr> arguments, @Nullable Expr condition)
      implements Expr {
    @Override
    public List<Expr> children() {
      return Exprs.concat(List.of(callee), arguments, condition);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      int end = 1 + arguments.size();
      return new Call(
          span,
          children.get(0),
          children.subList(1, end),
          condition == null ? null : children.get(end));
    }

    @Override
    public @Nullable Builtin calledBuiltin() {
      return callee instanceof Name name ? Builtin.named(name.name()) : null;
    }

    /** The last argument, which for a modal operator is its formula. */
    public Expr lastArgument() {
      return arguments.get(arguments.size() - 1);
    }

    public Call withLastArgument(Expr last) {
      return new Call(
          span,
          callee,
          Exprs.concat(arguments.subList(0, arguments.size() - 1), List.of(), last),
          condition);
    }
  }

  record Not(Span span, Expr operand) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(operand);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Not(span, children.get(0));
    }
  }

  record Negate(Span span, Expr operand) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(operand);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Negate(span, children.get(0));
    }
  }

  record Binary(Span span, Operator operator, Expr left, Expr right) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(left, right);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Binary(span, operator, children.get(0), children.get(1));
    }
  }

  record Conditional(Span span, Expr condition, Expr then, Expr otherwise) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(condition, then, otherwise);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Conditional(span, children.get(0), children.get(1), children.get(2));
    }
  }

  /** {@code e in 2..4}, {@code e in {a, b}} or {@code e in Type}. */
  record In(Span span, Expr element, Domain domain) implements Expr {
    @Override
    public List<Expr> children() {
      return Exprs.concat(List.of(element), domain.children(), null);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new In(
          span, children.get(0), domain.withChildren(children.subList(1, children.size())));
    }
  }

  /** {@code {a, b}}: a group of agents. */
  record Group(Span span, List<Expr> members) implements Expr {
    @Override
    public List<Expr> children() {
      return members;
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Group(span, children);
    }
  }

  /** {@code [a, b]}. */
  record ArrayOf(Span span, List<Expr> children) implements Expr {
    @Override
    public Expr withChildren(List<Expr> elements) {
      return new ArrayOf(span, elements);
    }
  }

  /** {@code a, b}, only on the left of {@code :=}. */
  record Targets(Span span, List<Expr> children) implements Expr {
    @Override
    public Expr withChildren(List<Expr> targets) {
      return new Targets(span, targets);
    }
  }

  /** {@code let(name = value: body)}. */
  record Let(Span span, String name, Expr value, Expr body) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of(value, body);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new Let(span, name, children.get(0), children.get(1));
    }

    @Override
    public List<String> namesBoundIn(int child) {
      return child == 0 ? List.of() : List.of(name);
    }
  }

  /** A formula after one or more announcements, as in {@code [!p] [?x] body}. */
  record Announced(Span span, List<Announcement> announcements, Expr body) implements Expr {
    @Override
    public List<Expr> children() {
      return Exprs.concat(
          announcements.stream().flatMap(one -> one.children().stream()).toList(), List.of(), body);
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      List<Announcement> changed = new ArrayList<>();
      int next = 0;
      for (Announcement one : announcements) {
        int end = next + one.children().size();
        changed.add(one.withChildren(children.subList(next, end)));
        next = end;
      }
      return new Announced(span, List.copyOf(changed), children.get(next));
    }

    /** The formula that the announcements before the first diamond can be made. */
    public Expr premise() {
      List<Announcement> made =
          announcements.stream()
              .takeWhile(one -> one.kind() != Announcement.Kind.DIAMOND)
              .map(
                  one ->
                      one.kind() == Announcement.Kind.SHOW
                          ? one
                          : new Announcement(
                              one.span(), Announcement.Kind.DIAMOND, one.contents(), null))
              .toList();
      Expr always = new Truth(span, true);
      return made.isEmpty()
          ? always
          : new Announced(made.get(0).span().to(made.get(made.size() - 1).span()), made, always);
    }
  }

  /** {@code any(1..3)}. */
  record AnyIn(Span span, Domain range) implements Expr {
    @Override
    public List<Expr> children() {
      return range.children();
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new AnyIn(span, range.withChildren(children));
    }
  }

  /** {@code any(i in 1..n where φ)}. */
  record AnyOver(Span span, Binders binders) implements Expr {
    @Override
    public List<Expr> children() {
      return binders.children();
    }

    @Override
    public Expr withChildren(List<Expr> children) {
      return new AnyOver(span, binders.withChildren(children));
    }

    @Override
    public List<String> namesBoundIn(int child) {
      return binders.namesBoundIn(child);
    }
  }

  /** A form that has a body for each binding. */
  sealed interface Over extends Expr {
    Binders binders();

    Expr body();

    Expr with(Binders binders, Expr body);

    @Override
    default List<Expr> children() {
      return Exprs.concat(binders().children(), List.of(), body());
    }

    @Override
    default Expr withChildren(List<Expr> children) {
      int last = children.size() - 1;
      return with(binders().withChildren(children.subList(0, last)), children.get(last));
    }

    @Override
    default List<String> namesBoundIn(int child) {
      return binders().namesBoundIn(child);
    }
  }

  record Quantified(Span span, Quantifier quantifier, Binders binders, Expr body) implements Over {
    @Override
    public Expr with(Binders binders, Expr body) {
      return new Quantified(span, quantifier, binders, body);
    }
  }

  /** {@code [i in 1..n: e]}. */
  record ArrayOver(Span span, Binders binders, Expr body) implements Over {
    @Override
    public Expr with(Binders binders, Expr body) {
      return new ArrayOver(span, binders, body);
    }
  }

  /** {@code {i in 1..k: P[i]}}. */
  record GroupOver(Span span, Binders binders, Expr body) implements Over {
    @Override
    public Expr with(Binders binders, Expr body) {
      return new GroupOver(span, binders, body);
    }
  }
}
