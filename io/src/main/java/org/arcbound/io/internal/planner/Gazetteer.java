package org.arcbound.io.internal.planner;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.arcbound.io.internal.files.BadFile;
import org.arcbound.io.internal.table.Cells;
import org.arcbound.io.internal.table.Notes;
import org.arcbound.io.internal.table.Table;
import org.arcbound.io.internal.table.TableRow;
import org.arcbound.model.Place;
import org.arcbound.model.internal.Text;
import org.jspecify.annotations.Nullable;

/** The places of a planner's instance, and what its tables call them. */
final class Gazetteer {
  /** Names are compared on no more than this, since the comparison is quadratic. */
  private static final int COMPARED = 100;

  private final List<Place> places = new ArrayList<>();
  private final Set<String> shownNames = new HashSet<>();
  private final PlaceKeys names = new PlaceKeys();
  private final PlaceKeys ids = new PlaceKeys();
  private final PlaceKeys zones = new PlaceKeys();
  private final BitSet linked = new BitSet();
  private final Notes notes;

  /** The spellings that have been noted. */
  private final Set<String> noted = new HashSet<>();

  /** How the table that is being read refers to places. */
  private PlaceKeys keys = names;

  /** The table that has named all places; null while a new name makes a new place. */
  private @Nullable String source;

  Gazetteer(Notes notes) {
    this.notes = notes;
  }

  /** Makes the place that a cell names. One with an id may lack a name, or share it. */
  int declare(TableRow row, String column, String id) throws BadFile {
    String name = row.name(column);
    boolean ownId = !id.isEmpty() && !ids.has(id);
    if (name.isEmpty() && !ownId) {
      throw row.fault(column, "is empty");
    } else if (names.has(name) && !ownId) {
      throw row.fault(column, Text.quote(name) + " is listed twice");
    }
    String shown = name.isEmpty() ? id : name;
    while (!shownNames.add(shown)) {
      shown += " (" + id + ")";
    }
    names.add(name, places.size());
    ids.add(id, places.size());
    places.add(Place.named(shown).withId(id.equals(shown) ? "" : id));
    return places.size() - 1;
  }

  void putInZone(int node, String zone) {
    zones.add(zone, node);
  }

  void locate(int node, Place place) {
    places.set(node, place);
  }

  /** Returns the only node with a name. */
  OptionalInt named(String name) {
    List<PlaceKeys.Entry> found = names.matches(name);
    return found.size() == 1 ? OptionalInt.of(found.get(0).node()) : OptionalInt.empty();
  }

  void close(String table) {
    source = source == null ? table : source;
  }

  List<Place> all() {
    return places;
  }

  /** Records that a link ends at a node. */
  void link(int node) {
    linked.set(node);
  }

  /** Returns whether a key means a place with a link. A total in the table of nodes has none. */
  boolean isLinked(String key) {
    return Stream.of(names, ids, zones)
        .flatMap(all -> all.matches(key).stream())
        .anyMatch(entry -> linked.get(entry.node()));
  }

  /** Returns whether a key means a place that a matrix could be about. */
  boolean isLabel(String key) {
    return isLinked(key) || (knows(key) && !Cells.isTotal(key));
  }

  boolean knows(String key) {
    return !names.matches(key).isEmpty() || !ids.matches(key).isEmpty();
  }

  /** Prepares for a table that has places in two columns. */
  void expect(Table table, String one, String other) throws BadFile {
    if (Cells.key(table.title(one)).endsWith("zoneid") && !zones.isEmpty()) {
      keys = zones;
      return;
    }
    Set<String> cells = new HashSet<>();
    if (!ids.isEmpty()) {
      table.forEach(row -> Collections.addAll(cells, row.name(one), row.name(other)));
    }
    expect(cells, Cells.key(table.title(one)).endsWith("id"));
  }

  /** Chooses names or ids for a whole table, since one place's name may be another's id. */
  void expect(Collection<String> cells, boolean preferIds) {
    long byName = names.countKnown(cells);
    long byId = ids.countKnown(cells);
    keys = byId > byName || (byId == byName && preferIds && !ids.isEmpty()) ? ids : names;
  }

  /** Returns the node that a cell names. */
  int find(TableRow row, String column) throws BadFile {
    return find(row, column, row.name(column));
  }

  /** Returns the node with a key, or the only one whose key is spelled nearly so. */
  int find(TableRow row, String column, String key) throws BadFile {
    List<PlaceKeys.Entry> found = keys.matches(key);
    if (source == null && !keys.has(key)) {
      // While names still make places, "A B" and "AB" may both be meant.
      found =
          found.stream()
              .filter(one -> PlaceKeys.fold(one.key(), " ").equals(PlaceKeys.fold(key, " ")))
              .toList();
    }
    if (found.size() > 1) {
      throw row.fault(
          column,
          "%s could be %s or %s"
              .formatted(Text.quote(key), quoted(found.get(0)), quoted(found.get(1))));
    } else if (found.size() == 1) {
      String own = found.get(0).key();
      if (!own.equals(key) && noted.add(key) && notes.admits("places in another spelling")) {
        notes.note(row.place(), Text.quote(key) + " is read as " + Text.quote(own));
      }
      return found.get(0).node();
    } else if (key.isEmpty()) {
      throw row.fault(column, "is empty");
    } else if (source != null) {
      throw row.fault(column, Text.quote(key) + " is not a place in " + source + hint(key));
    }
    return declare(row, column, "");
  }

  private String quoted(PlaceKeys.Entry entry) {
    return Text.quote(places.get(entry.node()).name());
  }

  private String hint(String key) {
    String wanted = shortened(key);
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    return keys.keys()
        .min(Comparator.comparing(other -> distance.apply(wanted, shortened(other))))
        .map(
            nearest ->
                "; the nearest %s is %s"
                    .formatted(keys == names ? "name" : "id", Text.quote(nearest)))
        .orElse("");
  }

  static String shortened(String name) {
    return PlaceKeys.fold(name.substring(0, Math.min(COMPARED, name.length())), " ");
  }
}
