package org.arcbound.bnb.internal.answers;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Asset;
import org.arcbound.model.Checker;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.arcbound.model.Solution;
import org.arcbound.model.internal.flat.Conditions;

/**
 * Goes over a ranking at the end of a pass. A heuristic's flows need not be a design's cheapest,
 * and no bound tells a design from one with a free asset added.
 */
public record RankingPolish(
    Ranking ranking, Instance instance, Limits limits, WholeRouter whole, BooleanSupplier stopped) {

  public void run() {
    Clock clock = new Clock(stopped, 1);
    try {
      clock.check(1);
      GivenDesigns router = new GivenDesigns(instance, whole, stopped);
      Conditions conditions = new Conditions(instance);
      for (CheckedDesign given : ranking.state().designs()) {
        clock.check(1);
        CheckedDesign design = offer(router.route(given.solution()), given).orElse(given);
        for (int asset : mayBeIdle(design.solution())) {
          for (Optional<CheckedDesign> leaner = Optional.of(design); leaner.isPresent(); ) {
            clock.check(1);
            design = leaner.get();
            int[] units = design.solution().unitsByAsset(instance);
            leaner =
                units[asset] == 0
                    ? Optional.empty()
                    : offer(router.route(lessOne(units, asset, conditions)), design);
          }
        }
      }
    } catch (Stopped e) {
      // The designs stay as they are.
    }
  }

  /** Returns the candidates that are free, and the arcs that carry nothing. */
  private int[] mayBeIdle(Solution design) {
    List<Asset<?>> assets = instance.assets();
    int[] units = design.unitsByAsset(instance);
    double[] flows = design.totalFlows(instance);
    return IntStream.range(0, units.length)
        .filter(i -> units[i] > 0 && assets.get(i).status() == ArcStatus.CANDIDATE)
        .filter(i -> assets.get(i).fixedCost() == 0 || (i < flows.length && flows[i] == 0))
        .toArray();
  }

  private static int[] lessOne(int[] units, int asset, Conditions conditions) {
    int[] fewer = units.clone();
    if (--fewer[asset] == 0) {
      conditions.fallingWith(asset, units).stream().forEach(gone -> fewer[gone] = 0);
    }
    return fewer;
  }

  /** Offers a variant of a design, and returns it, if it passes the checker and is no dearer. */
  private Optional<CheckedDesign> offer(Optional<Solution> variant, CheckedDesign original) {
    Optional<CheckedDesign> passed =
        variant
            .filter(flows -> Checker.strictViolations(instance, limits, flows).isEmpty())
            .map(flows -> new CheckedDesign(flows, flows.cost(instance), original.method()))
            .filter(design -> design.cost() <= original.cost() * (1 + Ranking.ROUNDING));
    passed.ifPresent(ranking::offer);
    return passed;
  }
}
