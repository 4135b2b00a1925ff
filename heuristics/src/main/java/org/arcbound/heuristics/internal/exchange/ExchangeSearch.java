package org.arcbound.heuristics.internal.exchange;

import java.util.Arrays;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.heuristics.internal.annealing.Annealer;
import org.arcbound.heuristics.internal.designs.Method;
import org.arcbound.heuristics.internal.designs.WorkerContext;
import org.arcbound.routing.internal.flows.Routing;

/**
 * Simulated annealing on the design, whose flows it only estimates. It may pass through designs
 * that are over the limits or leave demand unserved, so it also works a larger design down to the
 * limits.
 */
public final class ExchangeSearch {

  /** Moves between looks at the temperature and the prices. */
  private static final int BATCH = 32;

  /** Where moves are dear, batches are shorter: the prices need so many to find their level. */
  private static final int LEAST_BATCHES = 300;

  public final Annealer annealer;
  private final WorkerContext context;
  private final Clock clock;
  private final Traffic traffic;
  private final OpenArcs open;
  private final Design design;
  private final FlowCostEstimator estimator;
  private final MoveFilter filter;
  private final ArcSampler sampler;
  private final Mover mover;
  private final MoveShares shares;
  private final UnservedPrice unservedPrice = new UnservedPrice();

  /** The estimated cost of the kept traffic. */
  private double flowCost;

  /** The moves that all runs have had estimated, and their work. */
  private long moves;

  private long spent;
  private boolean movedSinceSurvey;
  private long nextSurvey;
  private long nextRefresh;

  public ExchangeSearch(WorkerContext context) {
    this.context = context;
    clock = context.clock;
    shares =
        new MoveShares(context.problem.space.cliques.length > 0 || context.problem.space.hasCounts);
    traffic = new Traffic(context.problem, clock);
    open = traffic.open;
    design = open.design;
    annealer = new Annealer(ExchangeTuning.USUAL.annealing(), design, context);
    estimator = new FlowCostEstimator(traffic);
    filter = new MoveFilter(traffic);
    sampler = new ArcSampler(context.problem, traffic, context.random);
    mover = new Mover(traffic, estimator, sampler, context.random);
  }

  /** Returns about how many moves some work has had estimated, for each open variable. */
  public double movesPerVariable(long work) {
    return (double) work * moves / Math.max(1, spent) / Math.max(1, open.count - open.fixed);
  }

  /**
   * Cools from any design, which need not carry the demands or keep to the limits, and offers the
   * best that it meets.
   *
   * @param like a routing from which to take the scales of the costs
   * @param heat the first temperature, over a variable's worth
   */
  public void run(int[] start, Routing like, double heat, long work, Method method) {
    long before = clock.work;
    load(start, like, heat);
    if (heat > ExchangeTuning.USUAL.hot()) {
      design.aimAt(0);
    }
    Run run = new Run(heat, work / LEAST_BATCHES + 1, new PendingDesigns(context, traffic, method));
    annealer.cool(run, heat, work);
    spent += clock.work - before;
    run.pending.routeAll(Double.POSITIVE_INFINITY);
  }

  private void load(int[] start, Routing like, double heat) {
    double demand = traffic.network.demands.total();
    double cost = like.cost() > 0 ? like.cost() : 1;
    double carried = Arrays.stream(like.flows.load).sum();
    mover.paths.unitCost = cost / (carried > 0 ? carried : demand);
    traffic.reset(start, like.flows, mover.paths.unitCost);
    long fixed = Arrays.stream(design.space.least).asLongStream().sum();
    annealer.begin(
        Math.max(
            (design.cost() - design.space.costOf(design.space.least))
                / Math.max(1, Arrays.stream(design.units).asLongStream().sum() - fixed),
            ExchangeTuning.USUAL.leastCharges()
                * cost
                / Math.max(1, Arrays.stream(like.units).asLongStream().sum())));
    unservedPrice.servingCost = cost / demand;
    sampler.restrict(context.designs.guide(), ExchangeTuning.USUAL.mostDislike());
    takeScales(heat);
    refresh();
    survey();
  }

