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
 * A proof that goes into a certificate. Beside the search's own tree it may have others, which can
 * only show that there is no design.
 */
public final class WrittenProof implements Proof {

  /**
   * The limit that a second tree has as its costs.
   *
   * @param row its row, unless it is the cardinality row, which the checker keeps exactly
   */
  record Limit(double most, @Nullable LinearRow row) {}

  private final RecordWriter writer;
  private final @Nullable Limit limit;
  private final long root;

  public WrittenProof(RecordWriter writer) {
    this(writer, null, 0);
  }

  private WrittenProof(RecordWriter writer, @Nullable Limit limit, long root) {
    this.root = root;
    this.writer = writer;
    this.limit = limit;
  }

  @Override
  public Prover prover(Lane bundle) {
    bundle.best().keepEvidence();
    return new WritingProver(
        writer, limit, bundle.problem(), bundle.fixings(), bundle::lastEvaluation);
  }

  @Override
  public long root() {
    return root;
  }

  @Override
  public Proof ofLimit(Problem problem) {
    int last = problem.space.limits - 1;
    LinearRow row = problem.space.rows.get(last);
    return new WrittenProof(
        writer,
        new Limit(problem.space.allowance(last), row.derivation() == null ? null : row),
        writer.beginTree());
  }

  @Override
  public boolean takesObstacle(Problem problem, BooleanSupplier stopped) {
    Router router = new Router(problem, new Clock(stopped));
    router.route(problem.space.most, Double.POSITIVE_INFINITY);
    Prover prover =
        new WritingProver(
            writer, null, problem, new Fixings(problem.space), () -> new Evaluation(problem.space));
    prover.enter(writer.beginTree(), 0);
    return Double.isInfinite(router.bound())
        && Double.isInfinite(
            prover.prove(
                0,
                () -> Evidence.of(router, problem.layout, Double.POSITIVE_INFINITY),
                Double.POSITIVE_INFINITY,
                evaluation -> {}));
  }
}
