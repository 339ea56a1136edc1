package roundtable.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import roundtable.kernel.client.Jvm;
import roundtable.kernel.client.KernelProcess;
import roundtable.kernel.wire.Json;

/**
 * Makes a class-data-sharing archive from a {@link Rehearsal}. A JVM maps it instead of loading
 * classes, shares it with other kernels, and ignores it once the jar or the JDK has changed.
 */
public final class ClassArchive {
  private interface Performer {
    void run(String listOption) throws IOException, InterruptedException;
  }

  private ClassArchive() {}

  /** For the launchers: given {@code check} or {@code kernel} and a path, writes that archive. */
  public static void main(String[] args) throws IOException, InterruptedException {
    if (args[0].equals("kernel")) {
      writeForKernel(Jvm.jar(), Path.of(args[1]));
    } else {
      writeForCheck(Jvm.jar(), Path.of(args[1]));
    }
  }

  private static void writeForCheck(Path jar, Path archive)
      throws IOException, InterruptedException {
    // Without these shortcuts, small models load the classes of the methods that large ones need.
    String allMethods = "-Droundtable.disable=head-start,thresholds";
    write(
        jar,
        archive,
        option ->
            java(List.of(option, allMethods), "-cp", jar.toString(), Rehearsal.class.getName()));
  }

  static void writeForKernel(Path jar, Path archive) throws IOException, InterruptedException {
    write(
        jar,
        archive,
        option -> {
          try (KernelProcess kernel =
              new KernelProcess(Jvm.kernel(jar, List.of(option)), jar.resolveSibling(""))) {
            kernel.send("kernel_info_request", Json.of());
            Rehearsal.CELLS.forEach(kernel::execute);
            kernel.await(kernel.send("complete_request", Json.of("code", "Math.a")), message -> {});
          }
        });
  }

  private static void write(Path jar, Path archive, Performer rehearsal)
      throws IOException, InterruptedException {
    Path list = Files.createTempFile("roundtable-", ".classlist");
    try {
      rehearsal.run("-XX:DumpLoadedClassList=" + list);
      AtomicFile.replace(
          archive,
          draft -> {
            List<String> options =
                List.of(
                    "-Xshare:dump",
                    "-XX:SharedClassListFile=" + list,
                    "-XX:SharedArchiveFile=" + draft);
            if (java(options, "-cp", jar.toString()) != 0) {
              throw new IOException("This JVM cannot write a class archive.");
            }
          });
    } finally {
      Files.deleteIfExists(list);
    }
  }

  private static int java(List<String> options, String... args)
      throws IOException, InterruptedException {
    List<String> command = Jvm.command(options);
    command.addAll(List.of(args));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
  }
}
