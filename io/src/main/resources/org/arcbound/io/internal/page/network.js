// Puts the page together. Where there are several designs, it shows the one that is chosen.
data.commodities = data.commodities.map(([name, demand, origins, destinations, scenario, maxTime, maxHops]) => (
  { name, demand, origins, destinations, scenario, maxTime, maxHops }));
heading(data.title, `${counted(data.nodes.length, "places")}, ${counted(data.arcs.length, "links")}, ${counted(data.commodities.length, "demands")}`);
const last = data.results.at(-1);
placeNodes(last?.open_arcs?.length ? openArcs(last).map(({ arc }) => arc) : data.arcs);
if (data.notes) {
  const notes = main.append("details").attr("class", "notes").property("open", data.notes.some((note) => note.includes("warning:")));
  notes.append("summary").text(`${data.notes.length} ${data.notes.length === 1 ? "note" : "notes"} on how the input was read`);
  notes.append("ul").selectAll("li").data(data.notes).join("li").text(String);
}
const [lead, overview, chosen, shown] = d3.range(4).map(() => main.append("div"));
function show(index) {
  chosen.text("");
  // The best design's verdict stays at the top while an alternative is shown.
  design(index === 0 && !data.frontier ? lead.text("") : chosen, shown.text(""), data.results[index]);
}
if (data.frontier) {
  lead.append("p").attr("class", "verdict").text(frontierVerdict(data.frontier));
  if (last) show(frontier(overview, show).property("selectedIndex"));
} else {
  show(0);
  const index = data.results[0].alternatives ? alternatives(overview, show).property("selectedIndex") : 0;
  if (index > 0) show(index);
}
