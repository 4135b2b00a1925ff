package org.arcbound.bnb.internal.proof;

import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.network.Fixings;
import org.arcbound.core.internal.network.Network;
import org.arcbound.core.internal.network.Row;
import org.arcbound.heuristics.internal.routing.Router;
import org.arcbound.lagrangian.internal.bundle.Lane;
import org.arcbound.lagrangian.internal.function.Evaluation;
import org.jspecify.annotations.Nullable;

/**
 * A proof that goes into a certificate. That has two trees: the search's own, and a second one that
 * can only show that there is no design.
 */
public final class WrittenProof implements Proof {
  private static final long SECOND_ROOT = 1;

  /**
   * The limit that a second tree has as its costs.
   *
   * @param row its row, unless it is the budget, which the checker keeps exactly
   */
  record Limit(double most, @Nullable Row row) {}

  private final CertificateWriter writer;
  private final @Nullable Limit limit;

  public WrittenProof(CertificateWriter writer) {
    this(writer, null);
  }

  private WrittenProof(CertificateWriter writer, @Nullable Limit limit) {
    this.writer = writer;
    this.limit = limit;
  }

  @Override
  public Prover prover(Lane bundle) {
    bundle.best().keepEvidence();
    return new WritingProver(
        writer,
        limit == null ? 0 : SECOND_ROOT,
        limit,
        bundle.network(),
        bundle.fixings(),
        bundle::lastEvaluation);
  }

  @Override
  public Proof ofLimit(Network network) {
    Row spend =
        network.limits.rows().stream()
            .filter(row -> row.kind() == Row.Kind.LIMIT)
            .findAny()
            .orElse(null);
    return new WrittenProof(writer, new Limit(network.limits.last().most(), spend));
  }

  @Override
  public boolean takesObstacle(Network network, BooleanSupplier stopped) {
    Router router = new Router(network, stopped);
    router.route(network.units, Double.POSITIVE_INFINITY);
    Prover prover =
        new WritingProver(
            writer,
            SECOND_ROOT,
            null,
            network,
            new Fixings(network),
            () -> new Evaluation(network));
    prover.enter(0, 0);
    return Double.isInfinite(router.bound())
        && Double.isInfinite(
            prover.prove(0, () -> router.evidence(0), Double.POSITIVE_INFINITY, evaluation -> {}));
  }
}
