package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** Drives pages in headless Chromium, whose driver must be on the PATH. */
abstract class BrowserCase {
  static final String HOSTILE = "</script><img src=x onerror=alert(1)>";
  static ChromeDriver browser;

  @TempDir Path directory;

  private static Optional<File> onPath(String name) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst();
  }

  @BeforeAll
  static void startBrowser() {
    Optional<File> driver = onPath("chromedriver");
    Optional<File> binary = onPath("chromium").or(() -> onPath("google-chrome"));
    boolean found = driver.isPresent() && binary.isPresent();
    if (!found && !Boolean.getBoolean("browser.required")) {
      System.err.println(
          "Skipped the report's browser test: it needs chromium and chromedriver on the PATH.");
      assumeTrue(found);
    }
    ChromeOptions options = new ChromeOptions().setBinary(binary.orElseThrow());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--window-size=1200,1600");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability(
        "goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
            options);
    browser.get("about:blank");
    browser.manage().logs().get(LogType.PERFORMANCE);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @AfterEach
  void thePageHadNoErrorAndFetchedNothing() {
    assertThat(browser.manage().logs().get(LogType.BROWSER))
        .noneMatch(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue());
    assertThat(browser.manage().logs().get(LogType.PERFORMANCE))
        .filteredOn(entry -> entry.getMessage().contains("\"Network.requestWillBeSent\""))
        .isNotEmpty()
        .allMatch(
            entry -> entry.getMessage().matches(".*\"url\":\"(file:[^\"]*page\\.html|data:,)\".*"))
        .noneMatch(entry -> entry.getMessage().contains("\"url\":\"http"));
  }

  void open(Object... words) {
    Path page = directory.resolve("page.html");
    Run.of(Stream.concat(Stream.of(words), Stream.of("--report", page)).toArray());
    browser.get(page.toUri().toString());
  }

  static int count(String selector) {
    return browser.findElements(By.cssSelector(selector)).size();
  }

  static String text(String selector) {
    return browser.findElement(By.cssSelector(selector)).getText();
  }

  static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  static void choose(String name, int index) {
    all("select[name='" + name + "'] option").get(index).click();
  }
}
