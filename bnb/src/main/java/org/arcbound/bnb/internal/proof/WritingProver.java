package org.arcbound.bnb.internal.proof;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.function.Evaluation;
import org.arcbound.lagrangian.internal.function.Prices;
import org.jspecify.annotations.Nullable;

/** A prover that writes to a certificate. */
final class WritingProver implements Prover {
  private final CertificateWriter writer;
  private final long root;
  private final WrittenProof.@Nullable Limit limit;
  private final Network network;
  private final Fixings fixings;
  private final Supplier<Evaluation> lastEvaluation;
  private final RoundingAllowance rounding;
  private @Nullable NodePriceRounder rounder;
  private long part;
  private double proved;

  WritingProver(
      CertificateWriter writer,
      long root,
      WrittenProof.@Nullable Limit limit,
      Network network,
      Fixings fixings,
      Supplier<Evaluation> lastEvaluation) {
    this.writer = writer;
    this.root = root;
    this.limit = limit;
    this.network = network;
    this.fixings = fixings;
    this.lastEvaluation = lastEvaluation;
    rounding = new RoundingAllowance(network);
  }

  @Override
  public boolean isActive() {
    return true;
  }

  @Override
  public void enter(long number, double bound) {
    part = number == 0 ? root : number;
    proved = bound;
  }

  @Override
  public List<Row> admitted(List<Row> cuts) {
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
          network,
          fixings.since(mark));
    }
    proved = Math.max(proved, prices.value());
    return proved;
  }

  private GridPrices round(Evidence evidence, double cutoff) {
    Row asCosts = limit == null || Double.isInfinite(evidence.value()) ? null : limit.row();
    if (evidence instanceof Evidence.OnArcs onArcs) {
      Evaluation last = lastEvaluation.get();
      return ArcPrices.of(
          network,
          rounding,
          onArcs,
          PricedRows.of(network, onArcs.rows(), onArcs.rowPrices(), asCosts),
          last.value() == onArcs.value() ? last : null);
    }
    Prices prices = ((Evidence.OnNodes) evidence).prices();
    rounder = rounder == null ? new NodePriceRounder(network, fixings, rounding) : rounder;
    return rounder.round(
        prices,
        PricedRows.of(network, prices.rows(), prices.rowPrices(), asCosts),
        evidence.value(),
        cutoff);
  }

  @Override
  public long branch(int decision) {
    return writer.branch(part, network, decision);
  }

  @Override
  public void close() {
    writer.close(part);
  }
}
