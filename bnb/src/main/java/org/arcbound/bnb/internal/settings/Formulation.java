package org.arcbound.bnb.internal.settings;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.presolve.Preserved;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.work.Stopped;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;

/** Chooses how a search states its problem: the strongest way that fits in the memory. */
public final class Formulation {
  private Formulation() {}

  /** Returns an instance behind the plain reductions. */
  public static Presolve plain(Instance instance, Limits limits, Settings settings) {
    return new Presolve(
        instance,
        limits,
        settings.layout(),
        settings.certifies() ? Reductions.CERTIFIED_PLAIN : allowed(Reductions.PLAIN, settings));
  }

  private static List<Presolve.Step> allowed(List<Presolve.Step> steps, Settings settings) {
    return steps.stream()
        .filter(step -> settings.best() <= 1 || step.preserves() == Preserved.DESIGNS)
        .toList();
  }

  /**
   * Applies the settings' further reductions. Returns the plain presolve if none of them fits, or
   * if it is stopped.
   */
  public static Presolve strongest(Presolve plain, Settings settings, BooleanSupplier stopped) {
    if (!Memory.holdsReductions(plain, settings)) {
      return plain;
    }
    try {
      List<Presolve.Step> steps =
          settings.certifies()
              ? Reductions.CERTIFIED_STRONG
              : allowed(settings.reductions(), settings);
      Presolve whole = plain.then(steps, settings.layout(), stopped);
      return whole == plain ? plain : fitted(whole, settings).orElse(plain);
    } catch (Stopped e) {
      return plain;
    }
  }

  /**
   * Returns a presolve in its own layout if that fits in the memory, or else on corridors if those
   * do.
   */
  public static Optional<Presolve> fitted(Presolve presolve, Settings settings) {
    return Memory.fits(presolve, settings)
        ? Optional.of(presolve)
        : Optional.of(presolve.in(Layout.CORRIDORS))
            .filter(sparse -> Memory.fits(sparse, settings));
  }
}
