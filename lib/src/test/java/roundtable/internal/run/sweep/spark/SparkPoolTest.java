package roundtable.internal.run.sweep.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import roundtable.Format;
import roundtable.Limits;
import roundtable.Semantics;
import roundtable.internal.report.result.CheckReport;
import roundtable.internal.report.sweep.SweepCell;
import roundtable.internal.run.LimitedRunner;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.run.ModelLoader;
import roundtable.internal.run.sweep.SweepTask;
import roundtable.internal.syntax.text.InputError;
import roundtable.internal.syntax.text.Source;

/** All that needs no Spark. install/tests/test_spark.py starts a real one. */
class SparkPoolTest {
  private static final ModelConfig DINING =
      ModelLoader.load(Path.of("../notebooks/models/dining.rt"), LimitedRunner.PLAIN);

  private static final String ISPL =
      """
      Agent A
        Vars: x: boolean; end Vars
        Actions = {flip};
        Protocol: Other: {flip}; end Protocol
        Evolution: x = true if x = false; end Evolution
      end Agent
      Evaluation on if A.x = true; end Evaluation
      InitStates A.x = false; end InitStates
      Formulae AG !on; AF K(A, on); end Formulae
      """;

  @TempDir Path folder;

  private static SweepTask task(ModelConfig config, String formula, Limits limits) {
    SweepCell.Job job = new SweepCell.Job(List.of("1"), formula, "key");
    return new SweepTask(job, config, CheckReport.Request.ofFormula(formula), limits);
  }

  private static List<SweepTask> allChecks(ModelConfig config) {
    return config.checkNames().stream()
        .map(
            check ->
                new SweepTask(
                    new SweepCell.Job(List.of(), check, "key"),
                    config,
                    CheckReport.Request.ofChecks(check),
                    Limits.none()))
        .toList();
  }

  @Test
  void theJarAloneGivesTheCellsOfALocalSweep() throws Exception {
    ModelConfig extended =
        DINING.extended(new Source("more", "spec é: payer != n")).withParam("n", "2");
    List<SweepTask> tasks = new ArrayList<>(allChecks(extended));
    tasks.addAll(
        allChecks(ModelLoader.parse(new Source("a.ispl", ISPL), Format.ISPL, LimitedRunner.PLAIN)));
    for (String formula :
        List.of(
            "at end: leak(C[1], payer)",
            "(i in 1..n) at end: Pr(said[i])",
            "at end: values(payer, coin[1])",
            "KW(C[1], nothing)")) {
      tasks.add(task(DINING.withParam("heads", "3/4"), formula, Limits.none()));
    }
    tasks.add(task(DINING.under(Semantics.CLOCK).withHorizon(0), "at end: said[1]", Limits.none()));
    Limits tight = Limits.none().withMemory(1).withTimeout(Duration.ofHours(1));
    tasks.add(task(DINING.withParam("n", "50"), "at end: KW(C[1], payer)", tight));

    Path jar = folder.resolve("job.jar");
    JobJar.write(jar);
    List<String> statuses = new ArrayList<>();
    try (URLClassLoader executor =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      Constructor<?> maker =
          executor.loadClass(SparkFunction.class.getName()).getDeclaredConstructors()[0];
      maker.setAccessible(true);
      for (SweepTask task : tasks) {
        InvocationHandler function =
            (InvocationHandler) maker.newInstance(Messages.ofModel(task.config()), 2, "heap");
        Object[] input = {Messages.ofTask(task)};
        List<SweepCell> cells = Messages.cells(invoke(function, input));
        assertThat(cells).isEqualTo(task.attempt(1).orElseThrow());
        statuses.add(cells.get(0).status().toString());
      }
    }
    assertThat(statuses).contains("holds", "fails", "answered", "error", "limit");
  }

  private static String invoke(InvocationHandler function, Object[] input) {
    try {
      return (String) function.invoke(null, Function.class.getMethod("apply", Object.class), input);
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
  }

  private Path script(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + text).toFile().setExecutable(true)).isTrue();
    return file;
  }

  @Test
  void sparkIsLookedForInThreePlaces() throws IOException {
    String path = folder.resolve("path").toString();
    assertThatThrownBy(() -> SparkSubmit.find(Map.of("PATH", path)))
        .hasMessageContainingAll("was not found", "pip install pyspark", "SPARK_HOME");

    Path pip = script("pyspark/bin/spark-submit", "");
    script("path/python3", "printf %s '" + folder.resolve("pyspark") + "'");
    assertThat(SparkSubmit.find(Map.of("PATH", path))).isEqualTo(pip);

    Path onPath = script("path/spark-submit", "");
    assertThat(SparkSubmit.find(Map.of("PATH", path))).isEqualTo(onPath);

    Map<String, String> both = Map.of("PATH", path, "SPARK_HOME", folder.toString());
    assertThatThrownBy(() -> SparkSubmit.find(both)).hasMessageContaining("no bin/spark-submit");
    Path inHome = script("bin/spark-submit", "");
    assertThat(SparkSubmit.find(both)).isEqualTo(inHome);
  }

  @Test
  void aDriverThatDiesKeepsWhatItReportedAndSaysWhy() throws IOException {
    Path submit =
        script(
            "spark-submit",
            """
            echo 'INFO chatter'
            echo 'roundtable-sweep LOST 1 Task 0 failed 4 times'
            echo '12:00 ERROR All masters are unresponsive!' >&2
            """);
    List<SweepCell> cells = new ArrayList<>();
    SparkPool pool = new SparkPool(submit, "local", 1);
    String message =
        assertThrows(
                InputError.class,
                () -> pool.run(allChecks(DINING), (job, found) -> cells.addAll(found), () -> {}))
            .getMessage();
    assertThat(message).contains("All masters are unresponsive!").doesNotContain("chatter");
    assertThat(cells)
        .map(cell -> cell.name() + " " + cell.status() + ": " + cell.note())
        .containsExactly(
            DINING.checkNames().get(1)
                + " error: Spark gave up on this job. Task 0 failed 4 times");
    Path log = Path.of(message.substring(message.indexOf("Its log is ") + "Its log is ".length()));
    assertThat(log).content().contains("chatter");
    Files.delete(log);
    Files.delete(log.getParent());
  }
}
