package org.arcbound.bnb.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.arcbound.bnb.Certified;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.BranchingCase;
import org.arcbound.model.testing.CityCase;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PlantCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Certificates of searches that have to branch, with the heuristics on and off. Set the property
 * {@code cases} for more than the quick part.
 */
class CertifiedSearchTest {
  @TempDir Path directory;

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 72));
  }

  private static RandomCase problem(long seed) {
    return switch ((int) (seed % 6)) {
      case 0 -> BranchingCase.of(seed / 6);
      case 1 -> PlantCase.of(seed / 6);
      case 2 -> CityCase.of(seed / 6);
      case 3 -> Certified.withUnits(seed / 6);
      case 4 -> LinkedCase.of(seed / 6);
      default -> RandomCase.planned(seed / 6);
    };
  }

  private Result solve(RandomCase problem, Settings settings) throws IOException {
    Job job = new Job(problem.instance(), problem.limits(), settings.withCertifies(true));
    return new CertifiedSearch(job, Observer.DEAF, null).run(directory.resolve("proof"), null);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void provesWhatItClaims(long seed) throws IOException {
    RandomCase problem = problem(seed);
    SplittableRandom random = new SplittableRandom(seed);
    Settings settings =
        Settings.PLAIN
            .withGap(random.nextBoolean() ? 0 : 1e-4)
            .withThreads(1 + 2 * random.nextInt(2))
            .withLayout(random.nextInt(3) == 0 ? Layout.CORRIDORS : Layout.DENSE)
            .withMethods(random.nextBoolean() ? Set.of(Method.values()) : Set.of());
    double optimum = problem.costUnit() * Oracle.optimum(problem.plain(), problem.plainLimits());

    Result whole = solve(problem, settings);
    assertThat(whole.status())
        .isEqualTo(Double.isFinite(optimum) ? Status.OPTIMAL : Status.INFEASIBLE);
    Certified.assertSupported(whole, optimum);

    Certified.assertSupported(solve(problem, settings.withNodeLimit(random.nextInt(4))), optimum);
    Certified.assertSupported(
        solve(problem, settings.withTimeLimit(random.nextInt(3) * 1e-3)), optimum);
  }
}
