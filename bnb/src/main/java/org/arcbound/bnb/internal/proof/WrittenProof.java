package org.arcbound.bnb.internal.proof;

import java.util.function.BooleanSupplier;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.LinearRow;
import org.arcbound.core.internal.problem.Problem;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.lagrangian.internal.bundle.Evaluation;
import org.arcbound.lagrangian.internal.bundle.Evidence;
import org.arcbound.lagrangian.internal.bundle.Lane;
import org.arcbound.routing.internal.exact.Router;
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
   * @param row its row, unless it is the cardinality row, which the checker keeps exactly
   */
  record Limit(double most, @Nullable LinearRow row) {}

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
        bundle.problem(),
        bundle.fixings(),
        bundle::lastEvaluation);
  }

  @Override
  public Proof ofLimit(Problem problem) {
    int last = problem.space.limits - 1;
    LinearRow row = problem.space.rows.get(last);
    return new WrittenProof(
        writer, new Limit(problem.space.allowance(last), row.derivation() == null ? null : row));
  }

  @Override
  public boolean takesObstacle(Problem problem, BooleanSupplier stopped) {
    Router router = new Router(problem, new Clock(stopped));
    router.route(problem.space.most, Double.POSITIVE_INFINITY);
    Prover prover =
        new WritingProver(
            writer,
            SECOND_ROOT,
            null,
            problem,
            new Fixings(problem.space),
            () -> new Evaluation(problem.space));
    prover.enter(0, 0);
    return Double.isInfinite(router.bound())
        && Double.isInfinite(
            prover.prove(
                0,
                () -> Evidence.of(router, problem.layout, Double.POSITIVE_INFINITY),
                Double.POSITIVE_INFINITY,
                evaluation -> {}));
  }
}
