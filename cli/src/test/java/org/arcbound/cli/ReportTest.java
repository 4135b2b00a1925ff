package org.arcbound.cli;

import static org.arcbound.model.internal.Numbers.count;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;

/** What the pages say. */
class ReportTest extends BrowserCase {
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
    choose("demand", 1);
    assertThat(List.of(count(".arc.route"), count(".arc.faded"))).containsExactly(2, 1);
    assertThat(text(".routes")).contains("A → " + HOSTILE + " → C 4");
    assertThat(text("select[name=demand]")).contains("<b>coal</b>");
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

    choose("from", 3);
    assertThat(count("select[name=demand] option")).isEqualTo(31);
    choose("demand", 29);
    assertThat(text(".routes tbody")).isEqualTo("p2 → p1 → p0 2");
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
            "A to B (" + HOSTILE + ") 8 10 4 50% 22",
            "B to C (spur) unlimited 3 4 \u2013 indispensable");
    assertThat(text(".build + section tbody")).isEqualTo("C to A (<b>coal</b>) 2 2");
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
        .containsExactly(
            "1 optimal 37 A to C (" + HOSTILE + ")",
            "2 optimal 10 27 A to B; B to C A to C (" + HOSTILE + ")");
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
    choose("budget", 0);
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
