package roundtable.internal.elaborate;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Rotation;
import roundtable.internal.ir.Rotations;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;

/**
 * A binder of a spec whose values are all alike, so that the first stands for all. That takes a
 * rotation of the model, and a spec that turns with it.
 */
public record Seats(String binder, long first) {
  /** Null if the spec has no such binder, as far as can be told. */
  public static @Nullable Seats of(
      Decl.Check spec, Instance instance, Elaborator elaborator, Rotations rotations) {
    Set<String> earlier = new HashSet<>();
    for (Binders.Binder binder : spec.binders().binders()) {
      Type ring =
          Collections.disjoint(names(binder.domain()), earlier)
              ? elaborator.domains().asType(binder.domain(), Scope.TOP)
              : null;
      if (!earlier.add(binder.name())) {
        return null;
      }
      Rotation rotation =
          ring == null || ring.size() < 2 || ring.sort().equals(Sort.BOOL)
              ? null
              : rotations.of(ring, binder.domain());
      if (rotation != null && new Equivariance(instance, elaborator, rotation).of(spec, binder)) {
        return new Seats(binder.name(), rotation.ring().low());
      }
    }
    return null;
  }

  private static Set<String> names(Domain domain) {
    return domain instanceof Domain.Named named
        ? Set.of(named.name())
        : domain.children().stream()
            .flatMap(bound -> bound.names().stream())
            .collect(Collectors.toSet());
  }

  /** Whether the binding is an earlier one, moved round the table. */
  public boolean isRepeat(Scope scope) {
    return scope.lookup(binder) instanceof Term value && value.low() != first;
  }
}
