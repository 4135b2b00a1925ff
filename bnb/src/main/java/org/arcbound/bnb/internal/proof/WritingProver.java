package org.arcbound.bnb.internal.proof;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.jspecify.annotations.Nullable;

/** A prover that writes to a certificate. */
final class WritingProver implements Prover {
  private final RecordWriter writer;
  private final WrittenProof.@Nullable Limit limit;
  private final Problem problem;
  private final double total;
  private final Fixings fixings;
  private final Supplier<Evaluation> lastEvaluation;
  private final RoundingAllowance rounding;
  private @Nullable NodePriceRounder rounder;
  private long part;
  private double proved;

  WritingProver(
      RecordWriter writer,
      WrittenProof.@Nullable Limit limit,
      Problem problem,
      Fixings fixings,
      Supplier<Evaluation> lastEvaluation) {
    this.writer = writer;
    this.limit = limit;
    this.problem = problem;
    total = problem.network.demands.total();
    this.fixings = fixings;
    this.lastEvaluation = lastEvaluation;
    rounding = new RoundingAllowance(problem);
  }

  @Override
  public boolean isActive() {
    return true;
  }

  @Override
  public void enter(long number, double bound) {
    part = number;
    proved = bound;
  }

  @Override
  public List<LinearRow> admitted(List<LinearRow> cuts) {
    return cuts.stream().filter(cut -> cut.derivation() != null).toList();
  }

  @Override
  public double prove(
      double claimed,
      Supplier<@Nullable Evidence> source,
      double cutoff,
      Consumer<Evaluation> fixer) {
    // Taking the evidence also clears it at its source, so it is taken even if it is not needed.
    Evidence evidence = source.get();
    if (evidence == null || proved >= cutoff) {
      return proved;
    }
    GridPrices prices = round(evidence, cutoff);
    int mark = fixings.mark();
    Evaluation evaluation = prices.evaluation();
    if (evaluation != null && prices.value() < cutoff) {
      fixer.accept(evaluation);
    }
    // A use of the limit says nothing to the checker until it is over the limit.
    if (fixings.mark() > mark
        || prices.value() > Math.max(proved, limit == null ? 0 : limit.most())) {
      writer.prices(
          part,
          prices,
          limit != null || Double.isInfinite(evidence.value()),
          problem.network,
          fixings,
          fixings.since(mark));
    }
    proved = Math.max(proved, prices.value());
    return proved;
  }

  private GridPrices round(Evidence evidence, double cutoff) {
    LinearRow asCosts = limit == null || Double.isInfinite(evidence.value()) ? null : limit.row();
    if (evidence instanceof Evidence.OnArcs onArcs) {
      Evaluation last = lastEvaluation.get();
      return ArcPrices.of(
          problem.network,
          rounding,
          onArcs,
          PricedRows.of(evidence.rowPrices(), asCosts, total),
          last.value() == onArcs.value() ? last : null);
    }
    double[] prices = ((Evidence.OnNodes) evidence).nodes();
    rounder = rounder == null ? new NodePriceRounder(problem, fixings, rounding) : rounder;
    return rounder.round(
        prices, PricedRows.of(evidence.rowPrices(), asCosts, total), evidence.value(), cutoff);
  }

  @Override
  public long branch(int decision) {
    return writer.branch(part, fixings, decision);
  }

  @Override
  public void close() {
    writer.close(part);
  }
}
