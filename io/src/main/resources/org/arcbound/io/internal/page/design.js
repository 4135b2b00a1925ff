// The report on one design: what to build, the map, and then the rest.
const [MOST_CANDIDATES_SHOWN, MOST_CHOICES, MOST_ROWS] = [400, 500, 5000];
const number = (value) => d3.format(Math.abs(value) >= 1e4 ? ",.0f" : ",.5~r")(value);
const percent = d3.format(".0%");
const isNew = ({ arc }) => arc.status !== "existing";
const openArcs = (result) => result.links.map((link) => ({ ...link, arc: data.arcs[link.index] }));
const sizeOf = (arc, units = 1) => (units > 1 ? `${number(units)} × ` : "") + (arc.capacity === null ? "unlimited" : number(arc.capacity));
const ofProject = ({ project }) => (project ? ` (project ${project})` : "");
// A link with a name of its own, such as L47, is shown with its ends.
function fullName(arc) {
  const [from, to] = [data.nodes[arc.from].name, data.nodes[arc.to].name];
  return arc.name.startsWith(from) && arc.name.endsWith(to) ? arc.name : `${arc.name}: ${from} ${arc.twoWay === "no" ? "to" : "-"} ${to}`;
}

const loadOf = ({ arc, load }) => (arc.capacity === null ? "–" : percent(load));

function choice(parent, label, names, chosen, onChange) {
  const select = parent.append("label").text(`${label} `).append("select").attr("name", label.toLowerCase());
  select.selectAll("option").data(names).join("option").text(String);
  select.property("selectedIndex", chosen).on("change", () => onChange(select.property("selectedIndex")));
  return select;
}

// A table that scrolls. Of a very long one, only the first rows are made.
function longTable(parent, header, items, row) {
  table(parent.append("div").attr("class", "long"), [header, ...items.slice(0, MOST_ROWS).map(row)]);
  if (items.length > MOST_ROWS) parent.append("p").text(`And ${number(items.length - MOST_ROWS)} more. The option --csv lists all.`);
}

// Lets the reader choose a commodity, and returns a function that gives it, or -1 for all.
// Where there are many, the choice is among those from one place.
function commodityChoice(controls, onChange) {
  const all = d3.range(data.commodities.length);
  const origins = all.length > MOST_CHOICES ? d3.groups(all, (k) => data.commodities[k].ends[0]) : [[null, all]];
  if (origins.length > 1) choice(controls, "From", origins.map(([node]) => data.nodes[node]?.name ?? "nowhere"), 0, (i) => (list(i), onChange()));
  const select = choice(controls, "Commodity", [], 0, onChange);
  let listed;
  function list(origin) {
    listed = origins[origin][1];
    const names = listed.map((k) => `${k + 1}: ${data.commodities[k].name} (${number(data.commodities[k].demand)})`);
    select.selectAll("option").data(["all", ...names]).join("option").text(String);
    select.property("selectedIndex", 0);
  }
  list(0);
  return () => listed[select.property("selectedIndex") - 1] ?? -1;
}

const routeOf = (result, k) => (result.routes[k] ?? []).map((step) =>
  (Array.isArray(step) ? { arc: data.arcs[step[0]], amount: step[1] } : { arc: data.arcs[step], amount: data.commodities[k].demand }));

function nearMiss({ nearest, least_arcs: least }) {
  return (nearest === null ? "" : ` The smallest design found opens ${nearest.arcs} ${data.counted} for ${number(nearest.spend)}.`)
    + (least === null ? "" : ` Every design opens at least ${least}.`);
}

function verdict(result) {
  if (result.objective === null) return `No design (${result.status}): ${result.reason}.${nearMiss(result)}`;
  // The gap is a share of the cost. How far the cost may be above the optimum is a share of the bound.
  const excess = d3.format(".3~%")(result.gap / (1 - result.gap));
  return `Build ${result.built}${result.budget === null ? "" : ` of at most ${result.budget}`} ${data.counted === "arcs" ? "new links" : data.counted}`
    + ` for ${number(result.spend)}${result.spend_limit === null ? "" : ` of at most ${number(result.spend_limit)}`}.`
    + ` The total cost is ${number(result.objective)}. `
    + (result.status === "optimal" ? `The search ended with the proof that this is optimal, to within ${excess}.`
      : (result.bound > 0 ? `It is at most ${excess} above the best possible.` : "There is no bound on the best possible yet.")
        + ` The search stopped because ${result.reason}.`);
}

function siteTables(parent, sites) {
  for (const [kind, own] of d3.group(d3.sort(sites, (site) => -site.amount), (site) => site.kind)) {
    longTable(parent, [kind, "size", "cost", kind === "hub" ? "handles" : "supplies", "load"], own,
      (site) => [site.name + ofProject(site), sizeOf(site), number(site.cost), number(site.amount), loadOf({ arc: site, load: site.load })]);
  }
}

