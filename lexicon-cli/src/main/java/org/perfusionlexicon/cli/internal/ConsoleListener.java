package org.perfusionlexicon.cli.internal;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.perfusionlexicon.pipeline.RunListener;

/**
 * Prints a run's warnings and notes, and the progress of each pass that takes long enough to wait
 * for. A terminal gets a bar that is drawn over; a pipe or a log gets a plain line now and then.
 */
final class ConsoleListener implements RunListener {
  private static final long FIRST_BAR = TimeUnit.MILLISECONDS.toNanos(700);
  private static final long BETWEEN_BARS = TimeUnit.MILLISECONDS.toNanos(200);
  private static final long BETWEEN_LINES = TimeUnit.SECONDS.toNanos(15);
  private static final int BAR_WIDTH = 40;

  private final PrintWriter err;
  private final boolean terminal;
  private final LongSupplier nanos;
  private boolean underWay;
  private boolean shown;
  private long due;

  ConsoleListener(PrintWriter err, boolean terminal, LongSupplier nanos) {
    this.err = err;
    this.terminal = terminal;
    this.nanos = nanos;
  }

  @Override
  public void progress(String pass, int done, int total) {
    long now = nanos.getAsLong();
    if (!underWay) {
      due = now + (terminal ? FIRST_BAR : BETWEEN_LINES);
      shown = false;
    }
    underWay = done < total;
    if (underWay ? now - due >= 0 : shown) {
      show(pass, done, total);
      shown = true;
      due = now + (terminal ? BETWEEN_BARS : BETWEEN_LINES);
    }
  }

  private void show(String pass, long done, int total) {
    String line =
        String.format(Locale.ROOT, "%s: %d %% (%,d of %,d)", pass, 100 * done / total, done, total);
    if (terminal) {
      int filled = (int) (BAR_WIDTH * done / total);
      err.print("\r[" + "=".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + line);
      // The cursor goes back, so that an error is written over the bar and not after it.
      err.print(done == total ? System.lineSeparator() : "\r");
    } else {
      err.println(line);
    }
    err.flush();
  }

  @Override
  public void warning(String message) {
    err.println("warning: " + message);
  }

  @Override
  public void note(String message) {
    err.println("note: " + message);
  }
}
