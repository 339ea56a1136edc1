package roundtable.internal.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import roundtable.internal.syntax.ast.Binders;
import roundtable.internal.syntax.ast.Domain;

/** The rotations of a model, each guessed and then proved when it is first asked for. */
public final class Rotations {
  private final Instance instance;
  private final Map<List<Object>, Optional<Rotation>> proved = new HashMap<>();

  public Rotations(Instance instance) {
    this.instance = instance;
  }

  /**
   * One that turns the ring, which was written as this domain; null if none is found. Two ranges
   * may have the same size by chance, as agents and slots do, so there are three guesses.
   */
  public @Nullable Rotation of(Type ring, Domain written) {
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

  /** One that turns the first index of the agent's family. */
  public @Nullable Rotation ofFamily(Agent agent) {
    List<Binders.Binder> binders = agent.declaration().family().binders();
    if (binders.isEmpty() || !(agent.scope().lookup(binders.get(0).name()) instanceof Term seat)) {
      return null;
    }
    Type ring = Rotation.seats(instance, agent.declaration(), binders.get(0), seat.sort());
    return ring.size() < 2 || seat.sort().equals(Sort.BOOL)
        ? null
        : of(ring, binders.get(0).domain());
  }

  private static String end(Domain domain) {
    return (domain instanceof Domain.Range range ? range.high().span() : domain.span()).text();
  }
}
