// Sets a design beside others: the baseline, the next best ones, or a frontier's point before it.
function assetName(entry) {
  if (entry.arc) return linkName(data.arcs[entry.arc - 1]);
  return `${entry.source ? "source" : "hub"} ${withPlaces(entry.name, entry.place, "", "")}`;
}

const entrySize = (entry) => sizeOf(entry, entry.units);

// Returns what comes and what goes, as two texts. A link's sizes are told apart by their capacity.
function differences({ added, removed, resized }) {
  const twins = d3.rollup(data.arcs.filter((arc) => arc.status !== "existing"), (arcs) => arcs.length, (arc) => arc.name);
  const named = (entry) => assetName(entry) + (twins.get(entry.name) > 1 || entry.units > 1 ? `, size ${entrySize(entry)}` : "");
  return [[...added.map(named), ...resized.map((entry) => `${assetName(entry)}, from size ${entrySize(entry.before)} to ${entrySize(entry)}`)],
    removed.map(named)].map((names) => names.join("; "));
}

const buildsNothing = (baseline) => baseline.built === 0;

function benefit({ objective, baseline }) {
  const against = buildsNothing(baseline) ? "building nothing" : "the baseline";
  if (baseline.objective === null) return `No saving can be given, since no routing was found for ${against}.`;
  if (objective === null) return `The cost of ${against} is ${number(baseline.objective)}.`;
  const share = d3.format(".3~p")(Math.abs(baseline.saving) / (baseline.objective || 1));
  return `This design ${baseline.saving < 0 ? "costs" : "saves"} ${number(Math.abs(baseline.saving))} (${share})`
    + ` ${baseline.saving < 0 ? "more than" : "against"} ${against}, which costs ${number(baseline.objective)}.`;
}

function baselineChanges(parent, { added, removed, resized }, map) {
  const changes = [...added.map((entry) => [entry, "added", "–", entrySize(entry)]),
    ...removed.map((entry) => [entry, "removed", entrySize(entry), "–"]),
    ...resized.map((entry) => [entry, "resized", entrySize(entry.before), entrySize(entry)])];
  const part = section(parent, "Changes from the baseline", changes.length ? null : "None.").attr("class", "baseline");
  if (!changes.length) return;
  listing(part, ["what", "change", "size before", "size"], changes, ([entry, ...cells]) => [assetName(entry), ...cells],
    ([entry]) => (entry.arc ? map.link(data.arcs[entry.arc - 1]) : map.place(data.nodes.findIndex((node) => node.name === entry.place))));
}

// Lists the best few designs, and returns the element that chooses one.
function alternatives(parent, onChoice) {
  const [best] = data.results;
  const part = section(parent, "The best designs", "None is another with idle parts added. Each is set against the best."
    + (best.status === "optimal" ? "" : " The search stopped before it had proved this list.")).attr("class", "alternatives");
  const list = part.append("div");
  const select = choice(part.append("p"), "Design", data.results.map((one, i) => i + 1), 0, onChoice);
  table(list, [["design", "cost", "more", "it has", "it lacks"], ...data.results.map((one, i) =>
    [i + 1, number(one.objective), ...(i ? [number(one.objective - best.objective), ...differences(one)] : ["", "", ""])])],
  (index) => select.property("selectedIndex", index).dispatch("change"));
  return select;
}
