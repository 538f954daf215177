package org.perfusionlexicon.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ConsoleListenerTest {
  /** A pass of four blocks, each of which takes so many seconds. */
  private static String printed(boolean terminal, int seconds) {
    StringWriter text = new StringWriter();
    AtomicLong clock = new AtomicLong();
    ConsoleListener listener = new ConsoleListener(new PrintWriter(text), terminal, clock::get);
    for (int done = 1000; done <= 4000; done += 1000) {
      clock.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
      listener.progress("results", done, 4000);
    }
    return text.toString();
  }

  @Test
  void aPipeGetsPlainLinesAndOnlyOfALongPass() {
    assertThat(printed(false, 2)).isEmpty();
    assertThat(printed(false, 10).lines())
        .containsExactly("results: 75 % (3,000 of 4,000)", "results: 100 % (4,000 of 4,000)");
  }

  @Test
  void aTerminalGetsABarAsLongAsItsShare() {
    assertThat(printed(true, 2))
        .contains("\r[" + "=".repeat(20) + " ".repeat(20) + "] results: 50 %");
  }
}
