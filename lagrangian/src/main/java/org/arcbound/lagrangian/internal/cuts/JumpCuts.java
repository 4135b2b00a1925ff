package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.AllowedPaths;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.work.Clock;

/**
 * Finds sets of variables of which a design needs one, since each path that keeps some demand's
 * limits has an arc of theirs. These are Dahl's jump inequalities, and they hold after each failure
 * too. Variables are let in from the largest y down, and the set is those that would have completed
 * a path.
 */
final class JumpCuts implements CutFamily {
  /** A variable with this y is as good as built. */
  private static final double BUILT = 0.99;

  private final Support support;
  private final FlowNetwork network;
  private final SplittableRandom random;
  private final Clock clock = Clock.endless();
  private final AllowedPaths paths;
  private final boolean[] usable;
  private final boolean[] closed;

  JumpCuts(Support support, SplittableRandom random) {
    this.support = support;
    this.random = random;
    network = support.network;
    paths = new AllowedPaths(network, clock);
    usable = new boolean[support.y.length];
    closed = new boolean[network.arcs];
  }

  @Override
  public long search(
      int part, int parts, long allowance, BooleanSupplier stopped, List<Candidate> found) {
    int[] limited =
        Arrays.stream(network.demands.mandatory()).filter(network.rules::bind).toArray();
    List<int[]> failures = new ArrayList<>();
    failures.add(IntArrays.EMPTY_ARRAY);
    support.problem.lazyLayers.stream()
        .filter(
            lazy ->
                lazy.layer() == support.layer
                    && Arrays.stream(lazy.closed()).anyMatch(a -> support.has[a]))
        .forEach(lazy -> failures.add(lazy.closed()));
    int[] order =
        IntStream.range(0, usable.length).filter(j -> network.arcsOf[j].length > 0).toArray();
    IntArrays.stableSort(order, (i, j) -> Double.compare(support.y[j], support.y[i]));
    long questions = (long) limited.length * failures.size();
    long first = random.nextLong(questions + 1);
    for (long i = 0; i < questions && clock.work < allowance; i++) {
      long question = (first + i) % questions;
      int[] failure = failures.get((int) (question % failures.size()));
      Arrays.stream(failure).forEach(a -> closed[a] = true);
      separate(limited[(int) (question / failures.size())], order, found);
      Arrays.stream(failure).forEach(a -> closed[a] = false);
    }
    return clock.work;
  }

  private boolean hasPath(int k) {
    return paths.find(
            k, a -> usable[network.owner[a]] && !closed[a] ? 0 : Double.POSITIVE_INFINITY, 1)
        == 0;
  }

  private void separate(int k, int[] order, List<Candidate> found) {
    for (int j : order) {
      usable[j] = support.y[j] >= BUILT;
    }
    clock.work += order.length;
    if (hasPath(k)) {
      return;
    }
    IntArrayList needed = new IntArrayList();
    double sum = 0;
    for (int i = 0; i < order.length && sum < BUILT; i++) {
      int j = order[i];
      if (!usable[j] && isAdmitted(j, k)) {
        usable[j] = true;
        if (hasPath(k)) {
          usable[j] = false;
          needed.add(j);
          sum += support.y[j];
        }
      }
    }
    if (sum < BUILT && !needed.isEmpty()) {
      LinearRow row =
          LinearRow.atLeast(
              needed.intStream().sorted().toArray(),
              needed.intStream().mapToDouble(j -> 1).toArray(),
              1);
      found.add(new Candidate(row, CutPool.score(row, support.y)));
    }
  }

  private boolean isAdmitted(int variable, int k) {
    clock.work += 4;
    for (int arc : network.arcsOf[variable]) {
      if (network.rules.admit(k, arc)) {
        return true;
      }
    }
    return false;
  }
}
