// The parts of a report on scenarios and failures.

// Returns a result as one scenario sees it; with no scenario, as it is.
function inScenario(result, scenario) {
  if (scenario === null || !result.loads[scenario]) return result;
  const own = (entries) => entries?.filter((entry) => entry.scenario === scenario + 1);
  return {
    ...result,
    scenario,
    links: result.links.map((link, i) => ({ ...link, flow: result.loads[scenario][i][0], load: result.loads[scenario][i][1] })),
    unserved: own(result.unserved),
    uncarried: own(result.uncarried),
  };
}

// Returns how much of a demand arises in the scenarios that a result shows.
function demandIn(result, k) {
  const { demand, scenario } = data.commodities[k];
  const shown = (result.scenarios ?? [{ name: "" }]).filter((one, s) => (result.scenario ?? s) === s);
  return demand * shown.filter(({ name }) => scenario === "" || scenario === name).length;
}

// Names the scenario of a demand that arises in all of them, where a list has several.
function scenarioNote(result, k, scenario) {
  return result.scenarios && result.scenario === undefined && data.commodities[k].scenario === "" ? ` (${result.scenarios[scenario].name})` : "";
}

function scenarioTable(parent, result, map) {
  const part = section(parent, "Scenarios", "The total cost is the fixed cost, plus each scenario's cost times its weight."
    + " A link's flow and load are the greatest in any scenario.").attr("class", "scenarios");
  listing(part, ["scenario", "weight", "cost", "unserved", "greatest load"], result.scenarios.map((one, s) => ({ ...one, s })),
    ({ name, weight, cost, unserved, s }) => [name, d3.format(",.6~r")(weight), cost === null ? "–" : number(cost), number(unserved),
      percent(d3.max(result.loads[s], ([, load]) => load) ?? 0)], ({ s }) => map.scenario(s));
}

function failureTable(parent, result, map) {
  const part = section(parent, "Failures that it does not survive", "Demand with an unserved cost is not counted as lost.").attr("class", "failures");
  listing(part, ["failure", ...(result.scenarios ? ["scenario"] : []), "demand lost"], result.failures,
    (one) => [one.name, ...(result.scenarios ? [one.scenario_name] : []), one.lost === null ? "some" : number(one.lost)],
    ({ arcs }) => {
      const failing = new Set(arcs.map((arc) => data.arcs[arc - 1]));
      map.link(...openArcs(result).map(({ arc }) => arc).filter((arc) => failing.has(arc)));
    });
}
