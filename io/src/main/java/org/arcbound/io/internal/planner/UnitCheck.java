package org.arcbound.io.internal.planner;

import java.util.List;
import java.util.stream.Stream;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableNumbers;
import org.arcbound.io.internal.table.Units;
import org.arcbound.model.internal.Text;

/**
 * Refuses columns whose stated units disagree, since nothing is converted. Costs must be in one
 * unit, and so must amounts.
 */
final class UnitCheck {
  private record Stated(String column, TableNumbers numbers) {
    String unit() {
      return numbers.unit(column);
    }

    String describe(String owner) {
      return owner
          + column
          + " is in "
          + (unit().isEmpty() ? "no stated unit" : Text.quote(unit()));
    }
  }

  private UnitCheck() {}

  /**
   * Holds the demands' columns against the arcs'. Only weights, or a unit cost's own period, may
   * bridge two periods.
   */
  static void ofDemands(String place, TableNumbers arcs, TableNumbers demanded, boolean weighted)
      throws BadFile {
    comparePeriods(place, new Stated("amount", demanded), new Stated("capacity", arcs));
    if (!weighted && arcs.period("unit_cost").isEmpty() && arcs.hasNonzero("unit_cost")) {
      comparePeriods(place, new Stated("amount", demanded), new Stated("fixed_cost", arcs));
    }
    compare(place, new Stated("fixed_cost", arcs), new Stated("unit_cost", arcs), 0);
    compare(place, new Stated("fixed_cost", arcs), new Stated("unserved_cost", demanded), 0);
    compare(place, new Stated("amount", demanded), new Stated("capacity", arcs), 0);
    compare(place, new Stated("amount", demanded), new Stated("unit_cost", arcs), 1);
  }

  /** Holds the columns of a table of sources or hubs against those of the arcs and the demands. */
  static void ofSites(Table table, TableNumbers arcs, TableNumbers demanded, TableNumbers sites)
      throws BadFile {
    comparePeriods(
        table.headerPlace(), new Stated("amount", demanded), new Stated("capacity", sites));
    compare(table.headerPlace(), new Stated("amount", demanded), new Stated("capacity", sites), 0);
    for (String column : table.numberColumns()) {
      compare(table.headerPlace(), new Stated(column, arcs), new Stated(column, sites), 0);
      comparePeriods(table.headerPlace(), new Stated(column, arcs), new Stated(column, sites));
    }
  }

  private static void comparePeriods(String place, Stated one, Stated other) throws BadFile {
    String own = one.numbers.period(one.column);
    String others = other.numbers.period(other.column);
    if (!own.isEmpty() && !others.isEmpty() && !own.equals(others)) {
      throw new BadFile(
          place,
          "%s is for each %s, but %s for each %s; nothing is converted, so give both for one period"
              .formatted(one.column, own, other.column, others));
    }
  }

  /** Compares one unit with another's parts from some place on. Zeros are the same in any unit. */
  private static void compare(String place, Stated one, Stated other, int from) throws BadFile {
    if (!one.numbers.hasNonzero(one.column) || !other.numbers.hasNonzero(other.column)) {
      return;
    }
    List<String> own = Units.parts(one.unit());
    List<String> parts = Units.parts(other.unit());
    boolean scaled = from == 0 && Units.isScaled(one.unit()) != Units.isScaled(other.unit());
    boolean known =
        Stream.of(one.unit(), other.unit())
            .allMatch(unit -> Units.isKnown(unit) || Units.isScaled(unit));
    if (scaled
        || (known
            && !Units.agree(
                one.column.equals("amount") ? own : own.subList(0, 1),
                parts.subList(from, parts.size())))) {
      throw new BadFile(
          place,
          "%s, but %s; nothing is converted, so give both in one unit, and state it in both headers or in neither"
              .formatted(
                  one.describe(one.column.equals(other.column) ? "the links' " : ""),
                  other.describe("")));
    }
  }
}
