package roundtable.internal.bdd;

import com.github.javabdd.BDDPairing;

/** A substitution of variables for variables that the function does not mention. */
public final class Renaming {
  final BDDPairing pairing;

  Renaming(BDDPairing pairing) {
    this.pairing = pairing;
  }

  public void map(int from, int to) {
    pairing.set(from, to);
  }
}
