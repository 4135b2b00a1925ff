package org.arcbound.bnb.internal.proof;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;

/** What stands before and after a certificate's records. */
public final class Envelope {
  private static final byte[] SIGNATURE =
      "ARCBOUND CERTIFICATE\n".getBytes(StandardCharsets.US_ASCII);
  private static final int FORMAT = 2;
  private static final int END = 6;

  private final Bytes out = new Bytes();

  /**
   * The header says how an instance has become a core problem, by the reductions that a checker
   * knows.
   */
  private Envelope(Presolve presolve, double gap) {
    Instance instance = presolve.instance;
    out.number(gap);
    out.each(
        new int[] {instance.nodeCount(), instance.arcs().size(), instance.commodities().size()});
    writeParts(instance, presolve.statement.commodities.iterator());
    for (int a = 0; a < instance.arcs().size(); a++) {
      Link arc = presolve.statement.links.get(a);
      if (instance.arcs().get(a).maxUnits() > 1) {
        out.whole(arc.units() - 1);
      }
      if (arc.units() > 1) {
        // An arc with a gate begins at a new node.
        out.flag(arc.tail() >= instance.nodeCount());
      }
    }
  }

  /** A commodity that has been split has one pair for each terminal but its only source or sink. */
  private void writeParts(Instance instance, Iterator<Demand> core) {
    for (Commodity commodity : instance.commodities()) {
      int terminals = commodity.supplies().count(supply -> supply != 0);
      Demand first = commodity.demand() > 0 ? core.next() : null;
      if (first == null || first.terminals().length == terminals) {
        out.whole(0);
      } else {
        int end = commodity.supplies().count(supply -> supply > 0) == 1 ? 1 : 0;
        out.set(
            IntStream.range(1, terminals)
                .map(i -> (i == 1 ? first : core.next()).terminals()[end])
                .toArray());
      }
    }
  }

  public static void begin(OutputStream file, Presolve presolve, double gap) throws IOException {
    file.write(SIGNATURE);
    file.write(FORMAT);
    file.write(new Envelope(presolve, gap).out.takePacked());
  }

  public static void end(OutputStream file) throws IOException {
    Bytes last = new Bytes();
    last.whole(END);
    file.write(last.takePacked());
  }
}
