package roundtable.kernel.display;

import java.util.Base64;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import roundtable.kernel.cell.Bundle;
import roundtable.kernel.cell.Output;
import roundtable.kernel.cell.RunningCell;

/** Something on show in a notebook. Java cells can call the static methods without an import. */
public final class Display {
  private final String id = UUID.randomUUID().toString();

  private Display() {}

  /** Shows a value under the running cell, as if it were the cell's result. */
  public static Display display(@Nullable Object value) {
    Display display = new Display();
    emit(new Output.Show(display.id, Values.bundle(value)));
    return display;
  }

  /** Shows another value in this display's place, even from a later cell. */
  public void update(@Nullable Object value) {
    emit(new Output.Update(id, Values.bundle(value)));
  }

  /** Removes what the running cell has shown so far. */
  public static void clearOutput() {
    emit(new Output.Clear());
  }

  /** A value that is shown as this HTML. */
  public static Object html(String source) {
    return Bundle.text(source).with("text/html", source);
  }

  /** A value that is shown as this Markdown. */
  public static Object markdown(String source) {
    return Bundle.text(source).with("text/markdown", source);
  }

  /** A value that is shown as this SVG picture. */
  public static Object svg(String source) {
    return Bundle.text("[SVG picture]").with("image/svg+xml", source);
  }

  /** A value that is shown as this PNG picture. */
  public static Object png(byte[] file) {
    return Bundle.text("[PNG picture]").with("image/png", Base64.getEncoder().encodeToString(file));
  }

  private static void emit(Output output) {
    RunningCell.current().or(RunningCell::latest).ifPresent(cell -> cell.emit(output));
  }
}
