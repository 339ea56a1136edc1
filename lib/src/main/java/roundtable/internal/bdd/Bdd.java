package roundtable.internal.bdd;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import com.github.javabdd.BDDVarSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;

/** A boolean function in a {@link BddManager}. It lives until the scope that made it ends. */
public final class Bdd {
  private final BddManager bdds;
  final BDD raw;

  Bdd(BddManager bdds, BDD raw) {
    this.bdds = bdds;
    this.raw = raw;
  }

  public boolean isFalse() {
    return raw.isZero();
  }

  public boolean isTrue() {
    return raw.isOne();
  }

  public boolean sameAs(Bdd other) {
    return raw.equals(other.raw);
  }

  public Bdd not() {
    return bdds.own(raw.not());
  }

  public Bdd and(Bdd other) {
    return bdds.own(raw.and(other.raw));
  }

  public Bdd andNot(Bdd other) {
    return bdds.own(raw.apply(other.raw, BDDFactory.diff));
  }

  public Bdd or(Bdd other) {
    return bdds.own(raw.or(other.raw));
  }

  public Bdd xor(Bdd other) {
    return bdds.own(raw.xor(other.raw));
  }

  public Bdd iff(Bdd other) {
    return bdds.own(raw.biimp(other.raw));
  }

  public Bdd ite(Bdd then, Bdd otherwise) {
    return bdds.own(raw.ite(then.raw, otherwise.raw));
  }

  public boolean meets(Bdd other) {
    BDD both = raw.and(other.raw);
    boolean result = !both.isZero();
    both.free();
    return result;
  }

  public Bdd exists(BitSet variables) {
    BDDVarSet set = bdds.set(variables);
    Bdd result = bdds.own(raw.exist(set));
    set.free();
    return result;
  }

  /** The relational product: {@code and} then {@code exists}, without the conjunction between. */
  public Bdd andExists(Bdd other, BitSet variables) {
    BDDVarSet set = bdds.set(variables);
    Bdd result = bdds.own(raw.relprod(other.raw, set));
    set.free();
    return result;
  }

  /** Some function, usually a smaller one, that agrees with this one wherever care is true. */
  public Bdd simplify(Bdd care) {
    return bdds.own(raw.simplify(care.raw));
  }

  public Bdd rename(Renaming renaming) {
    return bdds.own(raw.replace(renaming.pairing));
  }

  public BitSet support() {
    BitSet support = new BitSet();
    // JavaBDD's own support() scans every level between the first variable and the last.
    Arrays.stream(export().variables()).forEach(support::set);
    return support;
  }

  public int size() {
    return raw.nodeCount();
  }

  /** The first variable tested, or the largest integer for a constant. */
  public int top() {
    return isFalse() || isTrue() ? Integer.MAX_VALUE : raw.var();
  }

  /** A copy that outlives every scope, until {@link #release} or the end of the manager. */
  public Bdd keep() {
    return new Bdd(bdds, raw.id());
  }

  /** Hands the result of {@link #keep} back to the current scope. */
  public Bdd drop() {
    return bdds.own(raw);
  }

  /** Releases this kept function, and keeps what the step makes of it instead. */
  public Bdd update(UnaryOperator<Bdd> step) {
    Bdd next = bdds.kept(() -> step.apply(this));
    release();
    return next;
  }

  /** Frees the result of {@link #keep}. */
  public void release() {
    raw.free();
  }

  /** A copy that needs no manager. */
  public Diagram export() {
    return Diagram.of(raw);
  }
}
