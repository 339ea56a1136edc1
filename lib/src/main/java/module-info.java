import org.jspecify.annotations.NullMarked;

/** Roundtable's model checker. Only the API is exported; {@code roundtable.internal} may change. */
@NullMarked
@SuppressWarnings("requires-automatic") // JavaBDD 1.0.1 is no named module.
module roundtable {
  requires com.github.javabdd;
  requires com.google.gson;
  requires transitive org.jspecify;

  exports roundtable;
  exports roundtable.builder;
}
