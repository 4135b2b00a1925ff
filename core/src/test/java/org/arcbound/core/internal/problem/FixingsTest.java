package org.arcbound.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FixingsTest {
  private static final int SIZE = 4;

  private static Fixings free(int[] most, List<LinearRow> rows) {
    return new Fixings(
        new DesignSpace(
            new DesignSpace.Variables(new double[SIZE], 0, new int[SIZE], most, new int[0][]),
            rows,
            0,
            false));
  }

  private static boolean holds(Fixings fixings, int[] design) {
    return IntStream.range(0, SIZE)
        .allMatch(j -> fixings.least(j) <= design[j] && design[j] <= fixings.most(j));
  }

  private static boolean keeps(int[] design, LinearRow row) {
    return IntStream.range(0, SIZE).mapToDouble(j -> row.weights()[j] * design[j]).sum()
        >= row.least();
  }

  @Test
  void propagationLosesNoDesign() {
    Random random = new Random(1);
    int narrowed = 0;
    int refuted = 0;
    for (int trial = 0; trial < 3000; trial++) {
      int[] most = random.ints(SIZE, 1, 4).toArray();
      List<LinearRow> rows =
          Stream.generate(
                  () ->
                      LinearRow.atLeast(
                          IntStream.range(0, SIZE).toArray(),
                          random.ints(SIZE, -4, 5).asDoubleStream().toArray(),
                          random.nextInt(12) - 4))
              .limit(2)
              .toList();
      Fixings box = free(most, rows);
      boolean possible = box.propagate(box::fix);
      for (int code = 0; code < 1 << 2 * SIZE; code++) {
        int digits = code;
        int[] design = IntStream.range(0, SIZE).map(j -> digits >> 2 * j & 3).toArray();
        if (holds(new Fixings(box.space), design)
            && rows.stream().allMatch(row -> keeps(design, row))) {
          assertThat(possible && holds(box, design)).as("trial %s", trial).isTrue();
        }
      }
      narrowed += possible && box.mark() > 0 ? 1 : 0;
      refuted += possible ? 0 : 1;
    }
    assertThat(Math.min(narrowed, refuted)).isGreaterThan(100);
  }

  @Test
  void whatIsBuiltInOnePeriodStaysInAllLaterOnes() {
    List<LinearRow> stays =
        IntStream.of(2, 1, 0)
            .mapToObj(t -> LinearRow.atLeast(new int[] {t + 1, t}, new double[] {1, -1}, 0))
            .toList();
    Fixings box = free(new int[] {3, 3, 3, 3}, stays);
    box.fix(box.atLeast(0, 2), true);
    assertThat(box.propagate(box::fix)).isTrue();
    assertThat(box.space.clamp(box::least)).containsExactly(2, 2, 2, 2);
  }
}
