package org.arcbound.bnb;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.arcbound.model.Arc;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;

/**
 * A certificate taken apart into its numbers by docs/certificates.md, so that a test can change
 * them and pack it again.
 */
final class CertificateFields {
  static final int CUT = 1;
  static final int NODE_PRICES = 2;
  static final int ARC_PRICES = 3;
  static final int CLOSE = 5;
  private static final int BRANCH = 4;
  private static final int END = 6;
  private static final int WRITER = 7;
  private static final int SIGNATURE_AND_FORMAT = 22;

  enum Role {
    COUNT,
    PART,
    FLAG,
    MEMBER,
    PRICE,
    CUT_PRICE,
    CUT_DEMAND,
    DIVISOR,
    WIDTH,
    OTHER
  }

  /** A whole number, or the bits of a double. */
  static final class Field {
    final Role role;
    final boolean whole;
    long bits;

    Field(Role role, boolean whole, long bits) {
      this.role = role;
      this.whole = whole;
      this.bits = bits;
    }

    void scale(double factor) {
      bits =
          whole
              ? Math.max(0, (long) (bits * factor))
              : Double.doubleToLongBits(Double.longBitsToDouble(bits) * factor);
    }
  }

  /** The header, and then the records, each of which begins with its kind. */
  final List<List<Field>> records = new ArrayList<>();

  private final byte[] start;
  private final DataInputStream in;
  private int nodes;
  private int demands;

  CertificateFields(byte[] file, Instance instance) throws IOException {
    start = Arrays.copyOf(file, SIGNATURE_AND_FORMAT);
    byte[] body =
        new GZIPInputStream(new ByteArrayInputStream(file, start.length, file.length))
            .readAllBytes();
    in = new DataInputStream(new ByteArrayInputStream(body));
    readHeader(instance);
    for (int kind = 0; kind != END; ) {
      records.add(new ArrayList<>());
      kind = (int) whole(Role.COUNT);
      switch (kind) {
        case CUT -> readCut();
        case NODE_PRICES, ARC_PRICES -> readPrices(kind);
        case BRANCH -> {
          whole(Role.PART);
          readSplit();
        }
        case CLOSE -> whole(Role.PART);
        case WRITER -> whole(Role.OTHER);
        default -> {}
      }
    }
  }

  private void readHeader(Instance instance) throws IOException {
    records.add(new ArrayList<>());
    number(Role.OTHER);
    nodes = (int) whole(Role.COUNT);
    wholes(2, Role.COUNT);
    for (Commodity commodity : instance.commodities()) {
      demands += (int) Math.max(set(), commodity.demand() > 0 ? 1 : 0);
    }
    for (Arc arc : instance.arcs()) {
      if (arc.maxUnits() > 1 && whole(Role.OTHER) > 0) {
        nodes += (int) whole(Role.FLAG);
      }
    }
  }

  private void readCut() throws IOException {
    whole(Role.OTHER);
    long kind = whole(Role.COUNT);
    if (kind == 1) {
      set();
      whole(Role.FLAG);
      set();
      set();
    } else if (kind > 1) {
      wholes(nodes, Role.MEMBER);
      wholes(kind == 4 ? 0 : 1, Role.FLAG);
    }
    if (kind == 1 || kind == 2) {
      number(Role.CUT_DEMAND);
      number(Role.DIVISOR);
      for (long left = whole(Role.COUNT); left > 0; left--) {
        whole(Role.MEMBER);
        number(Role.WIDTH);
      }
      return;
    } else if (kind == 3) {
      number(Role.DIVISOR);
    }
    number(Role.OTHER);
  }

  private void readPrices(int kind) throws IOException {
    whole(Role.PART);
    whole(Role.FLAG);
    whole(Role.OTHER);
    for (long left = whole(Role.COUNT); left > 0; left--) {
      whole(Role.OTHER);
      number(Role.CUT_PRICE);
    }
    if (kind == NODE_PRICES) {
      wholes(demands, Role.OTHER);
      wholes(nodes * demands, Role.PRICE);
    }
    for (int list = 0; kind == ARC_PRICES && list <= demands; list++) {
      for (long left = whole(Role.COUNT); left > 0; left--) {
        whole(Role.MEMBER);
        whole(Role.PRICE);
      }
    }
    for (long left = whole(Role.COUNT); left > 0; left--) {
      readSplit();
      whole(Role.FLAG);
    }
  }

  private void readSplit() throws IOException {
    set();
    whole(Role.OTHER);
  }

  private long set() throws IOException {
    long count = whole(Role.COUNT);
    wholes(count, Role.MEMBER);
    return count;
  }

  private void wholes(long count, Role role) throws IOException {
    for (long i = 0; i < count; i++) {
      whole(role);
    }
  }

  private long whole(Role role) throws IOException {
    long value = 0;
    for (int shift = 0, part = 0x80; part >= 0x80; shift += 7) {
      part = in.readUnsignedByte();
      value |= (long) (part & 0x7f) << shift;
    }
    records.get(records.size() - 1).add(new Field(role, true, value));
    return value;
  }

  private void number(Role role) throws IOException {
    records.get(records.size() - 1).add(new Field(role, false, in.readLong()));
  }

  List<Field> all(Role role) {
    return records.stream().flatMap(List::stream).filter(field -> field.role == role).toList();
  }

  byte[] packed() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(start);
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(file)))) {
      for (Field field : records.stream().flatMap(List::stream).toList()) {
        long rest = field.bits;
        if (!field.whole) {
          out.writeLong(rest);
          continue;
        }
        for (; rest >= 0x80; rest >>>= 7) {
          out.write((int) rest | 0x80);
        }
        out.write((int) rest);
      }
    }
    return file.toByteArray();
  }
}
