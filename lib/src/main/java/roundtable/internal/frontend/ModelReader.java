package roundtable.internal.frontend;

import java.util.List;
import java.util.function.Function;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Source;

/** Translates the models of another tool's language. Each such language has one implementation. */
public interface ModelReader {
  /** How the names of its files end, in lower case and with the dot. */
  List<String> suffixes();

  /**
   * Reads a model, or throws an {@link roundtable.internal.syntax.text.InputError}.
   *
   * @param includes finds a file that the source names but does not contain. The name's span is the
   *     place for an error.
   */
  ImportedModel read(Source source, Function<Expr.Name, Source> includes);
}
