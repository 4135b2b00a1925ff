package org.arcbound.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.arcbound.bnb.Listener;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.bnb.internal.Plan;
import org.arcbound.bnb.internal.Rounds;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.testing.Dense;
import org.junit.jupiter.api.Test;

class SparkTransportTest {
  @Test
  void sparkProvesTheOptimumThatOneMachineProves() throws IOException {
    Instance instance = Dense.of(9);
    Options options = Options.defaults().withThreads(1);
    AtomicInteger rounds = new AtomicInteger();
    Result result;
    try (SparkTransport transport = new SparkTransport()) {
      transport.open("local[2]");
      Plan plan = new Plan(instance, Limits.none(), options);
      plan.keeper = snapshot -> rounds.incrementAndGet();
      result = new Rounds(plan, transport).run(new Listener() {});
    }
    // Once after the ramp-up, and again only if rounds followed.
    assertThat(rounds).hasValue(2);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    double alone = new Solver(instance, Limits.none(), options).solve().objective().orElseThrow();
    assertThat(result.objective().orElseThrow()).isCloseTo(alone, withinPercentage(0.01));
  }
}
