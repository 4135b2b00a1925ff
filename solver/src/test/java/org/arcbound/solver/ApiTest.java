package org.arcbound.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.arcbound.bnb.Options;
import org.arcbound.bnb.Solver;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.junit.jupiter.api.Test;

class ApiTest {

  @Test
  void solvesRunSideBySideAndLeaveNoThreads() throws IOException {
    Instance instance = InstanceFiles.read(Path.of("../instances/valley.dow"));
    IntFunction<Double> solve =
        budget ->
            new Solver(
                    instance, Limits.none().withBudget(budget), Options.defaults().withThreads(1))
                .solve()
                .objective()
                .orElseThrow();
    List<CompletableFuture<Double>> together =
        IntStream.range(12, 16)
            .mapToObj(
                budget ->
                    CompletableFuture.supplyAsync(
                        () -> solve.apply(budget), job -> new Thread(job).start()))
            .toList();
    assertThat(together.stream().map(CompletableFuture::join))
        .isEqualTo(IntStream.range(12, 16).mapToObj(solve).toList());
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("arcbound"));
  }
}
