package org.arcbound.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.junit.jupiter.api.Test;

class SparkTransportTest {
  @Test
  void sparkProvesTheOptimumThatOneMachineProves() {
    Instance instance = Dense.of(9);
    Options options = Options.defaults().withThreads(1);
    Result result = new Solver(instance, Limits.none(), options.withSpark("local[2]")).solve();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    Result local = new Solver(instance, Limits.none(), options).solve();
    // One thread repeats exactly, so another count shows that the search went through rounds.
    assertThat(result.nodes()).isNotEqualTo(local.nodes());
    double alone = local.objective().orElseThrow();
    assertThat(result.objective().orElseThrow()).isCloseTo(alone, withinPercentage(0.01));
  }

  @Test
  void tasksKeepUnitsAndHubs() throws IOException {
    Instance instance = InstanceFiles.read(Path.of("../instances/freight"));
    Options options = Options.defaults().withThreads(1);
    Result result = new Solver(instance, Limits.none(), options.withSpark("local[2]")).solve();
    assertThat(result.objective().orElseThrow())
        .isCloseTo(
            new Solver(instance, Limits.none(), options).solve().objective().orElseThrow(),
            withinPercentage(0.01));
  }

  @Test
  void usersJarsAreKeptBesideOurs() {
    assertThat(SparkTransport.jars("a.jar, ours.jar", List.of("ours.jar", "native.jar")))
        .isEqualTo("a.jar,ours.jar,native.jar");
    assertThat(SparkTransport.jars("", List.of("ours.jar"))).isEqualTo("ours.jar");
  }
}
