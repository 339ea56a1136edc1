package roundtable.kernel.magic;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Completions;

/** {@code %classpath}: makes more classes available to Java cells. */
final class ClasspathMagic implements Magic {
  @Override
  public List<Usage> usages() {
    return List.of(
        new Usage(
            "%classpath PATH", "Adds a jar, a folder of classes or lib/*.jar for Java cells."));
  }

  @Override
  public Optional<Bundle> run(MagicCall call) {
    List<Path> entries = call.compute(() -> entries(call.text()));
    List<String> lines = new ArrayList<>();
    for (Path entry : entries) {
      List<String> notes =
          call.session().java().addToClasspath(entry.toAbsolutePath(), call.cell());
      lines.add("Added " + entry + (notes.isEmpty() ? "" : ", but:"));
      notes.forEach(note -> lines.add("  " + note));
    }
    return Optional.of(Bundle.text(String.join("\n", lines)));
  }

  private static List<Path> entries(String text) throws IOException {
    // A star is not legal in a path everywhere, so the pattern is taken off first.
    String pattern = text.strip().replaceFirst("(?s)^.*?([^/\\\\]*\\*[^/\\\\]*)?$", "$1");
    List<Path> entries = new ArrayList<>();
    if (pattern.isEmpty()) {
      entries.add(FileNames.existing(FileNames.parse(text)));
    } else {
      Path folder = FileNames.existing(FileNames.parse(text.replace(pattern, "."))).normalize();
      try (DirectoryStream<Path> files =
          Files.newDirectoryStream(folder, pattern.equals("*") ? "*.jar" : pattern)) {
        files.forEach(entries::add);
      }
    }
    if (entries.isEmpty()) {
      throw new CellError("FileNotFound", "No file matches " + text.strip() + ".");
    }
    entries.sort(null);
    entries.stream().filter(Files::isRegularFile).forEach(ClasspathMagic::requireJar);
    return entries;
  }

  /** One unreadable entry would make every later cell fail to compile. */
  private static void requireJar(Path file) {
    try {
      new JarFile(file.toFile()).close();
    } catch (IOException e) {
      throw CellError.usage(file + " is not a jar: " + e.getMessage());
    }
  }

  @Override
  public Completions complete(String typed, KernelSession session) {
    return FileNames.complete(typed);
  }
}
