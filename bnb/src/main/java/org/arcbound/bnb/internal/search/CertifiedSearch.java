package org.arcbound.bnb.internal.search;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.SyncFailedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.arcbound.bnb.internal.proof.Envelope;
import org.arcbound.bnb.internal.proof.ProofLog;
import org.arcbound.bnb.internal.stored.Checkpoints;
import org.arcbound.bnb.internal.stored.Snapshot;
import org.arcbound.io.InputException;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A search whose proof ends in a file. The file is replaced only by a whole certificate.
 *
 * <p>With checkpoints, the records go to a journal beside them, which only grows. Each checkpoint
 * says how much of it is its own.
 */
public final class CertifiedSearch {
  /** The features of an instance that a certificate covers. */
  private static final Set<String> COVERED =
      Set.of("two_way", "one_of", "unserved_cost", "max_units", "fails_with");

  private final Job job;
  private final Observer observer;
  private final @Nullable Path resumed;
  private @Nullable Outcome outcome;
  private boolean interrupted;

  /** Prepares a job, which may go on from a checkpoint. */
  public CertifiedSearch(Job job, Observer observer, @Nullable Path resumed) {
    this.job = job;
    this.observer = observer;
    this.resumed = resumed;
  }

  /** Returns the names of what an instance and its limits have, but no certificate covers. */
  public static List<String> uncovered(Instance instance, Limits limits) {
    List<String> names = new ArrayList<>(instance.features());
    names.removeAll(COVERED);
    limits.maxChanges().ifPresent(most -> names.add("a limit on changes"));
    return names;
  }

  /**
   * Runs the search. If a file fails once the search has begun, the observer is told, and the
   * answer comes without a certificate.
   *
   * @param checkpoint where the job's keeper writes
   * @throws IOException if it fails before that
   */
  public Outcome run(Path file, @Nullable Path checkpoint) throws IOException {
    try {
      if (checkpoint == null || AtomicFiles.isDevice(checkpoint)) {
        write(file, out -> search(job, log(out, true)));
      } else {
        AtomicFiles.checkWritable(file);
        Path journal = Checkpoints.proofOf(checkpoint);
        searchInto(journal);
        write(file, out -> Files.copy(journal, out));
      }
      return Objects.requireNonNull(outcome).certifiedIn(file);
    } catch (IOException e) {
      if (outcome == null) {
        throw e;
      }
      observer.note(String.valueOf(e.getMessage()));
      return outcome;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void write(Path file, AtomicFiles.Content records) throws IOException {
    try {
      AtomicFiles.write(
          file,
          out -> {
            Envelope.begin(out, job.presolve(), job.settings().gap());
            records.writeTo(out);
            Envelope.end(out);
          });
    } catch (IOException e) {
      throw e.getCause() instanceof InputException damaged ? damaged : e;
    }
  }

  private void searchInto(Path journal) throws IOException {
    boolean goesOn =
        mark() != null
            && Files.exists(journal)
            && Files.exists(earlier())
            && Files.isSameFile(journal, earlier());
    // Unlike a channel, this survives an interrupt.
    try (RandomAccessFile file = new RandomAccessFile(journal.toFile(), "rw");
        OutputStream out = new FileOutputStream(file.getFD())) {
      ProofLog log = log(out, !goesOn);
      long length = Objects.requireNonNull(log.mark()).length();
      file.setLength(length);
      file.seek(length);
      FileDescriptor descriptor = file.getFD();
      Job.Keeper<Snapshot> keeper = Objects.requireNonNull(job.keeper());
      search(
          job.keptBy(
              new Job.Keeper<>(
                  keeper.interval(),
                  snapshot -> {
                    try {
                      descriptor.sync();
                    } catch (SyncFailedException e) {
                      observer.note("warning: " + journal + " may not be on the disk");
                    }
                    keeper.store().accept(snapshot);
                  })),
          log);
    }
  }

  private ProofLog.@Nullable Mark mark() {
    Snapshot snapshot = job.resumed();
    return snapshot == null ? null : snapshot.proof;
  }

  private Path earlier() {
    return Checkpoints.proofOf(Objects.requireNonNull(resumed));
  }

  /** Returns a log that has the resumed search's records, which it may have to copy. */
  private ProofLog log(OutputStream out, boolean copies) throws IOException {
    ProofLog log = new ProofLog(out, 0);
    ProofLog.Mark mark = mark();
    if (mark == null) {
      return log;
    } else if (!Files.isReadable(earlier())) {
      throw new InputException(
          earlier(), "cannot be read, and a certificate needs the checkpoint's proof so far");
    }
    try (InputStream in = Files.newInputStream(earlier())) {
      if (!log.goOnFrom(mark, in, copies)) {
        throw new InputException(earlier(), "is damaged, or is not this checkpoint's proof");
      }
    }
    return log;
  }

  private void search(Job own, ProofLog log) throws IOException {
    outcome = Search.run(own.provedIn(log), observer);
    // A thread that is interrupted would close the file by writing to it.
    interrupted = Thread.interrupted();
    log.checkWhole();
  }
}
