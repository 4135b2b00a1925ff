package org.arcbound.bnb.internal.stored;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.undo.ExpandedArcs;
import org.arcbound.core.internal.undo.ExpandedStretches;
import org.arcbound.core.internal.undo.NettedDirections;
import org.arcbound.core.internal.undo.SharedFlows;
import org.arcbound.core.internal.undo.TracedPaths;
import org.arcbound.model.Result;
import org.arcbound.model.testing.FutureCase;
import org.arcbound.model.testing.PlanCase;
import org.arcbound.model.testing.PlantCase;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

/** A checkpoint must open after its reductions have gone from the code. */
class StoredPresolveTest {

  /** Has each reduction run under a name that no version knows. */
  private static Presolve unknown(RandomCase given) {
    List<Presolve.Step> steps =
        Stream.concat(Reductions.PLAIN.stream(), Reductions.STRONG.stream())
            .<Presolve.Step>map(step -> step::apply)
            .toList();
    return new Presolve(given.instance(), given.limits(), null, steps);
  }

  private static byte[] bytes(Presolve presolve) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PresolveCodec.write(presolve, new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  @Test
  void storedProblemHasTheOptimumAndItsDesignsPassTheChecker() throws IOException {
    Set<Class<?>> kinds = new HashSet<>();
    for (long seed = 0; seed < Long.getLong("cases", 120); seed++) {
      RandomCase given =
          seed % 4 == 0
              ? FutureCase.of(seed)
              : seed % 4 == 1 ? PlanCase.of(seed) : PlantCase.of(seed);
      Presolve live = unknown(given);
      Presolve stored =
          PresolveCodec.read(
              new DataInputStream(new ByteArrayInputStream(bytes(live))),
              CheckpointFile.FORMAT,
              given.instance(),
              given.limits(),
              null);
      stored.undo.forEach(undo -> kinds.add(undo.getClass()));
      Settings settings = Settings.PLAIN.withNodeLimit(2000);
      Result expected = Search.run(new Job(live, settings), Observer.DEAF);
      Result result = Search.run(new Job(stored, settings), Observer.DEAF);
      assertThat(result.status()).as("seed %s", seed).isEqualTo(expected.status());
      assertThat(result.objective().orElse(0))
          .as("seed %s", seed)
          .isCloseTo(expected.objective().orElse(0), withinPercentage(0.011));
    }
    assertThat(kinds)
        .containsExactlyInAnyOrder(
            SharedFlows.class,
            TracedPaths.class,
            NettedDirections.class,
            ExpandedArcs.class,
            ExpandedStretches.class);
  }
}
