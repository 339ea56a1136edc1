package roundtable.internal.run.sweep.spark;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import roundtable.internal.syntax.text.InputError;

/** Finds the user's {@code spark-submit}. */
final class SparkSubmit {
  private static final String NAME =
      File.separatorChar == '\\' ? "spark-submit.cmd" : "spark-submit";
  private static final String ADVICE =
      "Install it with: pip install pyspark. Or point SPARK_HOME at a Spark, or put its"
          + " spark-submit on the PATH.";

  /** The first statement keeps the working folder's files from being imported. */
  private static final String FIND_PYSPARK =
      "import sys; sys.path[:] = filter(None, sys.path); import importlib.util as u, os;"
          + " sys.stdout.buffer.write(os.path.dirname(u.find_spec('pyspark').origin).encode())";

  private SparkSubmit() {}

  /** Looks in {@code SPARK_HOME}, then on the {@code PATH}, and then for Python's pyspark. */
  static Path find(Map<String, String> environment) {
    String home = environment.getOrDefault("SPARK_HOME", "");
    if (!home.isEmpty()) {
      return program(home, "bin", NAME)
          .orElseThrow(
              () ->
                  new InputError(
                      null,
                      "SPARK_HOME is " + home + ", which has no bin/" + NAME + ".",
                      "Point it at a Spark, or unset it."));
    }
    // The launcher of the Python package names its own Python, which need not be on the PATH.
    Optional<Path> own = Optional.ofNullable(System.getProperty("roundtable.python")).map(Path::of);
    Stream<Path> pythons =
        Stream.concat(
            own.stream(),
            Stream.of("python3", "python", "python.exe")
                .flatMap(name -> onPath(environment, name).stream()));
    return onPath(environment, NAME)
        .or(() -> pythons.flatMap(python -> ofPyspark(python).stream()).findFirst())
        .orElseThrow(() -> new InputError(null, "Apache Spark was not found.", ADVICE));
  }

  private static Optional<Path> onPath(Map<String, String> environment, String name) {
    return Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .flatMap(folder -> program(folder, name).stream())
        .findFirst();
  }

  private static Optional<Path> program(String folder, String... names) {
    try {
      return Optional.of(Path.of(folder, names).toAbsolutePath())
          .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file));
    } catch (InvalidPathException noFolder) {
      return Optional.empty();
    }
  }

  private static Optional<Path> ofPyspark(Path python) {
    try {
      Process asked =
          new ProcessBuilder(python.toString(), "-c", FIND_PYSPARK)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String home = new String(asked.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return asked.waitFor() == 0 ? program(home, "bin", NAME) : Optional.empty();
    } catch (IOException unfit) {
      return Optional.empty();
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while looking for Spark.");
    }
  }
}
