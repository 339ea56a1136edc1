package roundtable.internal.bdd;

import com.github.javabdd.BDD;
import com.github.javabdd.BDDFactory;
import com.github.javabdd.BDDVarSet;
import com.github.javabdd.JFactory;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import roundtable.internal.budget.Budget;
import roundtable.internal.budget.Stopped;

/**
 * One JavaBDD factory, for one thread at a time. Variables are ordered by their numbers. After an
 * exception from any operation a manager can only be closed.
 */
public final class BddManager implements AutoCloseable {
  private static final int FIRST_NODES = 2048;
  private static final int NODES_PER_CACHE_ENTRY = 4;

  /** A node, and its share of five caches whose entries are objects. */
  private static final int BYTES_PER_NODE = 20 + 5 * 36 / NODES_PER_CACHE_ENTRY;

  /** Each collection empties the caches, so up to this size the table grows instead. */
  private static final int EAGER_NODES = 1 << 17;

  private static final int EAGER_NODES_IN_LONG_WORK = 1 << 20;

  private long eagerNodes = EAGER_NODES;
  private final BDDFactory factory;
  private final List<BDD> scope = new ArrayList<>();
  private final Runnable abort;
  private final Bdd zero;
  private final Bdd one;
  private long cap = Long.MAX_VALUE;
  private long charged;
  private int variables;
  private Budget abortOwner = Budget.current();

  public BddManager(int variables) {
    requireWithinLimit(variables);
    int nodes = FIRST_NODES + 16 * variables;
    charge(nodes);
    factory = JFactory.init(nodes, nodes / NODES_PER_CACHE_ENTRY);
    // An operation that allocates nothing never calls back; pulling its table away ends it.
    abort = factory::done;
    abortOwner.addAbort(abort);
    factory.setMaxIncrease(0);
    factory.setMinFreeNodes(0.99);
    factory.registerGCCallback(this, callback("collected"));
    factory.registerResizeCallback(this, callback("resized"));
    ensure(Math.max(variables, 2));
    zero = new Bdd(this, factory.zero());
    one = new Bdd(this, factory.one());
    createCaches();
  }

  /** A cache that is first used after the table has grown would stay at the first size. */
  private void createCaches() {
    BitSet first = new BitSet();
    first.set(0);
    variable(0).ite(variable(1), zero).andExists(variable(1), first).rename(renaming());
  }

  private static Method callback(String name) {
    try {
      return BddManager.class.getMethod(name, Integer.class, Object.class);
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError(name, impossible);
    }
  }

  /** Called by JavaBDD round each collection: the one place where an operation can be stopped. */
  public void collected(Integer before, Object statistics) {
    Budget.poll();
    if (before == 0) {
      long live = factory.getNodeNum();
      Budget.peak("peak nodes", live);
      if (live > cap) {
        throw new NodeCapExceeded();
      }
    }
  }

  /** Called by JavaBDD before the table grows. Left alone, it grows the caches only afterwards. */
  public void resized(Integer from, Object to) {
    int nodes = (Integer) to;
    charge(nodes);
    factory.setCacheSize(nodes / NODES_PER_CACHE_ENTRY);
    if (nodes >= eagerNodes) {
      factory.setMinFreeNodes(nodes >= 32 * EAGER_NODES ? 0.35 : 0.7);
    }
  }

  /** Lets the table, and so the caches, grow further than the living nodes need. */
  public void expectLongWork() {
    eagerNodes = Math.max(eagerNodes, Math.min(EAGER_NODES_IN_LONG_WORK, room()));
    if (factory.getNodeTableSize() < eagerNodes) {
      factory.setMinFreeNodes(0.99);
    }
  }

  private void charge(int nodes) {
    long more = (long) nodes * BYTES_PER_NODE - charged;
    charged += more;
    Budget.charge(more);
  }

  /** The largest cap that is passed before memory runs out: a table is mostly dead nodes. */
  public static long room() {
    return Budget.room() / (8 * BYTES_PER_NODE);
  }

  /** From now on, throws {@link NodeCapExceeded} when more nodes than this are alive. */
  public void cap(long nodes) {
    cap = nodes;
    if (abortOwner != Budget.current()) {
      abortOwner = Budget.current();
      abortOwner.addAbort(abort);
    }
  }

  /** Makes sure that variables 0 to count - 1 exist. */
  public void ensure(int count) {
    if (count > variables) {
      requireWithinLimit(count);
      variables = Math.max(count, Math.min(2 * variables, Stopped.MOST_VARIABLES));
      // JavaBDD sizes its reference stack for one recursion, but nests two.
      factory.setVarNum(2 * variables + 2);
    }
  }

  private static void requireWithinLimit(int variables) {
    if (variables > Stopped.MOST_VARIABLES) {
      throw new Stopped(Stopped.Reason.VARIABLES);
    }
  }

  public Bdd constant(boolean value) {
    return value ? one : zero;
  }

  public Bdd variable(int index) {
    return own(factory.ithVar(index));
  }

  public Bdd literal(int index, boolean value) {
    return own(value ? factory.ithVar(index) : factory.nithVar(index));
  }

  public Renaming renaming() {
    return new Renaming(factory.makePair());
  }

  public Bdd and(List<Bdd> operands) {
    return fold(operands, one, Bdd::and);
  }

  public Bdd or(List<Bdd> operands) {
    return fold(operands, zero, Bdd::or);
  }

  public Bdd xor(List<Bdd> operands) {
    return fold(operands, zero, Bdd::xor);
  }

  /** Pairs neighbours in the order, since a running total would be rebuilt once per operand. */
  public Bdd fold(List<Bdd> operands, Bdd unit, BinaryOperator<Bdd> operator) {
    if (operands.isEmpty()) {
      return unit;
    }
    List<Bdd> sorted = new ArrayList<>(operands);
    sorted.sort(Comparator.comparingInt(Bdd::top));
    return fold(sorted, operator);
  }

  private Bdd fold(List<Bdd> operands, BinaryOperator<Bdd> operator) {
    int size = operands.size();
    if (size == 1) {
      return operands.get(0);
    }
    return scoped(
        () ->
            operator.apply(
                fold(operands.subList(0, size / 2), operator),
                fold(operands.subList(size / 2, size), operator)));
  }

  /** The diagram, with a function of this manager for each of its variables. */
  public Bdd compose(Diagram diagram, IntFunction<Bdd> inputs) {
    return scoped(() -> diagram.fold(zero, one, (v, low, high) -> inputs.apply(v).ite(high, low)));
  }

  /** Frees every function that the work makes, but for its result and what it keeps. */
  public Bdd scoped(Supplier<Bdd> work) {
    return kept(work).drop();
  }

  /** Like {@link #scoped}, but the result lives until it is released. */
  public Bdd kept(Supplier<Bdd> work) {
    return within(() -> work.get().keep());
  }

  /** Frees every function that the work makes, but for what it keeps. */
  public <T> T within(Supplier<T> work) {
    Budget.poll();
    int mark = scope.size();
    T result = work.get();
    for (int i = scope.size() - 1; i >= mark; i--) {
      scope.remove(i).free();
    }
    return result;
  }

  Bdd own(BDD raw) {
    scope.add(raw);
    return new Bdd(this, raw);
  }

  BDDVarSet set(BitSet members) {
    return factory.makeSet(members.stream().toArray());
  }

  @Override
  public void close() {
    abortOwner.removeAbort(abort);
    Budget.peak("peak nodes", factory.getNodeNum());
    Budget.charge(-charged);
    charged = 0;
  }
}
