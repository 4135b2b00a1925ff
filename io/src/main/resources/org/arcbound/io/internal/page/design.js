// The report on one design: the verdict, what to build, the map, and then the rest.
function nearMiss({ nearest, least_arcs: least }) {
  return (nearest === null ? "" : ` The smallest design found opens ${nearest.arcs} ${data.counted} for ${number(nearest.spend)}.`)
    + (least === null ? "" : ` Every design opens at least ${least}.`);
}

function standing(result) {
  if (result.bound === null) return result.reason ? `The plan is routed as it is, but ${result.reason}.` : "The plan is routed as it is, at least cost.";
  if (data.results[0].alternatives && result !== data.results[0]) return `It is design ${data.results.indexOf(result) + 1} in the list.`;
  // The gap is a share of the cost. How far the cost may be above the optimum is a share of the bound.
  const excess = d3.format(".3~%")(result.gap / (1 - result.gap));
  const bound = `No design costs less than ${roundedDown(result.bound)}.`;
  if (result.status === "optimal") return `The search ended with the proof that this is optimal, to within ${excess}. ${bound}`;
  return (result.bound > 0 ? `It is at most ${excess} above the best possible. ${bound}` : "There is no bound on the best possible yet.")
    + ` The search stopped after ${d3.format(".3~r")(result.seconds)} s because ${result.reason}.`;
}

function verdict(result) {
  const atMost = (limit) => (limit === null ? "" : ` of at most ${number(limit)}`);
  if (result.uncarried) return `This plan is ${result.status}: ${result.reason}.`;
  if (result.objective === null) {
    const limits = [["a budget of", result.budget], ["a spend limit of", result.spend_limit], ["a limit on changes of", result.max_changes]]
      .filter(([, limit]) => limit !== null).map(([name, limit]) => `${name} ${number(limit)}`).join(" and ");
    return `No design${limits && ` under ${limits}`} (${result.status}): ${result.reason}.${nearMiss(result)}`
      + (result.bound > 0 ? ` None costs less than ${roundedDown(result.bound)}.` : "");
  }
  return `Build ${result.budget === null ? counted(result.built, builtNoun) : `${result.built}${atMost(result.budget)} ${builtNoun}`}`
    + ` for ${number(result.spend)}${atMost(result.spend_limit)}`
    + `${result.max_changes === null ? "" : `, with at most ${counted(result.max_changes, "changes")}`}.`
    + ` The total cost is ${number(result.objective)}.${result.survive ? " It survives any one failure." : ""} ${standing(result)}`;
}

const savingOf = (one) => (one.indispensable ? "indispensable" : one.saving === null ? "not worked out" : number(one.saving));

function siteTables(parent, sites, map, withSavings) {
  for (const [kind, own] of d3.group(d3.sort(sites, (site) => -site.amount), (site) => site.kind)) {
    listing(parent, [kind, "size", "cost", kind === "hub" ? "handles" : "supplies", "load", ...(withSavings ? ["saves"] : [])], own,
      (site) => [siteName(site) + ofProject(site), sizeOf(site), number(site.cost), number(site.amount), loadOf({ arc: site, load: site.load }),
        ...(withSavings ? [savingOf(site)] : [])], (site) => map.place(site.node));
  }
}

function toBuild(parent, result, map) {
  const links = d3.sort(openArcs(result).filter(isNew), ({ arc, units }) => -units * arc.cost);
  const sites = result.sites.filter((site) => site.status !== "existing");
  const part = section(parent, result.bound === null ? "What the plan builds" : "What to build", links.length || sites.length ? null : "Nothing.")
    .attr("class", "build");
  const withSavings = [...links, ...sites].some((one) => one.indispensable || one.saving !== null);
  siteTables(part, sites, map, withSavings);
  if (links.length) {
    listing(part, ["link", "size", "cost", "flow", "load", ...(withSavings ? ["saves"] : [])], links, (one) =>
      [linkName(one.arc) + ofProject(one.arc), sizeOf(one.arc, one.units), number(one.units * one.arc.cost), number(one.flow), loadOf(one),
        ...(withSavings ? [savingOf(one)] : [])], ({ arc }) => map.link(arc));
  }
  part.append("p").text((withSavings ? "“Saves” is how much more the same design costs in all without it, its project and what requires those."
      + " Without an indispensable one, the rest cannot carry the demand" + (result.survive ? " after every failure. " : ". ") : "")
    + (result.survive ? "The flows are those of the intact network, so a link with none stands by for a failure. " : "")
    + (links.some(({ arc }) => arc.twoWay !== "no")
      ? "“Flow” adds up both directions. Where each direction has its own capacity, “load” is that of the fuller one." : ""));
  const lost = d3.sort(unservedOf(result), (one) => -one.amount);
  if (lost.length) {
    listing(section(parent, "Unserved demand").attr("class", "unserved"), ["demand", "unserved", "of"], lost,
      ({ k, scenario, amount }) => [demandName(k) + scenarioNote(result, k, scenario), number(amount), number(data.commodities[k].demand)], ({ k }) => map.demand(k));
  }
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
    { scale: d3.scaleLinear().domain(range), label: "cost", format: "~s" });
}

// The verdict has a place of its own, so that it can lead the page.
function design(lead, parent, result) {
  if (result.baseline) lead.append("p").attr("class", "benefit").text(benefit(result));
  lead.append("p").attr("class", "verdict").text(verdict(result));
  if (result.baseline?.reason) lead.append("p").text(`In the baseline, ${result.baseline.reason}.`);
  const lists = parent.append("div");
  const map = network(section(parent, "Map"), result);
  if (result.baseline?.added && !buildsNothing(result.baseline)) baselineChanges(lists, result.baseline, map);
  if (result.failures?.length) failureTable(lists, result, map);
  if (result.objective !== null || result.uncarried) toBuild(lists, result, map);
  if (result.scenarios && (result.objective !== null || result.uncarried)) scenarioTable(lists, result, map);
  const columns = parent.append("div").attr("class", "columns");
  const left = columns.append("div");
  if (result.objective !== null) costs(section(left, "Cost"), result);
  const existing = d3.sort(openArcs(result).filter((one) => !isNew(one)), (one) => -one.load, (one) => -one.flow);
  if (existing.length) {
    listing(section(left, "Existing links, the fullest first").attr("class", "existing-links"), ["link", "size", "flow", "load"], existing,
      (one) => [linkName(one.arc), sizeOf(one.arc), number(one.flow), loadOf(one)], ({ arc }) => map.link(arc));
  }
  const sites = result.sites.filter((site) => site.status === "existing");
  if (sites.length) siteTables(section(left, "Existing sources and hubs"), sites, map, false);
  if (result.objective !== null && result.history.length > 1) {
    progress(section(columns, "Design and bound over time", "Early values may lie beyond the scale."), result);
  }
}
