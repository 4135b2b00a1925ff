package org.arcbound.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DesignSpaceTest {
  private static final int SIZE = 4;

  private static final class Box implements Domain {
    final int[] least = new int[SIZE];
    final int[] most;

    Box(int[] most) {
      this.most = most.clone();
    }

    @Override
    public int least(int variable) {
      return least[variable];
    }

    @Override
    public int most(int variable) {
      return most[variable];
    }

    @Override
    public boolean isRequired(int clique) {
      return false;
    }

    void narrow(int variable, int count, boolean atLeast) {
      (atLeast ? least : most)[variable] = atLeast ? count : count - 1;
    }

    boolean holds(int[] design) {
      return IntStream.range(0, SIZE).allMatch(j -> least[j] <= design[j] && design[j] <= most[j]);
    }
  }

  private static DesignSpace space(int[] most, List<LinearRow> rows) {
    return new DesignSpace(new double[SIZE], 0, most, rows, Optional.empty(), List.of());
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
      Box box = new Box(most);
      boolean possible = space(most, rows).propagate(box, box::narrow);
      for (int code = 0; code < 1 << 2 * SIZE; code++) {
        int digits = code;
        int[] design = IntStream.range(0, SIZE).map(j -> digits >> 2 * j & 3).toArray();
        if (new Box(most).holds(design) && rows.stream().allMatch(row -> keeps(design, row))) {
          assertThat(possible && box.holds(design)).as("trial %s", trial).isTrue();
        }
      }
      narrowed += possible && !Arrays.equals(most, box.most) ? 1 : 0;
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
    Box box = new Box(new int[] {3, 3, 3, 3});
    box.narrow(0, 2, true);
    assertThat(space(box.most.clone(), stays).propagate(box, box::narrow)).isTrue();
    assertThat(box.least).containsExactly(2, 2, 2, 2);
  }
}
