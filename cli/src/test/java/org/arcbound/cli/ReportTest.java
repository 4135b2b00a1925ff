package org.arcbound.cli;

import static org.arcbound.model.internal.Numbers.count;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;

/** Drives the report in headless Chromium, whose driver must be on the PATH. */
class ReportTest {
  private static final String HOSTILE = "</script><img src=x onerror=alert(1)>";
  private static ChromeDriver browser;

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

  private void open(Object... words) {
    Path page = directory.resolve("page.html");
    Run.of(Stream.concat(Stream.of(words), Stream.of("--report", page)).toArray());
    browser.get(page.toUri().toString());
  }

  private static int count(String selector) {
    return browser.findElements(By.cssSelector(selector)).size();
  }

  private static String text(String selector) {
    return browser.findElement(By.cssSelector(selector)).getText();
  }

  @Test
  void hostileNamesStayTextAndSelectionShowsARoute() throws IOException {
    Files.writeString(
        directory.resolve("arcs.csv"),
        "from,to,fixed_cost,unit_cost,capacity\nA,%1$s,5,1,9\n%1$s,C,5,1,\nC,A,5,1,9\n"
            .formatted(HOSTILE));
    Files.writeString(
        directory.resolve("demands.csv"),
        "origin,destination,amount,name\nA,C,4,<b>coal</b>\nC,A,2,\n");
    open("solve", directory);
    assertThat(count("img, b")).isZero();
    assertThat(List.of(count(".arc"), count(".arc.route"))).containsExactly(3, 0);
    browser.findElements(By.cssSelector("select[name=commodity] option")).get(1).click();
    assertThat(List.of(count(".arc.route"), count(".arc.faded"))).containsExactly(2, 1);
    assertThat(text(".routes")).contains("A to " + HOSTILE);
    assertThat(text("select[name=commodity]")).contains("<b>coal</b>");
  }

  @Test
  void ofManyCommoditiesTheChoiceIsAmongThoseFromOnePlace() throws IOException {
    StringBuilder arcs = new StringBuilder("from,to,fixed_cost,unit_cost,status,two_way\n");
    StringBuilder demands = new StringBuilder("origin,destination,amount\n");
    for (int i = 0; i < 30; i++) {
      arcs.append("p%s,p%s,0,1,existing,yes\n".formatted(i, i + 1));
      for (int j = 1; j <= 30; j++) {
        demands.append("p%s,p%s,2\n".formatted(i, (i + j) % 31));
      }
    }
    Files.writeString(directory.resolve("arcs.csv"), arcs);
    Files.writeString(directory.resolve("demands.csv"), demands);
    open("solve", directory);

    browser.findElements(By.cssSelector("select[name=from] option")).get(2).click();
    assertThat(count("select[name=commodity] option")).isEqualTo(31);
    browser.findElements(By.cssSelector("select[name=commodity] option")).get(29).click();
    assertThat(text(".routes tbody").lines())
        .hasSize(2)
        .allMatch(line -> line.matches("p[01] .* p[12] [-\u2212]2"));
    assertThat(count(".arc.route")).isEqualTo(2);
  }

  @Test
  void itLeadsWithWhatToBuildAndWhatEachLinkSaves() throws IOException {
    Files.writeString(
        directory.resolve("arcs.csv"),
        """
        from,to,fixed_cost,unit_cost,capacity,status,name
        A,B,,9,,existing,old
        A,B,10,1,8,,%1$s
        B,C,3,1,,,spur
        A,C,900,1,,,dear
        """
            .formatted(HOSTILE));
    Files.writeString(
        directory.resolve("demands.csv"),
        "origin,destination,amount,unserved_cost,name\nA,C,4,,\nC,A,2,7,<b>coal</b>\n");
    open("solve", directory);
    assertThat(text(".verdict")).contains("Build 2 new links for 13", "proof");
    assertThat(text("h2")).isEqualTo("What to build");
    assertThat(text(".build tbody").lines())
        .containsExactly(
            HOSTILE + ": A to B 8 10 4 50% 22", "spur: B to C unlimited 3 4 \u2013 indispensable");
    assertThat(text(".build + section tbody")).isEqualTo("<b>coal</b> 2 2");
    assertThat(List.of(count(".arc.new"), count(".arc.existing"), count(".candidates path")))
        .containsExactly(2, 1, 1);
    assertThat(count("img, b, .outline path")).isZero();
  }

