package roundtable.internal.frontend.mck;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import roundtable.internal.frontend.ImportedFormula;
import roundtable.internal.frontend.ValueType;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Span;

/** An MCK script as written, filled in by the parser. Expressions keep the file's names. */
final class MckScript {
  /** The size of {@code Bool[]}. */
  static final int ANY_SIZE = -1;

  /** An enumeration's type has no name yet. */
  record Type(Expr.Name name, ValueType type) {}

  record Variable(Expr.Name name, boolean observable, Expr.Name type, List<Integer> sizes) {}

  record Define(Expr.Name name, Expr body) {}

  record Agent(Expr.Name name, Expr.Name protocol, List<Expr> arguments) {}

  /** What the script, or one protocol, declares for itself. */
  record Block(List<Variable> variables, List<Define> defines, List<Expr> initial) {
    Block() {
      this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
  }

  record Protocol(Expr.Name name, List<Variable> parameters, Block block, Statement body) {}

  sealed interface Statement {}

  /** One tick of a protocol. {@code skip} has neither a name nor writes. */
  record Action(Span span, Expr.@Nullable Name name, List<Write> writes) implements Statement {}

  record Sequence(List<Statement> parts) implements Statement {}

  record If(List<Branch> branches, Statement otherwise) implements Statement {}

  /** With {@code otherwise} the loop never ends. {@code exit} is its {@code break} branch. */
  record Do(
      Span span, List<Branch> branches, @Nullable Statement otherwise, @Nullable Statement exit)
      implements Statement {}

  record Write(Expr target, Expr value) {}

  record Branch(Expr guard, Statement body) {}

  final List<Type> types = new ArrayList<>();
  final Block globals = new Block();
  final List<Agent> agents = new ArrayList<>();
  final List<Statement> transitions = new ArrayList<>();
  final List<Expr> fairness = new ArrayList<>();

  /** Each is named by its title, which may be empty or repeated. */
  final List<ImportedFormula> specs = new ArrayList<>();

  final Map<String, Protocol> protocols = new LinkedHashMap<>();

  /** Expressions outside specs whose grouping had to be assumed. */
  final List<Span> unclear = new ArrayList<>();
}
