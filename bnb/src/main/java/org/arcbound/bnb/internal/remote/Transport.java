package org.arcbound.bnb.internal.remote;

import java.io.IOException;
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
   * Returns {@link TaskRunner#run} of a problem and a task, or nothing if stopped. Many threads
   * call it at once. A task may be run more than once.
   */
  Optional<byte[]> run(byte[] problem, byte[] task, BooleanSupplier stopped);

  @Override
  void close();
}
