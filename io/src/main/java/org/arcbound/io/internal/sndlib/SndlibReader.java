package org.arcbound.io.internal.sndlib;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.arcbound.model.Arc;
import org.arcbound.model.ArcStatus;
import org.arcbound.model.Commodity;
import org.arcbound.model.Instance;
import org.arcbound.model.PathRule;
import org.arcbound.model.Place;
import org.arcbound.model.TwoWay;
import org.arcbound.model.internal.Numbers;
import org.arcbound.model.internal.Text;

/**
 * Reads an SNDlib network. A link is an existing arc for what is installed, and one for each
 * module. Where a link may have many modules, its setup cost is an arc with no capacity that they
 * require.
 */
public final class SndlibReader {
  private static final String SIGNATURE = "?SNDlib native format";

  private final Tokens tokens;
  private final SndlibModel model;
  private final PathRule usual;

  /**
   * The links whose arcs add up, each with the place of its first arc, and with its setup cost
   * unless the modules have that.
   */
  private record Sum(String link, int first, int end, double setup) {}

  private final List<Sum> sums = new ArrayList<>();
  private final Map<String, Integer> nodes = new HashMap<>();
  private final List<Place> places = new ArrayList<>();
  private final Set<String> links = new HashSet<>();
  private final List<Arc> arcs = new ArrayList<>();
  private final List<Commodity> commodities = new ArrayList<>();

  /** These come after all other arcs. */
  private final List<Arc> setups = new ArrayList<>();

  /** The ends of the links so far. */
  private final Set<List<Integer>> joined = new HashSet<>();

  /** What the file holds that the instance does not. */
  private final Set<String> leftOut = new LinkedHashSet<>();

  private double installedCost;

  private SndlibReader(Tokens tokens, SndlibModel model, PathRule given) {
    usual =
        new PathRule(given.maxTime(), given.maxHops(), given.singlePath() || model.singlePath());
    this.tokens = tokens;
    this.model = model;
  }

  /** Returns whether a text begins as SNDlib's do, and leaves it unread. */
  public static boolean recognises(BufferedReader in) throws IOException {
    char[] head = new char[SIGNATURE.length() + 100];
    in.mark(head.length);
    String text = new String(head, 0, IOUtils.read(in, head));
    in.reset();
    return text.stripLeading().startsWith(SIGNATURE);
  }

  public static Instance read(
      Path file, Reader in, SndlibModel model, PathRule usual, Consumer<String> notes)
      throws IOException {
    Tokens tokens = new Tokens(file, in);
    SndlibReader reader = new SndlibReader(tokens, model, usual);
    try {
      Instance instance = reader.sections();
      reader.leftOut.forEach(what -> notes.accept(file + ": note: left out: " + what));
      return instance;
    } catch (IllegalArgumentException e) {
      throw tokens.fault(String.valueOf(e.getMessage()));
    }
  }

  private Instance sections() throws IOException {
    Set<String> seen = new HashSet<>();
    while (!tokens.peek().isEmpty()) {
      String section = tokens.word("a section", word -> false);
      if (!tokens.peek().equals("(")) {
        throw tokens.fault(
            Text.quote(section)
                + " is no section of a network; a model file goes with --sndlib-model");
      } else if (List.of("NODES", "LINKS", "DEMANDS").contains(section)) {
        seen.add(section);
        entries(section);
      } else if (tokens.skipBracket() && !section.equals("META") && leftOut.size() < 10) {
        leftOut.add("the section " + Text.quote(section));
      }
    }
    for (String section : List.of("NODES", "LINKS", "DEMANDS")) {
      if (!seen.contains(section)) {
        throw tokens.fault("the file ends with no " + section + " section");
      }
    }
    if (installedCost > 0) {
      leftOut.add("the constant cost of installed capacity, " + Numbers.format(installedCost));
    }
    // The format does not say whether its coordinates are degrees.
    if (places.stream()
        .allMatch(one -> Math.abs(one.x().orElse(0)) <= 180 && Math.abs(one.y().orElse(0)) <= 90)) {
      places.replaceAll(
          one ->
              one.x().isEmpty() ? one : one.onEarth(one.y().orElseThrow(), one.x().orElseThrow()));
    }
    return Instance.of(
            places,
            usual.singlePath()
                ? combined()
                : Stream.concat(arcs.stream(), setups.stream()).toList(),
            commodities)
        .withSurvival(model.survival())
        .withCapacityAdvice(
            model.modules() == SndlibModel.Modules.ONE
                ? "this SNDlib model allows one module on a link, and one such as U-U-M allows any number"
                : "");
  }

