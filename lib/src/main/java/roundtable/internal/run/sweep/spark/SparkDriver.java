package roundtable.internal.run.sweep.spark;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The program that {@code spark-submit} starts. It prints each result as it arrives, and exits when
 * its standard input closes, so it never outlives the sweep.
 *
 * <p>Spark's Java API is called by reflection, so that Roundtable builds without Spark. Each task
 * is a Spark job of its own: one that Spark gives up on then costs no other.
 */
public final class SparkDriver {
  /** Starts each line {@code MARK EVENT NUMBER TEXT}, which sets it apart from Spark's log. */
  static final String MARK = "roundtable-sweep ";

  /** What a line tells. */
  enum Event {
    /** The task of this number has these cells. */
    DONE,
    /** Spark gave up on the task of this number, for this reason. */
    LOST,
    /** There are now this many executors. */
    EXECUTORS
  }

  private static final Pattern OUT_OF_RETRIES = Pattern.compile("failed \\d+ times.*");
  private static final int POLL_MILLIS = 20;

  /** Jobs are submitted a few at a time, since Spark's scheduler slows down under thousands. */
  private static final int JOBS_PER_CORE = 4;

  private final Object context;
  private final boolean local;
  private final Object function;
  private int executors = -1;

  private SparkDriver(String model) throws ReflectiveOperationException {
    Object settings = Class.forName("org.apache.spark.SparkConf").getConstructor().newInstance();
    call(settings, "setIfMissing", "spark.ui.enabled", "false");
    context =
        Class.forName("org.apache.spark.api.java.JavaSparkContext")
            .getConstructor(settings.getClass())
            .newInstance(settings);
    local = (Boolean) call(context, "isLocal");
    String cores = (String) call(settings, "get", "spark.executor.cores", "0");
    function =
        Proxy.newProxyInstance(
            SparkDriver.class.getClassLoader(),
            new Class<?>[] {Class.forName("org.apache.spark.api.java.function.Function")},
            local
                ? new SparkFunction(model, cores(), "spark.driver.memory")
                : new SparkFunction(
                    model, Integer.parseInt(cores.strip()), "spark.executor.memory"));
  }

  /** Takes a file with the model and a line for each task, and the most tasks to run at once. */
  public static void main(String[] args)
      throws ExecutionException, IOException, InterruptedException, ReflectiveOperationException {
    Thread lifeline = new Thread(SparkDriver::exitWithParent, "roundtable-lifeline");
    lifeline.setDaemon(true);
    lifeline.start();
    List<String> lines = Files.readAllLines(Path.of(args[0]));
    SparkDriver driver = new SparkDriver(lines.get(0));
    try {
      driver.run(lines.subList(1, lines.size()), Integer.parseInt(args[1]));
    } finally {
      call(driver.context, "stop");
    }
  }

  @SuppressWarnings("SystemExitOutsideMain") // Spark's shutdown hook then ends the executors.
  private static void exitWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException broken) {
      // That too means that the parent has gone.
    }
    System.exit(0);
  }

  private void run(List<String> tasks, int most)
      throws ExecutionException, InterruptedException, ReflectiveOperationException {
    Map<Integer, Future<?>> running = new HashMap<>();
    int next = 0;
    while ((next < tasks.size() || !running.isEmpty()) && !stopped()) {
      countExecutors();
      int window = Math.min(most, JOBS_PER_CORE * cores());
      for (; next < tasks.size() && running.size() < window; next++) {
        Object input = call(context, "parallelize", List.of(tasks.get(next)), 1);
        running.put(next, (Future<?>) call(call(input, "map", function), "collectAsync"));
      }
      for (int task : List.copyOf(running.keySet())) {
        Future<?> job = running.get(task);
        if (job != null && job.isDone()) {
          running.remove(task);
          report(task, job);
        }
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  private static void report(int task, Future<?> job)
      throws ExecutionException, InterruptedException {
    try {
      print(Event.DONE, task, (String) ((List<?>) job.get()).get(0));
    } catch (ExecutionException failure) {
      Matcher exhausted = OUT_OF_RETRIES.matcher(String.valueOf(failure.getCause()));
      if (!exhausted.find()) {
        // The application has failed, which is no fault of this task, so it stays pending.
        throw failure;
      }
      print(Event.LOST, task, "It " + exhausted.group());
    }
  }

  private void countExecutors() throws ReflectiveOperationException {
    // The list includes the driver, which under a local master is the one executor.
    Object[] listed = (Object[]) call(call(context, "statusTracker"), "getExecutorInfos");
    int count = local ? 1 : Math.max(0, listed.length - 1);
    if (count != executors) {
      executors = count;
      print(Event.EXECUTORS, count, "");
    }
  }

  private int cores() throws ReflectiveOperationException {
    return Math.max(1, (Integer) call(context, "defaultParallelism"));
  }

  private boolean stopped() throws ReflectiveOperationException {
    return (Boolean) call(call(context, "sc"), "isStopped");
  }

  /** Writes the line in one piece, so that no other thread's output lands inside it. */
  private static void print(Event event, int number, String text) {
    String line = "\n" + MARK + event + " " + number + " " + text + "\n";
    System.out.writeBytes(line.getBytes(StandardCharsets.UTF_8));
    System.out.flush();
  }

  /** Calls the public method of this name that takes these arguments. */
  private static Object call(Object target, String name, Object... arguments)
      throws ReflectiveOperationException {
    for (Method method : target.getClass().getMethods()) {
      if (method.getName().equals(name) && accepts(method.getParameterTypes(), arguments)) {
        return method.invoke(target, arguments);
      }
    }
    throw new NoSuchMethodException(target.getClass().getName() + "." + name);
  }

  private static boolean accepts(Class<?>[] types, Object[] arguments) {
    return types.length == arguments.length
        && IntStream.range(0, types.length)
            .allMatch(
                i -> (types[i] == int.class ? Integer.class : types[i]).isInstance(arguments[i]));
  }
}
