package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each input would fill the small heap many times, were it held before it is counted. */
class OversizeTest {
  private static final List<String> SMALL_HEAP = List.of("-Xmx64m");
  private static final String ARCS = "from,to,fixed_cost,unit_cost,capacity\n";

  @TempDir Path directory;

  private Path write(String name, String head, String part, int count) throws IOException {
    Path file = directory.resolve(name);
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(
                new GZIPOutputStream(Files.newOutputStream(file)), StandardCharsets.UTF_8))) {
      out.write(head);
      for (int i = 0; i < count; i++) {
        out.write(part);
      }
    }
    return file;
  }

  private static void refused(String cause, Object... words) throws Exception {
    Run run = Child.run(SMALL_HEAP, words);
    assertThat(run.err()).contains(cause);
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void surplusDemandLines() throws Exception {
    refused(
        "but more lines follow", "info", write("a", "2 1 1\n1 2 1 1 1\n", "1 2 1\n", 5_000_000));
  }

  @Test
  void termsForEveryArcAndCommodity() throws Exception {
    refused(
        "with costs or capacities by commodity",
        "info",
        write("a", "9 20000 20000\n", "1 2 1 1 1\n1 1 1\n", 20_000));
  }

  @Test
  void tables() throws Exception {
    write("demands.csv", "origin,destination,amount\n", "a,b,1\n", 20_001);
    write("arcs.csv", ARCS, "a,b,1,1,1\n", 1_001_000);
    refused("the limit is 1000000 rows", "info", directory);
    write("arcs.csv", ARCS, "a,b,1,1,1\n", 1_000_000);
    refused("arcs times commodities", "info", directory);
    write("arcs.csv", ARCS, "x".repeat(1000), 70_000);
    refused("arcs.csv:2: the row has over 1000000 characters", "info", directory);
  }

  @Test
  void solutions() throws Exception {
    String flow = "{\"arc\":1,\"commodity\":1,\"amount\":1},";
    Path flows = write("a", "{\"open_arcs\":[1],\"flows\":[", flow, 3_000_000);
    refused("'flows' is too long", "verify", Run.VALLEY, flows);
    Path arcs = write("b", "{\"open_arcs\":[", "1,", 20_000_000);
    refused("'open_arcs' is too long", "solve", Run.VALLEY, "--start", arcs);
  }

  @Test
  void advisedHeapIsEnoughForManyNodes() throws Exception {
    Path file = write("a", "300000 3 2\n1 2 1 3 9\n1 2 2 3 8\n1 2 3 3 7\n", "1 2 2\n", 2);
    Matcher advice =
        Pattern.compile("-Xmx\\d+m")
            .matcher(Child.run(SMALL_HEAP, "solve", file, "--threads=2").err());
    assertThat(advice.find()).isTrue();
    assertThat(Child.run(List.of(advice.group()), "solve", file, "--threads=2").out())
        .contains("optimal");
  }
}