  private List<Arc> combined() {
    double demand = commodities.stream().mapToDouble(Commodity::demand).sum();
    List<Arc> all = new ArrayList<>();
    int next = 0;
    for (Sum sum : sums) {
      all.addAll(arcs.subList(next, sum.first));
      all.addAll(LinkSizes.of(sum.link, arcs.subList(sum.first, sum.end), sum.setup, demand));
      next = sum.end;
    }
    all.addAll(arcs.subList(next, arcs.size()));
    Set<String> required = all.stream().map(Arc::requires).collect(Collectors.toSet());
    setups.stream().filter(setup -> required.contains(setup.name())).forEach(all::add);
    return all;
  }

  private void entries(String section) throws IOException {
    tokens.expect("(");
    while (tokens.hasMore()) {
      String name = tokens.newName("a name or ')'");
      switch (section) {
        case "NODES" -> node(name);
        case "LINKS" -> link(name);
        default -> demand(name);
      }
      while (tokens.peek().equals("(")) {
        if (tokens.skipBracket()) {
          leftOut.add("the further options in " + section);
        }
      }
      Instance.checkSize(
          Math.max(1, places.size()), Math.max(links.size(), arcs.size()), commodities.size());
    }
  }

  private void node(String name) throws IOException {
    if (nodes.putIfAbsent(name, places.size()) != null) {
      throw tokens.fault("the node " + Text.quote(name) + " is listed twice");
    }
    Place place = Place.named(name);
    if (tokens.peek().equals("(")) {
      tokens.take();
      if (tokens.hasMore()) {
        place = place.at(tokens.number("a longitude"), tokens.number("a latitude"));
        tokens.expect(")");
      }
    }
    places.add(place);
  }

  private int[] ends() throws IOException {
    tokens.expect("(");
    int[] ends = new int[2];
    for (int i = 0; i < 2; i++) {
      String name = tokens.word("a node", nodes::containsKey);
      ends[i] = nodes.getOrDefault(name, -1);
      if (ends[i] < 0) {
        throw tokens.fault(Text.quote(name) + " is not in the NODES section");
      }
    }
    tokens.expect(")");
    return ends;
  }

