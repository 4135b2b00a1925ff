package org.arcbound.bnb.internal.remote;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.arcbound.bnb.internal.answers.CheckedDesign;
import org.arcbound.bnb.internal.answers.Ranking;
import org.arcbound.bnb.internal.proof.ProofLog;
import org.arcbound.bnb.internal.proof.RecordWriter;
import org.arcbound.bnb.internal.search.Job;
import org.arcbound.bnb.internal.search.Observer;
import org.arcbound.bnb.internal.search.Search;
import org.arcbound.bnb.internal.settings.Memory;
import org.arcbound.bnb.internal.settings.Settings;
import org.arcbound.bnb.internal.stored.CheckpointFile;
import org.arcbound.bnb.internal.stored.PresolveCodec;
import org.arcbound.bnb.internal.stored.ProblemCodec;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.bnb.internal.stored.SnapshotCodec;
import org.arcbound.bnb.internal.stored.SubproblemCodec;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Layout;
import org.arcbound.lagrangian.internal.bundle.WarmStart;
import org.jspecify.annotations.Nullable;

/**
 * One task on another machine: the ordinary search on some open subproblems, for so much work. It
 * changes nothing outside itself, so running it twice does no harm.
 */
public final class TaskRunner {

  /** A task ends early once its share of a proof has so many bytes. */
  private static final int MOST_RECORDS = 32 << 20;

  /**
   * The last task's presolve and root, which save the next one on this machine from finding them
   * again.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Recalled(byte[] problem, Presolve presolve, @Nullable WarmStart prices) {}

  private static volatile @Nullable Recalled recalled;

  /**
   * What a task has left of its subproblems, with its new designs alone; and its records for a
   * proof.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Answer(Snapshot left, byte[] records) {}

  /** A task as its lender keeps it: what is sent, and the lineages that its answer refers to. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Parcel(byte[] bytes, SubproblemCodec codec) {
    Answer open(byte[] answer, Job job) throws IOException {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(answer));
      Snapshot left =
          SnapshotCodec.read(in, CheckpointFile.FORMAT, job.presolve(), job.settings(), codec);
      if (!left.passesStrictly(job.instance(), job.limits())) {
        throw new IOException("a task's answer is damaged: its design fails the check");
      }
      return new Answer(left, in.readAllBytes());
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

  /**
   * Packs a task.
   *
   * @param neighbours the tasks that share a heap
   * @param writer its number in the proof, if there is one
   */
  static Parcel pack(
      Presolve presolve, Snapshot part, Settings settings, int neighbours, int writer)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeDouble(settings.gap());
    out.writeBoolean(settings.anytime());
    out.writeDouble(settings.timeLimit());
    out.writeLong(settings.nodeLimit());
    out.writeLong(settings.workLimit());
    out.writeLong(settings.seed());
    out.writeInt(neighbours);
    out.writeLong(settings.memoryLimit());
    out.writeInt(writer);
    SubproblemCodec codec = new SubproblemCodec();
    SnapshotCodec.write(presolve, part, out, codec);
    return new Parcel(bytes.toByteArray(), codec);
  }

  /** Runs a task, and returns its {@link Answer}. */
  public static byte[] run(byte[] problem, byte[] task, BooleanSupplier cancelled)
      throws IOException {
    long start = System.nanoTime();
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
            .withWorkLimit(in.readLong())
            .withSeed(in.readLong())
            .withMemoryLimit(
                Memory.forTask(
                    known.presolve,
                    Runtime.getRuntime().maxMemory() >> 20,
                    in.readInt(),
                    in.readLong()));
    int writer = in.readInt();
    SubproblemCodec codec = new SubproblemCodec();
    Snapshot part = SnapshotCodec.read(in, CheckpointFile.FORMAT, known.presolve, settings, codec);
    boolean proved = part.proof != null;
    ByteArrayOutputStream records = new ByteArrayOutputStream();
    // Another search of the same problem may have left cuts that this one's proof cannot hold.
    WarmStart prices =
        known.prices != null
                && (!proved
                    || known.prices.cuts().stream().allMatch(cut -> cut.derivation() != null))
            ? known.prices
            : null;
    Job job =
        new Job(known.presolve, settings.withBest(part.designs.size()).withCertifies(proved))
            .as(Job.Role.TASK)
            .inheriting(Job.Inheritance.of(part, prices))
            .after((System.nanoTime() - start) / 1e9)
            .cancelledBy(() -> cancelled.getAsBoolean() || records.size() > MOST_RECORDS);
    Search search = new Search(proved ? job.provedIn(new ProofLog(records, writer)) : job);
    search.run(Observer.DEAF);
    Snapshot end = search.snapshot();
    if (prices == null && end.subproblems() > 1) {
      recalled = new Recalled(problem, known.presolve, search.prices());
    }
    List<CheckedDesign> found =
        end.designs.designs().stream()
            .filter(design -> !part.designs.designs().contains(design))
            .toList();
    Ranking.State designs =
        new Ranking.State(
            end.designs.size(), found, end.designs.leastDropped(), end.designs.leastToBeat());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SnapshotCodec.write(
        known.presolve,
        new Snapshot(end.tree, designs, List.of(), end.pseudoCosts, end.gap(), end.proof),
        new DataOutputStream(bytes),
        codec);
    records.writeTo(bytes);
    if (proved) {
      bytes.write(new RecordWriter(known.presolve, writer).lastRecord());
    }
    return bytes.toByteArray();
  }

  private static Presolve presolve(byte[] problem) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(problem));
    Layout layout = Layout.valueOf(in.readUTF());
    ProblemCodec.Problem given = ProblemCodec.read(in);
    return PresolveCodec.read(in, CheckpointFile.FORMAT, given.instance(), given.limits(), layout);
  }
}
