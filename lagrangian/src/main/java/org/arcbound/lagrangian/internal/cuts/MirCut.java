package org.arcbound.lagrangian.internal.cuts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.arcbound.core.internal.problem.Derivation;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.problem.LinearRow;

/**
 * Mixed-integer rounding on the arcs across a node set. The commodities L have a net supply D in
 * it, of either sign, and an arc takes at most w_a y_a of them. For some leaving arcs F and
 * entering arcs C:
 *
 * <pre>Σ_F x_a + Σ_{other leaving} w_a y_a − Σ_C w_a y_a + Σ_C (w_a y_a − x_a) ≥ D</pre>
 *
 * <p>The first and the last sum are continuous and never negative. Some y of arcs with one unit are
 * complemented, leaving the right side b. For a divisor δ and r = b mod δ, each weight w becomes
 * φ(w) = r ⌊w / δ⌋ + min(r, w mod δ), and b becomes r ⌈b / δ⌉. Where a member of a clique is
 * complemented, the others count from its weight. That gives cover, minimum-cardinality, flow-pack
 * and flow-cover inequalities.
 */
final class MirCut {
  /** The share by which right sides are eased, far more than any rounding here. */
  static final double EASE = 1e-9;

  /** Arcs with more y than one of these are complemented. */
  private static final double[] THRESHOLDS = {0.99, 0.5};

  /** An arc whose w y is this much above its flow is not complemented. */
  private static final double SLACK = 0.4;

  /** A smaller remainder over its divisor may be rounding. */
  private static final double TINY_REMAINDER = 1e-5;

  private static final int MOST_DIVISORS = 8;

  /**
   * The arcs across the set with y > 0: their capacities, y and flows of L, and 1 if they leave or
   * −1.
   */
  private final double[] capacity;

  private final double[] opening;
  final double[] flow;
  private final int[] direction;

  /** Their cliques, or −1. */
  private final int[] clique;

  private final int[] crossing;

  /** Whether they may have several units, and the share of the last one that they have. */
  private final boolean[] counted;

  private final double[] last;
  private final Support support;

  int size;

  /** The best inequality since {@link #score} was last reset. */
  double score;

  private double divisor;
  private double threshold;

  /** Those of the arcs that L uses: w with its sign in the sum, the y or 1 − y, and the flow. */
  private final int[] used;

  private final double[] signedWidth;
  private final double[] level;
  private final boolean[] complemented;
  private int count;

  /**
   * By clique, the place of its complemented arc among the used ones, or −1. The others count from
   * that one.
   */
  private final int[] base;

  /** The most that an entering and a leaving arc need count for. */
  private double widestIn;

  private double widestOut;
  private double supply;
  private final IntArrayList basedCliques = new IntArrayList();
  private final double[] divisors = new double[MOST_DIVISORS];
  long work;

  MirCut(Support support) {
    this.support = support;
    int arcs = support.arcs.length;
    crossing = new int[arcs];
    counted = new boolean[arcs];
    last = new double[arcs];
    clique = new int[arcs];
    base = new int[support.space.cliques.length];
    Arrays.fill(base, -1);
    capacity = new double[arcs];
    opening = new double[arcs];
    flow = new double[arcs];
    direction = new int[arcs];
    used = new int[arcs];
    signedWidth = new double[arcs];
    level = new double[arcs];
    complemented = new boolean[arcs];
  }

  /** Starts on a node set, with no inequality yet. */
  void clear() {
    size = 0;
    score = -1;
  }

  /** Adds an arc of the support that crosses it, and returns its index here. */
  int add(int place, boolean leaves) {
    int arc = support.arcs[place];
    crossing[size] = arc;
    capacity[size] = support.network.unitCapacity[arc];
    counted[size] = support.hasCounts(arc);
    last[size] = support.level[place];
    clique[size] = support.cliqueOf(arc);
    opening[size] = support.opening[place];
    direction[size] = leaves ? 1 : -1;
    return size++;
  }

