package org.arcbound.io;

import java.util.Collection;
import java.util.List;
import org.arcbound.model.PathRule;
import org.jspecify.annotations.Nullable;

/** How an instance or a plan is read. Immutable. */
public final class ReadOptions {
  private static final ReadOptions DEFAULTS = new ReadOptions("", List.of(), false, PathRule.FREE);

  private final String sndlibModel;
  private final List<String> ignored;
  private final boolean everyTableMeant;
  private final PathRule pathRule;

  private ReadOptions(
      String sndlibModel, List<String> ignored, boolean everyTableMeant, PathRule pathRule) {
    this.pathRule = pathRule;
    this.sndlibModel = sndlibModel;
    this.ignored = ignored;
    this.everyTableMeant = everyTableMeant;
  }

  /** Returns options that ignore nothing, and read an SNDlib network as {@code U-U-E}. */
  public static ReadOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns these options with a model for an SNDlib network. Any other instance is then refused.
   *
   * @param model a code such as {@code D-B-E}, or a model file; empty means none
   */
  public ReadOptions withSndlibModel(String model) {
    return new ReadOptions(model, ignored, everyTableMeant, pathRule);
  }

  /**
   * Returns these options with some things left unread. A name is a column's header, a table's name
   * and a header as in {@code arcs.toll}, a file's name or a sheet's. Case, spaces and punctuation
   * do not count.
   */
  public ReadOptions withIgnored(Collection<String> names) {
    return new ReadOptions(sndlibModel, List.copyOf(names), everyTableMeant, pathRule);
  }

  /**
   * Returns these options for a directory that a program has filled. A file with a table's name is
   * then read as that table or refused, where otherwise one that is plainly about something else is
   * left out.
   */
  public ReadOptions withEveryTableMeant(boolean meant) {
    return new ReadOptions(sndlibModel, ignored, meant, pathRule);
  }

  /**
   * Returns these options with a single path, or none, for every demand that does not say
   * otherwise.
   */
  public ReadOptions withSinglePath(boolean single) {
    return new ReadOptions(
        sndlibModel,
        ignored,
        everyTableMeant,
        new PathRule(pathRule.maxTime(), pathRule.maxHops(), single));
  }

  /**
   * Returns these options with the most arcs on a path of every demand that does not say otherwise.
   *
   * @throws IllegalArgumentException if that is negative
   */
  public ReadOptions withMaxHops(int most) {
    return new ReadOptions(
        sndlibModel,
        ignored,
        everyTableMeant,
        new PathRule(pathRule.maxTime(), most, pathRule.singlePath()));
  }

  /** Returns the rule that those two set. */
  public PathRule pathRule() {
    return pathRule;
  }

  /** Returns the SNDlib model, or an empty text. */
  public String sndlibModel() {
    return sndlibModel;
  }

  /** Returns the names of what is left unread. */
  public List<String> ignored() {
    return ignored;
  }

  /** Returns whether each file with a table's name must be that table. */
  public boolean isEveryTableMeant() {
    return everyTableMeant;
  }

  private List<Object> parts() {
    return List.of(sndlibModel, ignored, everyTableMeant, pathRule);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReadOptions that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return "ReadOptions" + parts();
  }
}
