package roundtable.internal.syntax.parse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.ast.Stmt;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Spelling;
import roundtable.internal.syntax.text.SyntaxLimits;

/** Statements and blocks. */
final class StatementParser {
  private static final List<String> KEYWORDS =
      List.of("if", "else", "while", "for", "step", "skip", "show", "sees", "var", "def");
  private static final Set<String> AFTER_NAME = Set.of(":=", ":", "[", ".", ",");

  /** {@code e} or {@code e implements φ}. */
  private record Guess(Expr value, @Nullable Expr meaning) {}

  private final Tokens in;
  private final ExpressionParser expressions;

  StatementParser(Tokens in, ExpressionParser expressions) {
    this.in = in;
    this.expressions = expressions;
  }

  /** Whether the word stands here as a keyword, rather than as a variable or a label. */
  boolean atKeyword(String word) {
    return in.at(word) && (!AFTER_NAME.contains(in.peek(1).text()) || in.operandFollows());
  }

  /** Reads braces, and runs {@code item} for each thing between them. */
  void braces(Runnable item) {
    Token opening =
        in.expect("{", in.at(":=") ? "Write == to compare." : "A block is always in braces.");
    in.descend();
    for (in.skipSemicolons(); !in.at("}") && !in.atEnd() && !atTopLevel(); in.skipSemicolons()) {
      item.run();
    }
    in.ascend();
    if (!in.at("}") && !in.atEnd()) {
      throw new InputError(
          in.span(in.peek()),
          "'" + in.peek().text() + "' belongs at the top level, outside any block.",
          "The '{' at line " + in.span(opening).line() + " is still open.");
    }
    in.close(opening, "}");
  }

  private boolean atTopLevel() {
    String word = in.peek().text();
    return Parser.DECLARATIONS.contains(word)
        && !KEYWORDS.contains(word)
        && atKeyword(word)
        && !in.peek(in.peek(1).is("[") ? in.after(1) : 1).is("says");
  }

  List<Stmt> block() {
    List<Stmt> body = new ArrayList<>();
    braces(() -> body.add(statement()));
    return List.copyOf(body);
  }

  Stmt statement() {
    Token first = in.peek();
    if (!first.isName()) {
      throw in.unexpected("a statement", null);
    }
    if (in.peek(1).is(":")) {
      in.newName("label");
      in.next();
      return new Stmt.Label(in.from(first), first.text());
    }
    return switch (atKeyword(first.text()) ? first.text() : "") {
      case "if" -> conditional();
      case "skip" -> new Stmt.Skip(in.span(in.next()));
      case "step" -> {
        in.next();
        List<Stmt> body = block();
        yield new Stmt.Step(in.from(first), body);
      }
      case "while" -> {
        in.next();
        Guess test = guess();
        List<Stmt> body = block();
        yield new Stmt.While(in.from(first), test.value, test.meaning, body);
      }
      case "for" -> {
        Binders binders = loopHeading();
        List<Stmt> body = block();
        yield new Stmt.For(in.from(first), binders, body);
      }
      case "show" -> show();
      case "else" -> throw new InputError(in.span(first), "This else follows no if.");
      case "sees", "var", "def" ->
          throw new InputError(
              in.span(first),
              "'" + first.text() + "' cannot stand among these statements.",
              "Put it directly inside an agent's braces.");
      default -> assignment();
    };
  }

  Binders loopHeading() {
    in.next();
    Token opening = in.peek();
    boolean parenthesised = in.accept("(");
    Binders binders = expressions.binders();
    if (parenthesised) {
      in.close(opening, ")");
    }
    if (!in.at("{") && !in.at(":=")) {
      throw in.unexpected(
          "'{'",
          "A for comes first, and what it repeats is in braces: for j in 1..n { sees x[j] }.");
    }
    return binders;
  }

  Stmt.Show show() {
    Token first = in.next();
    String name = in.newName("row").text();
    in.expect(":", "A row has a name and a value, as in show sends: e.");
    Expr value = expressions.expression();
    return new Stmt.Show(in.from(first), name, value);
  }

  private Stmt conditional() {
    record Branch(Token first, Guess test, List<Stmt> then) {}
    Deque<Branch> branches = new ArrayDeque<>();
    List<Stmt> rest = List.of();
    while (true) {
      Token first = in.next();
      if (branches.size() == SyntaxLimits.CHAIN_LENGTH) {
        throw new InputError(
            in.span(first),
            "This if has more than the limit of " + SyntaxLimits.CHAIN_LENGTH + " branches.");
      }
      branches.push(new Branch(first, guess(), block()));
      if (!atKeyword("else")) {
        break;
      }
      in.next();
      if (!in.at("if")) {
        rest = block();
        break;
      }
    }
    for (Branch branch : branches) {
      Guess test = branch.test;
      rest =
          List.of(new Stmt.If(in.from(branch.first), test.value, test.meaning, branch.then, rest));
    }
    return rest.get(0);
  }

  private Stmt assignment() {
    Token first = in.peek();
    String form = "An assignment is written x := e.";
    if (!AFTER_NAME.contains(in.peek(1).text()) && !in.peek(1).is("=")) {
      boolean talks =
          first.is("announce") || first.is("reveal") || first.is("says") || in.peek(1).is("says");
      throw in.unexpected(
          "a statement",
          talks
              ? "What is said belongs in dialogue { ... }, which starts once the programs have ended."
              : Spelling.hint(first.text(), KEYWORDS, form));
    }
    List<Expr> targets = new ArrayList<>();
    do {
      targets.add(expressions.postfix());
    } while (in.accept(","));
    boolean several = targets.size() > 1;
    Expr target = several ? new Expr.Targets(in.from(first), List.copyOf(targets)) : targets.get(0);
    in.expect(":=", form);
    Guess guess =
        several && expressions.brackets.atAnyIn()
            ? new Guess(expressions.brackets.draw(), null)
            : guess();
    return new Stmt.Assign(in.from(first), target, guess.value, guess.meaning);
  }

  private Guess guess() {
    boolean hole = in.at("???") && in.peek(1).is("implements");
    Expr value = hole ? new Expr.Hole(in.span(in.next())) : expressions.expression();
    if (hole || atKeyword("implements")) {
      in.next();
      return new Guess(value, expressions.expression());
    }
    return new Guess(value, null);
  }
}
