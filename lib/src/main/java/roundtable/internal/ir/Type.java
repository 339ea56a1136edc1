package roundtable.internal.ir;

/** The values of a sort from low to high. It is empty if high is less than low. */
public record Type(Sort sort, long low, long high) {
  public static final Type BOOL = new Type(Sort.BOOL, 0, 1);

  public long size() {
    return Math.max(0, high - low + 1);
  }

  @Override
  public String toString() {
    return sort.equals(Sort.NUMBER) ? low + ".." + high : sort.name();
  }
}
