package org.arcbound.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BundleMethodTest {
  private static final BundleMethod.Monitor PATIENT = (iterations, bound) -> iterations < 200_000;

  private static FacilityLocation random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int sites = random.nextInt(4, 8);
    int customers = random.nextInt(5, 9);
    double[][] unitCost = new double[sites][];
    Arrays.setAll(unitCost, s -> random.doubles(customers, 1, 20).toArray());
    return new FacilityLocation(
        random.doubles(sites, 0, 300).toArray(),
        random.doubles(sites, 20, 50).toArray(),
        random.doubles(sites, 80, 120).toArray(),
        random.doubles(customers, 10, 30).toArray(),
        unitCost,
        3);
  }

  private static double relaxation(FacilityLocation given) {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("GLOP");
    MPConstraint count = solver.makeConstraint(0, given.maxOpen());
    List<MPConstraint> served =
        Arrays.stream(given.demand()).mapToObj(d -> solver.makeConstraint(d, 1e9)).toList();
    for (int s = 0; s < given.least().length; s++) {
      MPVariable y = solver.makeNumVar(0, 1, "");
      solver.objective().setCoefficient(y, given.openingCost()[s]);
      count.setCoefficient(y, 1);
      MPConstraint most = solver.makeConstraint(-1e9, 0);
      most.setCoefficient(y, -given.most()[s]);
      MPConstraint least = solver.makeConstraint(0, 1e9);
      least.setCoefficient(y, -given.least()[s]);
      for (int c = 0; c < served.size(); c++) {
        MPVariable x = solver.makeNumVar(0, 1e9, "");
        solver.objective().setCoefficient(x, given.unitCost()[s][c]);
        MPConstraint own = solver.makeConstraint(-1e9, 0);
        own.setCoefficient(y, -given.demand()[c]);
        Stream.of(served.get(c), most, least, own).forEach(row -> row.setCoefficient(x, 1));
      }
    }
    assertThat(solver.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
    double value = solver.objective().value();
    solver.delete();
    return value;
  }

  @ParameterizedTest
  @EnumSource(BundleMethod.Master.class)
  void everyMasterReachesTheLinearRelaxationWithItsPrimalSolution(BundleMethod.Master master) {
    for (long seed = 0; seed < Long.getLong("cases", 12); seed++) {
      FacilityLocation given = random(seed);
      double exact = relaxation(given);
      BundleResult result = BundleMethod.of(master).solve(given.problem(), PATIENT);
      assertThat(result.converged()).as("seed " + seed).isTrue();
      assertThat(result.bound())
          .as("seed " + seed)
          .isBetween(exact * (1 - 1e-6), exact * (1 + 1e-12));
      double cost = 0;
      double[] served = new double[given.demand().length];
      for (int s = 0; s < given.least().length; s++) {
        cost += given.openingCost()[s] * result.opening(s);
        for (int c = 0; c < served.length; c++) {
          cost += given.unitCost()[s][c] * result.values(s)[c];
          served[c] += result.values(s)[c];
        }
      }
      assertThat(cost).isCloseTo(exact, withinPercentage(0.1));
      assertThat(IntStream.range(0, served.length))
          .allMatch(c -> served[c] > 0.998 * given.demand()[c]);
    }
  }

  @Test
  void threadsChangeNothingAndAWarmStartBeginsAtTheBound() {
    QuasiSeparableProblem problem = random(1).problem();
    BundleMethod method = BundleMethod.of(BundleMethod.Master.QUASI_SEPARABLE);
    BundleResult alone = random(1).bound();
    assertThat(method.withThreads(3).solve(problem, PATIENT).multipliers())
        .isEqualTo(alone.multipliers());
    BundleResult warm = method.solve(problem, alone.warmStart(), (iterations, bound) -> false);
    assertThat(warm.bound()).isEqualTo(alone.bound());
    assertThat(warm.iterations()).isOne();
  }

  @Test
  void designSetThatIsOnlyAnOracleNeedsItsVertices() {
    // Exactly one of two machines runs; each makes 2 to 4 at a unit cost of 1, and 3 are needed.
    QuasiSeparableProblem problem =
        new QuasiSeparableProblem((cost, open) -> open[cost[0] <= cost[1] ? 0 : 1] = true);
    int row = problem.addEquality(3);
    for (double openingCost : new double[] {7, 5}) {
      problem
          .addBlock(openingCost, new double[] {1}, (cost, x) -> x[0] = cost[0] < 0 ? 4 : 2)
          .link(row, 0, 1);
    }
    BundleResult result =
        BundleMethod.of(BundleMethod.Master.QUASI_SEPARABLE_VERTICES).solve(problem, PATIENT);
    assertThat(result.bound()).isBetween(8 - 1e-5, 8.0);
    assertThat(result.opening(1)).isCloseTo(1, within(1e-4));
    assertThatThrownBy(
            () -> BundleMethod.of(BundleMethod.Master.QUASI_SEPARABLE).solve(problem, PATIENT))
        .hasMessageContaining("QUASI_SEPARABLE_VERTICES");
  }

  @Test
  void theManualShowsTheExampleThatIsTested() throws IOException {
    String source =
        Files.readString(Path.of("src/test/java/org/arcbound/lagrangian/FacilityLocation.java"));
    assertThat(Files.readString(Path.of("../docs/framework.md")))
        .contains(source.substring(source.indexOf("/**")));
  }
}
