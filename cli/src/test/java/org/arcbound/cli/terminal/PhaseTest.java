package org.arcbound.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class PhaseTest {
  @Test
  void longWorkIsAnnouncedWhileItGoesOn() throws IOException {
    PipedWriter err = new PipedWriter();
    try (BufferedReader heard = new BufferedReader(new PipedReader(err))) {
      assertThat(Phase.get(new PrintWriter(err, true), "reading a", 1, heard::readLine))
          .startsWith("arcbound: still reading a after");
    }
  }

  @Test
  void shortWorkIsNot() throws IOException {
    StringWriter err = new StringWriter();

    assertThat(Phase.get(new PrintWriter(err, true), "reading a", 600_000, () -> 7)).isEqualTo(7);
    assertThat(err.toString()).isEmpty();
  }
}
