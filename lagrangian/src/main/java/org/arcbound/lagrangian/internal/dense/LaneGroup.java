package org.arcbound.lagrangian.internal.dense;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.core.internal.work.Team;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.arcbound.lagrangian.internal.kernels.Kernels;
import org.arcbound.lagrangian.internal.master.DualPoint;
import org.arcbound.lagrangian.internal.master.FrozenLane;
import org.arcbound.lagrangian.internal.master.LaneValues;
import org.arcbound.lagrangian.internal.master.Master;
import org.arcbound.lagrangian.internal.master.MasterLane;

/**
 * The bundle method on as many subproblems as a vector has lanes. They take their sweeps and their
 * evaluations together. One thread owns it.
 */
public final class LaneGroup {
  /** No vector has more lanes. */
  private static final int MOST_LANES = 16;

  /**
   * A step on all lanes takes about as long as one of the lone master's, and one more for so many
   * lanes.
   */
  private static final int LANES_PER_STEP = 24;

  /**
   * A bound's allowance for rounding, as a multiple of ε and of the magnitude of its terms, where
   * knapsacks have a usual size.
   */
  private static final double USUAL_ALLOWANCE = 100;

  /**
   * A cut leaves when it has been idle for so many layouts, and such cuts are this share of all.
   */
  private static final int CUT_PATIENCE = 6;

  private static final double IDLE_CUTS = 0.3;

  /** One of the lanes. */
  public final class Member extends MasterLane {
    private int sweeps;
    private double estimate;
    private double earlier;

    private Member(int lane) {
      super(shared, lane);
    }

    @Override
    public void start(WarmStart warmStart) {
      FrozenLane state = (FrozenLane) warmStart;
      state.load(master, lane, fixings);
      if (!weighed) {
        firstRhos.accept(StrictMath.log(state.rho(master)));
      }
      goOn();
    }

    /** Begins a run from the state that the last one left, under the present fixings. */
    public void goOn() {
      best.dropEvidence();
      renewRows(List.of());
    }

    /** Leaves the lane with no subproblem. */
    public void vacate() {
      master.empty(lane);
    }

    @Override
    public void renewRows(List<LinearRow> added) {
      master.addCuts(added);
      best.reset();
      sweeps = 0;
      master.forgetMean(lane);
    }

    @Override
    public double estimate() {
      return estimate;
    }

    /** Returns about how much the last bound has lost to its allowance for rounding. */
    public double resolution() {
      return USUAL_ALLOWANCE * epsilon * values.magnitude(lane);
    }

    /** Returns the estimate halfway through the last round. */
    public double earlierEstimate() {
      return earlier;
    }

    @Override
    public int sweeps() {
      return sweeps;
    }

    @Override
    public long work() {
      return LaneGroup.this.work();
    }

    @Override
    public Team team() {
      return team;
    }
  }

  private final Master shared;
  private final LaneValues values;
  private final Team team = new Team();
  private final Clock clock;
  private final List<Member> members = new ArrayList<>();
  private final double[] estimates;
  private final double epsilon;

  /**
   * The lanes share one ρ: the geometric mean of those that a lone master has found for the first
   * subproblems. Adapting it to all lanes at once runs away.
   */
  private final DoubleSummaryStatistics firstRhos = new DoubleSummaryStatistics();

  private boolean weighed;

  /**
   * Prepares lanes whose weights suit a state, and whose rounds are cut short when a run is
   * stopped.
   */
  public LaneGroup(Problem problem, Kernels kernels, WarmStart typical, BooleanSupplier stopped) {
    shared = new Master(problem, kernels);
    clock = new Clock(stopped);
    values = new LaneValues(shared, team, stopped);
    estimates = new double[shared.lanes];
    ((FrozenLane) typical).prepare(shared);
    epsilon = kernels.epsilon;
    for (int lane = 0; lane < shared.lanes; lane++) {
      members.add(new Member(lane));
    }
  }

  /**
   * Returns about the memory that the widest lanes take, given a layer's size and all layers'
   * commodities.
   */
  public static long bytes(long nodes, long arcs, long commodities) {
    return MOST_LANES * (40 * nodes * commodities + arcs * (3 * commodities + 100));
  }

  public List<Member> members() {
    return members;
  }

  /** Sweeps all lanes so many times, and evaluates them at their mean prices. */
  public void round(int sweeps) {
    if (!weighed) {
      weighed = true;
      shared.weights.setRho(StrictMath.exp(firstRhos.getAverage()));
      shared.reweigh();
    }
    shared.dropCuts(CUT_PATIENCE, IDLE_CUTS);
    sweep(sweeps / 2);
    for (int lane = 0; lane < shared.lanes; lane++) {
      members.get(lane).earlier = estimates[lane];
    }
    sweep(sweeps - sweeps / 2);

    DualPoint point = shared.publish(Master.Point.MEAN);
    values.evaluateAndRefresh(point);
    for (int lane = 0; lane < shared.lanes; lane++) {
      Member member = members.get(lane);
      if (shared.isLive(lane)) {
        member.sweeps += sweeps;
        member.estimate = estimates[lane];
        member.takeIn(values, point);
      }
    }
  }

  private void sweep(int times) {
    long spent = 0;
    for (int i = 0; i < times && !clock.isUp(spent); i++) {
      long before = work();
      shared.sweep();
      shared.moveCentre();
      spent = work() - before;
    }
    shared.estimate(estimates);
  }

  public long work() {
    return shared.work * (LANES_PER_STEP + shared.lanes) / LANES_PER_STEP;
  }
}
