// The overview of a frontier: the cost under each limit, and what comes and goes.
const limitOf = (result) => (data.frontier.bySpend ? result.spend_limit : result.budget);

function frontierVerdict({ status, reason, tooSmall, bySpend }) {
  const kind = bySpend ? "spend limit" : "budget";
  if (!data.results.length) return `No ${kind} has a design (${status}): ${reason}.`;
  const least = limitOf(data.results[0]);
  return (status === "optimal" ? `The search ended with the proof of each ${kind}'s best design.` : `The search stopped because ${reason}.`)
    + (tooSmall !== null ? ` A budget of ${tooSmall} is too small: no design of so few links carries the demand.`
      : least === 0 ? "" : bySpend ? ` No design was found that spends less than ${number(least)}.` : ` Budgets below ${least} were not decided.`);
}

// Returns the element that chooses a point.
function frontier(parent, onChoice) {
  const { bySpend } = data.frontier;
  const kind = bySpend ? "spend limit" : "budget";
  const points = (field) => data.results.filter((one) => one[field] !== null).map((one) => [limitOf(one), one[field]]);
  // A design keeps to every wider limit too, but a bound holds only for the narrower ones.
  const series = [{ name: "best design", points: points("objective") }, { name: "bound", points: points("bound"), curve: d3.curveStepBefore }];
  const x = d3.scaleLinear().domain(d3.extent(data.results, limitOf));
  const y = d3.scaleLinear().domain(d3.extent(series.flatMap((one) => one.points), (point) => point[1])).nice();
  const svg = chart(section(parent, `Cost for each ${kind}`).attr("class", "curve"), series,
    bySpend ? { scale: x, label: "spend, at most", format: "~s" } : { scale: x, label: `${builtNoun}, at most`, format: "d", whole: true },
    { scale: y, label: "total cost", format: "~s" });
  const rows = data.results.map((one, i) => {
    const before = data.results[i - 1]?.objective ?? null;
    if (one.objective === null) return [number(limitOf(one)), one.status, "", "", "no design was found", ""];
    return [number(limitOf(one)), one.status, number(one.objective), before === null ? "" : number(before - one.objective), ...differences(one)];
  });
  const list = section(parent, bySpend ? "What more money buys" : "What one more link buys", `Each ${kind} is set against the one before it.`);
  const select = choice(section(parent, "Design").append("p"), bySpend ? "Spend limit" : "Budget", data.results.map((one) => number(limitOf(one))),
    data.results.length - 1, onChoice);
  const choose = (index) => select.property("selectedIndex", index).dispatch("change");
  table(list.attr("class", "changes"), [[kind, "status", "cost", "saving", "what comes", "what goes"], ...rows], choose);
  svg.append("g").selectAll("circle").data(data.results.filter((one) => one.objective !== null)).join("circle")
    .attr("class", "point").attr("r", 4).attr("cx", (one) => x(limitOf(one))).attr("cy", (one) => y(one.objective))
    .on("click", (event, one) => choose(data.results.indexOf(one)));
  return select;
}
