package org.arcbound.certificate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever a derivation says, its cut holds for every design. */
class CutTest {
  private static final int SEEDS = 150;
  private static final int CUTS = 40;

  private enum Kind {
    SPEND,
    FLOW,
    COVER,
    MODULES,
    CONNECTION
  }

  private static final List<TinyCase> CASES =
      IntStream.range(0, SEEDS)
          .mapToObj(seed -> new TinyCase(new Random(31L * seed)))
          .filter(tiny -> !tiny.points.isEmpty())
          .toList();

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource
  void noDesignIsCutOff(Kind kind) throws IOException {
    int tight = 0;
    for (TinyCase tiny : CASES) {
      Problem problem =
          new Problem(
              tiny.instance, tiny.limits, Script.of(tiny.instance).input(), new Allowance(1 << 24));
      for (int i = 0; i < CUTS; i++) {
        Cut cut;
        try {
          cut = Cut.read(problem, derivation(kind).input());
        } catch (CertificateException e) {
          assertThat(e).hasMessageContaining("a base that it cannot have");
          continue;
        }
        long one = problem.amounts.up(1);
        long slack =
            tiny.points.stream().mapToLong(point -> slack(cut, point, one)).min().orElseThrow();
        assertThat(slack).as("case %s, cut %s", CASES.indexOf(tiny), i).isNotNegative();
        tight += cut.least() != 0 && slack < one >> 20 ? 1 : 0;
      }
    }
    assertThat(tight).as("cuts that some design meets exactly").isGreaterThan(100);
  }

  private static long slack(Cut cut, TinyCase.Point point, long one) {
    long sum = -cut.least();
    for (int i = 0; i < cut.links().length; i++) {
      sum += cut.weights()[i] * point.units()[cut.links()[i]];
    }
    for (int k : cut.demands()) {
      int[] flow = point.flow()[k];
      sum +=
          one
              * (IntStream.of(cut.leaving()).map(a -> flow[2 * a]).sum()
                  - IntStream.of(cut.entering()).map(a -> flow[2 * a]).sum());
    }
    return sum;
  }

  private Script derivation(Kind kind) {
    Script script = new Script().wholes(kind.ordinal());
    return switch (kind) {
      case SPEND -> script.real(amount() / 16);
      case FLOW ->
          rounding(
              script
                  .set(some(TinyCase.NODES, 2))
                  .wholes(random.nextInt(2))
                  .set(some(TinyCase.DEMANDS, 1.3))
                  .set(some(TinyCase.LINKS, 2))
                  .real(amount()));
      case COVER -> rounding(labels(script).wholes(random.nextInt(2)).real(amount()));
      case MODULES -> labels(script).wholes(random.nextInt(2)).real(amount()).real(1);
      case CONNECTION -> labels(script).real(1);
    };
  }

  private Script rounding(Script script) {
    long[] bases = some(TinyCase.LINKS, 7);
    script.real(amount()).wholes(bases.length);
    LongStream.of(bases)
        .forEach(base -> script.wholes(base).real(random.nextBoolean() ? 0 : amount()));
    return script;
  }

  private Script labels(Script script) {
    return script.wholes(random.longs(TinyCase.NODES, 0, 2 + random.nextInt(3)).toArray());
  }

  /** Returns about one in so many of the numbers below a count. */
  private long[] some(int count, double oneIn) {
    return LongStream.range(0, count).filter(i -> random.nextDouble() * oneIn < 1).toArray();
  }

  private double amount() {
    return (1 + random.nextInt(12)) / 2.0;
  }
}
