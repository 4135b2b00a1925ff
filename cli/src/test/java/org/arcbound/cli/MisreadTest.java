package org.arcbound.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Small inputs that are easily misread. Each has its right cost, or is refused by name. */
class MisreadTest {
  private static final String HOME = "src/test/resources/misread/";

  @ParameterizedTest
  @CsvFileSource(resources = "/misread/expected.csv", numLinesToSkip = 1)
  void inputIsReadAsItWasMeantOrRefused(
      String instance, String options, double cost, String refusal) throws IOException {
    String words = options == null ? "" : options.replace("--baseline ", "--baseline " + HOME);
    Run run = Run.of((Object[]) ("solve " + HOME + instance + " --json " + words).split(" "));
    if (refusal == null) {
      assertThat(run.json().path("status").asText()).as(run.err()).isEqualTo("optimal");
      assertThat(run.json().get("objective").asDouble()).isCloseTo(cost, withinPercentage(1e-6));
    } else {
      assertThat(run.code()).isEqualTo(2);
      assertThat(run.err()).contains(refusal);
    }
  }
}
