// How a report on a network names and lists things.
const MOST_ROWS = 5000;
const number = (value) => d3.format(Math.abs(value) >= 1e4 ? ",.0f" : ",.5~r")(value);
// A bound must not be rounded up.
function roundedDown(value) {
  const scale = value >= 1e4 || value <= 0 ? 1 : 10 ** (4 - Math.floor(Math.log10(value)));
  return number(Math.floor(value * scale * (1 + 1e-12)) / scale);
}

const percent = d3.format(".0%");
const counted = (count, noun) => `${number(count)} ${count === 1 ? noun.replace(/s$/, "") : noun}`;
const builtNoun = data.counted === "arcs" ? "new links" : data.counted;
const isNew = ({ arc }) => arc.status !== "existing";
const openArcs = (result) => result.links.map((link) => ({ ...link, arc: data.arcs[link.index] }));
const sizeOf = (arc, units = 1) => (units > 1 ? `${number(units)} × ` : "") + (arc.capacity === null ? "unlimited" : number(arc.capacity));
const ofProject = ({ project }) => (project ? ` (project ${project})` : "");
const loadOf = ({ arc, load }) => (arc.capacity === null ? "–" : percent(load));
const placeName = (node) => data.nodes[node].name;

// Places come first, and a name of its own, such as L47, after them.
function withPlaces(name, from, joint, to) {
  return name.startsWith(from) && name.endsWith(to) ? name : `${from}${joint}${to} (${name})`;
}

const linkName = (arc) => withPlaces(arc.name, placeName(arc.from), arc.twoWay === "no" ? " to " : " - ", placeName(arc.to));
const siteName = (site) => withPlaces(site.name, placeName(site.node), "", "");

function demandName(k) {
  const { scenario } = data.commodities[k];
  return plainDemandName(k) + (scenario ? `, ${scenario}` : "");
}

function plainDemandName(k) {
  const { name, origins, destinations } = data.commodities[k];
  const list = (nodes) => (nodes.length > 2 ? `${nodes.length} places` : nodes.map(placeName).join(" and "));
  if (!destinations.length) return name;
  return origins.length ? withPlaces(name, list(origins), " to ", list(destinations))
    : name.endsWith(list(destinations)) ? name : `to ${list(destinations)} (${name})`;
}

// A table with a row for each item. Of a very long one, only the first rows are made.
function listing(parent, header, items, row, onPick) {
  table(parent, [header, ...items.slice(0, MOST_ROWS).map(row)], onPick && ((index) => onPick(items[index])));
  if (items.length > MOST_ROWS) parent.append("p").text(`And ${number(items.length - MOST_ROWS)} more. The option --csv lists all.`);
}
