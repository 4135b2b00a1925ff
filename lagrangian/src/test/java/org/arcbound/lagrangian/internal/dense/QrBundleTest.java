package org.arcbound.lagrangian.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bound.RootBound;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.model.Arc;
import org.arcbound.model.Bound;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Oracle;
import org.arcbound.model.testing.RandomCase;
import org.junit.jupiter.api.Test;

class QrBundleTest {
  private static final int MAX_SWEEPS = 100_000;

  private static QrBundle converge(QrBundle bundle, double tolerance) {
    while (Double.isFinite(bundle.bound()) && !bundle.converged(tolerance)) {
      assertThat(bundle.sweeps()).isLessThan(MAX_SWEEPS);
      bundle.iterate();
    }
    return bundle;
  }

  private static QrBundle cold(Problem problem, int... literals) {
    QrBundle bundle = new QrBundle(problem, () -> false, new Team());
    Arrays.stream(literals)
        .forEach(
            literal -> bundle.fixings().fix(Fixings.decisionOf(literal), Fixings.takes(literal)));
    bundle.startCold();
    return bundle;
  }

  private static void assertReachesTheLpValue(RandomCase drawn, double bound) {
    double exact = Oracle.relaxation(drawn.plain(), drawn.limits());
    assertThat(bound / drawn.costUnit())
        .isBetween(exact * (1 - 1e-6) - 1e-9, exact * (1 + 1e-9) + 1e-9);
  }

  @Property(tries = 400, seed = "1")
  void stopsByItselfAtTheLpValueInAnyUnits(@ForAll long seed) {
    RandomCase drawn = RandomCase.of(seed);
    Problem problem = new Presolve(drawn.instance(), drawn.limits()).problem();
    RootBound result =
        RootBound.structured(problem, 1e-6, (count, bound) -> count < MAX_SWEEPS, () -> false);
    assertThat(result.status()).isNotEqualTo(Bound.Ending.STOPPED);
    assertReachesTheLpValue(drawn, result.bound());
  }

  @Test
  void runsThatNeedNullStepsEndAtTheLpValue() {
    int withNullSteps = 0;
    for (long seed = 0; seed < 2000; seed++) {
      RandomCase drawn = RandomCase.of(seed);
      Problem problem = new Presolve(drawn.instance(), drawn.limits()).problem();
      QrBundle bundle = converge(cold(problem), 1e-8);
      if (bundle.nullSteps() > 0) {
        withNullSteps++;
        assertReachesTheLpValue(drawn, bundle.bound());
      }
    }
    assertThat(withNullSteps).isPositive();
  }

  @Test
  void warmChildrenReachTheColdBoundAndStartNearerToIt() {
    double warmShortfall = 0;
    double coldShortfall = 0;
    for (long seed = 0; seed < 200; seed++) {
      RandomCase drawn = RandomCase.of(seed);
      Problem problem = new Presolve(drawn.instance(), drawn.limits()).problem();
      WarmStart parent = converge(cold(problem), 1e-6).save();
      QrBundle warm = new QrBundle(problem, () -> false, new Team());
      warm.fixings().fix(0, seed % 2 == 0);
      warm.start(parent);
      warm.iterate();
      QrBundle cold = cold(problem, warm.fixings().since(0));
      cold.iterate();
      double warmFirst = warm.bound();
      double coldFirst = cold.bound();
      double bound = converge(cold, 1e-6).bound();
      assertThat(converge(warm, 1e-6).bound()).isBetween(bound * (1 - 1e-5), bound * (1 + 1e-5));
      if (bound > 0 && Double.isFinite(bound)) {
        warmShortfall += 1 - warmFirst / bound;
        coldShortfall += 1 - coldFirst / bound;
      }
    }
    assertThat(warmShortfall).isLessThan(coldShortfall / 2);
  }

  @Test
  void provesASlightShortageOfCapacity() {
    List<Arc> arcs = List.of(Arc.of(0, 1, 9, 1, 600), Arc.of(0, 1, 5, 2, 399.99));
    Instance instance = Instance.of(2, arcs, List.of(Commodity.of(0, 1, 1000)));
    Problem problem = new Presolve(instance, Limits.none()).problem();
    assertThat(converge(cold(problem), 1e-6).bound()).isInfinite();
  }
}
