package io.github.ecgqt.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.ecgqt.cli.internal.text.Json;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** Headless Chromium, by the few WebDriver calls that the tests need. */
final class Browser implements AutoCloseable {
  static final String LEFT = "\uE012";
  static final String RIGHT = "\uE014";
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Process driver;
  private String base = "";

  /** Skips the test if {@code chromedriver} is not on the path. */
  Browser(Path downloads) throws IOException, InterruptedException {
    Assumptions.assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, "chromedriver").canExecute()),
        "needs chromium and chromedriver");
    driver =
        new ProcessBuilder("chromedriver", "--port=0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    BufferedReader log = driver.inputReader(StandardCharsets.UTF_8);
    String started =
        log.lines().filter(line -> line.contains("successfully")).findFirst().orElseThrow();
    base = "http://127.0.0.1:" + group(started, "port (\\d+)") + "/session";
    // Chromium's sandbox does not start for root, which is who CI runs as.
    Map<String, Object> options =
        object(
            "args",
            List.of(
                "--headless",
                "--no-sandbox",
                "--disable-background-networking",
                "--window-size=1100,1000"),
            "prefs",
            object("download.default_directory", downloads.toString()));
    base +=
        "/"
            + group(
                post(
                    "",
                    "capabilities",
                    object("alwaysMatch", object("goog:chromeOptions", options))),
                "\"sessionId\":\"(\\w+)");
  }

  private static String group(String text, String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertTrue(matcher.find(), text);
    return matcher.group(1);
  }

  private String post(String path, Object... fields) throws IOException, InterruptedException {
    HttpResponse<String> response =
        http.send(
            HttpRequest.newBuilder(URI.create(base + path))
                .timeout(Duration.ofMinutes(2))
                .POST(HttpRequest.BodyPublishers.ofString(Json.of(object(fields))))
                .build(),
            HttpResponse.BodyHandlers.ofString());
    assertEquals(200, response.statusCode(), response.body());
    return response.body();
  }

  void open(Path page) throws IOException, InterruptedException {
    post("/url", "url", "about:blank");
    post("/url", "url", page.toUri().toString());
  }

  String evaluate(String expression) throws IOException, InterruptedException {
    String body =
        post(
            "/execute/sync",
            "script",
            "return encodeURIComponent(" + expression + ")",
            "args",
            List.of());
    return URLDecoder.decode(group(body, "\"value\":\"(.*)\""), StandardCharsets.UTF_8);
  }

  String text(String selector) throws IOException, InterruptedException {
    return evaluate("document.querySelector('" + selector + "').textContent");
  }

  private String element(String selector) throws IOException, InterruptedException {
    return "/element/"
        + group(
            post("/element", "using", "css selector", "value", selector),
            "\"element-[^\"]*\":\"([^\"]+)");
  }

  void click(String selector) throws IOException, InterruptedException {
    post(element(selector) + "/click");
  }

  void type(String selector, String text) throws IOException, InterruptedException {
    post(element(selector) + "/value", "text", text);
  }

  /** Each character is a key, which goes to whatever has the focus. */
  void press(String keys) throws IOException, InterruptedException {
    act(
        "key",
        "key",
        keys.chars()
            .mapToObj(Character::toString)
            .flatMap(
                key ->
                    Stream.of("keyDown", "keyUp").map(type -> object("type", type, "value", key)))
            .toList());
  }

  /** The pointer is a mouse or a touch. */
  void drag(String pointer, String selector, int pixels) throws IOException, InterruptedException {
    act(
        "pointer",
        pointer,
        List.of(
            moveTo(selector),
            object("type", "pointerDown", "button", 0),
            object("type", "pointerMove", "origin", "pointer", "x", pixels / 2, "y", 3),
            object("type", "pointerMove", "origin", "pointer", "x", pixels / 2, "y", 30),
            object("type", "pointerUp", "button", 0)));
  }

  void doubleClick(String selector) throws IOException, InterruptedException {
    Map<String, Object> down = object("type", "pointerDown", "button", 0);
    Map<String, Object> up = object("type", "pointerUp", "button", 0);
    act(
        "pointer",
        "mouse",
        List.of(moveTo(selector), down, up, object("type", "pause", "duration", 120), down, up));
  }

  private Map<String, Object> moveTo(String selector) throws IOException, InterruptedException {
    Map<String, Object> origin =
        object(
            "element-6066-11e4-a52e-4f735466cecf",
            element(selector).substring("/element/".length()));
    return object("type", "pointerMove", "origin", origin, "x", 0, "y", 0);
  }

  private void act(String device, String kind, List<Map<String, Object>> actions)
      throws IOException, InterruptedException {
    post(
        "/actions",
        "actions",
        List.of(
            object(
                "type",
                device,
                "id",
                kind,
                "parameters",
                device.equals("key") ? Map.of() : object("pointerType", kind),
                "actions",
                actions)));
  }

  /** How many sheets the page prints on. */
  long printedSheets() throws IOException, InterruptedException {
    String pdf =
        group(
            post(
                "/goog/cdp/execute",
                "cmd",
                "Page.printToPDF",
                "params",
                object("preferCSSPageSize", true)),
            "\"data\":\"([^\"]+)");
    return Pattern.compile("/Type /Page\\b")
        .matcher(new String(Base64.getDecoder().decode(pdf), StandardCharsets.ISO_8859_1))
        .results()
        .count();
  }

  /** Waits for what the browser does in its own time. */
  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertTrue(tries < 1200, "it did not happen within a minute");
      Thread.sleep(50);
    }
  }

  @Override
  public void close() {
    driver.descendants().forEach(ProcessHandle::destroy);
    driver.destroy();
  }

  private static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      fields.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return fields;
  }
}
