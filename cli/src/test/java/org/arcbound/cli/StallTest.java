package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Demands from 0.001 to a billion, each of which once took one layout thousands of subproblems. */
class StallTest {
  @ParameterizedTest
  @CsvSource({
    "tiny-demand, 5136460448",
    "slow-when-dense, 1844200222",
    "slow-on-corridors, 26827122648"
  })
  void mixedSizesAreProvedInFewSubproblems(String name, double optimum) throws IOException {
    for (String layout : List.of("dense", "corridors")) {
      Path instance = Path.of("src/test/resources/faults", name);
      JsonNode answer =
          Run.inLayout(layout, "solve", instance, "--threads", 1, "--node-limit", 300, "--json")
              .json();
      assertThat(answer.get("status").asText()).as(layout).isEqualTo("optimal");
      assertThat(answer.get("objective").asDouble()).isCloseTo(optimum, withinPercentage(0.01));
    }
  }
}
