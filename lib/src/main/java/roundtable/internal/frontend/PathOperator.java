package roundtable.internal.frontend;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Builtin;

/**
 * The temporal operators that other tools' languages share with ours, each alone and under the two
 * path quantifiers. Those languages do not change, so a new built-in does not belong here.
 */
public enum PathOperator {
  NEXT(Builtin.X, Builtin.AX, Builtin.EX),
  ALWAYS(Builtin.G, Builtin.AG, Builtin.EG),
  EVENTUALLY(Builtin.F, Builtin.AF, Builtin.EF),
  UNTIL(Builtin.U, Builtin.AU, Builtin.EU);

  private final Builtin linear;
  private final Builtin onAllPaths;
  private final Builtin onSomePath;

  PathOperator(Builtin linear, Builtin onAllPaths, Builtin onSomePath) {
    this.linear = linear;
    this.onAllPaths = onAllPaths;
    this.onSomePath = onSomePath;
  }

  /** The operator of which a built-in is one of the three forms, if any. */
  public static @Nullable PathOperator of(@Nullable Builtin form) {
    return Stream.of(values())
        .filter(o -> form == o.linear || form == o.onAllPaths || form == o.onSomePath)
        .findAny()
        .orElse(null);
  }

  /** The form that a word spells, if it is one that stands before a single formula. */
  public static @Nullable Builtin prefix(String word) {
    Builtin form = Builtin.named(word);
    PathOperator operator = of(form);
    return operator == null || operator == UNTIL ? null : form;
  }

  public Builtin linear() {
    return linear;
  }

  public Builtin quantified(boolean allPaths) {
    return allPaths ? onAllPaths : onSomePath;
  }
}
