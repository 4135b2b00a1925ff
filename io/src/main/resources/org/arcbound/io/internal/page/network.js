// Puts the page together. A frontier has several designs, and shows the one that is chosen.
data.commodities = data.commodities.map(([name, demand, ...ends]) => ({ name, demand, ends }));
heading(data.title, `${data.nodes.length} nodes, ${data.arcs.length} arcs, ${data.commodities.length} commodities`);
const last = data.results.at(-1);
placeNodes(last?.links.length ? openArcs(last).map(({ arc }) => arc) : data.arcs);
if (data.notes) {
  const notes = main.append("details").attr("class", "notes").property("open", data.notes.some((note) => note.includes("warning:")));
  notes.append("summary").text(`${data.notes.length} ${data.notes.length === 1 ? "note" : "notes"} on how the input was read`);
  notes.append("ul").selectAll("li").data(data.notes).join("li").text(String);
}
const overview = main.append("div");
const shown = main.append("div");
if (data.frontier) overview.append("p").attr("class", "verdict").text(frontierVerdict(data.frontier));
if (data.frontier && last) frontier(overview, (index) => design(shown.text(""), data.results[index]));
if (last) design(shown, last);
