// The map's part of a report: the choice of demands, and how they travel.
const [MOST_CANDIDATES_SHOWN, MOST_CHOICES] = [400, 500];

// Returns a demand's paths, each with its places in order. It is empty if the page leaves them out.
function pathsOf(result, k) {
  return (result.routes[k] ?? []).filter(([scenario]) => (result.scenario ?? scenario) === scenario).map(([scenario, amount, time, source, start, ...steps]) => {
    const arcs = steps.map((index) => data.arcs[index]);
    const nodes = [start];
    for (const arc of arcs) nodes.push(arc.from + arc.to - nodes.at(-1));
    return { k, scenario, amount, time, arcs, nodes, source: result.sites.find((site) => site.kind === "source" && site.index === source) };
  });
}

// Returns what a design leaves of each demand, by choice or because it cannot carry it.
function unservedOf(result) {
  return [...(result.unserved ?? []), ...(result.uncarried ?? [])]
    .map(({ commodity, scenario, amount }) => ({ k: commodity - 1, scenario: scenario - 1, amount }));
}

// Lets the reader choose one demand, or all from one place. Of very many, the largest are offered.
function demandChoice(controls, onChange) {
  const all = d3.range(data.commodities.length);
  const groups = [[null, all], ...d3.groups(all, (k) => data.commodities[k].origins[0] ?? -1)];
  const from = choice(controls, "From", groups.map(([node]) => (node === null ? "anywhere" : node < 0 ? "the sources" : placeName(node))), 0, () => {
    list().property("selectedIndex", 0).dispatch("change");
  });
  const box = controls.append("span");
  const group = () => groups[from.property("selectedIndex")][1];
  let [listed, select, wanted] = [];
  function list() {
    listed = group().length <= MOST_CHOICES ? group()
      : d3.sort(group(), (k) => (k === wanted ? -Infinity : -data.commodities[k].demand)).slice(0, MOST_CHOICES);
    const names = listed.map((k) => `${demandName(k)}: ${number(data.commodities[k].demand)}`);
    select = choice(box.text(""), "Demand", ["all", ...names], 0, onChange);
    return select;
  }
  list();
  return {
    // Null stands for the whole network.
    chosen() {
      const index = select.property("selectedIndex");
      return index > 0 ? [listed[index - 1]] : from.property("selectedIndex") > 0 ? group() : null;
    },
    pick(k) {
      wanted = k;
      from.property("selectedIndex", groups.findLastIndex(([, members]) => members.includes(k))).dispatch("change");
      select.property("selectedIndex", listed.indexOf(k) + 1).dispatch("change");
    },
  };
}

function routeTable(parent, result, chosen, paths) {
  const members = new Set(chosen);
  const lost = unservedOf(result).filter(({ k }) => members.has(k));
  const routed = result.objective !== null || result.uncarried;
  if (!routed) parent.append("p").text("There is no design, so nothing is routed.");
  if (lost.length) {
    const [left, whole] = [d3.sum(lost, (one) => one.amount), d3.sum(chosen, (k) => demandIn(result, k))];
    parent.append("p").attr("class", "flag").text(`Unserved: ${number(left)} of ${number(whole)}.`);
  }
  if (chosen.some((k) => result.routes[k] === null)) {
    parent.append("p").text("To keep this page small, it leaves out the routes of the smallest demands. The option --csv lists all.");
  }
  if (paths.length) {
    const limits = [["time", "maxTime", (path) => path.time], ["hops", "maxHops", (path) => path.arcs.length]]
      .filter(([, limit]) => data.commodities.some((demand) => demand[limit] >= 0));
    const against = (taken, most) => number(taken) + (most >= 0 ? ` of ${number(most)}` : "");
    listing(parent, ["path", "amount", ...limits.map(([title]) => title)], paths, ({ k, scenario, source, nodes, amount, ...path }) => [
      (chosen.length > 1 ? `${demandName(k)}: ` : "")
        + nodes.map((node, i) => (i === 0 && source ? `source ${siteName(source)}` : placeName(node))).join(" → ")
        + scenarioNote(result, k, scenario), number(amount),
      ...limits.map(([, limit, taken]) => against(taken(path), data.commodities[k][limit]))]);
  }
}

// Draws the map with its controls. Returns functions that show links, a place, a demand or a scenario on it.
function network(parent, whole) {
  const controls = parent.append("p").attr("class", "controls");
  legend(parent, [...[["new, under half full", 0], ["half full or more", 0.5], ["80% or more", 0.8], ["full", 1]]
    .map(([name, load]) => ({ name, colour: loadColour(load) })), { name: "existing", colour: "#7d8694" },
  { name: "not built", colour: "repeating-linear-gradient(90deg, #9b7fc0 0 4px, #fff 4px 7px)" }]);
  const figure = parent.append("div").attr("class", "figure");
  parent.append("p").text(`Width is flow.${whole.sites.length ? " A triangle is an open source, and a square an open hub." : ""}`
    + " A chosen demand starts at a green dot and ends at a black ring."
    + (data.outline.length ? " Coasts and borders are from Natural Earth." : ""))
    .append("span").attr("class", "hint").text(" Zoom with the buttons, a pinch, Ctrl and the wheel, or the keys +, − and 0; the arrow keys move the map."
      + " A click on a table's row shows it here.");
  const routes = parent.append("div").attr("class", "routes");
  const scenarios = whole.scenarios && choice(controls, "Scenario", ["all, at their greatest loads", ...whole.scenarios.map(({ name }) => name)], 0, () => draw());
  const demands = demandChoice(controls, () => draw());
  const label = controls.append("label");
  const candidates = label.append("input").attr("type", "checkbox").attr("autocomplete", "off").on("change", () => draw())
    .property("checked", data.arcs.filter((arc) => arc.status === "candidate").length <= MOST_CANDIDATES_SHOWN);
  label.append("span").text(" candidates not built");
  let width;
  function draw(picked) {
    const result = inScenario(whole, scenarios?.property("selectedIndex") ? scenarios.property("selectedIndex") - 1 : null);
    const chosen = demands.chosen();
    const paths = (chosen ?? []).flatMap((k) => pathsOf(result, k));
    const ends = (side) => (chosen ?? []).flatMap((k) => data.commodities[k][side]);
    const route = chosen && {
      arcs: new Set(paths.flatMap((path) => path.arcs)),
      origins: new Set([...ends("origins"), ...paths.map((path) => path.nodes[0])]),
      destinations: new Set(ends("destinations")),
    };
    width = window.innerWidth;
    drawMap(figure, result, { route, picked, showCandidates: candidates.property("checked") });
    routes.text("");
    if (chosen) routeTable(routes, result, chosen, paths);
  }
  d3.select(window).on("resize", () => width !== window.innerWidth && draw());
  draw();
  const reveal = (action) => (...items) => (action(...items), figure.node().scrollIntoView({ block: "center" }));
  return {
    link: reveal((...arcs) => draw({ arcs, nodes: arcs.flatMap((arc) => [arc.from, arc.to]) })),
    place: reveal((node) => draw({ nodes: [node] })),
    demand: reveal(demands.pick),
    scenario: reveal((index) => scenarios.property("selectedIndex", index + 1).dispatch("change")),
  };
}
