package org.arcbound.lagrangian.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private final Kernels vector = KernelChoice.LANES.get(() -> false).orElse(null);

  /** They are only handed out once a whole exercise has allocated nothing. */
  @Test
  void compiledVectorKernelsAllocateNothing() {
    assertThat(vector).isNotNull();
    assertThat(KernelChoice.STRIDES.get(() -> false)).isPresent();
  }

  @Test
  void eachLanesKnapsackIsNearlyAsExactAsThePlainOne() {
    Kernels plain = new PlainKernels();
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 300; round++) {
      int items = random.nextInt(1, 60);
      double[] limits = random.doubles(items, 0.1, 3).toArray();
      double[] gains = random.doubles((long) items * vector.lanes, -1, 2).toArray();
      double[] capacities = random.doubles(vector.lanes, 0.1, items).toArray();
      double[] duals = duals(vector, limits, gains, capacities);
      for (int lane = 0; lane < vector.lanes; lane++) {
        int own = lane;
        double[] ownGains =
            IntStream.range(0, items).mapToDouble(i -> gains[i * vector.lanes + own]).toArray();
        double best = duals(plain, limits, ownGains, new double[] {capacities[lane]})[0];
        assertThat(duals[lane]).isBetween(best * (1 - 1e-5), best * (1 + 2e-4));
      }
    }
  }

  @Test
  void theScreenListsWhatGainsInAnyMarkedLaneWhateverTheOthersHold() {
    int lanes = vector.lanes;
    Cells prices = vector.cells(8 * lanes);
    Cells marked = vector.cells(lanes);
    prices.fill(0, 8 * lanes, -5);
    marked.fill(0, lanes - 1, 1);
    prices.set(1, -3);
    prices.set(lanes + lanes - 1, 100);
    prices.set(2 * lanes, Double.NaN);
    prices.set(2 * lanes + 1, -3);
    prices.set(7 * lanes + 2, -5.5);
    Extremes extremes = new Extremes(vector);
    Listing listing = new Listing(vector);
    listing.reserve(4);
    vector.bracket(prices, 8, marked, extremes);
    vector.screen(extremes, 0, 4, 4, false, 1, 0, listing);
    assertThat(Arrays.copyOf(listing.item, listing.size)).containsExactly(0, 2);
  }

  @Test
  void aFullRowsPriceSettlesWhereNoMemberLiesBetweenItsLimits() {
    for (Kernels kernels : List.of(new PlainKernels(), vector)) {
      int size = 100;
      int lanes = kernels.lanes;
      Bank bank = new Bank(0, kernels, 1, 1);
      Block block = new Block(kernels, 0);
      Members row = new Members(kernels, 0, 55, 1);
      row.size = size;
      row.room = size;
      row.damping = 3;
      row.reach = 100;
      row.ends = new int[2 * size];
      row.shares[0].reserve(size * lanes);
      row.constants.reserve(Members.CONSTANTS * size);
      row.constants.fill(Members.LIMIT * size, size, 1);
      row.constants.fill(Members.REACH * size, size, row.reach);
      row.constants.fill(Members.STIFFNESS * size, size, 1 / row.reach);
      IntStream.range(0, size)
          .forEach(j -> row.constants.set(Members.COST * size + j, -4 - j / 20));
      block.inertia = 1;
      block.fill(row);
      bank.nodes.reserve(lanes);
      Stream.of(bank.opening, bank.least, bank.most).forEach(cells -> cells.fill(0, lanes, 1));
      kernels.reserve(size, 1);
      IntStream.range(0, 50).forEach(sweep -> kernels.step(bank, block, 1));
      assertThat(bank.capacityPrice.get(0)).isCloseTo(6, within(1.0));
    }
  }

  /** Says by its exit code whether a new JVM gets vector kernels that allocate nothing. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) {
      System.exit(
          KernelChoice.LANES.get(() -> false).isPresent()
                  && KernelChoice.STRIDES.get(() -> false).isPresent()
              ? 0
              : 1);
    }
  }

  @Test
  void theLaunchersOptionsLetAnIdleJitCompileTheKernelsToo() throws Exception {
    Process probe =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@../cli/src/archive/jit.options",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                Probe.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(probe.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(probe.waitFor()).as(output).isZero();
  }

  private static double[] duals(
      Kernels kernels, double[] limits, double[] gains, double[] capacities) {
    Listing listing = new Listing(kernels);
    listing.reserve(limits.length);
    for (int i = 0; i < gains.length; i++) {
      listing.gain.set(i, gains[i]);
      listing.limit.set(i / kernels.lanes, limits[i / kernels.lanes]);
    }
    for (int lane = 0; lane < kernels.lanes; lane++) {
      kernels.first.set(lane, capacities[lane]);
    }
    kernels.second.fill(0, kernels.lanes, 0);
    kernels.third.fill(0, kernels.lanes, 0);
    kernels.pack(listing, 0, limits.length);
    return IntStream.range(0, kernels.lanes)
        .mapToDouble(lane -> kernels.first.get(lane) * capacities[lane] + kernels.second.get(lane))
        .toArray();
  }
}
