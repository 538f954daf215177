package org.perfusionlexicon.pipeline.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.perfusionlexicon.engine.document.Doc;
import org.perfusionlexicon.engine.document.DocReader;
import org.perfusionlexicon.engine.document.Json;

/** A headless Chromium of the test's own, driven through its DevTools socket on the loopback. */
final class Browser implements AutoCloseable, WebSocket.Listener {
  private static final int PATIENCE_SECONDS = 90;

  private final Process process;
  private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
  private final StringBuilder partial = new StringBuilder();
  private final List<String> complaints = new ArrayList<>();
  private final WebSocket socket;
  private String session = "";
  private int lastId;

  /** Skips the test where no Chromium is on the PATH. */
  Browser(Path profile) throws IOException, InterruptedException {
    Optional<Path> program =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH"))
            .flatMap(
                folder ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    if (program.isEmpty()) {
      System.err.println("Skipped: the report's tests need chromium on the PATH.");
    }
    assumeTrue(program.isPresent(), "chromium is not on the PATH");
    List<String> command =
        new ArrayList<>(
            List.of(
                program.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--window-size=1360,1000",
                "--user-data-dir=" + profile));
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium does not start as root without it.
      command.add("--no-sandbox");
    }
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      Path address = profile.resolve("DevToolsActivePort");
      await(
          "the browser to start",
          () -> Files.exists(address) && Files.readAllLines(address).size() == 2);
      socket =
          HttpClient.newHttpClient()
              .newWebSocketBuilder()
              .buildAsync(
                  URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(address))),
                  this)
              .join();
      String target = send("Target.createTarget", Map.of("url", "about:blank")).textAt("targetId");
      session =
          send("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
              .textAt("sessionId");
      send("Runtime.enable", Map.of());
      send("Log.enable", Map.of());
    } catch (IOException | InterruptedException | RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Opens a file, and waits until it is drawn. */
  void open(Path page) throws IOException, InterruptedException {
    complaints.clear();
    String address = page.toUri().toString();
    send("Page.navigate", Map.of("url", address));
    await(
        "the report to be drawn",
        () -> evaluate("location.href + !!document.body?.dataset.state").equals(address + true));
    assertThat(evaluate("document.body.dataset.state")).as(text("body")).isEqualTo("ready");
  }

  /** The script errors and the breaches of policy since the page was opened. */
  List<String> complaints() {
    return List.copyOf(complaints);
  }

  String evaluate(String expression) throws InterruptedException {
    return send("Runtime.evaluate", Map.of("expression", "String(" + expression + ")"))
        .get("result")
        .orElseThrow()
        .textAt("value");
  }

  /** What a reader sees in an element. */
  String text(String selector) throws InterruptedException {
    return evaluate("document.querySelector('" + selector + "')?.innerText.replace(/\\s+/g, ' ')");
  }

  /** Presses the mouse on an element, at fractions of its width and height. */
  void click(String selector, double across, double down) throws InterruptedException {
    String box = "document.querySelector('" + selector + "').getBoundingClientRect()";
    double x = Double.parseDouble(evaluate(box + ".left + " + box + ".width * " + across));
    double y = Double.parseDouble(evaluate(box + ".top + " + box + ".height * " + down));
    for (String type : List.of("mousePressed", "mouseReleased")) {
      send(
          "Input.dispatchMouseEvent",
          Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }
  }

  private Doc send(String method, Map<String, Object> parameters) throws InterruptedException {
    Map<String, Object> request =
        Plain.object("id", ++lastId, "method", method, "params", parameters);
    if (!session.isEmpty()) {
      request.put("sessionId", session);
    }
    socket.sendText(Json.pretty(request), true).join();
    while (true) {
      String message = messages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      assertThat(message).as("the answer to " + method).isNotNull();
      if (message.startsWith("{\"id\":" + lastId + ",")) {
        return DocReader.read(message, "answer.json")
            .get("result")
            .orElseThrow(() -> new AssertionError(message));
      }
      if (message.contains("Runtime.exceptionThrown") || message.contains("\"level\":\"error\"")) {
        complaints.add(message);
      }
    }
  }

  private interface Condition {
    boolean holds() throws IOException, InterruptedException;
  }

  private static void await(String what, Condition condition)
      throws IOException, InterruptedException {
    for (int tries = 0; !condition.holds(); tries++) {
      assertThat(tries).as("waiting for " + what).isLessThan(20 * PATIENCE_SECONDS);
      Thread.sleep(50);
    }
  }

  @Override
  public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    partial.append(part);
    if (last) {
      messages.add(partial.toString());
      partial.setLength(0);
    }
    return WebSocket.Listener.super.onText(from, part, last);
  }

  /** Waits for its helpers too, which would still be writing to the profile. */
  @Override
  public void close() {
    List<ProcessHandle> family =
        Stream.concat(process.descendants(), Stream.of(process.toHandle())).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }
}
