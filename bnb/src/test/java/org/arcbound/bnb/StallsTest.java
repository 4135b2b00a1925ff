package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.io.InstanceFiles;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Result;
import org.arcbound.model.Status;
import org.arcbound.model.TwoWay;
import org.arcbound.model.testing.RandomCase;
import org.arcbound.model.testing.ToyCase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Small instances that once took seconds. They are held to numbers of subproblems, and not to
 * times.
 */
class StallsTest {
  private static final Options ONE = Options.defaults().withThreads(1).withNodeLimit(1000);

  private static Instance read(String name) throws IOException {
    return InstanceFiles.read(Path.of("src/test/resources/stalls", name));
  }

  private static void assertProved(Result result, double optimum) {
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective().orElseThrow()).isCloseTo(optimum, withinPercentage(0.01));
  }

  @Test
  void costsOfMixedSizes() throws IOException {
    assertProved(
        new Solver(read("mixed-costs"), Limits.none().withSpendLimit(7054374.5), ONE).solve(),
        26941940);
    assertProved(new Solver(read("one-dear-source"), Limits.none(), ONE).solve(), 90000);
  }

  @Test
  void aToyIsNotPutOnCorridors() throws IOException {
    assertProved(
        new Solver(read("wrong-layout"), Limits.none(), ONE.withNodeLimit(50)).solve(), 122115.52);
  }

  @Test
  void aRankingDoesNotBranchOnFreeArcsThatNothingUses() throws IOException {
    assertProved(
        new Solver(read("free-lanes"), Limits.none(), ONE.withBest(2).withNodeLimit(2000)).solve(),
        6838);
  }

  @Test
  void aDearArcThatNothingUsesLeavesACertificateItsDigits(@TempDir Path directory)
      throws IOException {
    Result result =
        new Solver(
                read("nine-orders"), Limits.none(), ONE.withCertificate(directory.resolve("proof")))
            .solve();
    assertProved(result, 0.003);
    Certified.assertSupported(result, 0.003);
  }

  /** Returns a ring of two-way links, and so many chords, with a demand from every third node. */
  private static Instance ring(int nodes, int chords, IntFunction<String> requires) {
    SplittableRandom random = new SplittableRandom(nodes);
    List<Arc> arcs = new ArrayList<>();
    for (int a = 0; a < nodes + chords; a++) {
      int head = (a + (a < nodes ? 1 : random.nextInt(1, nodes))) % nodes;
      arcs.add(
          Arc.of(
                  a % nodes,
                  head,
                  random.nextInt(100, 900),
                  random.nextInt(1, 9),
                  a < nodes ? 20 * nodes : 40)
              .withTwoWay(TwoWay.YES)
              .withName("a" + a)
              .withRequires(requires.apply(a)));
    }
    return Instance.of(
        nodes,
        arcs,
        IntStream.range(0, nodes / 3)
            .mapToObj(
                k ->
                    Commodity.of(
                        3 * k, (3 * k + random.nextInt(1, nodes)) % nodes, random.nextInt(1, 30)))
            .toList());
  }

  /** Returns the first design, with the counted work up to it. */
  private static long workForFirstDesign(Instance instance, Limits limits) {
    Search search = new Search(new Job(instance, limits, Settings.PLAIN.withGap(1)));
    assertThat(search.run(Observer.DEAF).solution()).isPresent();
    return search.work().total();
  }

  @Test
  void aRingThatSurvivesIsFoundAtOnce() {
    assertThat(workForFirstDesign(ring(150, 300, a -> "").withSurvival(true), Limits.none()))
        .isLessThan(100_000_000);
  }

  @Test
  void aChainOfPrerequisitesIsNotWalkedForEachArc() {
    Instance chain = ring(20, 20_000, a -> a > 20 ? "a" + (a - 1) : "");
    assertThat(workForFirstDesign(chain, Limits.none())).isLessThan(100_000_000);
  }

  @Test
  void aBudgetForASpanningTreeGetsOne() {
    assertThat(workForFirstDesign(ring(90, 0, a -> ""), Limits.none().withBudget(89)))
        .isLessThan(1_000_000);
  }

  /**
   * The relaxations of the first three miss a tiny, dear demand. The cost of the last once fell
   * below 0.
   */
  @ParameterizedTest
  @ValueSource(longs = {2583, 2698, 2846, 5946})
  void toysThatStalledAreProvedInFewSubproblems(long seed) {
    RandomCase toy = ToyCase.of(seed);
    assertThat(new Solver(toy.instance(), toy.limits(), ONE).solve().status())
        .isEqualTo(Status.OPTIMAL);
  }

  static LongStream toys() {
    return LongStream.range(Long.getLong("first", 100), Long.getLong("cases", 160));
  }

  @ParameterizedTest
  @MethodSource("toys")
  void toysOfMixedSizesEndAlikeWithAndWithoutHeuristics(long seed) {
    RandomCase toy = ToyCase.of(seed);
    Settings settings = Settings.PLAIN.withNodeLimit(20_000);
    Result with = Search.run(new Job(toy.instance(), toy.limits(), settings), Observer.DEAF);
    Result without =
        Search.run(
            new Job(toy.instance(), toy.limits(), settings.withMethods(Set.of())), Observer.DEAF);
    assertThat(with.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE).isEqualTo(without.status());
    assertThat(with.objective().orElse(0))
        .isCloseTo(without.objective().orElse(0), withinPercentage(0.011));
  }
}
