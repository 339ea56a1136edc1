package roundtable.internal.syntax.ast;

import java.util.List;

/**
 * A whole model. {@code text} parses to the same declarations; after an extension their spans still
 * point into the cell that each was written in.
 */
public record Tree(String text, List<Decl> declarations) {
  public <T extends Decl> List<T> all(Class<T> kind) {
    return declarations.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
