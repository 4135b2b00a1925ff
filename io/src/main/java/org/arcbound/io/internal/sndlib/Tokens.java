package org.arcbound.io.internal.sndlib;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.model.internal.Text;

/** Streams the words and brackets of an SNDlib file, without its comments. */
final class Tokens {
  private static final int LONGEST = 10_000;
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");

  private final Path file;
  private final Reader in;
  private int next;
  private long line = 1;
  private long tokenLine = 1;
  private long takenLine = 1;

  /** The coming token, which is empty at the end. */
  private String ahead = "";

  /** Starts after the file's first line, which names the format. */
  Tokens(Path file, Reader in) throws IOException {
    this.file = file;
    this.in = in;
    do {
      advance();
    } while (next >= 0 && isSpace());
    next = '#';
    take();
  }

  String peek() {
    return ahead;
  }

  String take() throws IOException {
    return take(word -> true);
  }

  /** Takes a token. A # inside it begins a comment, unless the whole word is a name. */
  private String take(Predicate<String> isName) throws IOException {
    while (next == ' ' || next == '\t') {
      advance();
    }
    boolean cut = ahead.contains("#") && !isName.test(ahead);
    String token = cut ? ahead.substring(0, ahead.indexOf('#')) : ahead;
    takenLine = tokenLine;
    for (boolean comment = cut; next >= 0 && (comment || next == '#' || isSpace()); advance()) {
      comment = (comment || next == '#') && next != '\n' && next != '\r';
    }
    tokenLine = next < 0 ? tokenLine : line;
    StringBuilder text = new StringBuilder();
    boolean bracket = next == '(' || next == ')';
    while (next >= 0 && (text.isEmpty() || !(bracket || isSpace() || next == '(' || next == ')'))) {
      if (text.append((char) next).length() > LONGEST) {
        throw new BadFile(file, line, "a word has over " + LONGEST + " characters");
      }
      advance();
    }
    ahead = text.toString();
    return token;
  }

  private boolean isSpace() {
    return Character.isWhitespace(next) || Character.isSpaceChar(next) || next == 0x1a;
  }

  private void advance() throws IOException {
    int last = next;
    next = in.read();
    line += last == '\n' || (last == '\r' && next != '\n') ? 1 : 0;
  }

  void expect(String bracket) throws IOException {
    String token = take();
    if (!token.equals(bracket)) {
      throw unexpected("'" + bracket + "'", token);
    }
  }

  /** Takes a closing bracket, and returns false, if one comes next. */
  boolean hasMore() throws IOException {
    boolean more = !ahead.equals(")");
    if (!more) {
      take();
    }
    return more;
  }

  /** Reads a name that is being declared. It may hold a #, as L#1 does, or C# before a bracket. */
  String newName(String what) throws IOException {
    return word(what, word -> !word.endsWith("#") || next == '(');
  }

  String word(String what, Predicate<String> isName) throws IOException {
    String token = take(isName);
    if (token.isEmpty() || token.equals("(") || token.equals(")")) {
      throw unexpected(what, token);
    }
    return token;
  }

  /** Reads a number, where {@code UNLIMITED} is infinite. */
  double number(String what) throws IOException {
    String token = take(word -> false);
    if (token.equals("UNLIMITED")) {
      return Double.POSITIVE_INFINITY;
    } else if (!DECIMAL.matcher(token).matches()) {
      throw unexpected(what, token);
    }
    return Double.parseDouble(token);
  }

  /** Skips a bracket with all that is in it, and returns whether it held any word. */
  boolean skipBracket() throws IOException {
    expect("(");
    boolean held = false;
    for (long depth = 1; depth > 0; ) {
      String token = take();
      if (token.isEmpty()) {
        throw unexpected("')'", token);
      }
      depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
      held |= !token.equals("(") && !token.equals(")");
    }
    return held;
  }

  BadFile fault(String cause) {
    return new BadFile(file, takenLine, cause);
  }

  private BadFile unexpected(String what, String token) {
    return fault(
        "expected "
            + what
            + ", but "
            + (token.isEmpty() ? "the file ends" : "found " + Text.quote(token)));
  }
}
