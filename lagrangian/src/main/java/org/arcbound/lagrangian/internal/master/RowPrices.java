package org.arcbound.lagrangian.internal.master;

import java.util.Arrays;
import org.arcbound.lagrangian.internal.function.Rows;
import org.arcbound.lagrangian.internal.kernels.Batches;
import org.arcbound.lagrangian.internal.kernels.Step;
import org.arcbound.lagrangian.internal.network.Fixings;

/**
 * The rows' part of the master. Each row has a price ν ≥ 0, and like the budget a trial price
 * max(0, ν + τ_j · shortfall) that follows the flows and openings. The price of an equality has no
 * floor.
 *
 * <p>A row with no price and some slack sleeps until the arcs are packed again, and costs the
 * sweeps nothing.
 */
final class RowPrices {
  private static final int WIDTH = Batches.WIDTH;

  /** The slack from which a row may sleep; its largest weight on a y is about 1. */
  private static final double SLEEP = 0.1;

  /**
   * The share that a flow's step allows for of the most that its rows could resist it; a half is
   * all.
   */
  private static final double RESISTANCE = 0.25;

  /** Where the rows that are awake touch the slots or the places, with their weights there. */
  private static final class Terms {
    int[] start;
    int[] row = {};
    int[] place = {};
    double[] weight = {};

    /** What a unit of the change that a step reports takes off the row's unclipped price. */
    double[] effect = {};

    int size;

    Terms(int groups) {
      start = new int[groups + 1];
    }

    void reserve(int more) {
      if (size + more > row.length) {
        int room = 2 * (size + more);
        row = Arrays.copyOf(row, room);
        place = Arrays.copyOf(place, room);
        weight = Arrays.copyOf(weight, room);
        effect = Arrays.copyOf(effect, room);
      }
    }
  }

  Rows rows;
  double[] price = {};
  double[] mean = {};

  /** The trial price before it is held to its floor. */
  double[] unclipped = {};

  private double[] step = {};
  private double[] floor = {};
  private boolean[] awake = {};
  private final Terms openings;
  private final Terms flows;

  /** Rows that count all commodities have one term for an arc's load, and none for its flows. */
  private final Terms loads;

  private final double[] loadBefore = new double[WIDTH];

  RowPrices(Rows rows, int arcs) {
    this.rows = rows;
    openings = new Terms(WIDTH * arcs);
    flows = new Terms(arcs);
    loads = new Terms(WIDTH * arcs);
    use(rows);
  }

  /** Changes to other rows, all with the price 0. */
  void use(Rows other) {
    rows = other;
    if (price.length != rows.size()) {
      price = new double[rows.size()];
      unclipped = new double[price.length];
      mean = new double[price.length];
      step = new double[price.length];
      floor = new double[price.length];
      awake = new boolean[price.length];
    }
    Arrays.fill(price, 0);
    Arrays.fill(floor, 0);
  }

  /** Returns the terms that a sweep goes through. */
  int terms() {
    return openings.size + flows.size + loads.size;
  }

  /** Takes note of the groups that are required. */
  void follow(Fixings fixings) {
    for (int j = 0; j < rows.firstCut; j++) {
      floor[j] = rows.floor(j, fixings);
    }
  }

