package roundtable.internal.run.sweep.spark;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Packs Roundtable and its libraries in the one jar that Spark sends to the executors. They may
 * have been loaded from one jar, from several, or from folders of classes.
 */
final class JobJar {
  /** A class from the top package of each. */
  private static final List<String> LIBRARIES =
      List.of("roundtable.Model", "com.google.gson.Gson", "com.github.javabdd.BDD");

  private JobJar() {}

  static void write(Path file) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(file, Map.of("create", "true"))) {
      for (String type : LIBRARIES) {
        String folder = type.substring(0, type.lastIndexOf('.')).replace('.', '/');
        Path origin = origin(type);
        if (Files.isDirectory(origin)) {
          copy(origin.resolve(folder), jar.getPath(folder));
        } else {
          try (FileSystem library = FileSystems.newFileSystem(origin)) {
            copy(library.getPath(folder), jar.getPath(folder));
          }
        }
      }
    }
  }

  private static Path origin(String type) throws IOException {
    try {
      CodeSource source =
          Class.forName(type, false, JobJar.class.getClassLoader())
              .getProtectionDomain()
              .getCodeSource();
      if (source == null || !source.getLocation().getProtocol().equals("file")) {
        throw new IOException(type + " was not loaded from a jar or a folder");
      }
      return Path.of(source.getLocation().toURI());
    } catch (ClassNotFoundException | URISyntaxException e) {
      throw new IOException("the jar of " + type + " was not found", e);
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> listed = Files.list(from)) {
      for (Path child : listed.toList()) {
        Path copy = to.resolve(String.valueOf(child.getFileName()));
        if (Files.isDirectory(child)) {
          copy(child, copy);
        } else {
          Files.copy(child, copy);
        }
      }
    }
  }
}
