package org.arcbound.heuristics.internal.exchange;

import java.util.List;
import java.util.stream.IntStream;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.heuristics.internal.local.Trip;
import org.arcbound.heuristics.internal.routing.Routing;

/**
 * Simulated annealing on the set of open arcs. It may pass through designs that are over the limits
 * or leave demand unserved, so it also works a larger design down to the limits.
 */
public final class ExchangeSearch {
  /** Moves between looks at the temperature and the penalties. */
  private static final int BATCH = 32;

  /** Where moves are dear, batches are shorter: the penalties need so many to find their level. */
  private static final int LEAST_BATCHES = 300;

  /** The last temperature, over an arc's worth. */
  private static final double COLD = 0.02;

  /**
   * A run that starts above this temperature forgets its start. It aims at the limits at once, and
   * may long leave demand unserved.
   */
  private static final double HOT = 0.3;

  /**
   * A run cools slowly by at most this factor, and the rest of the way in this share of its work.
   */
  private static final double SLOW_COOLING = 7;

  private static final double QUENCH = 0.1;

  /**
   * From this share of a run on, and so often, it returns to its best design if that is better by
   * so many times the temperature.
   */
  private static final double FIRST_RETURN = 0.3;

  private static final double RETURN_SPACING = 0.05;
  private static final double RETURN_DISTANCE = 8;

  /** The estimator's tolerance, over a run's first temperature. */
  private static final double TOLERANCE = 0.7;

  /** The penalties' pace at the end of a run, where their swings would undo the cooling. */
  private static final double LAST_PACE = 0.2;

  /** Where arcs are cheap, this share of a design's cost still gives them a worth. */
  private static final double LEAST_CHARGES = 0.5;

  /** The shares of the work for settling the kept traffic again, and for surveys of the arcs. */
  private static final double REFRESH_SHARE = 0.05;

  private static final double SURVEY_SHARE = 0.07;

  /** A move that changes the excess may only follow a penalty's swing, and earns this share. */
  private static final double SWING_EARNING = 0.3;

  private static final double MOST_DISLIKE = 1;

  private final WorkerContext context;
  private final Network network;
  private final Clock clock;
  private final Traffic traffic;
  private final OpenArcs open;
  private final FlowCostEstimator estimator;
  private final MoveFilter filter;
  private final ArcSampler sampler;
  private final Mover mover;
  private final MoveShares shares;
  private final Penalties penalties = new Penalties();

  /** The estimated cost of the kept traffic. */
  private double flowCost;

  private double firstHeat;

  /** The run's best design within the limits, and its estimated cost. */
  private final boolean[] best;

  private double bestValue;
  private long moves;
  private boolean movedSinceSurvey;
  private long nextSurvey;
  private long nextRefresh;

  public ExchangeSearch(WorkerContext context) {
    this.context = context;
    network = context.network;
    clock = new Clock(context::stopped, 50_000);
    shares = new MoveShares(network.alternatives.count() > 0);
    traffic = new Traffic(network, clock);
    open = traffic.open;
    estimator = new FlowCostEstimator(traffic);
    best = new boolean[network.arcs];
    filter = new MoveFilter(network, traffic);
    sampler = new ArcSampler(network, traffic, context.random);
    mover = new Mover(network, traffic, estimator, sampler, context.random);
  }

  /**
   * Cools from a design, which may be over the limits, and offers the best that it meets.
   *
   * @param heat the first temperature, over an arc's worth
   */
  public void run(Routing start, double heat, long work, Method method) {
    run(start.design(), start, heat, work, method);
  }

  /** Returns about how many moves some work has had estimated, for each open arc. */
  public double movesPerArc(long work) {
    return (double) work
        * moves
        / Math.max(1, clock.work)
        / Math.max(1, open.count - open.existing);
  }

  /** Returns how hard the limits have been found to bind, from 0 to 10. */
  public double pressure() {
    return penalties.pressure();
  }

  /** Returns what the limits have been found to add to an arc's cost. */
  public double arcPrice() {
    return penalties.meanForArc();
  }

  /**
   * Cools from any arcs, which need not carry the demands.
   *
   * @param like a routing from which to take the scales of the costs
   */
  public void run(boolean[] design, Routing like, double heat, long work, Method method) {
    long before = clock.work;
    firstHeat = heat;
    load(design, like);
    PendingDesigns pending = new PendingDesigns(context, traffic, method);
    long begun = clock.work;
    bestValue = Double.POSITIVE_INFINITY;
    double nextReturn = FIRST_RETURN;
    if (heat > HOT) {
      open.usage.aimAtLimits();
    }
    boolean early = open.usage.excess() == 0;
    for (double done = 0; done < 1 && !clock.isUp(0); done = (double) (clock.work - begun) / work) {
      // A hot run leaves its start, and should answer with where it got to.
      if (early && done > 0.5) {
        early = false;
        bestValue = Double.POSITIVE_INFINITY;
        pending.routeAll(context.designs.bestCost());
      }
      double temperature = penalties.worth() * heatAfter(done);
      if (done > nextReturn) {
        nextReturn += RETURN_SPACING;
        returnToBest(temperature);
      }
      long batchBegun = clock.work;
      for (int i = 0;
          i < BATCH && clock.work - batchBegun < work / LEAST_BATCHES + 1 && !clock.isUp(0);
          i++) {
        if (step(temperature) && traffic.unserved == 0) {
          pending.note(open.fixedCost + flowCost);
          noteIfBest();
          if (open.usage.excessOverAim() == 0) {
            open.usage.aimLower();
          }
        }
      }
      adapt(done);
      pending.routeNews();
    }
    pending.routeAll(Double.POSITIVE_INFINITY);
    context.addWork(clock.work - before);
  }

