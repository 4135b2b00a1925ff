package org.arcbound.cli;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.arcbound.cli.terminal.Interruption;

/** A command that has been run in this JVM. */
public record Run(int code, String out, String err) {
  static final String VALLEY = "../instances/valley.dow";

  static Run of(Object... words) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args = Arrays.stream(words).map(Object::toString).toArray(String[]::new);
    int code =
        Main.run(
            args,
            new PrintWriter(out),
            new PrintWriter(err),
            new Interruption(),
            (progress, limits) -> {});
    return new Run(code, out.toString(), err.toString());
  }

  static Run inLayout(String layout, Object... words) {
    System.setProperty("arcbound.layout", layout);
    try {
      return of(words);
    } finally {
      System.clearProperty("arcbound.layout");
    }
  }

  /** Parses standard output, which must be one object and nothing else. */
  JsonNode json() throws IOException {
    return new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(out);
  }
}
