package org.arcbound.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the command line in a process of its own, for tests of signals, heaps and streams. */
final class Child {
  private Child() {}

  static Process start(Object... words) throws IOException {
    return with(List.of(), words).start();
  }

  /** Runs to the end, with options for Java. Its output must be short. */
  static Run run(List<String> options, Object... words) throws IOException, InterruptedException {
    Process process = with(options, words).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  static ProcessBuilder with(List<String> options, Object... words) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // These runs are too short for the optimising compiler to pay.
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    for (Object word : words) {
      command.add(word.toString());
    }
    return new ProcessBuilder(command);
  }

  /** Waits until the log shows a design. */
  static void awaitDesign(Process process) throws IOException {
    BufferedReader log = process.errorReader();
    for (String line = log.readLine(); line != null; line = log.readLine()) {
      if (line.startsWith("*")) {
        return;
      }
    }
    throw new IOException("the solver ended without a design");
  }
}
