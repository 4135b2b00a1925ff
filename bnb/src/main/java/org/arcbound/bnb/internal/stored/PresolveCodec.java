package org.arcbound.bnb.internal.stored;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.presolve.Reduction;
import org.arcbound.core.internal.presolve.Reductions;
import org.arcbound.core.internal.problem.CoreSolution;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.core.internal.statement.Statement;
import org.arcbound.core.internal.undo.Undo;
import org.arcbound.core.internal.work.Clock;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A presolve as bytes: the names of its reductions, the core problem that they give, and the ways
 * back from that.
 */
public final class PresolveCodec {

  /**
   * What the reductions of another version have given. It cannot restate a start, which is then
   * only checked as it is.
   */
  private record Stored(Statement reduced, List<Undo> undo) implements Presolve.Step, Reduction {
    @Override
    public Optional<Reduction> apply(Statement statement, Clock clock) {
      return Optional.of(this);
    }

    @Override
    public CoreSolution lower(CoreSolution start) {
      return new CoreSolution(new int[reduced.links.size()], List.of());
    }

    @Override
    public String toString() {
      return "STORED";
    }
  }

  private PresolveCodec() {}

  public static void write(Presolve presolve, DataOutput out) throws IOException {
    Wire.write(out, presolve.steps, step -> out.writeUTF(step.toString()));
    StatementCodec.write(presolve.statement, out);
    Wire.write(out, presolve.undo, undo -> UndoCodec.write(undo, out));
  }

  /**
   * Reads a presolve of format 3 or later. It takes today's reductions if they give the same
   * problem, since only those can restate a start and name a bottleneck. The layout may be null;
   * see {@link Presolve}.
   */
  public static Presolve read(
      DataInput in, int format, Instance instance, Limits limits, @Nullable Layout layout)
      throws IOException {
    List<String> names = Wire.list(in, in::readUTF);
    List<Presolve.Step> steps =
        names.stream()
            .<Presolve.Step>flatMap(
                name -> Arrays.stream(Reductions.values()).filter(step -> step.name().equals(name)))
            .toList();
    Presolve repeated =
        steps.size() == names.size() ? new Presolve(instance, limits, layout, steps) : null;
    if (format > 3) {
      Stored stored = new Stored(StatementCodec.read(in), Wire.list(in, () -> UndoCodec.read(in)));
      return repeated != null && Arrays.equals(digest(stored.reduced), digest(repeated.statement))
          ? repeated
          : new Presolve(instance, limits, layout, List.of(stored));
    } else if (repeated == null || in.readInt() != checksum(repeated.statement)) {
      throw new IOException(
          "its search used a presolve that this version of Arcbound cannot repeat");
    }
    return repeated;
  }

  private static byte[] digest(Statement statement) throws IOException {
    return ProblemCodec.digest(out -> StatementCodec.write(statement, out));
  }

  /**
   * Returns the presolve of formats 1 and 2. Their cuts name the demands of a plain instance
   * unmerged.
   */
  static Presolve ofOldFormats(Instance instance, Limits limits, @Nullable Layout layout) {
    boolean plain = instance.features().isEmpty();
    return new Presolve(
        instance,
        limits,
        layout,
        plain ? List.of(Reductions.WITHOUT_EMPTY_DEMANDS) : Reductions.PLAIN);
  }

  /** Returns all that format 3 has of the core problem. */
  private static int checksum(Statement statement) {
    int sum = statement.nodes;
    for (Link arc : statement.links) {
      sum =
          31 * sum
              + Arrays.hashCode(
                  new double[] {
                    arc.tail(), arc.head(), arc.fixedCost(), arc.isUsable() ? arc.capacity() : 0
                  });
    }
    for (Demand commodity : statement.commodities) {
      sum =
          31 * (31 * sum + Arrays.hashCode(commodity.terminals()))
              + Arrays.hashCode(commodity.supplies());
    }
    return sum;
  }
}
