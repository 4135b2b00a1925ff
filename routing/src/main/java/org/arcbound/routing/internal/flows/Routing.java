package org.arcbound.routing.internal.flows;

import org.arcbound.core.internal.problem.Completion;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.Design;
import org.arcbound.core.internal.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Flows that move every commodity, and their design: the units that they need, with those that the
 * lazy layers and the rows add. Immutable.
 */
public final class Routing {
  public final Problem problem;
  public final Flows flows;

  /** By variable. */
  public final int[] units;

  /** The design, as {@link Design} judges it. No one may change it. */
  public final Design design;

  /** The design that was routed, if there was one. */
  private final int @Nullable [] given;

  /** The units with which the design is known to carry every lazy layer. */
  private final int @Nullable [] reserved;

  public Routing(Problem problem, Flows flows) {
    this(problem, flows, null, null);
  }

  public Routing(Problem problem, Flows flows, int @Nullable [] given, int @Nullable [] reserved) {
    this.problem = problem;
    this.flows = flows;
    this.given = given;
    this.reserved = reserved;
    design =
        Completion.of(
            problem.space,
            problem.space.clamp(j -> Math.max(unitsInUse(j), reserved == null ? 0 : reserved[j])),
            given);
    units = design.units;
  }

  /** Returns the units of a variable that the flows alone need. */
  public int unitsInUse(int variable) {
    return problem.network.unitsFor(variable, flows.load, 1);
  }

  /** Returns whether the design is known to carry every lazy layer. */
  public boolean survives() {
    return reserved != null || !problem.hasLazyLayers();
  }

  /**
   * Returns whether a whole demand is split. The routing is then only a relaxation, and no design.
   */
  public boolean splits() {
    return problem.network.rules.hasWhole && !Parting.of(flows).isEmpty();
  }

  /** Returns the same flows in a copy of the problem with other limits or costs. */
  public Routing on(Problem other) {
    return new Routing(other, flows.moved(other.network, arc -> arc), given, reserved);
  }

  /** Returns the flow on all of a variable's arcs. */
  public double load(int variable) {
    return problem.network.sumOver(variable, flows.load);
  }

  public double cost() {
    return design.cost() + flows.cost();
  }

  /**
   * Returns the same flows with each nested clique's in the one member that carries them most
   * cheaply.
   */
  public Routing resized() {
    if (problem.space.cliques.length == 0 || reserved != null) {
      return this;
    }
    int[] moved = Resizer.moves(problem, flows.byArc(), Design.of(problem.space, units));
    return new Routing(problem, flows.moved(problem.network, arc -> moved[arc]), given, null);
  }

  public CoreSolution toSolution() {
    return new CoreSolution(units, flows.toList());
  }
}
