package org.arcbound.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.certificate.Certificates;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Frontier;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkTransportTest {
  @Test
  void sparkProvesTheOptimumThatOneMachineProves() {
    Instance instance = Dense.of(9);
    Options options = Options.defaults().withThreads(1);
    Result result = new Solver(instance, Limits.none(), options.withSpark("local[2]")).solve();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    Result local = new Solver(instance, Limits.none(), options).solve();
    // One thread repeats exactly, so another count shows that the search had help.
    assertThat(result.nodes()).isNotEqualTo(local.nodes());
    double alone = local.objective().orElseThrow();
    assertThat(result.objective().orElseThrow()).isCloseTo(alone, withinPercentage(0.01));
  }

  @Test
  void tasksKeepUnitsHubsAndPaths() throws IOException {
    Instance instance = InstanceFiles.read(Path.of("../instances/freight"));
    Options options = Options.defaults().withThreads(1);
    Result result = new Solver(instance, Limits.none(), options.withSpark("local[2]")).solve();
    assertThat(result.objective().orElseThrow())
        .isCloseTo(
            new Solver(instance, Limits.none(), options).solve().objective().orElseThrow(),
            withinPercentage(0.01));
  }

  /** Each is stopped on Spark, and goes on there from its checkpoint. */
  @Test
  void rankingCertificateAndFrontierGoOnOnSpark(@TempDir Path directory) throws IOException {
    Instance instance = Dense.of(7);
    Path file = directory.resolve("run");
    Listener deaf = new Listener() {};
    Options alone = Options.defaults().withThreads(1).withGap(1e-7);
    Options spark = alone.withSpark("local[2]").withCheckpoint(file);

    new Solver(instance, Limits.none(), spark.withBest(3).withNodeLimit(25)).solve();
    Result ranked = new Solver(instance, Limits.none(), spark).resume(file, deaf);
    double[] best =
        costs(new Solver(instance, Limits.none(), alone.withBest(3)).solve().alternatives());
    assertThat(costs(ranked.alternatives())).containsExactly(best, within(0.01));

    Options proving = spark.withCertificate(directory.resolve("proof"));
    new Solver(instance, Limits.none(), proving.withNodeLimit(25)).solve();
    Result proved = new Solver(instance, Limits.none(), proving).resume(file, deaf);
    assertThat(
            Certificates.check(instance, Limits.none(), proved.certificate().orElseThrow()).bound())
        .isCloseTo(best[0], within(0.01));

    instance = InstanceFiles.read(Path.of("../cli/src/test/resources/format-3/instance"));
    Solver[] stopped = {new Solver(instance, Limits.none(), spark)};
    stopped[0].frontier(
        7,
        new Listener() {
          @Override
          public void searched(Result point) {
            stopped[0].cancel();
          }
        });
    Frontier frontier =
        new Solver(instance, Limits.none(), spark).resumeFrontier(file, 7, Integer.MAX_VALUE, deaf);
    assertThat(frontier.points()).hasSizeGreaterThan(2);
    assertThat(frontier.status()).isEqualTo(Status.OPTIMAL);
    assertThat(costs(frontier.points()))
        .containsExactly(
            costs(new Solver(instance, Limits.none(), alone).frontier(7, deaf).points()),
            within(0.01));
  }

  private static double[] costs(List<Result> results) {
    return results.stream().mapToDouble(result -> result.objective().orElseThrow()).toArray();
  }

  @Test
  void usersJarsAreKeptBesideOurs() {
    assertThat(SparkTransport.jars("a.jar, ours.jar", List.of("ours.jar", "native.jar")))
        .isEqualTo("a.jar,ours.jar,native.jar");
    assertThat(SparkTransport.jars("", List.of("ours.jar"))).isEqualTo("ours.jar");
  }
}
