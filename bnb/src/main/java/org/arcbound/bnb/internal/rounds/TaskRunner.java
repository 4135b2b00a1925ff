package org.arcbound.bnb.internal.rounds;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.CheckpointFile;
import org.arcbound.bnb.internal.stored.PresolveCodec;
import org.arcbound.bnb.internal.stored.ProblemCodec;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.stored.SnapshotCodec;
import org.arcbound.bnb.internal.stored.SubproblemCodec;
import org.arcbound.bnb.internal.workers.Job;
import org.arcbound.bnb.internal.workers.Observer;
import org.arcbound.bnb.internal.workers.Search;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * One task of a distributed search: the ordinary solver on some open subproblems, for some seconds.
 * It changes nothing outside itself, so running it twice does no harm.
 */
public final class TaskRunner {
  /**
   * The last task's presolve and root, which save the next one on this machine from finding them
   * again.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Recalled(byte[] problem, Presolve presolve, @Nullable WarmStart prices) {}

  private static volatile @Nullable Recalled recalled;

  /** A task as the driver keeps it: what is sent, and the lineages that its answer refers to. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Task(byte[] bytes, SubproblemCodec codec) {
    Snapshot answer(byte[] answer, Job job) throws IOException {
      Snapshot left =
          SnapshotCodec.read(
              new DataInputStream(new ByteArrayInputStream(answer)),
              CheckpointFile.FORMAT,
              job.presolve(),
              job.settings(),
              codec);
      if (!left.passesStrictly(job.instance(), job.limits())) {
        throw new IOException("a task's answer is damaged: its design fails the check");
      }
      return left;
    }
  }

  private TaskRunner() {}

  static byte[] problem(Presolve presolve) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeUTF(presolve.layout.name());
    ProblemCodec.write(presolve.instance, presolve.limits, out);
    PresolveCodec.write(presolve, out);
    return bytes.toByteArray();
  }

  static Task task(
      Snapshot part, Job job, double seconds, long nodeLimit, long seed, int neighbours)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    Settings settings = job.settings();
    out.writeDouble(settings.gap());
    out.writeBoolean(settings.anytime());
    out.writeDouble(seconds);
    out.writeLong(nodeLimit);
    out.writeLong(seed);
    out.writeInt(neighbours);
    out.writeLong(settings.memoryLimit());
    SubproblemCodec codec = new SubproblemCodec();
    SnapshotCodec.write(job.presolve(), part, out, codec);
    return new Task(bytes.toByteArray(), codec);
  }

  /** Runs a task, and returns what is left of its subproblems. */
  public static byte[] run(byte[] problem, byte[] task, BooleanSupplier cancelled)
      throws IOException {
    Recalled last = recalled;
    Recalled known =
        last != null && Arrays.equals(last.problem, problem)
            ? last
            : new Recalled(problem, presolve(problem), null);
    recalled = known;
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(task));
    Settings settings =
        Settings.PLAIN
            .withGap(in.readDouble())
            .withAnytime(in.readBoolean())
            .withTimeLimit(in.readDouble())
            .withNodeLimit(in.readLong())
            .withSeed(in.readLong());
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    settings =
        settings.withMemoryLimit(Memory.forTask(known.presolve, heap, in.readInt(), in.readLong()));
    SubproblemCodec codec = new SubproblemCodec();
    Snapshot part = SnapshotCodec.read(in, CheckpointFile.FORMAT, known.presolve, settings, codec);

    Search search =
        new Search(
            new Job(known.presolve, settings)
                .as(Job.Role.TASK)
                .inheriting(Job.Inheritance.of(part, known.prices))
                .cancelledBy(cancelled));
    search.run(Observer.DEAF);
    WarmStart prices = search.prices();
    if (prices != null && known.prices == null && search.snapshot().subproblems() > 1) {
      recalled = new Recalled(problem, known.presolve, prices);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SnapshotCodec.write(known.presolve, search.snapshot(), new DataOutputStream(bytes), codec);
    return bytes.toByteArray();
  }

  private static Presolve presolve(byte[] problem) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(problem));
    Layout layout = Layout.valueOf(in.readUTF());
    ProblemCodec.Problem given = ProblemCodec.read(in);
    return PresolveCodec.read(in, given.instance(), given.limits(), layout);
  }
}
