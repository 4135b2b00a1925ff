package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.LongStream;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.io.SolutionFiles;
import org.arcbound.model.Checker;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PathCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares answers under rules for paths with SCIP's. Set the property {@code cases} for more than
 * the quick part.
 */
class PathAgreementTest {
  @TempDir static Path directory;

  static LongStream seeds() {
    return LongStream.range(Long.getLong("first", 0), Long.getLong("cases", 90));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withAndWithoutHeuristicsInEitherLayout(long seed) throws IOException {
    RandomCase problem = PathCase.of(seed);
    double optimum = Oracle.optimum(problem.plain(), problem.plainLimits());
    double gap = seed % 5 == 0 ? 1e-4 : 1e-7;
    Solver solver =
        new Solver(
            problem.instance(),
            problem.limits(),
            Options.defaults().withGap(gap).withThreads(1 + (int) (seed / 6 % 3)));
    Result result = solver.solve();
    AgreementWithScipTest.agree(problem, result, optimum, gap);
    for (Layout layout : Layout.values()) {
      Settings bare = Settings.PLAIN.withGap(gap).withMethods(Set.of()).withLayout(layout);
      Search search = new Search(new Job(problem.instance(), problem.limits(), bare));
      AgreementWithScipTest.agree(problem, search.run(Observer.DEAF), optimum, gap);
    }
    if (result.solution().isPresent()) {
      Path file = directory.resolve("solution.json");
      SolutionFiles.write(result, file);
      Solution stored = SolutionFiles.read(file);
      assertThat(Checker.strictViolations(problem.instance(), problem.limits(), stored)).isEmpty();
      assertThat(stored.cost(problem.instance()))
          .isCloseTo(result.objective().orElseThrow(), withinPercentage(1e-7));
      assertThat(solver.evaluate(stored).objective().orElseThrow() / problem.costUnit())
          .isBetween(optimum * (1 - 1e-7) - 1e-7, optimum * (1 + 3 * gap) + 1e-7);
    }
  }
}