  private final class Run implements Annealer.Walk {
    final PendingDesigns pending;
    private final double heat;
    private final long batchWork;

    /** Its best design within the limits, and the estimated cost of that. */
    private int[] best = {};

    private double bestValue = Double.POSITIVE_INFINITY;
    private double nextReturn = ExchangeTuning.USUAL.firstReturn();

    Run(double heat, long batchWork, PendingDesigns pending) {
      this.heat = heat;
      this.batchWork = batchWork;
      this.pending = pending;
    }

    @Override
    public void advance(double temperature, double done) {
      takeScales(heat);
      if (done > nextReturn) {
        nextReturn += ExchangeTuning.USUAL.returnSpacing();
        // A trip over the limits often comes back to a far worse design, too late to improve that.
        if (design.price() + flowCost
            > bestValue + ExchangeTuning.USUAL.returnDistance() * temperature) {
          open.change(best);
          refresh();
        }
      }
      long end = clock.work + batchWork;
      for (int i = 0; i < BATCH && clock.work < end && !clock.isUp(0); i++) {
        if (step(temperature) && traffic.flows.unserved() == 0) {
          note(design.completedCost() + flowCost);
        }
      }
      shares.review();
      if (clock.work >= nextRefresh) {
        unservedPrice.move(
            traffic.flows.unserved() > 0,
            Annealer.pace(done),
            heat > ExchangeTuning.USUAL.hot() ? done : 1);
        refresh();
      }
      if (movedSinceSurvey && clock.work >= nextSurvey) {
        survey();
      }
      pending.routeNews();
    }

    private void note(double value) {
      pending.note(value);
      if (value < bestValue && design.excess() == 0) {
        bestValue = value;
        best = design.units.clone();
      }
      if (design.excessOverAim() == 0) {
        design.aimLower();
      }
    }

    @Override
    public void forgetBest() {
      bestValue = Double.POSITIVE_INFINITY;
      pending.routeAll(context.designs.bestCost());
    }
  }

  private boolean step(double temperature) {
    Move move = shares.draw(context.random);
    long before = clock.work;
    double excess = design.excessOverAim();
    double old = design.price() + flowCost;
    double unserved = traffic.flows.unserved();
    boolean kept =
        mover.make(move)
            && open.isChanged()
            && passes(move, old + annealer.allowance(temperature) - design.price(), unserved);
    double earnings = 0;
    if (kept) {
      keep();
      earnings = Math.min(1, Math.abs(old - design.price() - flowCost) / temperature);
      earnings *= design.excessOverAim() == excess ? 1 : ExchangeTuning.USUAL.swingEarning();
    } else {
      traffic.rollBack();
    }
    clock.work += 30;
    shares.record(move, clock.work - before, earnings);
    return kept;
  }

  private boolean passes(Move move, double flowLimit, double unserved) {
    // Half of the price, since the unserved demand no longer needs a route.
    double loss = (filter.shortfall() - unserved) * traffic.flows.unservedPrice / 2;
    if (flowLimit < 0
        || filter.isKnownAbove(flowLimit)
        || loss > Math.max(0, flowLimit - flowCost) + annealer.worth()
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

  private void takeScales(double heat) {
    sampler.worth = annealer.worth();
    estimator.tolerance = ExchangeTuning.USUAL.tolerance() * heat * annealer.worth();
  }

  /** A move is kept on a lucky estimate as often as on a true one; this takes the luck out. */
  private void refresh() {
    long before = clock.work;
    traffic.flows.unservedPrice = unservedPrice.value();
    estimator.isWithin(Double.POSITIVE_INFINITY, flowCost);
    keep();
    nextRefresh = clock.work + (long) ((clock.work - before) / ExchangeTuning.USUAL.refreshShare());
  }

  private void survey() {
    long before = clock.work;
    sampler.survey();
    movedSinceSurvey = false;
    nextSurvey = clock.work + (long) ((clock.work - before) / ExchangeTuning.USUAL.surveyShare());
  }
}
