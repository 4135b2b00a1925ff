package org.arcbound.heuristics.internal;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.heuristics.internal.routing.Routing;
import org.arcbound.lagrangian.internal.Fixings;
import org.arcbound.lagrangian.internal.Network;
import org.arcbound.lagrangian.internal.QrBundle;
import org.jspecify.annotations.Nullable;

/** One thread's tools, which the search and the heuristics use in turn. */
public final class Workbench {
  public final Network network;
  public final Incumbent incumbent;
  public final Fixings fixings;
  public final QrBundle bundle;
  public final Router router;
  public final SplittableRandom random;
  private final BooleanSupplier stopped;

  public Workbench(Network network, Incumbent incumbent, long seed, BooleanSupplier stopped) {
    this.network = network;
    this.incumbent = incumbent;
    this.stopped = stopped;
    fixings = new Fixings(network);
    bundle = new QrBundle(network, fixings);
    router = new Router(network, stopped);
    random = new SplittableRandom(seed);
  }

  public boolean stopped() {
    return stopped.getAsBoolean();
  }

  /** Returns the work done. Effort is shared out by this and not by time, so that runs repeat. */
  public long work() {
    return bundle.work() + router.work();
  }

  /** Has the next routing start from the capacity prices behind the bundle's flows. */
  public void suggestBundlePrices() {
    for (int a = 0; a < network.arcs; a++) {
      router.suggestPrice(a, bundle.opening(a) > 0 ? bundle.capacityPrice(a) : 0);
    }
  }

  /** Routes a design and offers the result; see {@link Router#route(boolean[], double)}. */
  public @Nullable Routing routeAndOffer(boolean[] open, double flowCutoff, Method method) {
    Routing routing = router.route(open, flowCutoff);
    if (routing != null) {
      incumbent.offer(routing, method);
    }
    return routing;
  }
}
