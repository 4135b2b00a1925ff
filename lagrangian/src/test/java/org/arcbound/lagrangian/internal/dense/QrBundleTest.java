package org.arcbound.lagrangian.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bound.RootBound;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.model.Arc;
import org.arcbound.model.Bound;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.testing.Dense;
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

  private static QrBundle cold(Network network, Fixings fixings) {
    QrBundle bundle = new QrBundle(network, fixings);
    bundle.startCold();
    return bundle;
  }

  private static void assertReachesTheLpValue(RandomCase problem, double bound) {
    double exact = Oracle.relaxation(problem.plain(), problem.limits());
    assertThat(bound / problem.costUnit())
        .isBetween(exact * (1 - 1e-6) - 1e-9, exact * (1 + 1e-9) + 1e-9);
  }

  @Property(tries = 400, seed = "1")
  void stopsByItselfAtTheLpValueInAnyUnits(@ForAll long seed) {
    RandomCase problem = RandomCase.of(seed);
    Network network = new Presolve(problem.instance(), problem.limits()).network();
    RootBound result =
        RootBound.structured(network, 1e-6, (count, bound) -> count < MAX_SWEEPS, () -> false);
    assertThat(result.status()).isNotEqualTo(Bound.Ending.STOPPED);
    assertReachesTheLpValue(problem, result.bound());
  }

  @Test
  void runsThatNeedNullStepsEndAtTheLpValue() {
    int withNullSteps = 0;
    for (long seed = 0; seed < 2000; seed++) {
      RandomCase problem = RandomCase.of(seed);
      Network network = new Presolve(problem.instance(), problem.limits()).network();
      QrBundle bundle = converge(cold(network, new Fixings(network)), 1e-8);
      if (bundle.nullSteps() > 0) {
        withNullSteps++;
        assertReachesTheLpValue(problem, bundle.bound());
      }
    }
    assertThat(withNullSteps).isPositive();
  }

  @Test
  void aChildThatAnticipatesItsBranchingStartsNearerToItsBound() {
    Network network = new Presolve(Dense.of(9), Limits.none()).network();
    Fixings fixings = new Fixings(network);
    QrBundle bundle = new QrBundle(network, fixings, () -> false, new Team(), 1 << 20);
    bundle.startCold();
    WarmStart parent = converge(bundle, 1e-5).save();
    double[] bounds = new double[2];
    for (int arc :
        IntStream.range(0, network.arcs).filter(a -> bundle.opening(a) > 0.3).toArray()) {
      fixings.undoTo(0);
      fixings.fix(arc, false);
      for (int time = 0; time < 2; time++) {
        bundle.start(parent);
        bundle.anticipate(Fixings.literal(arc, false));
        bundle.evaluate();
        bounds[time] += bundle.bound();
        converge(bundle, 1e-4).learn(Fixings.literal(arc, false));
      }
    }
    assertThat(bounds[1]).isGreaterThan(bounds[0]);
  }

  @Test
  void warmChildrenReachTheColdBoundAndStartNearerToIt() {
    double warmShortfall = 0;
    double coldShortfall = 0;
    for (long seed = 0; seed < 200; seed++) {
      RandomCase problem = RandomCase.of(seed);
      Network network = new Presolve(problem.instance(), problem.limits()).network();
      Fixings fixings = new Fixings(network);
      WarmStart parent = converge(cold(network, fixings), 1e-6).save();
      if (fixings.isFree(0)) {
        fixings.fix(0, seed % 2 == 0);
      }
      QrBundle warm = new QrBundle(network, fixings);
      warm.start(parent);
      warm.iterate();
      QrBundle cold = cold(network, fixings);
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
    Network network = new Presolve(instance, Limits.none()).network();
    assertThat(converge(cold(network, new Fixings(network)), 1e-6).bound()).isInfinite();
  }
}
