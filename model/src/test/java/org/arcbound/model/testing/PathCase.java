package org.arcbound.model.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Hub;
import org.arcbound.model.Instance;
import org.arcbound.model.PathRule;
import org.arcbound.model.internal.flat.Variants;

/** Adds times, limits on paths and single paths to the other seeded cases. */
public final class PathCase {
  private PathCase() {}

  /** Returns a seed's case. */
  public static RandomCase of(long seed) {
    long own = seed / 6;
    RandomCase base =
        switch ((int) (seed % 6)) {
          case 0 -> own % 2 == 0 ? RandomCase.of(own) : RandomCase.planned(own);
          case 1 -> LinkedCase.of(own);
          case 2, 3 -> PlanCase.of(2 * own + seed % 6);
          default -> FutureCase.of(2 * own + seed % 6);
        };
    return new RandomCase(
        make(seed, base.instance()),
        make(seed, base.plain()),
        base.costUnit(),
        base.limits(),
        base.plainLimits());
  }

  private static Instance make(long seed, Instance base) {
    SplittableRandom random = new SplittableRandom(31 * seed + 7);
    double unit = random.nextBoolean() ? 1 : 0.1;
    List<Arc> arcs =
        base.arcs().stream().map(arc -> arc.withTime(unit * random.nextInt(10))).toList();
    List<Hub> hubs =
        base.hubs().stream().map(hub -> hub.withTime(unit * random.nextInt(4))).toList();
    double[] shares =
        random.doubles(3).map(draw -> draw < 0.3 ? 0 : draw < 0.6 ? 1 : draw - 0.3).toArray();
    // Where many demands could not be carried, few cases would have a design.
    boolean lenient = random.nextBoolean();
    List<Commodity> commodities = new ArrayList<>();
    for (Commodity one : base.commodities()) {
      int least = lenient || base.mustSurvive() ? 11 : 5;
      commodities.add(
          one.withPathRule(
              new PathRule(
                  random.nextDouble() < shares[0]
                      ? unit * random.nextInt(least, least + 8)
                      : Double.POSITIVE_INFINITY,
                  random.nextDouble() < shares[1]
                      ? random.nextInt(2, 4) + (lenient ? 1 : 0)
                      : PathRule.ANY_HOPS,
                  random.nextDouble() < 2 * shares[2] && one.isPair() && !base.mustSurvive())));
    }
    return Variants.withCommodities(Variants.withArcs(base, arcs), commodities).withHubs(hubs);
  }
}
