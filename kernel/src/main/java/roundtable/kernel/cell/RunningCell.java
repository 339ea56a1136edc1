package roundtable.kernel.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a cell: where its output goes and its input comes from, also after it has ended. */
public final class RunningCell {
  /** Asks the user for a line. */
  public interface Input {
    String readLine() throws InterruptedException;
  }

  private static final InheritableThreadLocal<RunningCell> OWNER = new InheritableThreadLocal<>();
  private static volatile @Nullable RunningCell latest;

  private final int number;
  private final Consumer<Output> sink;
  private final OutputBuffer buffer = new OutputBuffer(this::deliver);
  private final StandardStreams.Ends streams = new StandardStreams.Ends(this);
  private final @Nullable Input input;

  /** What is on show apart from progress, so that progress can be erased without a trace. */
  private final List<Output> transcript = new ArrayList<>();

  private final AtomicInteger stops = new AtomicInteger();
  private volatile String progressId = "";
  private volatile boolean ended;

  /** A cell with this execution count. Without an input, reading {@code System.in} is an error. */
  public RunningCell(int number, Consumer<Output> sink, @Nullable Input input) {
    this.number = number;
    this.sink = sink;
    this.input = input;
  }

  /**
   * The cell that the calling thread works for: that of its {@link Task}, or else the one that
   * started it. A fork-join worker without a task serves the latest cell.
   */
  public static Optional<RunningCell> current() {
    Thread thread = Thread.currentThread();
    return Task.cellOf(thread)
        .or(
            () ->
                Optional.ofNullable(thread instanceof ForkJoinWorkerThread ? latest : OWNER.get()));
  }

  /** The cell that runs now, or ran last. */
  public static Optional<RunningCell> latest() {
    return Optional.ofNullable(latest);
  }

  /** Makes the calling thread, and those that it starts, belong to this cell. */
  void adoptThread() {
    OWNER.set(this);
    latest = this;
  }

  /**
   * Gives a cell the threads that the calling one starts from now on, and returns the last owner.
   */
  static @Nullable RunningCell lendThread(@Nullable RunningCell cell) {
    RunningCell owner = OWNER.get();
    OWNER.set(cell);
    return owner;
  }

  boolean isRunning() {
    return !ended;
  }

  /** How often its tasks have been stopped. A stop hits only those that were made before it. */
  int stops() {
    return stops.get();
  }

  void countStop() {
    stops.incrementAndGet();
  }

  public int number() {
    return number;
  }

  public void emit(Output output) {
    buffer.add(output);
  }

  public void show(Bundle bundle) {
    emit(new Output.Show("", bundle));
  }

  /** A line on standard error. */
  public void warn(String line) {
    emit(new Output.Stream("stderr", line + "\n"));
  }

  /** Shows how far the work has got, in one display that is gone when the cell ends. */
  public synchronized void progress(String text) {
    if (ended) {
      return;
    }
    if (progressId.isEmpty()) {
      progressId = UUID.randomUUID().toString();
      emit(new Output.Show(progressId, Bundle.text(text)));
    } else {
      emit(new Output.Update(progressId, Bundle.text(text)));
    }
  }

  /** Sends all output that still waits. Threads that the cell started may add more later. */
  public synchronized void end() {
    // Holding the buffer keeps other threads' output from slipping between erasing and redrawing.
    synchronized (buffer) {
      buffer.flush();
      ended = true;
      if (!progressId.isEmpty()) {
        // The protocol cannot remove one display, so the cell is cleared and drawn again.
        sink.accept(new Output.Clear());
        transcript.forEach(sink);
      }
      transcript.clear();
    }
  }

  StandardStreams.Ends streams() {
    return streams;
  }

  String readLine() throws InterruptedException {
    if (input == null || ended) {
      throw new IllegalStateException(
          ended
              ? "System.in cannot be read after its cell has ended."
              : "System.in cannot be read: this front end does not allow input (allow_stdin).");
    }
    buffer.flush();
    return input.readLine();
  }

  private void deliver(Output output) {
    if (!ended) {
      remember(output);
    }
    sink.accept(output);
  }

  private void remember(Output output) {
    if (output instanceof Output.Clear) {
      transcript.clear();
    } else if (output instanceof Output.Update update) {
      transcript.replaceAll(
          shown ->
              shown instanceof Output.Show show && show.id().equals(update.id())
                  ? new Output.Show(show.id(), update.bundle())
                  : shown);
    } else if (!(output instanceof Output.Show show
        && !show.id().isEmpty()
        && show.id().equals(progressId))) {
      transcript.add(output);
    }
  }
}
