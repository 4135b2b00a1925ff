package org.arcbound.io.internal.sndlib;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.files.TextFiles;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.Text;

/**
 * How an SNDlib network is to be read.
 *
 * @param setupCosts whether a link's setup cost is charged
 * @param hopLimits whether the demands' own hop limits hold
 * @param survival whether a design must survive the failure of any one link
 */
public record SndlibModel(
    TwoWay links,
    Modules modules,
    boolean setupCosts,
    boolean singlePath,
    boolean hopLimits,
    boolean survival) {
  /** What a link may have of its modules. */
  public enum Modules {
    ONE,
    ANY_OF_THE_SMALLEST,
    ANY
  }

  /** A place in the code, its key in a model file, and each choice as letter, word and any lack. */
  private record Aspect(String key, List<String> choices) {
    Aspect(String key, String... choices) {
      this(key, List.of(choices));
    }
  }

  private static final List<Aspect> ASPECTS =
      List.of(
          new Aspect("DEMAND_MODEL", "D DIRECTED", "U UNDIRECTED"),
          new Aspect("LINK_MODEL", "D DIRECTED", "U UNDIRECTED", "B BIDIRECTED"),
          new Aspect(
              "LINK_CAPACITY_MODEL",
              "E EXPLICIT_LINK_CAPACITIES",
              "M MODULAR_LINK_CAPACITIES",
              "S SINGLE_MODULAR_CAPACITIES",
              "L LINEAR_LINK_CAPACITIES linear capacities"),
          new Aspect("FIXED_CHARGE_MODEL", "N NO", "Y YES"),
          new Aspect("ROUTING_MODEL", "C CONTINUOUS", "I INTEGER integer routing", "S SINGLE_PATH"),
          new Aspect(
              "ADMISSIBLE_PATH_MODEL", "A ALL_PATHS", "E EXPLICIT_LIST lists of admissible paths"),
          new Aspect("HOP_LIMIT_MODEL", "N IGNORE_HOP_LIMITS", "Y INDIVIDUAL_HOP_LIMITS"),
          new Aspect(
              "SURVIVABILITY_MODEL",
              "N NO_SURVIVABILITY",
              "P ONE_PLUS_ONE_PROTECTION survivability by 1+1 protection",
              "S SHARED_PATH_PROTECTION survivability by shared paths",
              "U UNRESTRICTED_FLOW_RECONFIGURATION"));

  /** The two keys that have no place in a code, and the one value that each may have. */
  private static final Map<String, String> FIXED =
      Map.of("NODE_MODEL", "NO_NODE_HARDWARE", "OBJECTIVE_MODEL", "MINIMIZE_TOTAL_COST");

  private static final int LONGEST_FILE = 100_000;

  /** The code U-U-E. */
  public static final SndlibModel DEFAULT =
      new SndlibModel(TwoWay.SHARED, Modules.ONE, false, false, false, false);

  /** Reads a code of three to eight letters, or else the model file of that name. */
  public static SndlibModel of(String given, Path network) throws BadFile {
    try {
      if (given.strip().matches("[A-Za-z](-[A-Za-z]){2,7}")) {
        return choose(List.of(given.strip().toUpperCase(Locale.ROOT).split("-")), 0);
      } else if (!Files.exists(Path.of(given))) {
        throw new IllegalArgumentException("is neither a code such as U-U-E nor a file");
      }
      return choose(words(Path.of(given)), 1);
    } catch (IllegalArgumentException e) {
      throw new BadFile(
          network, "the SNDlib model " + Text.printable(given) + " " + e.getMessage());
    }
  }

  private static List<String> words(Path file) throws BadFile {
    StringWriter text = new StringWriter();
    try (Reader in = TextFiles.open(file)) {
      IOUtils.copyLarge(in, text, 0, LONGEST_FILE);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    Map<String, String> values = new HashMap<>();
    Matcher line = Pattern.compile("(?m)^\\h*(\\w+)\\h*=\\h*(\\w+)").matcher(text.toString());
    while (line.find()) {
      values.put(line.group(1), line.group(2));
    }
    FIXED.forEach(
        (key, only) -> {
          if (!values.getOrDefault(key, only).equals(only)) {
            throw lacks(key + " = " + values.get(key));
          }
        });
    return ASPECTS.stream().map(aspect -> values.getOrDefault(aspect.key, "")).toList();
  }

  /**
   * Finds each aspect's choice by its letter or its word; one that a code leaves out is the first.
   */
  private static SndlibModel choose(List<String> given, int field) {
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < ASPECTS.size(); i++) {
      Aspect aspect = ASPECTS.get(i);
      String wanted = i < given.size() ? given.get(i) : aspect.choices.get(0).substring(0, 1);
      String[] choice =
          aspect.choices.stream()
              .map(one -> one.split(" ", 3))
              .filter(one -> one[field].equals(wanted))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          wanted.isEmpty()
                              ? "has no " + aspect.key
                              : "has the unknown " + aspect.key + " " + wanted));
      if (choice.length > 2) {
        throw lacks(choice[2]);
      }
      code.append(choice[0]);
    }
    if (code.charAt(0) == 'U' && code.charAt(1) != 'U') {
      throw new IllegalArgumentException("has undirected demands, which need undirected links");
    }
    TwoWay links =
        code.charAt(1) == 'D' ? TwoWay.NO : code.charAt(1) == 'B' ? TwoWay.YES : TwoWay.SHARED;
    Modules modules =
        code.charAt(2) == 'E'
            ? Modules.ONE
            : code.charAt(2) == 'S' ? Modules.ANY_OF_THE_SMALLEST : Modules.ANY;
    return new SndlibModel(
        links,
        modules,
        code.charAt(3) == 'Y',
        code.charAt(4) == 'S',
        code.charAt(6) == 'Y',
        code.charAt(7) == 'U');
  }

  private static IllegalArgumentException lacks(String feature) {
    return new IllegalArgumentException("needs " + feature + ", which Arcbound does not model");
  }
}
