package org.arcbound.bnb.internal.proof;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.arcbound.core.internal.presolve.Presolve;
import org.arcbound.core.internal.problem.Fixings;
import org.arcbound.core.internal.problem.FlowNetwork;
import org.arcbound.core.internal.statement.Demand;
import org.arcbound.core.internal.statement.Link;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.jspecify.annotations.Nullable;

/**
 * Streams a certificate's records, from any thread. If the stream fails, the search goes on, and
 * {@link #finish} reports it.
 */
public final class CertificateWriter {
  private static final byte[] SIGNATURE =
      "ARCBOUND CERTIFICATE\n".getBytes(StandardCharsets.US_ASCII);
  private static final int FORMAT = 1;

  // The kinds of record, beside the cuts.
  private static final int NODE_PRICES = 2;
  private static final int ARC_PRICES = 3;
  private static final int BRANCH = 4;
  private static final int CLOSE = 5;
  private static final int END = 6;

  private static final int BUFFER = 1 << 16;

  /** Prices seldom repeat, so a search for repeats would only take time. */
  private static final class Packer extends GZIPOutputStream {
    Packer(OutputStream out) throws IOException {
      super(out, BUFFER);
      def.setStrategy(Deflater.HUFFMAN_ONLY);
    }
  }

  private final Bytes out = new Bytes();
  private final CutRecords cuts;
  private final Presolve presolve;
  private final GZIPOutputStream packer;
  private @Nullable IOException failure;

  /** By balance row, the last price that was written, in steps of its own grid. */
  private long[] lastPrices = {};

  private long nextPart = 2;

  /**
   * Writes the header, which says how an instance has become a core problem by the reductions that
   * a checker knows.
   */
  public CertificateWriter(OutputStream stream, Presolve presolve, double gap) throws IOException {
    this.presolve = presolve;
    cuts = new CutRecords(out, this::linkOf);
    Instance instance = presolve.instance;
    stream.write(SIGNATURE);
    stream.write(FORMAT);
    packer = new Packer(stream);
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

  /** Writes a part's prices, and the literals of the decisions that they force. */
  synchronized void prices(
      long part,
      GridPrices prices,
      boolean withoutCosts,
      FlowNetwork network,
      Fixings fixings,
      int[] literals) {
    Map<Integer, Double> bySlot = new LinkedHashMap<>();
    prices
        .rows()
        .prices()
        .forEach((row, price) -> bySlot.put(cuts.slotOf(row, prices.rows().total()), price));
    out.whole(prices instanceof ArcPrices ? ARC_PRICES : NODE_PRICES);
    out.whole(part);
    out.flag(withoutCosts);
    out.whole(prices.bits() + GridPrices.MOST_BITS);
    out.whole(bySlot.size());
    bySlot.forEach(
        (slot, price) -> {
          out.whole(slot);
          out.number(price);
        });
    if (prices instanceof ArcPrices onArcs) {
      onArcs.write(out, network, this::linkOf);
    } else {
      write((NodePriceRounder.NodePrices) prices);
    }
    out.whole(literals.length);
    for (int literal : literals) {
      split(fixings, Fixings.decisionOf(literal));
      out.flag(Fixings.takes(literal));
    }
    drain(BUFFER);
  }

  private void write(NodePriceRounder.NodePrices prices) {
    int[] shift = prices.shift();
    long[] steps = prices.steps();
    lastPrices = lastPrices.length == 0 ? new long[steps.length] : lastPrices;
    out.each(shift);
    for (int row = 0; row < steps.length; ) {
      for (int k = 0; k < shift.length; k++, row++) {
        out.signed(steps[row] - (lastPrices[row] >> shift[k]));
        lastPrices[row] = steps[row] << shift[k];
      }
    }
  }

  /** Writes a decision as some links and the units that they have at least. */
  private void split(Fixings fixings, int decision) {
    out.set(fixings.addends(decision));
    out.whole(fixings.countOf(decision));
  }

  private int linkOf(int arc) {
    return presolve.expansion(() -> false).linkOf(arc);
  }

  /** See {@link Prover#branch}. */
  synchronized long branch(long part, Fixings fixings, int decision) {
    out.whole(BRANCH);
    out.whole(part);
    split(fixings, decision);
    drain(BUFFER);
    nextPart += 2;
    return nextPart - 2;
  }

  synchronized void close(long part) {
    out.whole(CLOSE);
    out.whole(part);
  }

  private void drain(int least) {
    try {
      if (out.size() >= least) {
        out.drainTo(failure == null ? packer : OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Ends the certificate, once all workers have. It leaves the stream open. */
  public synchronized void finish() throws IOException {
    out.whole(END);
    drain(0);
    if (failure != null) {
      throw failure;
    }
    packer.finish();
  }
}