  private void link(String name) throws IOException {
    if (!links.add(name)) {
      throw tokens.fault("the link " + Text.quote(name) + " is listed twice");
    }
    int[] ends = ends();
    double installed = Numbers.capacity(tokens.number("the installed capacity"));
    installedCost +=
        Numbers.nonNegative("installed cost", tokens.number("the installed capacity's cost"));
    double unitCost = tokens.number("the routing cost");
    double setup = Numbers.nonNegative("setup cost", tokens.number("the setup cost"));
    if (unitCost > 0 && model.links() == TwoWay.YES) {
      throw tokens.fault(
          "a bidirected link with a routing cost needs that cost charged on the larger direction alone, which Arcbound does not model");
    } else if (unitCost > 0 && model.survival()) {
      throw tokens.fault(
          "survivability U charges a routing cost on a link's greatest flow in any failure, which Arcbound does not model; "
              + "to pay for the intact network's routing alone, use the survivability N and --survive");
    } else if (setup > 0 && !model.setupCosts()) {
      leftOut.add("the setup costs, since the model has no fixed charge");
    } else if (setup > 0 && installed > 0) {
      leftOut.add("the setup costs of links with installed capacity, which have been paid");
    }
    int first = arcs.size();
    if (installed > 0) {
      arcs.add(
          Arc.of(ends[0], ends[1], 0, unitCost, installed)
              .withTwoWay(model.links())
              .withStatus(ArcStatus.EXISTING)
              .withName(name + " (installed)"));
    }
    modules(
        Arc.of(ends[0], ends[1], model.setupCosts() && installed == 0 ? setup : 0, unitCost, 0)
            .withTwoWay(model.links())
            .withName(name + " (setup)"),
        name);
    boolean many = model.modules() != SndlibModel.Modules.ONE;
    if ((many || installed > 0)
        && arcs.subList(first, arcs.size()).stream()
                .filter(arc -> arc.status() != ArcStatus.FORBIDDEN)
                .count()
            > 1) {
      sums.add(
          new Sum(
              name, first, arcs.size(), many && model.setupCosts() && installed == 0 ? setup : 0));
    }
    // A link fails by itself, even beside another between the same nodes.

    if (!joined.add(List.of(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1])))) {
      arcs.subList(first, arcs.size()).replaceAll(arc -> arc.withFailsWith("link " + name));
    }
  }

  private void modules(Arc setup, String link) throws IOException {
    boolean many = model.modules() != SndlibModel.Modules.ONE;
    boolean separate = many && setup.fixedCost() > 0;
    tokens.expect("(");
    int first = arcs.size();
    while (tokens.hasMore()) {
      double capacity = tokens.number("a module's capacity");
      double cost =
          Numbers.nonNegative("module's cost", tokens.number("a module's cost"))
              + (many ? 0 : setup.fixedCost());

      arcs.add(
          Arc.of(setup.tail(), setup.head(), cost, setup.unitCost(0), capacity)
              .withTwoWay(model.links())
              .withMaxUnits(many ? Arc.ANY_UNITS : 1)
              .withOneOf(many ? "" : link)
              .withRequires(separate ? setup.name() : "")
              .withName(link + " (" + sizeName(capacity) + ")"));
      Instance.checkSize(1, arcs.size(), 0);
    }
    if (arcs.size() == first + 1) {
      arcs.set(first, arcs.get(first).withOneOf(""));
    }
    if (model.modules() == SndlibModel.Modules.ANY_OF_THE_SMALLEST) {
      // The others keep their numbers, so that an arc is the same under every model.
      IntStream.range(first, arcs.size())
          .boxed()
          .sorted(
              Comparator.comparingDouble((Integer a) -> arcs.get(a).capacity())
                  .thenComparingDouble(a -> arcs.get(a).fixedCost()))
          .skip(1)
          .forEach(a -> arcs.set(a, arcs.get(a).withStatus(ArcStatus.FORBIDDEN)));
    }
    if (separate && arcs.size() > first) {
      setups.add(setup);
    }
  }

  private void demand(String name) throws IOException {
    int[] ends = ends();
    double unit = tokens.number("the routing unit");
    if (!(unit > 0 && Double.isFinite(unit))) {
      throw tokens.fault("the routing unit must be a number above 0");
    }
    double amount = unit * tokens.number("the demand");
    double hops = tokens.number("the most hops");
    if (model.hopLimits() && !(hops >= 0 && hops == Math.rint(hops))) {
      throw tokens.fault("the most hops must be a whole number, 0 or more, or UNLIMITED");
    }
    commodities.add(
        Commodity.of(ends[0], ends[1], amount)
            .withName(name)
            .withPathRule(usual)
            .withMaxHops(
                model.hopLimits() && Double.isFinite(hops) ? (int) hops : usual.maxHops()));
    if (Double.isFinite(hops) && !model.hopLimits()) {
      leftOut.add("the demands' hop limits, which the model ignores");
    }
  }

  static String sizeName(double capacity) {
    return Double.isFinite(capacity) ? Numbers.format(capacity) : "unlimited";
  }
}
