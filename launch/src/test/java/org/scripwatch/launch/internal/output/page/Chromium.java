package org.scripwatch.launch.internal.output.page;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.ColorScheme;
import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.scripwatch.launch.Scratch;

/**
 * The system's Chromium, one for all the tests of a JVM. It starts on first use, and resolves no
 * name but the loopback's. The property {@code scripwatch.chromium} names the program; {@code
 * scripwatch.screenshots} a folder for pictures.
 */
public final class Chromium {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome");
  private static final List<String> OFFLINE =
      List.of(
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--disable-quic",
          "--disable-gpu",
          "--no-first-run",
          "--no-proxy-server",
          "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");

  private static @Nullable Browser browser;

  private Chromium() {}

  /**
   * An open page.
   *
   * @param page the tab
   * @param problems script errors and console errors, such as breaches of the page's policy
   * @param requests every address that it asked for, its own first
   */
  public record Visit(
      com.microsoft.playwright.Page page, List<String> problems, List<String> requests)
      implements AutoCloseable {

    /** Whether a reader would have to scroll sideways. */
    public boolean overflows() {
      return (Boolean) page.evaluate("document.documentElement.scrollWidth > innerWidth");
    }

    /** Saves a picture of the whole page, if a folder for pictures was named. */
    public void screenshot(String name) {
      String folder = System.getProperty("scripwatch.screenshots");
      if (folder != null) {
        page.screenshot(
            new com.microsoft.playwright.Page.ScreenshotOptions()
                .setFullPage(true)
                .setPath(Path.of(folder, name + ".png")));
      }
    }

    @Override
    public void close() {
      page.close();
    }
  }

  /** Opens a file or a loopback address in a window of that width. */
  public static Visit open(URI address, int width, ColorScheme scheme) {
    var page =
        browser()
            .newPage(
                new Browser.NewPageOptions().setViewportSize(width, 900).setColorScheme(scheme));
    var visit = new Visit(page, new ArrayList<>(), new ArrayList<>());
    page.onPageError(visit.problems()::add);
    page.onConsoleMessage(
        message -> {
          if (message.type().equals("error")) {
            visit.problems().add(message.text());
          }
        });
    page.onRequest(request -> visit.requests().add(request.url()));
    page.navigate(address.toString());
    return visit;
  }

  private static Browser browser() {
    if (browser == null) {
      Path program = program();
      Map<String, String> environment =
          new HashMap<>(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1"));
      for (String variable :
          List.of("TMPDIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME")) {
        environment.put(variable, Scratch.FOLDER.toString());
      }
      Playwright playwright = Playwright.create(new Playwright.CreateOptions().setEnv(environment));
      // The driver closes its browser.
      Scratch.atExit(playwright::close);
      browser =
          playwright
              .chromium()
              .launch(new BrowserType.LaunchOptions().setExecutablePath(program).setArgs(OFFLINE));
    }
    return browser;
  }

  private static Path program() {
    String named = System.getProperty("scripwatch.chromium");
    if (named != null) {
      return Path.of(named);
    }
    String reason =
        "No Chromium is on PATH; install it, or name it with -Dscripwatch.chromium=FILE";
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(
            () ->
                "true".equals(System.getenv("CI"))
                    ? Assertions.fail(reason)
                    : Assumptions.abort(reason));
  }
}
