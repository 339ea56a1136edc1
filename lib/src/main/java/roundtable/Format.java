package roundtable;

/** A language that models are written in. */
public enum Format {
  /** Roundtable's own. */
  ROUNDTABLE,
  /** That of MCMAS, in files that end in {@code .ispl}. */
  ISPL,
  /** That of MCK, in files that end in {@code .mck}. */
  MCK,
  /** That of SMCDEL, in files that end in {@code .smcdel.txt} or {@code .smcdel}. */
  SMCDEL
}
