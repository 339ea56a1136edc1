package roundtable.internal.frontend.ispl;

import java.util.List;
import java.util.function.Function;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.ModelReader;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Source;

/** Reads ISPL, the language of MCMAS. */
public final class IsplModelReader implements ModelReader {
  @Override
  public List<String> suffixes() {
    return List.of(".ispl");
  }

  @Override
  public ImportedModel read(Source source, Function<Expr.Name, Source> includes) {
    return IsplReader.read(source);
  }
}
