package org.arcbound.lagrangian.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A run changes kernels at any moment, so they must agree to the last bit. */
class KernelsTest {
  private static final Kernels PLAIN = new PlainKernels();
  private static final Kernels VECTOR = KernelChoice.vector().orElseThrow();

  private static void draw(SplittableRandom random, double[] values, double least, double most) {
    Arrays.setAll(values, i -> random.nextDouble(least, most));
  }

  /** Returns all that a batch's step and the centre's move leave behind. */
  private static List<double[]> step(Kernels kernels, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int depth = random.nextInt(12);
    Batches batches = new Batches(1);
    batches.start[1] = Batches.WIDTH * depth;
    batches.reserve(batches.start[1]);
    Step step = new Step(depth);
    for (double[] values :
        List.of(
            batches.capacity,
            batches.fixedCost,
            batches.inertia,
            batches.meanHalf,
            batches.priceReach,
            batches.step,
            batches.weight,
            batches.half,
            batches.cost,
            step.pull)) {
      draw(random, values, 0.1, 2);
    }
    draw(random, batches.opening, 0, 1);
    draw(random, batches.flow, 0, 1);
    draw(random, step.reward, -1, 1);
    Arrays.fill(batches.size, depth);
    Arrays.setAll(batches.tailRow, place -> 2 * place);
    Arrays.setAll(batches.headRow, place -> 2 * place + 1);
    double[] trial = random.doubles(2L * batches.flow.length + 3, 0, 3).toArray();
    for (double[] values :
        List.of(batches.limit, batches.capacityPrice, batches.least, batches.live)) {
      Arrays.setAll(values, i -> random.nextInt(2));
    }
    Arrays.fill(batches.most, 1);
    Arrays.setAll(batches.backSign, i -> random.nextBoolean() ? 1 : -1);
    double[] settled = {kernels.settle(batches, 0, trial, random.nextDouble(), step) ? 1 : 0};
    kernels.apply(batches, 0, trial, step);
    double[] centre = random.doubles(trial.length).toArray();
    double[] mean = random.doubles(trial.length).toArray();
    kernels.moveCentre(centre, trial, mean, random.nextDouble(), 1, centre.length);
    return List.of(
        settled,
        step.unsettled,
        batches.opening,
        batches.capacityPrice,
        batches.flow,
        batches.arcCost,
        step.shift,
        centre,
        trial,
        mean);
  }

  private static List<double[]> price(Kernels kernels, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int commodities = random.nextInt(1, 130);
    Pricing arc = new Pricing(commodities);
    arc.headRow = commodities;
    arc.base = random.nextDouble();
    arc.eitherWay = random.nextBoolean();
    arc.cost =
        random
            .doubles(commodities)
            .map(cost -> cost < 0.1 ? Double.POSITIVE_INFINITY : cost)
            .toArray();
    arc.limit =
        Arrays.stream(arc.cost)
            .map(cost -> Double.isFinite(cost) ? random.nextDouble() : 0)
            .toArray();
    kernels.price(arc, random.doubles(2L * commodities, 0, 4).toArray(), -random.nextDouble());
    int count = kernels.list(arc, -1, random.nextDouble());
    return List.of(
        arc.reduced,
        new double[] {arc.value(), arc.amount()},
        Arrays.stream(arc.items, 0, count).asDoubleStream().toArray());
  }

  @Property(tries = 2000, seed = "1")
  void stepsAgree(@ForAll long seed) {
    assertThat(step(VECTOR, seed)).containsExactlyElementsOf(step(PLAIN, seed));
  }

  @Property(tries = 2000, seed = "2")
  void pricingAgrees(@ForAll long seed) {
    assertThat(price(VECTOR, seed)).containsExactlyElementsOf(price(PLAIN, seed));
  }
}