  @Test
  void onAPhoneLabelsKeepTheirSizeAndPlacesLieOnTheirCoasts() throws IOException {
    Files.writeString(
        directory.resolve("nodes.csv"),
        "name,lat,lon\nLisbon,38.7,-9.1\nParis,48.9,2.4\nOrly,48.7,2.4\n%s,48.8,2.5\n"
            .formatted(HOSTILE));
    Files.writeString(
        directory.resolve("arcs.csv"), "from,to,fixed_cost,unit_cost\nLisbon,Paris,5,1\n");
    Files.writeString(
        directory.resolve("demands.csv"), "origin,destination,amount\nLisbon,Paris,4\n");
    Dimension wide = browser.manage().window().getSize();
    browser.manage().window().setSize(new Dimension(500, 900));
    try {
      open("solve", directory);
      assertThat(List.of(count(".coast"), count(".border"))).allMatch(lines -> lines > 0);
      assertThat(count("img")).isZero();
      List<Rectangle> labels =
          browser.findElements(By.cssSelector(".labels text")).stream()
              .map(WebElement::getRect)
              .toList();
      assertThat(labels)
          .hasSizeGreaterThanOrEqualTo(3)
          .allMatch(box -> box.height >= 12 && box.x >= 0 && box.x + box.width <= 500);
      for (Rectangle one : labels) {
        assertThat(labels)
            .filteredOn(
                box ->
                    Math.abs(box.y - one.y) < 12
                        && box.x < one.x + one.width
                        && one.x < box.x + box.width)
            .hasSize(1);
      }
    } finally {
      browser.manage().window().setSize(wide);
    }
  }

  @Test
  void frontierSaysWhichLinksComeAndGoAndWhichBudgetIsTooSmall() throws IOException {
    Files.writeString(
        directory.resolve("arcs.csv"),
        "from,to,fixed_cost,unit_cost,name\nA,C,1,9,%s\nA,B,1,1,\nB,C,1,1,\n".formatted(HOSTILE));
    Files.writeString(directory.resolve("demands.csv"), "origin,destination,amount\nA,C,4\n");
    open("frontier", directory);
    assertThat(text(".verdict")).contains("proof", "A budget of 0 is too small");
    assertThat(text(".changes tbody").lines())
        .containsExactly("1 optimal 37 " + HOSTILE, "2 optimal 10 27 A to B; B to C " + HOSTILE);
    assertThat(count("img")).isZero();
  }

  @Test
  void stoppedRunsSayWhatStoppedThem() {
    open("solve", Run.VALLEY, "--budget", 12, "--time-limit", 0);
    assertThat(text(".verdict")).contains("the time limit was reached");
    open("frontier", Run.VALLEY, "--time-limit", 0);
    assertThat(text(".verdict")).contains("the time limit was reached");
  }

  @Test
  void benchmarkExplainsItsMeasures() throws IOException {
    Files.copy(Path.of(Run.VALLEY.toString()), directory.resolve("valley.dow"));
    Path suite =
        Files.writeString(directory.resolve("suite.csv"), "instance,budget\nvalley.dow,\n");
    open("bench", suite, "--solvers", "arcbound", "--output", directory.resolve("out"));
    assertThat(text(".verdict")).isEqualTo("1 run ended with a proof.");
    assertThat(text("dl"))
        .contains("shifted mean (s)", "primal integral (s)")
        .doesNotContain("speed-up");
  }

  @Test
  void frontierShowsTheChosenBudget() {
    open("frontier", "../instances/isles");
    int most = count(".arc");
    browser.findElements(By.cssSelector("select[name=budget] option")).get(0).click();
    assertThat(count(".arc")).isEqualTo(most - count(".point") + 1).isLessThan(most);
  }

  @Test
  void withoutADesignItSaysWhy() {
    open("solve", Run.VALLEY, "--budget", 3);
    assertThat(text(".verdict")).contains("infeasible", "budget");
  }

  @Test
  void warningsAboutTheInputAreOnThePage() {
    open("solve", "src/test/resources/exports/id-zero-mixed", "--budget", 50);
    assertThat(text(".notes")).contains("'01003' and '1003'", "--budget 50 limits nothing");
  }

  @Test
  void excessIsMeasuredFromTheBound() throws IOException {
    Path answer = directory.resolve("answer.json");
    open(
        "solve",
        "../instances/tight-high.dow",
        "--node-limit",
        1,
        "--threads",
        1,
        "--output",
        answer);
    JsonNode result = new ObjectMapper().readTree(answer.toFile());
    double excess = result.get("objective").asDouble() / result.get("bound").asDouble() - 1;
    String said = text(".verdict").replaceAll("(?s).*at most ([\\d.]+)% above.*", "$1");
    assertThat(excess).isGreaterThan(0.005);
    assertThat(Double.parseDouble(said)).isBetween(100 * excess - 0.001, 100 * excess + 0.001);
  }
}
