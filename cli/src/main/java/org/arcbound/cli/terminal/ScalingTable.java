package org.arcbound.cli.terminal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.arcbound.bench.internal.Scaling;

/** The answer of {@code bench --scaling}. */
public final class ScalingTable {
  private ScalingTable() {}

  public static String json(List<Scaling.Row> rows) {
    ObjectNode answer = JsonLine.object();
    ArrayNode runs = answer.putArray("runs");
    for (Scaling.Row row : rows) {
      runs.addObject()
          .put("instance", row.instance())
          .put("threads", row.threads())
          .put("status", row.status())
          .put("nodes", row.subproblems())
          .put("work", row.work())
          .put("chain", row.chain())
          .put("speed_up", row.speedUp());
    }
    return JsonLine.of(answer);
  }

  public static void print(List<Scaling.Row> rows, PrintWriter out) {
    TextTable.print(
        List.of(
            "instance", "threads", "status", "subproblems", "work", "longest chain", "speed-up"),
        rows.stream()
            .map(
                row ->
                    List.of(
                        TextTable.name(row.instance()),
                        String.valueOf(row.threads()),
                        row.status(),
                        String.valueOf(row.subproblems()),
                        String.format(Locale.ROOT, "%.3e", (double) row.work()),
                        String.format(Locale.ROOT, "%.3e", (double) row.chain()),
                        row.speedUp() == null
                            ? "-"
                            : String.format(Locale.ROOT, "%.2f", row.speedUp())))
            .toList(),
        Integer.MAX_VALUE,
        out);
    out.println(
        "The speed-up is by counted work. It leaves out memory bandwidth, and real machines gain less.");
  }
}
