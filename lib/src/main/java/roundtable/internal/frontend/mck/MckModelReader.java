package roundtable.internal.frontend.mck;

import java.util.List;
import java.util.function.Function;
import roundtable.internal.frontend.ImportedModel;
import roundtable.internal.frontend.ModelReader;
import roundtable.internal.syntax.ast.Expr;
import roundtable.internal.syntax.text.Source;

/** Reads the scripts of MCK. */
public final class MckModelReader implements ModelReader {
  @Override
  public List<String> suffixes() {
    return List.of(".mck");
  }

  @Override
  public ImportedModel read(Source source, Function<Expr.Name, Source> includes) {
    return MckReader.read(source, includes);
  }
}
