package roundtable.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import roundtable.kernel.client.Jvm;
import roundtable.kernel.notebook.Manual;
import roundtable.kernel.wire.Json;

/**
 * The folder by which Jupyter finds the kernel. It has its own jar, so a rebuild cannot harm it.
 */
final class KernelSpec {
  private static final List<String> LOGOS =
      List.of("logo-svg.svg", "logo-32x32.png", "logo-64x64.png");

  private KernelSpec() {}

  /** Jupyter's data directory for this user, by the rules of {@code jupyter_core}. */
  static Path userData() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    Optional<Path> chosen = variable("JUPYTER_DATA_DIR");
    if (chosen.isPresent()) {
      return chosen.get();
    } else if (system.startsWith("windows")) {
      return variable("APPDATA").map(p -> p.resolve("jupyter")).orElse(home(".jupyter/data"));
    } else if (system.startsWith("mac")) {
      return home("Library/Jupyter");
    }
    return variable("XDG_DATA_HOME").orElse(home(".local/share")).resolve("jupyter");
  }

  static Path dataUnder(Path prefix) {
    return prefix.resolve("share").resolve("jupyter");
  }

  /** The path in an environment variable, if it is set. */
  static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }

  /** The kernel's folder under a data directory. */
  static Path folder(Path data) {
    return data.toAbsolutePath().normalize().resolve("kernels").resolve("roundtable");
  }

  static Path home(String relative) {
    return variable("HOME").orElse(Path.of(System.getProperty("user.home"))).resolve(relative);
  }

  /** Installs or updates the kernel under a data directory, and returns its folder. */
  static Path install(Path data, PrintWriter log) throws IOException, InterruptedException {
    Path folder = folder(data);
    Files.createDirectories(folder);
    Path jar = folder.resolve("roundtable.jar");
    Path archive = folder.resolve("roundtable.jsa");
    Path file = folder.resolve("kernel.json");
    String json = json(jar, archive);
    Path built = Jvm.jar();
    if (!Files.exists(jar) || Files.mismatch(built, jar) >= 0) {
      Files.deleteIfExists(archive);
      AtomicFile.replace(jar, draft -> Files.copy(built, draft));
    }
    if (!Files.exists(file) || !Files.readString(file).equals(json)) {
      Files.deleteIfExists(archive);
      AtomicFile.write(file, json);
    }
    AtomicFile.write(folder.resolve(Manual.FILE), Manual.toHtml());
    for (String logo : LOGOS) {
      AtomicFile.replace(folder.resolve(logo), draft -> Files.write(draft, resource(logo)));
    }
    if (!Files.exists(archive)) {
      log.println("Preparing the kernel for a quick start…");
      try {
        ClassArchive.writeForKernel(jar, archive);
      } catch (IOException e) {
        log.println("The kernel will start more slowly. " + e.getMessage());
      }
    }
    return folder;
  }

  /**
   * The Python package's kernel.json, changed to start this JDK directly. Its MALLOC variables make
   * glibc give back the JIT compiler's scratch memory.
   */
  private static String json(Path jar, Path archive) throws IOException {
    List<String> argv = Jvm.kernel(jar, List.of("-XX:SharedArchiveFile=" + archive));
    argv.add("{connection_file}");
    String template = new String(resource("kernel.json"), StandardCharsets.UTF_8);
    JsonObject spec = JsonParser.parseString(template).getAsJsonObject();
    spec.add("argv", Json.tree(argv));
    spec.getAsJsonObject("metadata").addProperty("java_version", Runtime.version().toString());
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(spec) + "\n";
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = KernelSpec.class.getResourceAsStream("kernelspec/" + name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    }
  }
}
