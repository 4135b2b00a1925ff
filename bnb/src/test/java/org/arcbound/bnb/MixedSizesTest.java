package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.LongStream;
import org.arcbound.bnb.internal.search.CertifiedSearch;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.ExactOracle;
import org.arcbound.model.testing.MixedCase;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares answers with exact ones. Set the property {@code cases} for more than the quick part.
 */
class MixedSizesTest {
  @TempDir static Path directory;

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 500));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void sameStatusAndCostAsExactArithmetic(long seed) {
    agree(MixedCase.of(seed), seed);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withLinksSizesAndUnservedDemand(long seed) {
    agree(MixedCase.of(seed).linked(seed), seed);
  }

  /**
   * Amounts of such sizes may be beyond a certificate's grid, so a search may end unproved. It must
   * not claim more than it certifies.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void certificatesAreTrue(long seed) throws IOException {
    MixedCase problem = seed % 2 == 0 ? MixedCase.of(seed) : MixedCase.of(seed).linked(seed);
    Settings settings =
        Settings.PLAIN
            .withCertifies(true)
            .withLayout(seed % 3 == 0 ? Layout.CORRIDORS : Layout.DENSE);
    Job job = new Job(problem.instance(), problem.limits(), settings);

    Result result =
        new CertifiedSearch(job, Observer.DEAF, null).run(directory.resolve("proof"), null);

    Certified.assertSupported(
        result, ExactOracle.optimum(problem.whole(), problem.limits()) + 1e-3);
  }

  private static void agree(MixedCase problem, long seed) {
    double gap = seed % 2 == 0 ? 1e-4 : 1e-6;
    Settings settings =
        Settings.PLAIN.withGap(gap).withLayout(seed % 3 == 0 ? Layout.CORRIDORS : Layout.DENSE);
    settings = seed % 5 < 2 ? settings.withMethods(Set.of()) : settings;
    Result result =
        Search.run(new Job(problem.instance(), problem.limits(), settings), Observer.DEAF);
    double optimum = ExactOracle.optimum(problem.whole(), problem.limits());
    assertThat(result.status())
        .isEqualTo(Double.isInfinite(optimum) ? Status.INFEASIBLE : Status.OPTIMAL);
    if (Double.isFinite(optimum)) {
      // Rounding the decimals of a demand of 1e10 can change its cost by this much.
      double slack = 1e-12 * optimum + 1e-3;
      assertThat(result.bound().orElseThrow()).isLessThan(optimum + slack);
      assertThat(result.objective().orElseThrow())
          .isBetween(optimum - slack, optimum / (1 - gap) + slack);
    }
  }
}
