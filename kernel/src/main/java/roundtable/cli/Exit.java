package roundtable.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import roundtable.LimitException;
import roundtable.ModelException;

/** The exit statuses, and the message that goes with each way of failing. */
final class Exit {
  static final int OK = 0;
  static final int FAILS = 1;
  static final int BAD_INPUT = 2;
  static final int LIMIT = 3;

  /** A fault of our own, which must never be taken for a verdict. */
  static final int BUG = 70;

  /** As a shell reports Ctrl-C. */
  static final int INTERRUPTED = 130;

  /** An option whose value makes no sense. */
  static final class BadOption extends RuntimeException {
    private static final long serialVersionUID = 1;

    BadOption(String message) {
      super(message);
    }
  }

  private Exit() {}

  /** Prints why the command failed, and returns its status. */
  static int report(Throwable failure, PrintWriter err) {
    int status = BAD_INPUT;
    if (failure instanceof ModelException || failure instanceof BadOption) {
      err.println(failure.getMessage());
    } else if (failure instanceof LimitException) {
      err.println(failure.getMessage());
      status = LIMIT;
    } else if (failure instanceof UncheckedIOException wrapped && wrapped.getCause() != null) {
      err.println(describe(wrapped.getCause()));
    } else if (failure instanceof IOException problem) {
      err.println(describe(problem));
    } else if (failure instanceof OutOfMemoryError) {
      err.println("Out of memory. Give Java more, as with ROUNDTABLE_JAVA_OPTS=-Xmx8g.");
      status = LIMIT;
    } else {
      err.println("Roundtable has a bug. Please report it with your input and this trace:");
      failure.printStackTrace(err);
      status = BUG;
    }
    err.flush();
    return status;
  }

  private static String describe(IOException problem) {
    if (problem instanceof NoSuchFileException) {
      return "No such file or directory: " + problem.getMessage();
    } else if (problem instanceof AccessDeniedException) {
      return "Permission denied: " + problem.getMessage();
    } else if (problem instanceof FileAlreadyExistsException) {
      return "A file is in the way: " + problem.getMessage();
    }
    return String.valueOf(problem.getMessage());
  }
}