  /**
   * Takes up the flows of some commodities. No leaving arc need count for more than the supply and
   * all that may enter.
   */
  void load(double netSupply, double demand) {
    supply = netSupply - EASE * demand;
    widestIn = demand * (1 + EASE);
    double mostOut = supply;
    forgetBases();
    count = 0;
    for (int i = 0; i < size; i++) {
      if (flow[i] > EASE * demand) {
        used[count++] = i;
        mostOut += direction[i] < 0 ? mostEntering(i) : 0;
      }
    }
    widestOut = Math.min(widestIn, mostOut);
    work += size + 8;
  }

  private double mostEntering(int i) {
    return counted[i] ? widestIn : width(i);
  }

  private double width(int i) {
    double widest = direction[i] < 0 ? widestIn : widestOut;
    return capacity[i] < widest ? capacity[i] : widest;
  }

  /** Looks for an inequality that beats the best so far, and returns whether it found one. */
  boolean improve() {
    double before = score;
    int kinds = widestOut > 0 ? listDivisors() : 0;
    double lastRest = Double.NaN;
    for (int t = 0; t < THRESHOLDS.length && kinds > 0; t++) {
      double rest = complement(THRESHOLDS[t]);
      for (int d = 0; d < kinds && rest != lastRest; d++) {
        double quality = quality(rest, divisors[d]);
        if (quality > score) {
          score = quality;
          divisor = divisors[d];
          threshold = THRESHOLDS[t];
        }
      }
      lastRest = rest;
    }
    return score > before;
  }

  private int listDivisors() {
    int kinds = 0;
    for (int j = 0; j < count && kinds < MOST_DIVISORS; j++) {
      if (last[used[j]] > 0.01 && last[used[j]] < THRESHOLDS[0]) {
        divisors[kinds] = width(used[j]);
        int same = 0;
        while (divisors[same] != divisors[kinds]) {
          same++;
        }
        kinds += same == kinds ? 1 : 0;
      }
    }
    return kinds;
  }

  /** Complements the arcs that are open and full enough, and returns the right side. */
  private double complement(double above) {
    double rest = supply;
    forgetBases();
    for (int j = 0; j < count; j++) {
      int i = used[j];
      double width = width(i);
      complemented[j] =
          !counted[i] && opening[i] > above && width * opening[i] - flow[i] <= SLACK * width;
      signedWidth[j] = complemented[j] ? -direction[i] * width : direction[i] * width;
      level[j] = complemented[j] ? 1 - opening[i] : opening[i];
      rest += complemented[j] ? signedWidth[j] : 0;
      if (complemented[j] && direction[i] > 0 && clique[i] >= 0 && base[clique[i]] < 0) {
        base[clique[i]] = j;
        basedCliques.add(clique[i]);
      }
    }
    for (int j = 0; j < count && !basedCliques.isEmpty(); j++) {
      int from = baseOf(j);
      if (from >= 0) {
        signedWidth[j] += signedWidth[from];
        level[from] -= level[j];
      }
    }
    work += 2L * count;
    return rest;
  }

  private void forgetBases() {
    while (!basedCliques.isEmpty()) {
      base[basedCliques.popInt()] = -1;
    }
  }

  /** Returns the place of the member of its clique from which a used arc counts, or −1. */
  private int baseOf(int j) {
    int i = used[j];
    return clique[i] < 0 || direction[i] < 0 || complemented[j] ? -1 : base[clique[i]];
  }

  private double quality(double rest, double unit) {
    double floor = Math.floor(rest / unit);
    double remainder = rest - unit * floor;
    if (remainder < TINY_REMAINDER * unit) {
      return -1;
    }
    double inverse = 1 / unit;
    double violation = remainder * (floor + 1);
    double norm = 0;
    double heaviest = 0;
    for (int j = 0; j < count; j++) {
      int i = used[j];
      double whole = Math.floor(signedWidth[j] * inverse);
      double over = signedWidth[j] - unit * whole;
      double weight = remainder * whole + 0.5 * (over + remainder - Math.abs(over - remainder));
      double term = term(j, weight);
      double otherwise = direction[i] > 0 ? flow[i] : 0;
      boolean rounded = complemented[j] || term < otherwise || baseOf(j) >= 0;
      violation -= rounded ? term : otherwise;
      // An entering arc's slack w y − x is left out of the norm. With it, the cuts that were chosen
      // slowed the sweeps more than they raised the bound.
      double onOpening = rounded ? Math.abs(weight) : 0;
      norm += onOpening * onOpening;
      heaviest = onOpening > heaviest ? onOpening : heaviest;
    }
    double scale = heaviest > TINY_REMAINDER * unit && heaviest < remainder ? heaviest : remainder;
    work += 3L * count + 4;
    return violation / Math.sqrt(norm + scale * scale);
  }

