package org.arcbound.cli.terminal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Objects;
import org.arcbound.model.SetupException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Says why a command has failed: on standard error, and with {@code --json} also in place of the
 * answer.
 */
public final class Failures {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;
  private boolean answered;

  public Failures(PrintWriter out, PrintWriter err, boolean json) {
    this.out = out;
    this.err = err;
    this.json = json;
  }

  /** Returns standard output for the command. Once it has an answer, no error object may follow. */
  public PrintWriter watchedOut() {
    return new PrintWriter(
        new Writer() {
          @Override
          public void write(char[] text, int offset, int length) {
            answered = true;
            out.write(text, offset, length);
          }

          @Override
          public void flush() {
            out.flush();
          }

          @Override
          public void close() {
            flush();
          }
        },
        true);
  }

  /** Reports a bad command line, and returns the exit code. */
  public int badUsage(ParameterException failure) {
    CommandLine command = failure.getCommandLine();
    if (command.getParent() == null && !(failure instanceof UnmatchedArgumentException)) {
      command.usage(err);
    } else {
      report(String.valueOf(failure.getMessage()), ExitCode.BAD_INPUT);
      UnmatchedArgumentException.printSuggestions(failure, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return ExitCode.BAD_INPUT;
  }

  /** Reports what a command has thrown, and returns the exit code. */
  public int failed(Throwable failure) {
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      return report(Objects.toString(failure.getMessage(), failure.toString()), ExitCode.BAD_INPUT);
    } else if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return report(
          "out of memory in a heap of %s MB; allow more, as with JAVA_OPTS=-Xmx%sm"
              .formatted(megabytes, 2 * megabytes),
          ExitCode.INTERNAL_ERROR);
    } else if (failure instanceof SetupException) {
      return report(String.valueOf(failure.getMessage()), ExitCode.INTERNAL_ERROR);
    }
    report("internal error; no result is claimed", ExitCode.INTERNAL_ERROR);
    failure.printStackTrace(err);
    return ExitCode.INTERNAL_ERROR;
  }

  private int report(String message, int code) {
    err.println("arcbound: " + message);
    if (json && !answered) {
      out.println(JsonLine.of(JsonLine.object().put("error", message).put("exit_code", code)));
    }
    return code;
  }
}
