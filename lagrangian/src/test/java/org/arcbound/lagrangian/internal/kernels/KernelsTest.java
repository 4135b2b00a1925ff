package org.arcbound.lagrangian.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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
    Screen screen = new Screen();
    Listing listing = new Listing(vector);
    listing.reserve(4);
    vector.bracket(prices, 8, marked, screen);
    screen.list(vector, 0, 4, 4, false, 1, 0, listing);
    assertThat(Arrays.copyOf(listing.item, listing.size)).containsExactly(0, 2);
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
