package org.arcbound.io.internal;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Replaces files in one step, so that a crash or a full disk leaves the old content whole. */
public final class AtomicFiles {
  /** Writes a file's content; it does not close the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file's text; it does not close the writer. */
  @FunctionalInterface
  public interface Text {
    void writeTo(Writer out) throws IOException;
  }

  private AtomicFiles() {}

  /** Fails now if {@link #write} would, so that no work is done for a result that is then lost. */
  public static void checkWritable(Path file) throws IOException {
    try {
      Path target = target(file);
      if (!isDevice(target)) {
        Files.delete(Files.createFile(scratchBeside(target)));
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Makes a directory and its parents, unless it exists. */
  public static void makeDirectory(Path directory) throws IOException {
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      String cause = Files.exists(directory) ? "it is a file" : TextFiles.cause(e);
      throw new IOException(directory + ": cannot be made a directory: " + cause, e);
    }
  }

  /** Writes the content beside the file, and renames it into place once it is on the disk. */
  public static void write(Path file, Content content) throws IOException {
    try {
      Path target = target(file);
      if (isDevice(target)) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(target))) {
          content.writeTo(out);
        }
      } else {
        replace(target, content);
      }
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  /** Writes text in UTF-8, as {@link #write} does bytes. */
  public static void writeText(Path file, Text text) throws IOException {
    write(
        file,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          text.writeTo(writer);
          writer.flush();
        });
  }

  private static void replace(Path target, Content content) throws IOException {
    Path scratch = scratchBeside(target);
    try {
      try (FileChannel channel =
          FileChannel.open(scratch, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(scratch, Files.getPosixFilePermissions(target));
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(scratch, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(scratch);
    }
  }

  /** Follows links, since renaming onto a link would replace the link and not its file. */
  private static Path target(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a directory");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new IOException("permission denied");
    }
    return Files.isRegularFile(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  /** A device or a pipe is written in place: a rename would destroy it. */
  public static boolean isDevice(Path target) {
    return Files.exists(target) && !Files.isRegularFile(target);
  }

  private static Path scratchBeside(Path target) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return target.resolveSibling(".arcbound-" + unique + ".tmp");
  }

  private static IOException failure(Path file, IOException cause) {
    return new IOException(file + ": cannot be written: " + TextFiles.cause(cause), cause);
  }
}
