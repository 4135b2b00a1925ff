package org.arcbound.bench.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.bnb.internal.rounds.Driver;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.workers.Job;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.junit.jupiter.api.Test;

class SimulatedClusterTest {
  @Test
  void itsRoundsDoTheRealSearch() throws IOException {
    Instance instance = Dense.of(9);
    Options options = Options.defaults().withThreads(1);
    List<String> rounds = new ArrayList<>();
    Result result =
        new Driver(
                new Job(instance, Limits.none(), Settings.PLAIN),
                new SimulatedCluster(2, rounds::add))
            .run(Observer.DEAF);
    assertThat(rounds).first().asString().contains("then 2 tasks");
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(
            new Solver(instance, Limits.none(), options).solve().objective().orElseThrow(),
            withinPercentage(0.01));
  }
}
