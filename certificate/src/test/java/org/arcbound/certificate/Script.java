package org.arcbound.certificate;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.arcbound.model.Instance;
import org.arcbound.model.Limits;

/** Writes a certificate by hand, field by field, as docs/certificates.md describes it. */
final class Script {
  private final ByteArrayOutputStream body = new ByteArrayOutputStream();

  /** Begins with the header for an instance that is restated in no way. */
  static Script of(Instance instance) {
    Script script =
        new Script()
            .wholes(instance.nodeCount(), instance.arcs().size(), instance.commodities().size());
    instance.commodities().forEach(commodity -> script.wholes(0));
    instance
        .arcs()
        .select(arc -> arc.maxUnits() > 1)
        .forEach(arc -> script.wholes(arc.maxUnits() - 1, 0));
    return script;
  }

  Script wholes(long... values) {
    for (long value : values) {
      long rest = value;
      for (; rest >= 0x80; rest >>= 7) {
        body.write((int) (rest & 0x7f) | 0x80);
      }
      body.write((int) rest);
    }
    return this;
  }

  Script set(long... members) {
    return wholes(members.length).wholes(members);
  }

  Script real(double value) {
    body.writeBytes(ByteBuffer.allocate(Double.BYTES).putDouble(value).array());
    return this;
  }

  /** Begins an evaluation of a part at whole prices. Its list of cuts comes next. */
  Script evaluate(int part, boolean withCosts) {
    return wholes(2, part, withCosts ? 0 : 1, 400);
  }

  /**
   * Ends an evaluation with the changes of the node prices, by node and then by demand, and no
   * fixings.
   */
  Script prices(int demands, long... changes) {
    return wholes(new long[demands])
        .wholes(LongStream.of(changes).map(change -> (change << 1) ^ (change >> 63)).toArray())
        .wholes(0);
  }

  Script branch(int part, int link) {
    return wholes(4, part).set(link).wholes(1);
  }

  private byte[] packed(byte[] start) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(start);
      body.writeTo(out);
    }
    return packed.toByteArray();
  }

  Input input() throws IOException {
    return new Input(new ByteArrayInputStream(packed(new byte[0])));
  }

  /** Ends the certificate, and returns the bound that it proves. */
  double bound(Instance instance, Limits limits) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes("ARCBOUND CERTIFICATE\n\1".getBytes(StandardCharsets.US_ASCII));
    file.writeBytes(wholes(6).packed(new byte[Double.BYTES]));
    return Certificates.check(
            instance, limits, new ByteArrayInputStream(file.toByteArray()), 1 << 24)
        .bound();
  }
}
