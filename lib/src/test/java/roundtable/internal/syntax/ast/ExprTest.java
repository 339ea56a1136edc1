package roundtable.internal.syntax.ast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import roundtable.internal.syntax.parse.Parser;
import roundtable.internal.syntax.print.Printer;
import roundtable.internal.syntax.text.Source;
import roundtable.internal.syntax.text.SyntaxLimits;

/** The traversal, the factory and the printer of expressions. */
class ExprTest {
  private static final String EVERY_FORM =
      "forall(i in 1..n, j in {a, i}, b in bool where i < 2: !C[i].x && C[j]@done ? -i in 0..m : Pr(p given EK({A, B}, true)))"
          + " && let(k = [(!p)]: CK({g in 1..k: C[g]}, [e in 1..2: any(1..e)] == any(d in T where d > k)))"
          + " && [!p] <!q> [?x, y to {A}] r";

  private static Expr parse(String text) {
    return Parser.expression(new Source("test", text));
  }

  private static Expr capitalised(Expr expr) {
    return expr.transform(
        (part, bound) ->
            part instanceof Expr.Name name && !bound.contains(name.name())
                ? new Expr.Name(name.span(), name.name().toUpperCase(Locale.ROOT))
                : part);
  }

  @Test
  void everyFormIsReachedAndPrinted() {
    Set<Class<?>> forms = new HashSet<>(List.of(Expr.class.getPermittedSubclasses()));
    for (Class<?> kind : List.of(Expr.Leaf.class, Expr.Over.class)) {
      forms.remove(kind);
      forms.addAll(List.of(kind.getPermittedSubclasses()));
    }
    Expr all =
        new Expr.Group(
            Exprs.NOWHERE,
            List.of(
                parse(EVERY_FORM),
                new Expr.Targets(Exprs.NOWHERE, List.of(new Expr.Hole(Exprs.NOWHERE)))));

    assertEquals(
        forms, all.subexpressions().stream().map(Object::getClass).collect(Collectors.toSet()));
    assertEquals("{" + EVERY_FORM + ", ???}", Printer.expression(all));
  }

  @Test
  void rebuildingFromTheSameChildrenChangesNothing() {
    for (Expr part : parse(EVERY_FORM).subexpressions()) {
      assertEquals(part, part.withChildren(part.children()));
    }
  }

  @Test
  void aBinderIsInScopeAfterItsOwnDomain() {
    Expr changed = capitalised(parse("sum(i in i..j, j in i..j where j > k: i + j) + i"));

    assertEquals("sum(i in I..J, j in i..J where j > K: i + j) + I", Printer.expression(changed));
  }

  @Test
  void walkVisitsChildrenFirstFromTheLeft() {
    List<String> visited = new ArrayList<>();
    parse("a + f(b)").walk(Set.of(), (part, bound) -> visited.add(Printer.expression(part)));

    assertEquals(List.of("a", "f", "b", "f(b)", "a + f(b)"), visited);
  }

  @Test
  void theLongestChainNeedsNoStack() {
    String text = "a" + " && b".repeat(SyntaxLimits.CHAIN_LENGTH - 1);
    Expr chain = parse(text);

    assertEquals(Set.of("a", "b"), chain.names());
    assertFalse(chain.anyMatch(Expr.Truth.class::isInstance));
    assertEquals(SyntaxLimits.CHAIN_LENGTH, Exprs.operands(Operator.AND, chain).size());
    assertEquals(text.toUpperCase(Locale.ROOT), Printer.expression(capitalised(chain)));
  }

  @Test
  void builtinsAreMadeAndRecognised() {
    Expr call = Exprs.call(Exprs.NOWHERE, Builtin.PR, parse("p"));

    assertEquals("Pr(p)", Printer.expression(call));
    assertTrue(call.calls(Builtin.PR));
    assertNull(parse("f(p)").calledBuiltin());
    assertNull(parse("K").calledBuiltin());
  }

  @Test
  void theFactoryFoldsConstantsAndJoinsChains() {
    Expr p = parse("p");

    assertEquals(p, Exprs.and(parse("true"), p));
    assertTrue(Exprs.isTruth(Exprs.and(p, parse("false")), false));
    assertTrue(Exprs.isTruth(Exprs.or(p, parse("true")), true));
    assertEquals(p, Exprs.not(Exprs.not(p)));
    assertEquals(p, Exprs.conditional(parse("false"), parse("q"), p));
    assertEquals("p && (q && r)", Printer.expression(Exprs.and(p, parse("q && r"))));
    assertEquals("p && q && r", Printer.expression(Exprs.chain(Operator.AND, p, parse("q && r"))));
  }

  @Test
  void thePrinterKeepsOnlyTheParenthesesThatMatter() {
    assertEquals("(a -> b) -> c -> d", Printer.expression(parse("(a -> b) -> (c -> d)")));
    assertEquals("a - b - (c - d)", Printer.expression(parse("(a - b) - (c - d)")));
    assertEquals("(a || b)", Printer.leftOperand(Operator.AND, parse("a || b")));
    assertEquals("a && b", Printer.leftOperand(Operator.AND, parse("a && b")));
  }
}
