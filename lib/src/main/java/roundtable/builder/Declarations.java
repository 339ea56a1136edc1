package roundtable.builder;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import roundtable.builder.Code.Role;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Exprs;

/** Writes what both a model and an agent can declare. */
record Declarations(Names names, Consumer<String> out, Role variables, Role definitions) {
  <T extends Term<T>> T variable(String keyword, String name, Type<T> type, @Nullable T initial) {
    String value = initial == null ? "" : " = " + initial.text();
    out.accept(keyword + " " + type.declaration(names.declare(name)) + value);
    return type.term.apply(Code.name(name).as(variables));
  }

  <T extends Term<T>> T constant(String keyword, String name, T value) {
    String text = value.text();
    out.accept(keyword + " " + names.declare(name) + " = " + text);
    return value.like(Code.name(name).as(definitions));
  }

  <T extends Term<T>> Function<Num, T> function(
      String name, String parameter, Function<Num, T> body) {
    String placeholder = Names.placeholder();
    T value = body.apply(new Num(Code.name(placeholder)));
    String text = "(" + placeholder + ") = " + value.text();
    String named = text.replace(placeholder, Names.unusedIn(text, Names.valid(parameter)));
    out.accept("def " + names.declare(name) + named);
    Expr callee = Code.name(name).expr();
    return argument -> {
      Expr call = new Expr.Call(Exprs.NOWHERE, callee, List.of(argument.expr()), null);
      return value.like(new Code(call).as(definitions));
    };
  }
}
