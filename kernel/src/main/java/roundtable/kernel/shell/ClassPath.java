package roundtable.kernel.shell;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Modifier;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/** The classes that cells can use: the JDK's, the kernel's, and those that the user has added. */
final class ClassPath {
  private static final int MAX_PACKAGES_NAMED = 3;

  private final ClassLoader loader;
  private final Set<Path> entries = ConcurrentHashMap.newKeySet();
  private final Set<String> addedPackages = ConcurrentHashMap.newKeySet();

  ClassPath(ClassLoader loader) {
    this.loader = loader;
  }

  /** The public class of this name, as an import would write it. */
  Optional<Class<?>> find(String name) {
    for (String binary = name; ; ) {
      try {
        Class<?> type = Class.forName(binary, false, loader);
        return Modifier.isPublic(type.getModifiers()) ? Optional.of(type) : Optional.empty();
      } catch (ClassNotFoundException | LinkageError e) {
        int dot = binary.lastIndexOf('.');
        if (dot < 0) {
          return Optional.empty();
        }
        binary = binary.substring(0, dot) + "$" + binary.substring(dot + 1);
      }
    }
  }

  /** The classes of this simple name that could be imported, the likeliest first. */
  List<String> importable(String name) {
    Stream<String> added = addedPackages.stream().sorted().map(scope -> scope + "." + name);
    Stream<String> standard =
        ModuleLayer.boot().modules().stream()
            .flatMap(
                module ->
                    module.getDescriptor().exports().stream()
                        .filter(
                            export -> !export.isQualified() && export.source().startsWith("java"))
                        .map(ModuleDescriptor.Exports::source)
                        .map(scope -> Class.forName(module, scope + "." + name)))
            .filter(type -> type != null)
            .sorted(
                Comparator.<Class<?>, Boolean>comparing(
                        type -> !type.getModule().equals(Object.class.getModule()))
                    .thenComparing(Class::getName))
            .map(Class::getName);
    return Stream.concat(added, standard)
        .distinct()
        .filter(type -> find(type).isPresent())
        .toList();
  }

  /** Takes note of an entry before it is added, and says which of its classes will not be used. */
  List<String> survey(Path entry) throws IOException {
    if (entries.contains(entry.normalize())) {
      return List.of();
    }
    Map<String, Set<String>> hidden = new TreeMap<>();
    for (String file : classFiles(entry)) {
      requireNoInterrupt();
      String scope = file.substring(0, Math.max(0, file.lastIndexOf('/'))).replace('/', '.');
      if (!scope.isEmpty()) {
        addedPackages.add(scope);
      }
      if (loader.getResource(file) != null) {
        hidden
            .computeIfAbsent(reason(file), reason -> new TreeSet<>())
            .add(scope.isEmpty() ? "the unnamed package" : scope);
      }
    }
    entries.add(entry.normalize());
    List<String> notes = new ArrayList<>();
    hidden.forEach(
        (reason, packages) ->
            notes.add("Its classes in " + some(packages) + " are not used: " + reason));
    return notes;
  }

  private static String reason(String file) {
    if (ClassLoader.getPlatformClassLoader().getResource(file) != null) {
      return "the JDK has its own, which come first.";
    }
    return ClassPath.class.getResource("/" + file) != null
        ? "the kernel bundles its own version and runs on it, so Java cells get that one."
            + " To use yours, relocate it to another package, as the Maven Shade plugin does."
        : "an earlier %classpath entry has them too. Restart the kernel to replace it.";
  }

  /** The packages without those inside them. */
  private static String some(Set<String> packages) {
    List<String> roots =
        packages.stream()
            .filter(inner -> packages.stream().noneMatch(outer -> inner.startsWith(outer + ".")))
            .toList();
    return roots.size() <= MAX_PACKAGES_NAMED
        ? String.join(", ", roots)
        : String.join(", ", roots.subList(0, MAX_PACKAGES_NAMED)) + " and more";
  }

  private static List<String> classFiles(Path entry) throws IOException {
    List<String> files = new ArrayList<>();
    if (Files.isDirectory(entry)) {
      Path root = entry.toRealPath();
      Files.walkFileTree(
          root,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
                throws IOException {
              requireNoInterrupt();
              return folder.equals(root)
                      || SourceVersion.isIdentifier(String.valueOf(folder.getFileName()))
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              files.add(root.relativize(file).toString().replace('\\', '/'));
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
              return FileVisitResult.CONTINUE;
            }
          });
    } else {
      try (JarFile jar = new JarFile(entry.toFile())) {
        jar.stream().map(JarEntry::getName).forEach(files::add);
      }
    }
    // No class has a hyphen in its name, but META-INF and module-info do.
    return files.stream().filter(file -> file.endsWith(".class") && !file.contains("-")).toList();
  }

  private static void requireNoInterrupt() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
  }
}
