package org.arcbound.lagrangian.internal.cuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SizeHullTest {
  @Test
  void twoHalvesOfTheDemandNeedAThirdLink() {
    SizeHull hull = new SizeHull();
    hull.add(8, true, 2.1);
    assertThat(hull.solve(16)).isTrue();
    assertThat(hull.least / hull.weight(8, true)).isCloseTo(3, within(1e-9));
  }

  @Test
  void noUnitsThatSurviveWeighLessThanTheRightSide() {
    int cutOff = 0;
    for (long seed = 0; seed < 300; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      double demand = random.nextInt(5, 30);
      double[] width = random.ints(4, 3, 20).mapToDouble(own -> Math.min(demand, own)).toArray();
      int safe = random.nextInt(8);
      SizeHull hull = new SizeHull();
      double[] use = random.doubles(3).toArray();
      // The last size is one that the hull has not been told of.
      IntStream.range(0, 3).forEach(i -> hull.add(width[i], i != safe, use[i]));
      assertThat(hull.solve(demand)).isTrue();
      for (int code = 0; code < 12 * 12 * 12 * 12; code++) {
        double held = 0;
        double lost = 0;
        double weight = 0;
        for (int i = 0, rest = code; i < 4; i++, rest /= 12) {
          held += rest % 12 * width[i];
          lost = rest % 12 > 0 && i != safe ? Math.max(lost, width[i]) : lost;
          weight += rest % 12 * hull.weight(width[i], i != safe);
        }
        if (held - lost >= demand && weight < hull.least * (1 - 1e-8)) {
          fail("seed %s, units %s", seed, code);
        }
      }
      cutOff +=
          IntStream.range(0, 3).mapToDouble(i -> use[i] * hull.weight(width[i], i != safe)).sum()
                  < hull.least
              ? 1
              : 0;
    }
    assertThat(cutOff).isBetween(150, 299);
  }
}
