package roundtable.cli;

import roundtable.Progress;
import roundtable.kernel.magic.Quantities;

/** One line of progress on standard error, if that is a terminal. Closing it erases it. */
final class ProgressLine implements AutoCloseable {
  private static final int WIDTH = 79;

  private final Terminal terminal;
  private int shown;

  ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  void show(Progress progress) {
    if (terminal.watched()) {
      String text = Quantities.describe(progress);
      draw(text.substring(0, Math.min(text.length(), WIDTH)));
    }
  }

  @Override
  public void close() {
    if (shown > 0) {
      draw("");
    }
  }

  private void draw(String text) {
    terminal.err().print(text + " ".repeat(Math.max(0, shown - text.length())) + "\r");
    terminal.err().flush();
    shown = text.length();
  }
}
