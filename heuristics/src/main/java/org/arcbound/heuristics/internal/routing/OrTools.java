package org.arcbound.heuristics.internal.routing;

import com.google.ortools.Loader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Loads the native half of OR-Tools, once and only when it is needed. */
public final class OrTools {
  /** Names a directory in which OR-Tools' platform jar has been unpacked. */
  private static final String UNPACKED = "arcbound.natives";

  private static volatile boolean loaded;

  private OrTools() {}

  /** Loads the libraries, or waits for the thread that is loading them. */
  public static void load() {
    if (!loaded) {
      loadOnce();
    }
  }

  private static synchronized void loadOnce() {
    if (!loaded) {
      if (!loadUnpacked()) {
        Loader.loadNativeLibraries();
      }
      loaded = true;
    }
  }

  private static boolean loadUnpacked() {
    Optional<Path> directory = unpackedDirectory();
    if (directory.isEmpty()) {
      return false;
    }
    try {
      System.load(directory.get().resolve(System.mapLibraryName("jniortools")).toString());
      return true;
    } catch (UnsatisfiedLinkError e) {
      // They were unpacked for another platform; the jars have every platform's.
      return false;
    }
  }

  private static Optional<Path> unpackedDirectory() {
    String root = System.getProperty(UNPACKED);
    if (root == null) {
      return Optional.empty();
    }
    try (DirectoryStream<Path> platforms = Files.newDirectoryStream(Path.of(root))) {
      for (Path platform : platforms) {
        if (Files.exists(platform.resolve(System.mapLibraryName("jniortools")))) {
          return Optional.of(platform.toAbsolutePath());
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