  /** Finds the shortfalls, and the terms of the rows that stay awake. Returns the work. */
  long pack(BatchPacking packing, ArcBundle[] bundles, double rho, Fixings fixings) {
    openings.size = 0;
    flows.size = 0;
    loads.size = 0;
    if (price.length == 0) {
      return 0;
    }
    follow(fixings);
    double[] shortfall = unclipped;
    System.arraycopy(rows.least, 0, shortfall, 0, shortfall.length);
    long work = 0;
    for (int slot = 0; slot < packing.slots(); slot++) {
      if (packing.arcAt[slot] >= 0 && bundles[packing.arcAt[slot]].opening > 0) {
        work += count(bundles[packing.arcAt[slot]], shortfall);
      }
    }
    for (int j = 0; j < price.length; j++) {
      step[j] = rho * rows.step[j];
      awake[j] = price[j] != 0 || shortfall[j] > -SLEEP || rows.keptExactly[j];
      unclipped[j] = price[j] + step[j] * shortfall[j];
    }
    for (int slot = 0; slot < packing.slots(); slot++) {
      int arc = packing.arcAt[slot];
      if (arc >= 0 && (fixings.isFree(arc) || fixings.isClosed(arc))) {
        listOpening(arc, slot, packing.batches);
      }
      if (arc >= 0) {
        listFlows(bundles[arc], slot, packing);
      }
      openings.start[slot + 1] = openings.size;
      loads.start[slot + 1] = loads.size;
      flows.start[slot / WIDTH + 1] = flows.size;
    }
    return work + terms();
  }

  private int count(ArcBundle bundle, double[] shortfall) {
    int[] own = rows.withOpening[bundle.arc];
    double[] weights = rows.weights[bundle.arc];
    for (int i = 0; i < own.length; i++) {
      shortfall[own[i]] -= weights[i] * bundle.opening;
    }
    int[] counting = rows.withFlow[bundle.arc];
    double load = 0;
    for (int m = 0; m < bundle.size && counting.length > 0; m++) {
      load += bundle.flow[m];
    }
    int terms = own.length + counting.length;
    for (int i = 0; i < counting.length; i++) {
      byte[] counts = rows.counts[counting[i]];
      double counted = rows.countsAll[counting[i]] ? load : 0;
      int scenario = rows.scenario[counting[i]];
      for (int m = bundle.firstMember(scenario), end = bundle.firstMember(scenario + 1);
          !rows.countsAll[counting[i]] && m < end;
          m++, terms++) {
        counted += counts[bundle.commodity(m)] * bundle.flow[m];
      }
      shortfall[counting[i]] -= rows.flowWeights[bundle.arc][i] * counted;
    }
    return terms / 4;
  }

  private void listOpening(int arc, int slot, Batches batches) {
    int[] own = rows.withOpening[arc];
    double[] weights = rows.weights[arc];
    openings.reserve(own.length);
    for (int i = 0; i < own.length; i++) {
      if (awake[own[i]]) {
        openings.row[openings.size] = own[i];
        openings.weight[openings.size] = weights[i];
        openings.effect[openings.size++] = step[own[i]] * weights[i];
        batches.inertia[slot] += step[own[i]] * weights[i] * weights[i];
      }
    }
  }

  private void listFlows(ArcBundle bundle, int slot, BatchPacking packing) {
    int[] own = rows.withFlow[bundle.arc];
    Batches batches = packing.batches;
    int from = batches.start[slot / WIDTH];
    int first = flows.size;

    loads.reserve(own.length);
    double onLoad = 0;
    for (int i = 0; i < own.length; i++) {
      int row = own[i];
      double weight = rows.flowWeights[bundle.arc][i];
      if (awake[row] && rows.countsAll[row]) {
        loads.row[loads.size] = row;
        loads.weight[loads.size] = weight;
        loads.effect[loads.size++] = step[row] * weight;
        onLoad += RESISTANCE * step[row] * weight * weight * bundle.size;
      } else if (awake[row]) {
        flows.reserve(bundle.size);
        int before = flows.size;
        for (int m = bundle.firstMember(rows.scenario[row]),
                end = bundle.firstMember(rows.scenario[row] + 1);
            m < end;
            m++) {
          flows.place[flows.size] = slot % WIDTH + WIDTH * m;
          flows.size += rows.counts[row][bundle.commodity(m)];
        }
        for (int t = before; t < flows.size; t++) {
          flows.row[t] = row;
          flows.weight[t] = weight;
          flows.effect[t] = 2 * step[row] * weight * batches.half[from + flows.place[t]];
          batches.weight[from + flows.place[t]] +=
              RESISTANCE
                  * step[row]
                  * weight
                  * weight
                  * (flows.size - before)
                  * batches.limit[from + flows.place[t]];
        }
      }
    }
    for (int m = 0, place = packing.firstPlace(slot);
        m < bundle.size && (flows.size > first || onLoad > 0);
        m++, place += WIDTH) {
      batches.weight[place] += onLoad * batches.limit[place];
      batches.half[place] = 0.5 * batches.limit[place] / batches.weight[place];
    }
  }

