package roundtable;

import com.google.gson.JsonElement;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import roundtable.internal.report.document.Block;
import roundtable.internal.run.ModelConfig;
import roundtable.internal.run.sweep.Entry;
import roundtable.internal.run.sweep.Entry.Job;
import roundtable.internal.run.sweep.Entry.Status;
import roundtable.internal.run.sweep.GridJson;
import roundtable.internal.run.sweep.SweepExecutor;
import roundtable.internal.run.sweep.SweepGrid;

/** Runs the jobs of one sweep, and keeps its listener up to date. */
final class SweepRun {
  private static final long INTERVAL_NANOS = 500_000_000;
  private static final int KEY_BYTES = 16;

  /** A listener that is slow, as on a large grid, gets at most this share of the time. */
  private static final int LISTENER_SHARE = 5;

  private final Sweep sweep;
  private final BiFunction<Model, String, Report> checker;
  private final List<Job> jobs = new ArrayList<>();
  private final Map<Job, List<Entry>> done = new ConcurrentHashMap<>();
  private final Set<Job> cramped = ConcurrentHashMap.newKeySet();
  private final long start = System.nanoTime();
  private long nextNews = start + INTERVAL_NANOS;
  private int reported;

  SweepRun(Sweep sweep, List<String> checks, BiFunction<Model, String, Report> checker) {
    this.sweep = sweep;
    this.checker = checker;
    // The formulas of an imported model are in its file, and not in its text.
    List<String> texts = new ArrayList<>(List.of(sweep.model.text()));
    sweep.model.setup().claims().stream()
        .map(claim -> claim.span().source().text())
        .distinct()
        .forEach(texts::add);
    String text = digest(texts);
    for (List<String> setting : sweep.settings()) {
      ModelConfig setup = sweep.modelAt(setting).setup();
      for (String check : checks) {
        List<String> parts =
            new ArrayList<>(
                List.of(
                    text, check, setup.semantics().toString(), String.valueOf(setup.horizon())));
        setup.settings().forEach((param, value) -> parts.add(param + "=" + value));
        jobs.add(new Job(setting, check, digest(parts)));
      }
    }
  }

  private static String digest(List<String> parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      parts.forEach(
          part -> digest.update((part.length() + ":" + part).getBytes(StandardCharsets.UTF_8)));
      return HexFormat.of().formatHex(digest.digest(), 0, KEY_BYTES);
    } catch (NoSuchAlgorithmException everyJdkHasIt) {
      throw new IllegalStateException(everyJdkHasIt);
    }
  }

  SweepReport run() {
    String saved = sweep.saved;
    if (saved != null) {
      done.putAll(Model.unlimited(() -> GridJson.read(saved, jobs)));
    }
    publish();
    try {
      runOn(jobs.stream().filter(job -> !done.containsKey(job)).toList(), sweep.threads);
      // So that no result depends on the number of cores, these get the whole heap.
      runOn(jobs.stream().filter(cramped::contains).toList(), 1);
    } catch (InterruptedException interrupt) {
      publish();
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while " + progress() + ".");
    }
    return publish();
  }

  private void runOn(List<Job> waiting, int most) throws InterruptedException {
    int threads = Math.min(most, waiting.size());
    Limits own = sweep.model.calls().limits();
    // Half of the heap is left for the results and for the work that is kept between jobs.
    long share = Runtime.getRuntime().maxMemory() / 2 / Math.max(1, threads);
    boolean shared = threads > 1 && share < own.memory().orElse(Long.MAX_VALUE);
    Limits limits = shared ? own.withMemory(share) : own;
    Map<List<String>, List<Runnable>> rows = new LinkedHashMap<>();
    for (Job job : waiting) {
      rows.computeIfAbsent(job.setting(), setting -> new ArrayList<>())
          .add(() -> attempt(job, limits, shared));
    }
    SweepExecutor.run(List.copyOf(rows.values()), threads, this::watch);
  }

  private void attempt(Job job, Limits limits, boolean sharesHeap) {
    long begun = System.nanoTime();
    try {
      Model model = sweep.modelAt(job.setting()).withLimits(limits).withProgress(progress -> {});
      done.put(job, entries(job, checker.apply(model, job.check())));
    } catch (LimitException limit) {
      Duration taken = Duration.ofNanos(System.nanoTime() - begun);
      boolean late = limits.timeout().filter(timeout -> taken.compareTo(timeout) >= 0).isPresent();
      if (sharesHeap && !late) {
        cramped.add(job);
      } else {
        // How far it had come differs from run to run.
        fail(
            job,
            Status.LIMIT,
            String.valueOf(limit.getMessage())
                .replaceFirst("(?s) while .*?\\.(?= Java's heap|$)", "."));
      }
    } catch (ModelException error) {
      fail(job, Status.ERROR, String.valueOf(error.getMessage()));
    } catch (CancellationException interrupted) {
      // The sweep is over, and the cell stays pending.
    } catch (RuntimeException | Error bug) {
      fail(job, Status.ERROR, "Roundtable has a bug. Please report it with this model: " + bug);
    }
  }

  private void fail(Job job, Status status, String why) {
    done.put(job, List.of(Entry.without(job, status, why)));
  }

  private static List<Entry> entries(Job job, Report report) {
    List<JsonElement> answers = GridJson.answers(report.toJson());
    List<Entry> entries = new ArrayList<>();
    for (Result result : report.results()) {
      // The full traces of a whole grid would swamp a notebook. The opening sentence is the
      // heading.
      List<Block> details =
          result.details().stream()
              .skip(result.counterexample().isPresent() ? 1 : 0)
              .filter(block -> !(block instanceof Block.Folded))
              .toList();
      entries.add(
          new Entry(
              job,
              result.name(),
              Status.valueOf(result.verdict().name()),
              answers.get(entries.size()),
              String.join(
                      " ",
                      Stream.concat(Stream.of(result.note()), report.warnings().stream()).toList())
                  .strip(),
              result.counterexample().map(Explanation::summary).orElse(""),
              details));
    }
    return entries.isEmpty()
        ? List.of(Entry.without(job, Status.UNSUPPORTED, "Its binders have no values."))
        : entries;
  }

  private String progress() {
    return "sweeping: " + done.size() + " of " + jobs.size() + " jobs done";
  }

  private void watch() {
    long now = System.nanoTime();
    if (now - nextNews < 0) {
      return;
    } else if (sweep.listener == null) {
      sweep
          .model
          .calls()
          .listener()
          .accept(new Progress(Duration.ofNanos(now - start), progress()));
    } else if (done.size() > reported) {
      publish();
    } else {
      return;
    }
    nextNews = now + Math.max(INTERVAL_NANOS, LISTENER_SHARE * (System.nanoTime() - now));
  }

  private SweepReport publish() {
    reported = done.size();
    List<Entry> entries = new ArrayList<>();
    for (Job job : jobs) {
      List<Entry> found = done.get(job);
      entries.addAll(found != null ? found : List.of(Entry.without(job, Status.PENDING, "")));
    }
    SweepReport report =
        new SweepReport(
            sweep.model,
            new SweepGrid(sweep.model.name(), sweep.axes, entries),
            job -> checker.apply(sweep.modelAt(job.setting()), job.check()));
    if (sweep.listener != null) {
      sweep.listener.accept(report);
    }
    return report;
  }
}
