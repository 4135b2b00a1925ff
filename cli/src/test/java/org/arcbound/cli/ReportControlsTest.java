package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

/** What a reader can do on the pages, and what they show of a comparison. */
class ReportControlsTest extends BrowserCase {
  private static final String ARCHIPELAGO = "../instances/archipelago";

  private static String view() {
    return all(".map > g").get(0).getDomAttribute("transform");
  }

  private static String rounded(String text) {
    return Pattern.compile("[\\d.]+")
        .matcher(text)
        .replaceAll(number -> Long.toString(Math.round(100 * Double.parseDouble(number.group()))));
  }

  private static List<String> column(String table, int number) {
    return all(table + " tbody td:nth-child(" + number + ")").stream()
        .map(WebElement::getText)
        .toList();
  }

  @Test
  void aPathShowsItsTimeAgainstItsLimit() throws IOException {
    open("solve", "../instances/freight");
    choose("demand", 1);
    assertThat(text(".routes")).contains("time").containsPattern("31 [\\d.]+ of 12");
  }

  /** Writes a line of 40 existing links with a demand along it, and one that has no way back. */
  private void writeLine() throws IOException {
    Files.writeString(
        directory.resolve("arcs.csv"),
        "from,to,fixed_cost,unit_cost,status\n"
            + IntStream.range(0, 40)
                .mapToObj(i -> "Kirkcudbright%s,Kirkcudbright%s,0,1,existing\n".formatted(i, i + 1))
                .collect(Collectors.joining()));
    Files.writeString(
        directory.resolve("demands.csv"),
        "origin,destination,amount,unserved_cost,name\nKirkcudbright0,Kirkcudbright3,2,,D1\nKirkcudbright0,Kirkcudbright5,2,,D2\nKirkcudbright9,Kirkcudbright8,7,5,D3\n");
  }

  @Test
  void benefitLeadsAndAlternativesCanBeShown() {
    open("solve", "../instances/city", "--baseline", "nothing", "--best", 3);
    assertThat(text(".benefit")).contains("saves 1,815", "building nothing, which costs 9,565");
    assertThat(all(".benefit").get(0).getRect().y).isLessThan(all("h2").get(0).getRect().y);
    assertThat(text(".verdict")).contains("No design costs less than 7,7");
    assertThat(column(".alternatives", 2)).containsExactly("7,750", "8,000", "8,065");
    assertThat(count(".arc.new")).isEqualTo(5);
    all(".alternatives tbody tr").get(1).click();
    assertThat(count(".arc.new")).isEqualTo(4);
  }

  @Test
  void changesFromAPlanAreListed() throws IOException {
    Path plan = Files.writeString(directory.resolve("plan.csv"), "from,to\nPark,Station\n");
    open("solve", "../instances/city", "--baseline", plan);
    assertThat(text(".baseline tbody").lines()).contains("Park - Station removed unlimited –");
  }

  @Test
  void tablesSortAndRowsShowTheirLink() {
    open("solve", ARCHIPELAGO);
    for (int direction : new int[] {-1, 1}) {
      all(".build th button").get(3).click();
      assertThat(
              column(".build", 4).stream()
                  .map(flow -> direction * Double.parseDouble(flow.replace(",", "")))
                  .toList())
          .hasSizeGreaterThan(3)
          .isSorted();
    }
    assertThat(count(".picked")).isZero();
    all(".build tbody tr").get(0).sendKeys(Keys.ENTER);
    assertThat(all(".arc.new .halo"))
        .extracting(path -> path.getDomAttribute("d"))
        .contains(all(".picked").get(0).getDomAttribute("d"));
  }

  @Test
  void zoomFollowsButtonsAndKeysAndSurvivesAChangeOfDemand() {
    open("solve", ARCHIPELAGO);
    String whole = view();
    all(".zoom button").get(0).click();
    String zoomed = view();
    all(".map").get(0).sendKeys(Keys.ARROW_LEFT);
    String moved = view();
    assertThat(List.of(whole, zoomed, moved)).doesNotHaveDuplicates();
    choose("demand", 1);
    assertThat(rounded(view())).isEqualTo(rounded(moved));
    all(".map").get(0).sendKeys("0");
    assertThat(view()).isEqualTo(whole);
  }

  @Test
  void afterBackTheBoxesAgreeWithWhatIsDrawn() {
    open("frontier", "../instances/isles");
    choose("budget", 0);
    choose("demand", 2);
    List<Object> before =
        List.of(
            count(".arc"),
            text(".routes"),
            text("[name=budget] :checked"),
            text("[name=demand] :checked"));
    // Such a listener keeps the page out of the cache, so that it is built anew.
    browser.executeScript("addEventListener('unload', () => {}); window.old = true");
    browser.get("about:blank");
    browser.navigate().back();
    assertThat(browser.executeScript("return window.old")).isNull();
    assertThat(
            List.of(
                count(".arc"),
                text(".routes"),
                text("[name=budget] :checked"),
                text("[name=demand] :checked")))
        .isEqualTo(before);
  }