  /** Returns what a used arc adds to the left side if its y is rounded to a weight. */
  private double term(int j, double weight) {
    int i = used[j];
    return weight * level[j]
        + (direction[i] < 0 ? Math.abs(signedWidth[j]) * opening[i] - flow[i] : 0);
  }

  static double coefficient(double weight, double unit, double remainder) {
    double floor = Math.floor(weight / unit);
    double over = weight - unit * floor;
    return remainder * floor + (over < remainder ? over : remainder);
  }

  /** Returns the best inequality, once its commodities are loaded again. */
  LinearRow row(NodeSet set, int[] commodities) {
    FlowNetwork network = support.network;
    IntArrayList arcs = new IntArrayList(crossing, 0, size);
    set.addUnused(arcs);
    double rest = complement(threshold);
    double floor = Math.floor(rest / divisor);
    double remainder = rest - divisor * floor;
    double least = remainder * (floor + 1);
    IntArrayList weighted = new IntArrayList();
    DoubleArrayList weights = new DoubleArrayList();
    IntArrayList leaving = new IntArrayList();
    IntArrayList entering = new IntArrayList();
    double mostEntering = 0;
    for (int i = 0, j = 0; i < arcs.size(); i++) {
      int arc = arcs.getInt(i);
      double weight = 0;
      int own = support.cliqueOf(arc);
      boolean isUsed = j < count && used[j] == i;
      if (own >= 0
          && base[own] >= 0
          && (i >= size || direction[i] > 0)
          && !(isUsed && complemented[j])) {
        double from = signedWidth[base[own]];
        weight =
            coefficient(Math.min(network.unitCapacity[arc], widestOut) + from, divisor, remainder)
                - coefficient(from, divisor, remainder);
        j += isUsed ? 1 : 0;
      } else if (i >= size) {
        weight = coefficient(Math.min(network.unitCapacity[arc], widestOut), divisor, remainder);
      } else if (isUsed) {
        double rounded = coefficient(signedWidth[j], divisor, remainder);
        if (complemented[j] || term(j, rounded) < (direction[i] > 0 ? flow[i] : 0)) {
          least -= complemented[j] ? rounded : 0;
          weight = (complemented[j] ? -rounded : rounded) + (direction[i] < 0 ? width(i) : 0);
          if (direction[i] < 0) {
            entering.add(arc);
            mostEntering += mostEntering(i);
          }
        } else if (direction[i] > 0) {
          leaving.add(arc);
        }
        j++;
      } else if (direction[i] > 0) {
        leaving.add(arc);
      }
      if (weight > 0) {
        weighted.add(arc);
        weights.add(weight);
      }
    }
    // No arc need weigh more than the right side and all that may enter.
    double cap = Math.max(least + mostEntering, remainder);
    double most = Math.min(cap, weights.doubleStream().max().orElse(0));
    double heaviest = most > TINY_REMAINDER * divisor ? most : remainder;
    LinearRow row =
        support.row(
            LinearRow.atLeast(
                weighted.toIntArray(),
                weights.doubleStream().map(weight -> Math.min(cap, weight) / heaviest).toArray(),
                (least - EASE * widestIn) / heaviest),
            leaving,
            entering,
            1 / heaviest,
            commodities);
    // A checker does not know that a feeder's arcs are full.
    return support.feeder >= 0 ? row : row.derivedBy(rule(set, commodities), 1 / heaviest);
  }

  private Derivation.Rule rule(NodeSet set, int[] commodities) {
    int[] bases =
        IntStream.range(0, count).filter(j -> complemented[j]).map(j -> used[j]).toArray();
    return new Derivation.Flow(
        set.members.toIntArray(),
        set.sends,
        commodities,
        supply,
        new Derivation.Rounding(
            divisor,
            Arrays.stream(bases).map(i -> support.network.owner[crossing[i]]).toArray(),
            Arrays.stream(bases).mapToDouble(this::width).toArray()));
  }
}
