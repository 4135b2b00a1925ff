package org.arcbound.bench.internal.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.arcbound.bench.internal.peers.Highs;
import org.arcbound.bench.internal.peers.Peer;
import org.arcbound.bench.internal.peers.Scip;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.io.InstanceFiles;
import org.arcbound.io.ModelForm;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.io.internal.mip.ArcFlowModel;
import org.arcbound.model.Arc;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Solution;
import org.arcbound.model.testing.CityCase;
import org.arcbound.model.testing.FutureCase;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.PathCase;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeersTest {
  private static final String VALLEY = "../instances/valley.dow";
  private static final Limits LIMITS = Limits.none().withBudget(12);

  @TempDir Path directory;

  static List<Entrant> mipSolvers() {
    return Entrant.named(List.of(), false);
  }

  static List<Entrant> lpSolvers() {
    return Entrant.named(List.of(), true);
  }

  @ParameterizedTest
  @MethodSource("mipSolvers")
  void everySettingProvesTheOptimumAndInfeasibility(Entrant entrant) throws IOException {
    String file = "../instances/depots.dat";
    Instance instance = InstanceFiles.read(Path.of(file));
    Terms terms = new Terms(false, 600, 1, 1e-4);
    Trial trial = new Trial(file, "", false, 5, entrant, terms);
    Claim claim = TrialMain.run(trial, directory);
    assertThat(claim.status()).isEqualTo("optimal");
    assertThat(claim.end().objective())
        .isCloseTo(Oracle.optimum(instance, trial.limits()), withinPercentage(0.01));
    assertThat(Objects.toString(claim.version(), ""))
        .matches(entrant.ours() ? "" : "\\d+\\.\\d+.*");
    assertThat(DesignCheck.fault(instance, trial, claim)).isEmpty();
    assertThat(TrialMain.run(new Trial(file, "", false, 3, entrant, terms), directory).status())
        .isEqualTo("infeasible");
  }

  @ParameterizedTest
  @MethodSource("lpSolvers")
  void everyLpSolverFindsTheRelaxation(Entrant entrant) throws IOException {
    Claim claim =
        TrialMain.run(
            new Trial(VALLEY, "", false, 12, entrant, new Terms(true, 600, 1, 1e-6)), directory);
    double exact = Oracle.relaxation(InstanceFiles.read(Path.of(VALLEY)), LIMITS);
    assertThat(claim.status()).isEqualTo("converged");
    assertThat(claim.end().bound()).isCloseTo(exact, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"model.mps", "model.lp"})
  void exportsReadByAPeersOwnReaderGiveOurOptimum(String name) throws IOException {
    Path file = directory.resolve(name);
    for (long seed = 0; seed < 24; seed++) {
      RandomCase problem = RandomCase.of(seed);
      Result ours =
          new Solver(problem.plain(), problem.limits(), Options.defaults().withGap(0)).solve();
      InstanceFiles.write(
          problem.plain(),
          problem.limits(),
          seed % 3 == 0 ? ModelForm.WEAK : ModelForm.STRONG,
          file);
      Peer peer = seed % 2 == 0 ? new Highs(true, Map.of()) : new Scip();
      Peer.Answer answer = peer.solve(new Peer.Task(file, List.of(), 600, 1, 0));
      assertThat(answer.proved()).isTrue();
      if (ours.objective().isEmpty()) {
        assertThat(answer.end().objective()).isNull();
      } else {
        assertThat(1 + answer.end().objective())
            .isCloseTo(1 + ours.objective().getAsDouble(), withinPercentage(1e-4));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"model.mps", "model.lp"})
  void exportsHoldUnitsSitesAndRules(String name) throws IOException {
    Path file = directory.resolve(name);
    for (long seed = 2; seed < Long.getLong("cases", 30); seed++) {
      RandomCase problem = PlanCase.of(seed);
      InstanceFiles.write(
          problem.plain(),
          problem.plainLimits(),
          seed % 3 == 0 ? ModelForm.WEAK : ModelForm.STRONG,
          file);
      Double found = new Scip().solve(new Peer.Task(file, List.of(), 600, 1, 0)).end().objective();
      double optimum = Oracle.optimum(problem.plain(), problem.plainLimits());
      assertThat(Objects.requireNonNullElse(found, Double.POSITIVE_INFINITY))
          .as("seed %d", seed)
          .isBetween(optimum * (1 - 1e-6) - 1e-6, optimum * (1 + 1e-6) + 1e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"strong", "weak", "origin"})
  void eachModelSolvesTheRecipes(String setting) throws IOException {
    for (String recipe : List.of("freight", "supply-chain", "pipes", "city", "seasons")) {
      Trial trial =
          new Trial(
              "../instances/" + recipe,
              "",
              false,
              100,
              new Entrant("highs", setting),
              new Terms(false, 600, 1, 0));
      Claim claim = TrialMain.run(trial, directory);
      assertThat(claim.end().objective())
          .isCloseTo(Oracle.optimum(trial.instance(), trial.limits()), withinPercentage(1e-4));
      assertThat(DesignCheck.fault(trial.instance(), trial, claim)).isEmpty();
    }
  }

  @Test
  void modelsKeepTheRulesForPaths() throws IOException {
    Path file = directory.resolve("paths.mps");
    for (long seed = 0; seed < 60; seed++) {
      RandomCase problem = PathCase.of(seed);
      ArcFlowModel model =
          new ArcFlowModel(
              problem.plain(),
              problem.plainLimits(),
              ArcFlowModel.Form.values()[(int) (seed / 6 % 2)]);
      AtomicFiles.writeText(file, model::writeMps);
      Peer.Answer answer =
          TrialMain.peer(
                  new Trial(
                      "",
                      "",
                      false,
                      null,
                      new Entrant("highs", "strong"),
                      new Terms(false, 600, 1, 0)))
              .solve(new Peer.Task(file, model.variables(), 600, 1, 0));
      double optimum = Oracle.optimum(problem.plain(), problem.plainLimits());
      assertThat(Objects.requireNonNullElse(answer.end().objective(), Double.POSITIVE_INFINITY))
          .as("seed %s", seed)
          .isBetween(optimum - 1e-4, optimum + 1e-4);
      if (Double.isFinite(optimum)) {
        Solution design =
            model.solution(answer.values().stream().mapToDouble(value -> value).toArray());
        assertThat(Checker.violations(problem.plain(), problem.plainLimits(), design))
            .as("seed %s", seed)
            .isEmpty();
      }
    }
  }

  @Test
  void exportsLeaveOutDetoursAndKeepTheOptimum() throws IOException {
    Path file = directory.resolve("model.mps");
    int smaller = 0;
    for (long seed = 0; seed < 60; seed++) {
      RandomCase problem = CityCase.of(seed);
      Instance city = problem.plain();
      InstanceFiles.write(
          city, problem.plainLimits(), seed % 3 == 0 ? ModelForm.WEAK : ModelForm.STRONG, file);
      Double found = new Scip().solve(new Peer.Task(file, List.of(), 600, 1, 0)).end().objective();
      double optimum = Oracle.optimum(city, problem.plainLimits());

      assertThat(found == null ? Double.POSITIVE_INFINITY : found)
          .isBetween(optimum * (1 - 1e-6), optimum * (1 + 1e-6));
      int variables =
          new ArcFlowModel(city, Limits.none(), ArcFlowModel.Form.STRONG).variables().size();
      smaller += 2 * variables < city.arcs().size() * city.commodities().size() ? 1 : 0;
    }
    assertThat(smaller).isGreaterThan(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"strong", "weak", "origin"})
  void eachModelHoldsLinksAlternativesAndUnservedDemand(String setting) throws IOException {
    for (long seed = 0; seed < Long.getLong("cases", 20); seed++) {
      Instance instance = LinkedCase.of(seed).plain();
      if (instance.arcs().noneSatisfy(Arc::hasCommodityTerms)
          && instance
              .commodities()
              .allSatisfy(one -> one.supplies().count(supply -> supply != 0) == 2)) {
        Path tables = directory.resolve("case" + seed);
        InstanceFiles.write(instance, tables);
        Trial trial =
            new Trial(
                tables.toString(),
                "",
                false,
                6,
                new Entrant("highs", setting),
                new Terms(false, 600, 1, 0));
        Claim claim = TrialMain.run(trial, directory);
        double optimum = Oracle.optimum(instance, trial.limits());
        assertThat(Objects.requireNonNullElse(claim.end().objective(), Double.POSITIVE_INFINITY))
            .isCloseTo(optimum, within(1e-4));
        assertThat(DesignCheck.fault(trial.instance(), trial, claim)).isEmpty();
      }
    }
  }

  @Test
  void exportsHoldScenariosAndFailures() throws IOException {
    Path file = directory.resolve("model.mps");
    for (long seed = 0; seed < Long.getLong("cases", 21); seed++) {
      RandomCase problem = FutureCase.of(seed);
      ModelForm form =
          seed % 2 == 0 && ArcFlowModel.allowsOrigins(problem.plain())
              ? ModelForm.ORIGIN
              : ModelForm.STRONG;
      InstanceFiles.write(problem.plain(), problem.plainLimits(), form, file);
      Double found = new Scip().solve(new Peer.Task(file, List.of(), 600, 1, 0)).end().objective();
      double optimum = Oracle.optimum(problem.plain(), problem.plainLimits());
      assertThat(Objects.requireNonNullElse(found, Double.POSITIVE_INFINITY))
          .as("seed " + seed)
          .isBetween(optimum * (1 - 1e-6) - 1e-6, optimum * (1 + 1e-6) + 1e-6);
    }
  }
}
