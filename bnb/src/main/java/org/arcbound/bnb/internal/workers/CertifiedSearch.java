package org.arcbound.bnb.internal.workers;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.arcbound.bnb.internal.proof.CertificateWriter;
import org.arcbound.bnb.internal.proof.WrittenProof;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A search that streams its proof into a file. The file is replaced only by a whole certificate.
 */
public final class CertifiedSearch {
  /** The features of an instance that a certificate covers. */
  private static final Set<String> COVERED =
      Set.of("two_way", "one_of", "unserved_cost", "max_units", "fails_with");

  private final Job job;
  private final Observer observer;
  private @Nullable Outcome outcome;
  private boolean interrupted;

  public CertifiedSearch(Job job, Observer observer) {
    this.job = job;
    this.observer = observer;
  }

  /** Returns the names of what an instance and its limits have, but no certificate covers. */
  public static List<String> uncovered(Instance instance, Limits limits) {
    List<String> names = new ArrayList<>(instance.features());
    names.removeAll(COVERED);
    limits.maxChanges().ifPresent(most -> names.add("a limit on changes"));
    return names;
  }

  /**
   * Runs the search. If the file fails once the search has begun, the observer is told, and the
   * answer comes without it.
   *
   * @throws IOException if it fails before that
   */
  public Outcome run(Path file) throws IOException {
    try {
      AtomicFiles.write(file, this::search);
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

  private void search(OutputStream out) throws IOException {
    CertificateWriter writer = new CertificateWriter(out, job.presolve(), job.settings().gap());
    outcome = Search.run(job, observer, search -> search.provedIn(new WrittenProof(writer)));
    // A thread that is interrupted would close the file by writing to it.
    interrupted = Thread.interrupted();
    writer.finish();
  }
}
