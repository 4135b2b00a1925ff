package org.arcbound.bnb.internal.rounds;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BooleanSupplier;

/** Runs tasks elsewhere. The module {@code cluster} provides the one for Spark as a service. */
public interface Transport extends AutoCloseable {
  /** Opens the transport that the class path provides. */
  static Transport connect(String address) throws IOException {
    Transport transport =
        ServiceLoader.load(Transport.class)
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException(
                        "--spark needs Arcbound's cluster module and Spark on the class path; see docs/cluster.md"));
    try {
      transport.open(address);
    } catch (IllegalArgumentException e) {
      throw new IOException(e.getMessage(), e);
    }
    return transport;
  }

  /** Connects to a cluster. */
  void open(String address);

  /** Returns how many tasks can run at once, which may change; 0 while no machine is there. */
  int slots();

  /** Returns how many of those share one heap. */
  default int slotsOnHeap() {
    return Math.max(1, Math.min(slots(), Runtime.getRuntime().availableProcessors()));
  }

  /**
   * Returns {@link TaskRunner#run} of the problem and each task, in their order, or nothing if
   * stopped. A task may be run more than once.
   */
  Optional<List<byte[]>> run(byte[] problem, List<byte[]> tasks, BooleanSupplier stopped);

  /** Returns the time, which a simulated cluster keeps itself. */
  default long nanoTime() {
    return System.nanoTime();
  }

  @Override
  void close();
}
