package org.arcbound.lagrangian.internal.kernels;

import java.util.Arrays;

/** The kernels as plain loops, an arc at a time. */
public final class PlainKernels implements Kernels {
  private static final int WIDTH = Batches.WIDTH;

  @Override
  public boolean settle(Batches batches, int batch, double[] trial, double budgetPrice, Step step) {
    boolean all = true;
    for (int j = 0, slot = WIDTH * batch; j < WIDTH; j++, slot++) {
      double y = batches.opening[slot];
      step.before[j] = y;
      step.pull[j] =
          step.pull[j] + batches.inertia[slot] * y - batches.fixedCost[slot] - budgetPrice;
      aim(batches, batch, j, trial, step);
      boolean settled = batches.live[slot] == 0;
      for (int i = 0; i < NEWTON_STEPS && !settled; i++) {
        settled = improve(batches, batch, j, step);
      }
      step.unsettled[j] = settled ? 0 : 1;
      all &= settled;
    }
    return all;
  }

  private static void aim(Batches batches, int batch, int j, double[] trial, Step step) {
    int from = batches.start[batch];
    boolean twoWay = batches.backSign[WIDTH * batch + j] < 0;
    for (int i = j, end = WIDTH * batches.size[WIDTH * batch + j]; i < end; i += WIDTH) {
      double half = batches.half[from + i];
      double gain = trial[batches.tailRow[from + i]] - trial[batches.headRow[from + i]];
      double wish = batches.flow[from + i] + (gain + step.reward[i]) * half;
      double sign = twoWay && wish < 0 ? -1 : 1;
      step.sign[i] = sign;
      step.target[i] = wish * sign - batches.cost[from + i] * half;
    }
  }

  private static boolean improve(Batches batches, int batch, int j, Step step) {
    int slot = WIDTH * batch + j;
    int from = batches.start[batch];
    double y = batches.opening[slot];
    double price = batches.capacityPrice[slot];
    double over = 0;
    double stiff = 0;
    double capped = 0;
    double load = 0;
    double inner = 0;
    for (int i = from + j, end = from + WIDTH * batches.size[slot]; i < end; i += WIDTH) {
      double wish = step.target[i - from] - price * batches.half[i];
      double limit = batches.limit[i];
      double cap = limit * y;
      if (wish > cap) {
        over += batches.weight[i] * (wish - cap);
        stiff += batches.weight[i] * limit;
        capped += limit;
        load += cap;
      } else if (wish > 0) {
        load += wish;
        inner += batches.half[i];
      }
    }
    double capacity = batches.capacity[slot];
    double inertia = batches.inertia[slot];
    double give = 1 / (inertia + (stiff + stiff));
    double free = y + (step.pull[j] + price * capacity - inertia * y + (over + over)) * give;
    double held = clip(free, batches.least[slot], batches.most[slot]);
    double room = capacity - capped;
    double response = room * give;
    double excess = load - capacity * y - room * (held - y);
    double slope =
        (inner > 0 ? inner : DAMPING * batches.meanHalf[slot])
            + (held == free ? room * response : 0);
    double move = excess / slope;
    // A price that has overshot may be too large to show the change, so the change itself is
    // judged.
    double change = move > 0 - price ? move : 0 - price;
    double next = clip(free + response * change, batches.least[slot], batches.most[slot]);
    batches.opening[slot] = next;
    batches.capacityPrice[slot] = price + change;
    return Math.abs(next - y) + Math.abs(change) * batches.priceReach[slot] < SETTLED;
  }

  private static double clip(double y, double least, double most) {
    return y > most ? most : y > least ? y : least;
  }

  @Override
  public void apply(Batches batches, int batch, double[] trial, Step step) {
    int from = batches.start[batch];
    for (int j = 0, slot = WIDTH * batch; j < WIDTH; j++, slot++) {
      double y = batches.opening[slot];
      double price = batches.capacityPrice[slot];
      double cost = batches.fixedCost[slot] * y - price * batches.capacity[slot] * y;
      for (int i = j, end = WIDTH * batches.size[slot]; i < end; i += WIDTH) {
        int place = from + i;
        double wish = step.target[i] - price * batches.half[place];
        double cap = batches.limit[place] * y;
        double amount = wish > cap ? cap : wish > 0 ? wish : 0;
        double flow = amount * step.sign[i];
        double shift = batches.step[place] * (flow - batches.flow[place]);
        step.shift[i] = shift;
        batches.flow[place] = flow;
        trial[batches.tailRow[place]] -= shift;
        trial[batches.headRow[place]] += shift;
        cost += (batches.cost[place] + price) * amount;
      }
      batches.arcCost[slot] = cost;
    }
  }

  @Override
  public void moveCentre(
      double[] centre, double[] trial, double[] mean, double share, int from, int to) {
    move(centre, trial, mean, share, from, to);
  }

  static void move(double[] centre, double[] trial, double[] mean, double share, int from, int to) {
    for (int i = from; i < to; i++) {
      double price = trial[i];
      trial[i] = price + (price - centre[i]);
      centre[i] = price;
      mean[i] += (price - mean[i]) * share;
    }
  }

  @Override
  public void price(Pricing arc, double[] prices, double level) {
    Arrays.fill(arc.values, 0);
    Arrays.fill(arc.amounts, 0);
    price(arc, prices, level, 0);
  }

  /** Goes on from a commodity. */
  static void price(Pricing arc, double[] prices, double level, int from) {
    double[] reduced = arc.reduced;
    double[] cost = arc.cost;
    int tail = arc.tailRow;
    int head = arc.headRow;
    double base = arc.base;
    boolean eitherWay = arc.eitherWay;
    for (int k = from; k < reduced.length; k++) {
      double gain = prices[tail + k] - prices[head + k];
      double value = (base + cost[k]) - (eitherWay ? Math.abs(gain) : gain) * WIDEN;
      reduced[k] = value;
      if (value < level) {
        arc.values[k & (WIDTH - 1)] += arc.limit[k] * value;
        arc.amounts[k & (WIDTH - 1)] += arc.limit[k];
      }
    }
  }

  @Override
  public int list(Pricing arc, double low, double high) {
    return list(arc, low, high, 0, 0);
  }

  /** Goes on from a commodity, with some items listed. */
  static int list(Pricing arc, double low, double high, int from, int listed) {
    double[] reduced = arc.reduced;
    int count = listed;
    for (int k = from; k < reduced.length; k++) {
      if (reduced[k] < high && reduced[k] >= low) {
        arc.items[count++] = k;
      }
    }
    return count;
  }
}
