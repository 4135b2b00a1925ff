package org.arcbound.bnb.internal.stored;

import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.arcbound.io.InputException;
import org.arcbound.io.internal.files.AtomicFiles;
import org.arcbound.io.internal.files.TextFiles;

/** A checkpoint's envelope: a signature, a format version, a fingerprint, the body, a checksum. */
public final class CheckpointFile {
  /** The version that is written, and the newest that is read. */
  public static final int FORMAT = 4;

  private static final byte[] SIGNATURE =
      "ARCBOUND CHECKPOINT\n".getBytes(StandardCharsets.US_ASCII);

  /** Writes a body. */
  @FunctionalInterface
  public interface Encoder {
    void write(DataOutput out) throws IOException;
  }

  /** Reads a body of some format. */
  @FunctionalInterface
  public interface Decoder<T> {
    T read(DataInput in, int format) throws IOException;
  }

  private CheckpointFile() {}

  /** Writes atomically: after a failure the file holds what it held before. */
  public static void write(Path file, byte[] fingerprint, Encoder body) throws IOException {
    AtomicFiles.write(
        file,
        stream -> {
          CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32C());
          DataOutputStream out = new DataOutputStream(new FastBufferedOutputStream(checked));
          out.write(SIGNATURE);
          out.writeInt(FORMAT);
          out.write(fingerprint);
          body.write(out);
          out.flush();
          out.writeInt((int) checked.getChecksum().getValue());
          out.flush();
        });
  }

  /** Returns whether a file begins as a checkpoint does. */
  public static boolean isCheckpoint(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE);
    }
  }

  /** Reads a body, after checking that the file is whole and has the fingerprint. */
  public static <T> T read(Path file, byte[] fingerprint, Decoder<T> body) throws InputException {
    try (DataInputStream in = open(file)) {
      if (!Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
        throw new InputException(file, "is not an Arcbound checkpoint");
      }
      int format = in.readInt();
      if (format > FORMAT) {
        throw new InputException(
            file,
            "checkpoint format %s is newer than this version of Arcbound, which reads up to format %s"
                .formatted(format, FORMAT));
      } else if (!isWhole(file)) {
        throw new InputException(
            file, "the checkpoint is damaged or cut short: its checksum is wrong");
      } else if (!Arrays.equals(in.readNBytes(fingerprint.length), fingerprint)) {
        throw new InputException(
            file, "the checkpoint is for another instance, budget or spend limit");
      }
      return body.read(in, format);
    } catch (EOFException e) {
      throw new InputException(file, "the checkpoint is cut short");
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException(file, TextFiles.cause(e));
    }
  }

  private static boolean isWhole(Path file) throws IOException {
    CRC32C checksum = new CRC32C();
    try (DataInputStream in = open(file)) {
      byte[] buffer = new byte[1 << 16];
      for (long left = Files.size(file) - Integer.BYTES; left > 0; left -= buffer.length) {
        int length = (int) Math.min(left, buffer.length);
        in.readFully(buffer, 0, length);
        checksum.update(buffer, 0, length);
      }
      return in.readInt() == (int) checksum.getValue();
    }
  }

  private static DataInputStream open(Path file) throws IOException {
    return new DataInputStream(new FastBufferedInputStream(Files.newInputStream(file)));
  }
}
