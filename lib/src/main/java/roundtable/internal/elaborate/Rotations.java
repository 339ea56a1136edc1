package roundtable.internal.elaborate;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import roundtable.internal.ir.Instance;
import roundtable.internal.ir.Rotation;
import roundtable.internal.ir.RotationProof;
import roundtable.internal.ir.Scope;
import roundtable.internal.ir.Sort;
import roundtable.internal.ir.Term;
import roundtable.internal.ir.Type;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Decl;
import roundtable.internal.syntax.ast.Domain;

/**
 * Finds a binder of a spec whose values are all alike. That takes a rotation of the model, which is
 * guessed and then proved, and a spec that turns with it. The first value then stands for all.
 */
public final class Rotations {
  /** The bindings in which the binder has another value than the first say nothing new. */
  public record Seat(String binder, long first) {
    public boolean isRepeat(Scope scope) {
      return scope.lookup(binder) instanceof Term value && value.low() != first;
    }
  }

  private final Instance instance;
  private final Elaborator elaborator;
  private final Map<List<Object>, Optional<Rotation>> proved = new HashMap<>();

  public Rotations(Instance instance, Elaborator elaborator) {
    this.instance = instance;
    this.elaborator = elaborator;
  }

  /** Null if there is none, as far as can be told. */
  public @Nullable Seat seat(Decl.Check spec) {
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
              : rotation(ring, binder.domain());
      if (rotation != null && new Equivariance(instance, elaborator, rotation).of(spec, binder)) {
        return new Seat(binder.name(), rotation.ring().low());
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

  /**
   * Two ranges may have the same size by chance, as agents and slots do, so there are three
   * guesses.
   */
  private @Nullable Rotation rotation(Type ring, Domain written) {
    List<Rotation.Guess> guesses =
        List.of(
            (domain, values, own) -> end(domain).equals(end(written)),
            (domain, values, own) -> values.high() == ring.high(),
            (domain, values, own) -> values.high() == ring.high() && !own);
    return proved
        .computeIfAbsent(
            List.of(ring, end(written)),
            key ->
                guesses.stream()
                    .map(guess -> new Rotation(instance, ring, guess))
                    .filter(rotation -> RotationProof.holds(instance, rotation))
                    .findFirst())
        .orElse(null);
  }

  private static String end(Domain domain) {
    return (domain instanceof Domain.Range range ? range.high().span() : domain.span()).text();
  }
}