  @Test
  void fromFiltersAndARouteHasTwoKindsOfEnd() throws IOException {
    writeLine();
    open("solve", directory);
    choose("from", 1);
    assertThat(List.of(count(".arc.route"), count(".origin"), count(".destination")))
        .containsExactly(5, 1, 2);
    assertThat(all(".origin").get(0).getCssValue("fill"))
        .isNotEqualTo(all(".destination").get(0).getCssValue("fill"));
    all(".unserved tbody tr").get(0).click();
    assertThat(text("[name=demand] :checked"))
        .isEqualTo("Kirkcudbright9 to Kirkcudbright8 (D3): 7");
    assertThat(text(".routes")).isEqualTo("Unserved: 7 of 7.");
  }

  @Test
  void printShowsEveryRowAndAPhoneWholeWords() throws IOException {
    writeLine();
    open("solve", directory);
    LongSupplier shown =
        () -> all(".existing-links tbody tr").stream().filter(WebElement::isDisplayed).count();
    assertThat(shown.getAsLong()).isEqualTo(25);
    try {
      browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
      assertThat(shown.getAsLong()).isEqualTo(40);
      browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", false));
      all(".more").get(0).click();
      assertThat(shown.getAsLong()).isEqualTo(40);
      assertThat(all(".existing-links td").get(0).getRect().width).isGreaterThan(105);
      open("solve", ARCHIPELAGO, "--best", 3);
      assertThat(
              browser.executeScript(
                  "return [...document.querySelectorAll('.scroll')].some(box => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1)"))
          .isEqualTo(false);
    } finally {
      browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void everyLabelTouchesItsOwnDot() {
    open("solve", ARCHIPELAGO);
    Map<String, Rectangle> dots =
        all(".nodes circle").stream()
            .collect(
                Collectors.toMap(dot -> dot.getDomProperty("textContent"), WebElement::getRect));
    assertThat(all(".labels text"))
        .hasSize(dots.size())
        .allSatisfy(
            label -> {
              Rectangle box = label.getRect();
              Rectangle dot = dots.get(label.getText());
              assertThat(Math.max(box.x - dot.x - dot.width, dot.x - box.x - box.width))
                  .isLessThan(18);
              assertThat(Math.max(box.y - dot.y - dot.height, dot.y - box.y - box.height))
                  .isLessThan(8);
            });
  }

  @Test
  void withNoDesignTheExistingLinksAndTheLimitAreShown() {
    open("solve", ARCHIPELAGO, "--budget", 1);
    assertThat(text(".verdict")).contains("a budget of 1", "infeasible");
    assertThat(count(".arc.existing")).isPositive();
  }

  @Test
  void planThatFailsShowsWhatItCannotCarry() {
    open("evaluate", "../instances/freight", "nothing");
    assertThat(text(".verdict")).contains("cannot carry 168");
    assertThat(text(".unserved tbody tr")).isEqualTo("Birch to Fir 54 54");
  }

  @Test
  void moneyCurveShowsTheChosenLimit() {
    open("frontier", "../instances/isles", "--by", "spend", "--points", 3);
    assertThat(count(".point")).isEqualTo(3);
    // The bound falls at once, and the cost only at the next point.
    List<String[]> starts =
        all(".curve .plot path").stream()
            .map(line -> line.getDomAttribute("d").split("[ML,]"))
            .toList();
    assertThat(starts.get(0)[4]).isEqualTo(starts.get(0)[2]);
    assertThat(starts.get(1)[3]).isEqualTo(starts.get(1)[1]);
    choose("spend limit", 0);
    assertThat(all(".verdict").get(1).getText())
        .contains("of at most " + column(".changes", 1).get(0));
  }

  @Test
  void mapShowsOneScenario() {
    open("solve", "../instances/seasons");
    assertThat(column(".scenarios", 1)).containsExactly("summer", "winter", "drought");
    choose("demand", 1);
    assertThat(text(".routes")).contains("(summer)", "(winter)", "(drought)");
    all(".scenarios tbody tr").get(1).click();
    assertThat(text("[name=scenario] :checked")).isEqualTo("winter");
    assertThat(column(".routes", 1)).containsExactly("Dam → Mill");
    choose("demand", 0);
    String winter = all(".map").get(0).getDomProperty("innerHTML");
    choose("scenario", 1);
    assertThat(all(".map").get(0).getDomProperty("innerHTML")).isNotEqualTo(winter);
  }

  @Test
  void failuresThatAPlanDoesNotSurviveAreListed() throws IOException {
    Path plan = directory.resolve("plan.json");
    Run.of("solve", "../instances/backbone", "--output", plan);
    open("evaluate", "../instances/backbone", plan, "--survive");
    assertThat(column(".failures", 1)).contains("river bridge");
    all(".failures tbody tr").get(0).click();
    assertThat(count(".picked")).isEqualTo(1);
  }

  @Test
  void failureMarksTheSizeThatIsBuilt() throws IOException {
    Path tables = Files.createDirectory(directory.resolve("sizes"));
    Files.writeString(
        tables.resolve("arcs.csv"),
        "from,to,fixed_cost,unit_cost,capacity,one_of\na,b,1,1,1,ab\na,b,2,1,9,ab\n");
    Files.writeString(tables.resolve("demands.csv"), "origin,destination,amount\na,b,5\n");
    open(
        "evaluate",
        tables,
        Files.writeString(directory.resolve("plan.csv"), "from,to,capacity\na,b,9\n"),
        "--survive");
    all(".failures tbody tr").get(0).click();
    String marked = all(".picked").get(0).getDomAttribute("d");

    assertThat(marked).isEqualTo(all(".arc.new .halo").get(0).getDomAttribute("d"));
  }
}