  private void noteIfBest() {
    if (open.fixedCost + flowCost < bestValue && open.usage.excess() == 0) {
      bestValue = open.fixedCost + flowCost;
      System.arraycopy(open.isOpen, 0, best, 0, best.length);
    }
  }

  /** A trip over the limits often comes back to a far worse design, too late to improve that. */
  private void returnToBest(double temperature) {
    if (designCost() + flowCost > bestValue + RETURN_DISTANCE * temperature) {
      for (int a = 0; a < best.length; a++) {
        if (!best[a]) {
          open.close(a);
        }
      }
      for (int a = 0; a < best.length; a++) {
        if (best[a]) {
          open.open(a);
        }
      }
      refresh();
    }
  }

  private double heatAfter(double done) {
    double last = Math.min(firstHeat, COLD);
    double cool = Math.max(last, firstHeat / SLOW_COOLING);
    return done < 1 - QUENCH
        ? firstHeat * StrictMath.pow(cool / firstHeat, done / (1 - QUENCH))
        : last * StrictMath.pow(cool / last, (1 - done) / QUENCH);
  }

  private void load(boolean[] design, Routing start) {
    List<Trip> trips = Trip.of(network, start);
    double demand = network.demands.total();
    double mean = demand / trips.size();
    List<Shipment> demands =
        trips.stream()
            .map(
                trip ->
                    new Shipment(
                        trip.commodity(),
                        trip.from(),
                        trip.to(),
                        trip.amount(),
                        network.demands.isOptional(trip.commodity())
                            ? 0
                            : Math.max(1, mean / trip.amount()),
                        network.demands.isOptional(trip.commodity())
                            ? network.demands.unservedCost[trip.commodity()]
                            : 0))
            .toList();
    double cost = start.cost() > 0 ? start.cost() : 1;
    double carried = IntStream.range(0, network.arcs).mapToDouble(start::load).sum();
    mover.paths.unitCost = cost / (carried > 0 ? carried : demand);
    traffic.reset(design, demands, mover.paths.unitCost);
    double charge =
        Math.max(
            open.fixedCost / Math.max(1, open.count - open.existing),
            LEAST_CHARGES * cost / Math.max(1, start.arcCount()));
    penalties.begin(charge, cost / demand, open.usage.excess() > 0);
    sampler.restrict(context.designs.guide(), MOST_DISLIKE);
    usePenalties();
    refresh();
    survey();
  }

  private boolean step(double temperature) {
    Move move = shares.draw(context.random);
    long before = clock.work;
    double excess = open.usage.excessOverAim();
    double old = designCost() + flowCost;
    double limit = old - temperature * StrictMath.log(1 - context.random.nextDouble());
    double unserved = traffic.unserved;
    boolean kept = mover.make(move) && open.isChanged() && passes(move, limit, unserved);
    double earnings = 0;
    if (kept) {
      keep();
      earnings = Math.min(1, Math.abs(old - designCost() - flowCost) / temperature);
      earnings *= open.usage.excessOverAim() == excess ? 1 : SWING_EARNING;
    } else {
      traffic.rollBack();
    }
    clock.work += 30;
    shares.record(move, clock.work - before, earnings);
    return kept;
  }

  private double designCost() {
    return open.fixedCost + penalties.forArc() * open.usage.excessOverAim();
  }

  private boolean passes(Move move, double limit, double unserved) {
    double flowLimit = limit - designCost();
    // Half of the price, since the unserved demand no longer needs a route.
    double loss = (filter.shortfall() - unserved) * traffic.unservedPrice / 2;
    if (flowLimit < 0
        || filter.isKnownAbove(flowLimit)
        || loss > Math.max(0, flowLimit - flowCost) + penalties.worth()
        || !(Mover.reroutes(move) || filter.mayReach(flowLimit, flowCost))) {
      return false;
    }
    moves++;
    boolean within = estimator.isWithin(flowLimit, flowCost);
    filter.remember(open.key, within ? estimator.value : Math.max(estimator.value, flowLimit));
    return within;
  }

  private void keep() {
    flowCost = estimator.value;
    traffic.commit();
    filter.follow();
    movedSinceSurvey = true;
  }

  private void adapt(double done) {
    double pace = StrictMath.pow(LAST_PACE, done);
    shares.review();
    penalties.noteArcs(open.usage.excessOverAim() > 0, pace);
    if (clock.work >= nextRefresh) {
      penalties.noteDemand(traffic.unserved > 0, pace, firstHeat > HOT ? done : 1);
      refresh();
    }
    usePenalties();
    if (movedSinceSurvey && clock.work >= nextSurvey) {
      survey();
    }
  }

  private void usePenalties() {
    sampler.worth = penalties.worth();
    estimator.tolerance = TOLERANCE * firstHeat * penalties.worth();

    mover.paths.surcharge = open.usage.isTight() ? penalties.forArc() : 0;
  }

  /** A move is kept on a lucky estimate as often as on a true one; this takes the luck out. */
  private void refresh() {
    long before = clock.work;
    traffic.unservedPrice = penalties.forDemand();
    estimator.isWithin(Double.POSITIVE_INFINITY, flowCost);
    keep();
    nextRefresh = clock.work + (long) ((clock.work - before) / REFRESH_SHARE);
  }

  private void survey() {
    long before = clock.work;
    sampler.survey();
    movedSinceSurvey = false;
    nextSurvey = clock.work + (long) ((clock.work - before) / SURVEY_SHARE);
  }

  /** Returns whether it can work on a network. It knows of one scenario, and of no failure. */
  public static boolean suits(Network network) {
    return !network.problem.hasScenarios && !network.hasFailures();
  }
}
