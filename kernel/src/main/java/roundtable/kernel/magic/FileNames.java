package roundtable.kernel.magic;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import roundtable.internal.syntax.text.Spelling;
import roundtable.kernel.cell.CellError;
import roundtable.kernel.cell.Completions;

/** Paths as they are written after a magic. Spaces need no quotes, but may have them. */
final class FileNames {
  private FileNames() {}

  static Path parse(String text) {
    String name = text.strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
    if (name.isEmpty() || name.contains("\n")) {
      throw CellError.usage(
          "Give one path, on the magic's own line. Java needs a cell of its own.");
    }
    try {
      return name.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), name.substring(2))
          : Path.of(name);
    } catch (InvalidPathException e) {
      throw CellError.usage("This is not a path: " + e.getMessage());
    }
  }

  static Path existing(Path path) {
    File file = path.toAbsolutePath().toFile();
    if (!file.exists()) {
      String hint = Spelling.hint(file.getName(), entries(String.valueOf(file.getParent())), "");
      String where = path.isAbsolute() ? "" : " in " + Path.of("").toAbsolutePath();
      throw new CellError("FileNotFound", ("There is no " + path + where + ". " + hint).strip());
    }
    return path;
  }

  static Completions complete(String typed) {
    int start = typed.length() - typed.stripLeading().replaceFirst("^[\"']", "").length();
    int name = Math.max(start, typed.lastIndexOf('/') + 1);
    return Completions.of(typed, name, entries(name == start ? "." : typed.substring(start, name)));
  }

  private static List<String> entries(String folder) {
    List<String> names = new ArrayList<>();
    File[] files = new File(folder).listFiles(file -> !file.isHidden());
    for (File file : files == null ? new File[0] : files) {
      names.add(file.getName() + (file.isDirectory() ? "/" : ""));
    }
    return names;
  }
}
