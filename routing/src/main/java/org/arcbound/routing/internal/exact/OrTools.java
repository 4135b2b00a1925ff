package org.arcbound.routing.internal.exact;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.arcbound.model.SetupException;

/** Loads the native half of OR-Tools, once and only when it is needed. */
public final class OrTools {
  /** Names a directory in which OR-Tools' platform jar has been unpacked. */
  private static final String UNPACKED = "arcbound.natives";

  private static final String SCRATCH = "arcbound-natives-";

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
        loadFromJar();
      }
      loaded = true;
    }
  }

  private static void loadFromJar() {
    String name = "ortools-" + Platform.RESOURCE_PREFIX + "/";
    URL packed = Loader.class.getClassLoader().getResource(name);
    if (packed == null) {
      throw new SetupException(
          "OR-Tools' native libraries for %s are not on the class path; use Arcbound's archive, or add OR-Tools' jar, for this platform"
              .formatted(Platform.RESOURCE_PREFIX),
          null);
    }
    try {
      if (Platform.isWindows() || !packed.toString().matches("jar:file:[^!]*!/[^!]*")) {
        // It knows the order in which DLLs must be loaded, but keeps quiet when one fails.
        Loader.loadNativeLibraries();
      } else {
        unpackAndLoad(packed, name);
      }
      MPSolver.infinity();
    } catch (IOException | URISyntaxException | LinkageError | RuntimeException e) {
      throw new SetupException(advice(e), e);
    }
  }

  private static String advice(Throwable failure) {
    return ("OR-Tools' native libraries cannot be loaded (%s). They are unpacked into %s, which must"
            + " exist, have 100 MB free and allow programs to run; name another directory with"
            + " JAVA_OPTS=-Djava.io.tmpdir=DIRECTORY%s")
        .formatted(
            failure.getClass().getSimpleName() + ": " + failure.getMessage(),
            System.getProperty("java.io.tmpdir"),
            Platform.isWindows()
                ? ". They also need the latest Microsoft Visual C++ runtime, and a Java that does not"
                    + " bring an older msvcp140.dll"
                : "");
  }

  /** A loaded library needs its file no more, so nothing is left for a signal to strand. */
  private static void unpackAndLoad(URL packed, String name)
      throws IOException, URISyntaxException {
    Path directory = Files.createTempDirectory(SCRATCH);
    removeAbandoned(directory.resolveSibling("."));
    try {
      URL jar = ((JarURLConnection) packed.openConnection()).getJarFileURL();
      try (FileSystem archive = FileSystems.newFileSystem(Path.of(jar.toURI()));
          DirectoryStream<Path> files = Files.newDirectoryStream(archive.getPath(name))) {
        for (Path file : files) {
          Files.copy(file, directory.resolve(String.valueOf(file.getFileName())));
        }
      }
      System.load(
          directory.resolve(System.mapLibraryName("jniortools")).toAbsolutePath().toString());
    } finally {
      remove(directory);
    }
  }

  /** Unpacking takes seconds, so an old directory was left by a run that was killed meanwhile. */
  private static void removeAbandoned(Path parent) {
    FileTime old = FileTime.from(Instant.now().minus(Duration.ofMinutes(10)));
    try (DirectoryStream<Path> all = Files.newDirectoryStream(parent, SCRATCH + "*")) {
      for (Path one : all) {
        if (Files.isDirectory(one, LinkOption.NOFOLLOW_LINKS)
            && Files.getOwner(one).getName().equals(System.getProperty("user.name"))
            && Files.getLastModifiedTime(one).compareTo(old) < 0) {
          remove(one);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // Another run is removing them.
    }
  }

  private static void remove(Path directory) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
    Files.delete(directory);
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
