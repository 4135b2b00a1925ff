package org.arcbound.bench.internal.trials;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a trial in a fresh JVM with a hard deadline, so that a crash or an overrun costs one row.
 */
public final class TrialProcess {
  /** Time past the limit for loading and for a solver to notice it: seconds, and a share of it. */
  public static final double GRACE = 20;

  private static final double GRACE_SHARE = 0.25;
  private static final long POLL_MILLIS = 50;

  /** A claim, or why there is none. */
  public record Ending(@Nullable Claim claim, @Nullable String failure, double processSeconds) {}

  private final String mainClass;
  private final double grace;
  private final BooleanSupplier interrupted;
  private final ObjectMapper mapper = new ObjectMapper();

  public TrialProcess(Class<?> main, double grace, BooleanSupplier interrupted) {
    mainClass = main.getName();
    this.grace = grace;
    this.interrupted = interrupted;
  }

  public Ending run(Trial trial) throws IOException, InterruptedException {
    Path directory = Files.createTempDirectory("arcbound-bench");
    try {
      mapper.writeValue(directory.resolve(TrialMain.JOB).toFile(), trial);
      return supervise(directory, trial.terms().timeLimit() * (1 + GRACE_SHARE) + grace);
    } finally {
      try (Stream<Path> files = Files.walk(directory)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private Ending supervise(Path directory, double deadline)
      throws IOException, InterruptedException {
    Path log = directory.resolve("log");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command(directory))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    boolean ended = false;
    double seconds = 0;
    try {
      while (!ended && seconds < deadline && !interrupted.getAsBoolean()) {
        ended = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
        seconds = (System.nanoTime() - start) / 1e9;
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    Path claim = directory.resolve(TrialMain.CLAIM);
    if (!ended) {
      return new Ending(null, "killed at the hard deadline", seconds);
    } else if (process.exitValue() != 0 || !Files.exists(claim)) {
      // Ctrl-C reaches the child first, and must not go down as its crash.
      Thread.sleep(4 * POLL_MILLIS);
      return new Ending(
          null, "crashed with exit code " + process.exitValue() + cause(log), seconds);
    }
    return new Ending(mapper.readValue(claim.toFile(), Claim.class), null, seconds);
  }

  /** The child gets this JVM's options, so that it runs as the {@code solve} command would. */
  private List<String> command(Path directory) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (!option.contains("agent")) {
        command.add(option);
      }
    }
    // The jar's manifest does this for the launchers, so that the Vector API can be loaded.
    command.add("--add-exports=java.base/jdk.internal.module=ALL-UNNAMED");
    command.add("-Djava.io.tmpdir=" + directory);
    command.add("-XX:ErrorFile=" + directory.resolve("crash"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(mainClass, directory.toString()));
    return command;
  }

  private static String cause(Path log) throws IOException {
    return new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
        .lines()
        .filter(
            line -> line.contains("Exception") || line.contains("Error") || line.contains("SIG"))
        .findFirst()
        .map(line -> ": " + line.strip())
        .orElse("");
  }
}