  /** Returns by how much a row was over its right side at the last packing or sweep. */
  double slack(int row) {
    return (price[row] - unclipped[row]) / step[row];
  }

  double trial(int row) {
    return unclipped[row] > floor[row] ? unclipped[row] : floor[row];
  }

  /** Before a batch's step, says what the rows pay for its openings and flows. */
  void pay(Batches batches, int batch, Step to) {
    for (int j = 0, slot = WIDTH * batch; j < WIDTH; j++, slot++) {
      double sum = 0;
      for (int t = openings.start[slot]; t < openings.start[slot + 1]; t++) {
        sum += openings.weight[t] * trial(openings.row[t]);
      }
      to.pull[j] = sum;
      if (loads.start[slot] < loads.start[slot + 1]) {
        payLoad(batches, slot, to);
      }
    }
    for (int t = flows.start[batch]; t < flows.start[batch + 1]; t++) {
      to.reward[flows.place[t]] += flows.weight[t] * trial(flows.row[t]);
    }
  }

  private void payLoad(Batches batches, int slot, Step to) {
    double sum = 0;
    for (int t = loads.start[slot]; t < loads.start[slot + 1]; t++) {
      sum += loads.weight[t] * trial(loads.row[t]);
    }
    loadBefore[slot % WIDTH] = reward(batches, slot, to, sum);
  }

  /** Gives all of a slot's flows one reward, and returns their sum. */
  private static double reward(Batches batches, int slot, Step to, double reward) {
    double load = 0;
    for (int i = slot % WIDTH, from = batches.start[slot / WIDTH];
        i < WIDTH * batches.size[slot];
        i += WIDTH) {
      to.reward[i] = reward;
      load += batches.flow[from + i];
    }
    return load;
  }

  /** After the step, counts what has changed. */
  void count(Batches batches, int batch, Step from) {
    for (int j = 0, slot = WIDTH * batch; j < WIDTH; j++, slot++) {
      countChange(openings, slot, batches.opening[slot] - from.before[j]);
      if (loads.start[slot] < loads.start[slot + 1]) {
        countChange(loads, slot, reward(batches, slot, from, 0) - loadBefore[j]);
      }
    }
    for (int t = flows.start[batch]; t < flows.start[batch + 1]; t++) {
      unclipped[flows.row[t]] -= flows.effect[t] * from.shift[flows.place[t]];
      from.reward[flows.place[t]] = 0;
    }
  }

  private void countChange(Terms terms, int slot, double change) {
    for (int t = terms.start[slot]; t < terms.start[slot + 1]; t++) {
      unclipped[terms.row[t]] -= terms.effect[t] * change;
    }
  }

  void moveCentre(double meanShare) {
    for (int j = 0; j < price.length; j++) {
      double next = trial(j);
      unclipped[j] += next - price[j];
      price[j] = next;
      mean[j] = (1 - meanShare) * mean[j] + meanShare * next;
    }
  }

  double[] trialPrices() {
    double[] trial = new double[price.length];
    Arrays.setAll(trial, this::trial);
    return trial;
  }

  double pricedShortfall() {
    double sum = 0;
    for (int j = 0; j < price.length; j++) {
      sum += price[j] == 0 ? 0 : price[j] * (unclipped[j] - price[j]) / step[j];
    }
    return sum;
  }

  /** Returns the rows' term in the master's objective. */
  double penalty() {
    double sum = 0;
    for (int j = 0; j < price.length; j++) {
      sum += (trial(j) * trial(j) - price[j] * price[j]) / (2 * step[j]);
    }
    return sum;
  }
}
