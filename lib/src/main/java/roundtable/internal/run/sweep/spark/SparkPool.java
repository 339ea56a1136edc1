package roundtable.internal.run.sweep.spark;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import roundtable.internal.report.sweep.CellStatus.Unfinished;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.report.sweep.SweepCell.Job;
import roundtable.internal.run.sweep.SweepPool;
import roundtable.internal.run.sweep.SweepTask;
import roundtable.internal.syntax.text.InputError;

/** Runs jobs on Apache Spark, through a {@link SparkDriver} in a process of its own. */
public final class SparkPool implements SweepPool {
  private static final Pattern ON_THIS_MACHINE =
      Pattern.compile("local(\\[.*|-cluster\\[.*)?|spark://(localhost|127\\.0\\.0\\.1):\\d+");
  private static final Pattern COMPLAINT =
      Pattern.compile("\\bERROR\\b|^(Exception|Error|Caused by)\\b");
  private static final int QUOTED_LINES = 4;
  private static final int STOP_SECONDS = 10;

  private final Path submit;
  private final String master;
  private final int most;
  private volatile String state = "starting Spark";

  /**
   * Finds Spark, or throws with what to install.
   *
   * @param most the most jobs to run at once
   */
  public SparkPool(String master, int most) {
    this(SparkSubmit.find(System.getenv()), master, most);
  }

  SparkPool(Path submit, String master, int most) {
    this.submit = submit;
    this.master = master;
    this.most = most;
  }

  @Override
  public String state() {
    return state;
  }

  @Override
  public void run(
      List<SweepTask> tasks, BiConsumer<Job, List<SweepCell>> finished, Runnable watcher)
      throws InterruptedException {
    try {
      Path folder = Files.createTempDirectory("roundtable-spark-");
      Path jar = folder.resolve("roundtable.jar");
      Path input = folder.resolve("tasks.jsonl");
      Path log = folder.resolve("spark.log");
      boolean failed = false;
      try {
        JobJar.write(jar);
        Stream<String> model = Stream.of(Messages.ofModel(tasks.get(0).config()));
        Files.write(input, Stream.concat(model, tasks.stream().map(Messages::ofTask)).toList());
        failed = !follow(start(jar, input, log), log, tasks, finished, watcher);
      } finally {
        Stream<Path> spent = failed ? Stream.of(jar, input) : Stream.of(jar, input, log, folder);
        // On Windows a file that the driver still has open stays behind.
        spent.forEach(file -> file.toFile().delete());
      }
      if (failed) {
        throw new InputError(
            null,
            "Spark stopped before the sweep was done.",
            complaints(log) + "Its log is " + log);
      }
    } catch (IOException error) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      throw new InputError(null, "Cannot run the sweep on Spark: " + error.getMessage() + ".");
    }
  }

  private Process start(Path jar, Path input, Path log) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            submit.toString(),
            "--master",
            master,
            "--deploy-mode",
            "client",
            "--name",
            "Roundtable sweep",
            // Spark has a Gson of its own, which may be too old.
            "--conf",
            "spark.executor.userClassPathFirst=true",
            "--class",
            SparkDriver.class.getName(),
            jar.toString(),
            input.toString(),
            Integer.toString(most));
    Map<String, String> environment = command.environment();
    environment.putIfAbsent("JAVA_HOME", System.getProperty("java.home"));
    if (ON_THIS_MACHINE.matcher(master).matches()) {
      environment.putIfAbsent("SPARK_LOCAL_IP", "127.0.0.1");
      environment.putIfAbsent("SPARK_LOCAL_HOSTNAME", environment.get("SPARK_LOCAL_IP"));
    }
    return command.redirectError(ProcessBuilder.Redirect.appendTo(log.toFile())).start();
  }

  /** Returns whether every task was reported before the driver ended. */
  private boolean follow(
      Process driver,
      Path log,
      List<SweepTask> tasks,
      BiConsumer<Job, List<SweepCell>> finished,
      Runnable watcher)
      throws IOException, InterruptedException {
    try {
      FutureTask<Boolean> reading = new FutureTask<>(() -> read(driver, log, tasks, finished));
      Thread reader = new Thread(reading, "roundtable-spark");
      reader.setDaemon(true);
      reader.start();
      while (true) {
        try {
          boolean complete = reading.get(WATCH_MILLIS, TimeUnit.MILLISECONDS);
          var unused = driver.waitFor(STOP_SECONDS, TimeUnit.SECONDS);
          return complete;
        } catch (TimeoutException stillRunning) {
          watcher.run();
        }
      }
    } catch (ExecutionException failure) {
      throw new IOException("its output cannot be read: " + failure.getCause(), failure);
    } finally {
      driver.destroy();
    }
  }

  private boolean read(
      Process driver, Path log, List<SweepTask> tasks, BiConsumer<Job, List<SweepCell>> finished)
      throws IOException {
    BufferedReader output = driver.inputReader(StandardCharsets.UTF_8);
    for (int left = tasks.size(); left > 0; ) {
      String line = output.readLine();
      if (line == null) {
        return false;
      } else if (line.startsWith(SparkDriver.MARK)) {
        String[] parts = line.substring(SparkDriver.MARK.length()).split(" ", 3);
        SparkDriver.Event event = SparkDriver.Event.valueOf(parts[0]);
        int number = Integer.parseInt(parts[1]);
        if (event == SparkDriver.Event.EXECUTORS) {
          state =
              number == 0
                  ? "waiting for Spark's executors"
                  : "on " + number + (number == 1 ? " executor" : " executors");
        } else {
          SweepTask task = tasks.get(number);
          finished.accept(
              task.job(),
              event == SparkDriver.Event.DONE
                  ? Messages.cells(parts[2])
                  : task.without(Unfinished.ERROR, "Spark gave up on this job. " + parts[2]));
          left--;
        }
      } else if (!line.isEmpty()) {
        Files.writeString(log, line + "\n", StandardOpenOption.APPEND);
      }
    }
    return true;
  }

  /** The last errors in the log or, if it names none, its last lines. */
  private static String complaints(Path log) throws IOException {
    List<String> lines =
        new String(Files.readAllBytes(log), StandardCharsets.UTF_8).lines().toList();
    List<String> errors = lines.stream().filter(COMPLAINT.asPredicate()).distinct().toList();
    List<String> quoted = errors.isEmpty() ? lines : errors;
    return quoted.stream()
        .skip(Math.max(0, quoted.size() - QUOTED_LINES))
        .map(line -> "  " + line + "\n")
        .collect(Collectors.joining());
  }
}
