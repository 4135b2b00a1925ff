package org.arcbound.io.internal.files;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces files in one step, so that a crash or a full disk leaves the old content whole. */
public final class AtomicFiles {
  private static final Pattern DESCRIPTOR =
      Pattern.compile("(?:/dev|/proc/\\d+(?:/task/\\d+)?)/fd/(\\d{1,9})");
  private static final int MOST_LINKS = 40;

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
        ScratchFile.beside(target).close();
      }
    } catch (IOException e) {
      throw new NotWritten(file, e);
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
    writeAll(Map.of(file, content));
  }

  /** Writes files that belong together. None is replaced before all are on the disk. */
  public static void writeAll(Map<Path, Content> files) throws IOException {
    stage(files.entrySet().iterator());
  }

  /** Writes the next file beside its place, and renames it once the later ones are in theirs. */
  private static void stage(Iterator<Map.Entry<Path, Content>> files) throws IOException {
    if (!files.hasNext()) {
      return;
    }
    Map.Entry<Path, Content> file = files.next();
    try {
      Path target = target(file.getKey());
      if (isDevice(target)) {
        append(target, file.getValue());
        stage(files);
        return;
      }
      try (ScratchFile scratch = ScratchFile.beside(target)) {
        scratch.fill(file.getValue());
        stage(files);
        scratch.replaceTarget();
      }
    } catch (IOException e) {
      throw e instanceof NotWritten ? e : new NotWritten(file.getKey(), e);
    }
  }

  /** Writes text in UTF-8, as {@link #write} does bytes. */
  public static void writeText(Path file, Text text) throws IOException {
    write(file, utf8(text));
  }

  public static Content utf8(Text text) {
    return out -> {
      Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      text.writeTo(writer);
      writer.flush();
    };
  }

  private static void append(Path target, Content content) throws IOException {
    int descriptor = descriptorOf(target);
    if (descriptor == 1 || descriptor == 2) {
      // The process's own stream keeps its place in the file, and must stay open.
      OutputStream out =
          new BufferedOutputStream(
              new FileOutputStream(descriptor == 1 ? FileDescriptor.out : FileDescriptor.err));
      content.writeTo(out);
      out.flush();
      return;
    }
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(target, StandardOpenOption.APPEND))) {
      content.writeTo(out);
    }
  }

  /** Returns the open file descriptor that a path such as /dev/stdout stands for, or -1. */
  private static int descriptorOf(Path file) {
    try {
      Path path = file.toAbsolutePath();
      for (int links = 0; links < MOST_LINKS && path.getParent() != null; links++) {
        Path real = path.getParent().toRealPath().resolve(path.getFileName());
        Matcher descriptor = DESCRIPTOR.matcher(real.toString());
        if (descriptor.matches()) {
          return Integer.parseInt(descriptor.group(1));
        } else if (!Files.isSymbolicLink(real)) {
          break;
        }
        path = real.resolveSibling(Files.readSymbolicLink(real));
      }
      return -1;
    } catch (IOException e) {
      return -1;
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
    return Files.exists(file) && !isDevice(file) ? file.toRealPath() : file.toAbsolutePath();
  }

  /** A device, a pipe or an open descriptor is written in place: a rename would destroy it. */
  public static boolean isDevice(Path target) {
    return Files.exists(target) && (!Files.isRegularFile(target) || descriptorOf(target) >= 0);
  }

  private static final class NotWritten extends IOException {
    private static final long serialVersionUID = 1L;

    NotWritten(Path file, IOException cause) {
      super(file + ": cannot be written: " + TextFiles.cause(cause), cause);
    }
  }
}
