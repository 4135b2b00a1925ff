package org.arcbound.bnb;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.arcbound.certificate.Certificates;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Instance;
import org.arcbound.model.Result;
import org.arcbound.model.testing.LinkedCase;
import org.arcbound.model.testing.RandomCase;

/** What the tests of certificates share. */
public final class Certified {
  private Certified() {}

  /** Returns the bound that a result's certificate proves. */
  public static double bound(Result result) {
    try {
      return Certificates.check(
              result.instance(), result.limits(), result.certificate().orElseThrow())
          .bound();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts that a certificate proves all that its result claims, and no more than is true. */
  public static void assertSupported(Result result, double optimum) {
    assertThat(bound(result))
        .isGreaterThanOrEqualTo(result.bound().orElse(Double.POSITIVE_INFINITY) * (1 - 1e-10))
        .isLessThanOrEqualTo(optimum * (1 + 1e-7) + 1e-12);
  }

  /** Returns a case of links, some of which come in several smaller units. */
  public static RandomCase withUnits(long seed) {
    RandomCase base = seed % 3 == 0 ? RandomCase.planned(seed) : LinkedCase.of(seed);
    return new RandomCase(
        withUnits(base.instance(), seed),
        withUnits(base.plain(), seed),
        base.costUnit(),
        base.limits(),
        base.plainLimits());
  }

  private static Instance withUnits(Instance instance, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Arc> arcs = new ArrayList<>();
    Set<String> groups = new HashSet<>();
    for (Arc arc : instance.arcs()) {
      int units = new int[] {1, 2, 3, 6, Arc.ANY_UNITS}[random.nextInt(5)];
      // Several alternatives with units on one link can make a long search of a small case.
      arcs.add(
          units == 1
                  || !(arc.oneOf().isEmpty() || groups.add(arc.oneOf()))
                  || arc.hasCommodityTerms()
                  || arc.status() == ArcStatus.EXISTING
              ? arc
              : Arc.of(
                      arc.tail(),
                      arc.head(),
                      arc.fixedCost() / 2,
                      arc.unitCost(0),
                      arc.capacity() / 4)
                  .withStatus(arc.status())
                  .withTwoWay(arc.twoWay())
                  .withOneOf(arc.oneOf())
                  .withMaxUnits(units));
    }
    return Instance.of(instance.nodeCount(), arcs, instance.commodities());
  }
}
