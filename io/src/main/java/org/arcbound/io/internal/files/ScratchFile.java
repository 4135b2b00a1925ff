package org.arcbound.io.internal.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is written beside its target, and then renamed onto it. Its writer holds a lock on
 * it, so one that is not locked was left by a run that was killed.
 */
final class ScratchFile implements AutoCloseable {
  private static final String PREFIX = ".arcbound-";

  /**
   * Begins this process's names. It must not open its own files twice: that would drop the lock.
   */
  private static final String OWN = PREFIX + random();

  private final Path path;
  private final Path target;
  private final FileChannel channel;

  private ScratchFile(Path target) throws IOException {
    this.target = target;
    path = target.resolveSibling(OWN + random() + ".tmp");
    channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  /** Makes an empty one, and removes those that killed runs have left in its directory. */
  static ScratchFile beside(Path target) throws IOException {
    removeAbandoned(target.resolveSibling("."));
    while (true) {
      ScratchFile scratch = new ScratchFile(target);
      // Another run may have taken it for abandoned before it was locked.
      if (!scratch.lock() || Files.exists(scratch.path)) {
        return scratch;
      }
      scratch.close();
    }
  }

  /** Returns false on a file system that has no locks. */
  private boolean lock() {
    try {
      return channel.lock().isValid();
    } catch (IOException e) {
      return false;
    }
  }

  private static String random() {
    return Long.toHexString(ThreadLocalRandom.current().nextLong() | Long.MIN_VALUE);
  }

  private static void removeAbandoned(Path directory) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory, PREFIX + "*.tmp")) {
      for (Path file : files) {
        if (!String.valueOf(file.getFileName()).startsWith(OWN)
            && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
          removeIfAbandoned(file);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // A directory that cannot be listed may still be written to.
    }
  }

  private static void removeIfAbandoned(Path file) {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      if (channel.tryLock() != null) {
        Files.delete(file);
      }
    } catch (IOException | OverlappingFileLockException e) {
      // It is in use, or is another user's.
    }
  }

  /** Writes the content through to the disk. */
  void fill(AtomicFiles.Content content) throws IOException {
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(path, Files.getPosixFilePermissions(target));
    }
    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
    content.writeTo(out);
    out.flush();
    channel.force(false);
  }

  void replaceTarget() throws IOException {
    Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(path);
    }
  }
}