function toBuild(parent, result, open) {
  const links = d3.sort(open.filter(isNew), ({ arc, units }) => -units * arc.cost);
  const sites = result.sites.filter((site) => site.status !== "existing");
  const part = section(parent, "What to build", links.length || sites.length ? null : "Nothing.").attr("class", "build");
  siteTables(part, sites);
  if (links.length) {
    const saving = (one) => (one.indispensable ? "indispensable" : one.saving === null ? "not worked out" : number(one.saving));
    table(part.append("div").attr("class", "long"), [["link", "size", "cost", "flow", "load", "saves"],
      ...links.map((one) => [fullName(one.arc) + ofProject(one.arc), sizeOf(one.arc, one.units), number(one.units * one.arc.cost), number(one.flow), loadOf(one), saving(one)])]);
    part.append("p").text("“Saves” is how much more the same design costs in all without the link, its project and what requires those. Without an indispensable"
      + " one, the rest cannot carry the demand. “Flow” adds up both directions. Where each direction has its own capacity, “load” is that of the fuller one.");
  }
  if (result.unserved?.length) {
    longTable(section(parent, "Unserved demand"), ["demand", "unserved", "of"], d3.sort(result.unserved, (one) => -one.amount),
      ({ commodity, amount }) => [data.commodities[commodity - 1].name, number(amount), number(data.commodities[commodity - 1].demand)]);
  }
}

function network(parent, result, open) {
  const controls = parent.append("p").attr("class", "controls");
  legend(parent, [...[["new, under half full", 0], ["half full or more", 0.5], ["80% or more", 0.8], ["full", 1]]
    .map(([name, load]) => ({ name, colour: loadColour(load) })), { name: "existing", colour: "#7d8694" },
  { name: "not built", colour: "repeating-linear-gradient(90deg, #9b7fc0 0 4px, #fff 4px 7px)" }]);
  const figure = parent.append("div");
  parent.append("p").text(`Width is flow.${result.sites.length ? " A triangle is an open source, and a square an open hub." : ""}`
    + " Pinch, double-click, or use Ctrl and the wheel to zoom."
    + (data.outline.length ? " Coasts and borders are from Natural Earth." : ""));
  const routes = parent.append("div").attr("class", "routes");
  const commodity = commodityChoice(controls, draw);
  const label = controls.append("label");
  const candidates = label.append("input").attr("type", "checkbox").on("change", draw)
    .property("checked", data.arcs.filter((arc) => arc.status === "candidate").length <= MOST_CANDIDATES_SHOWN);
  label.append("span").text(" candidates not built");
  let width;
  function draw() {
    const k = commodity();
    width = window.innerWidth;
    drawMap(figure.text(""), open, result.sites, routeOf(result, k), candidates.property("checked"), k);
    routes.text("");
    if (k >= 0 && result.routes[k] === null) {
      routes.append("p").text("To keep this page small, it leaves out the routes of the smallest demands. Solving with --csv lists all.");
    } else if (k >= 0) {
      const supplies = result.sites.flatMap((site) => site.supplied.filter(([own]) => own === k).map(([, amount]) => [`from the source ${site.name}`, number(amount)]));
      table(routes, [["arc", "amount"], ...supplies, ...routeOf(result, k).map(({ arc, amount }) => [arc.name, number(amount)])]);
    }
  }
  d3.select(window).on("resize", () => width !== window.innerWidth && draw());
  draw();
}

function costs(parent, result) {
  const routing = Math.max(0, result.objective - result.spend - result.supplyCost - result.handlingCost - result.unservedCost);
  const others = [["supply", result.supplyCost], ["handling", result.handlingCost]].filter(([, cost]) => cost > 0);
  const parts = [["fixed", result.spend], ["routing", routing], ...others, ...(result.unserved ? [["unserved", result.unservedCost]] : [])].map(([name, cost], i) =>
    ({ name: `${name} ${number(cost)} (${percent(cost / (result.objective || 1))})`, cost, colour: d3.schemeTableau10[i] }));
  legend(parent, parts);
  parent.append("div").attr("class", "bar").selectAll("div").data(parts).join("div")
    .style("width", (part) => `${(100 * part.cost) / (result.objective || 1)}%`).style("background", (part) => part.colour);
}

function progress(parent, result) {
  const series = [["design", "objective"], ["bound", "bound"]].map(([name, field]) =>
    ({ name, points: result.history.filter((point) => point[field]).map((point) => [point.seconds, point[field]]) }));
  // The first values are far off, and would flatten the rest.
  const reach = Math.max(4 * (result.objective - result.bound), 0.03 * result.objective) || 1;
  const range = [Math.max(0, result.bound - reach), result.objective + reach];
  chart(parent, series, { scale: d3.scaleLinear().domain([0, result.seconds]), label: "seconds", format: "~g" },
    { scale: d3.scaleLinear().domain(range).clamp(true), label: "cost", format: "~s" });
}

function design(parent, result) {
  const open = openArcs(result);
  parent.append("p").attr("class", "verdict").text(verdict(result));
  if (result.objective !== null) toBuild(parent, result, open);
  network(section(parent, "Map"), result, open);
  if (result.objective === null) return;
  const columns = parent.append("div").attr("class", "columns");
  const left = columns.append("div");
  costs(section(left, "Cost"), result);
  const existing = d3.sort(open.filter((one) => !isNew(one)), (one) => -one.load, (one) => -one.flow);
  if (existing.length) {
    longTable(section(left, "Existing links, the fullest first"), ["link", "size", "flow", "load"], existing,
      (one) => [fullName(one.arc), sizeOf(one.arc), number(one.flow), loadOf(one)]);
  }
  const sites = result.sites.filter((site) => site.status === "existing");
  if (sites.length) siteTables(section(left, "Existing sources and hubs"), sites);
  progress(section(columns, "Design and bound over time"), result);
}
