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

  // A sweep on Spark sends records of these packages as JSON.
  opens roundtable.internal.report.document to
      com.google.gson;
  opens roundtable.internal.report.result to
      com.google.gson;
  opens roundtable.internal.report.sweep to
      com.google.gson;
  opens roundtable.internal.run.sweep.spark to
      com.google.gson;
  opens roundtable.internal.solve.plan to
      com.google.gson;
  opens roundtable.internal.syntax.text to
      com.google.gson;
}
