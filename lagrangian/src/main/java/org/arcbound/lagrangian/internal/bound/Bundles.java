package org.arcbound.lagrangian.internal.bound;

import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Layout;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.Bundle;
import org.arcbound.lagrangian.internal.corridors.Corridors;
import org.arcbound.lagrangian.internal.dense.QrBundle;
import org.arcbound.lagrangian.internal.paths.PathBundle;
import org.jspecify.annotations.Nullable;

/**
 * Makes the bundles that suit a network's layout. They share one presolve, which the first one
 * runs.
 */
public final class Bundles {
  private final Network network;
  private final long memory;
  private final BooleanSupplier stopped;
  private volatile @Nullable Corridors corridors;

  /** Prepares to make bundles, each of which may grow by so many bytes. */
  public Bundles(Network network, long memory, BooleanSupplier stopped) {
    this.memory = memory;
    this.network = network;
    this.stopped = stopped;
  }

  /** Takes a presolve that has run already, if there is one. */
  public Bundles on(@Nullable Corridors known) {
    corridors = known;
    return this;
  }

  /** Returns the only bundle of a run, which may have a quarter of the heap. */
  public static Bundle single(Network network, BooleanSupplier stopped) {
    return new Bundles(network, Runtime.getRuntime().maxMemory() / 4, stopped)
        .make(stopped, new Team());
  }

  /**
   * Returns a bundle with fixings of its own, which cuts its iterations short while it is paused.
   */
  public synchronized Bundle make(BooleanSupplier paused, Team team) {
    if (network.layout == Layout.DENSE) {
      return new QrBundle(network, new Fixings(network), paused, team, memory);
    }
    Corridors found = corridors == null ? Corridors.of(network, stopped) : corridors;
    corridors = found;
    return new PathBundle(network, new Fixings(network), found, memory, paused);
  }

  public Network network() {
    return network;
  }

  /** Returns the presolve, once it has run. */
  public @Nullable Corridors corridors() {
    return corridors;
  }
}
