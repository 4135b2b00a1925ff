package org.arcbound.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the command line in a process of its own, for tests that send it signals. */
final class Child {
  private Child() {}

  static Process start(Object... words) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    for (Object word : words) {
      command.add(word.toString());
    }
    return new ProcessBuilder(command).start();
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
