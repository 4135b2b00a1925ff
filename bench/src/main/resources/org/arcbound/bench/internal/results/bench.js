// Draws a benchmark. A solver has a time for each case (-1: unsolved) and its primal gap as steps.
const LEAST_GAP = 1e-5;

function profile(parent) {
  const cases = data.cases.length - 1;
  const fastest = d3.range(cases).map((row) => d3.min(data.solvers, (s) => (s.times[row] < 0 ? NaN : s.times[row])));
  const ratios = data.solvers.map((s) =>
    d3.sort(s.times.flatMap((time, row) => (time < 0 ? [] : [time / fastest[row]]))));
  const widest = 1.5 * Math.max(2, ...ratios.flat());
  const series = data.solvers.map((solver, i) => ({
    name: solver.name,
    points: [[1, 0], ...ratios[i].map((ratio, n) => [ratio, (n + 1) / cases]), [widest, ratios[i].length / cases]],
  }));
  chart(section(parent, "Performance profile", "The share of cases that a solver proves within a multiple of the fastest time. Higher and further left is better."), series,
    { scale: d3.scaleLog().domain([1, widest]), label: "time over the case's fastest solver", format: "~g" },
    { scale: d3.scaleLinear(), label: "cases solved", format: "%" });
}

function gapSeries(solver, rows, start) {
  const curves = rows.map((row) => solver.gaps[row]).filter((steps) => steps.length);
  const times = d3.sort(new Set([start, data.timeLimit, ...curves.flat().map(([time]) => Math.max(start, time))]));
  const gapAt = (time) => d3.mean(curves, (steps) => steps.findLast(([from]) => from <= time)[1]);
  return {
    name: curves.length ? solver.name : `${solver.name} (not reported)`,
    points: curves.length ? times.map((time) => [time, Math.max(LEAST_GAP / 2, gapAt(time))]) : [],
  };
}

function gaps(parent) {
  const part = section(parent, "Gap over time", "The best design so far against the best known. Lower is better, and a line leaves the scale below 0.001%. ");
  const names = ["mean of all cases", ...data.cases.slice(1).map((row) => row[0])];
  const select = choice(part.append("p"), "Case", names, 0, draw);
  const figure = part.append("div");
  const start = Math.min(0.01, data.timeLimit / 10);
  function draw() {
    const index = select.property("selectedIndex");
    const rows = index > 0 ? [index - 1] : d3.range(names.length - 1);
    chart(figure.text(""), data.solvers.map((solver) => gapSeries(solver, rows, start)),
      { scale: d3.scaleLog().domain([start, data.timeLimit]), label: "seconds", format: "~g" },
      { scale: d3.scaleLog().domain([LEAST_GAP, 1]), label: "primal gap", format: "~p" });
  }
  draw();
}

function convergence(parent) {
  const [start, least] = [Math.min(0.01, data.timeLimit / 10), 1e-8];
  const figures = section(parent, "Convergence", "The bound's relative distance from the exact one. Lower is better.")
    .append("div").attr("class", "columns");
  data.convergence.forEach((methods, row) => {
    const series = methods.map(({ name, points }) =>
      ({ name, points: points.map(([time, gap]) => [Math.max(start, time), Math.max(least / 2, gap)]) }));
    chart(section(figures, data.cases[row + 1][0]), series,
      { scale: d3.scaleLog().domain([start, data.timeLimit]), label: "seconds", format: "~g" },
      { scale: d3.scaleLog().domain([least, 1]), label: "gap", format: ".0e" });
  });
}

const MEASURES = {
  counted: "A solver may run with several settings. Its best over the whole suite is the one that is compared.",
  solved: "Cases that ended with a proof within the time limit.",
  "shifted mean (s)": "The geometric mean of the times plus one second, less that second. An unsolved case counts as the time limit.",
  "mean gap": "How far the final bound is below the design, as a share of the design's cost. A case with no design counts as 100%.",
  "mean excess": "How much dearer the designs are than the suite's reference, or else than the best that any solver found.",
  "primal integral (s)": "The area under the primal gap over time, which is small if good designs come early. That gap is the distance from the best design known, and 100% before the first.",
  "speed-up": "The fastest peer's time over Arcbound's. Below 1 it is a loss. It is only a bound, marked ≥ or ≤, where one side has not solved the case.",
};

function measures(parent) {
  const shown = new Set([...(data.convergence.length ? [] : data.scores[0]), ...data.cases[0]]);
  const entries = Object.entries(MEASURES).filter(([name]) => shown.has(name));
  if (!entries.length) return;
  const list = section(parent, "What the measures mean").append("dl");
  for (const [name, meaning] of entries) {
    list.append("dt").text(name);
    list.append("dd").text(meaning);
  }
}

heading(data.suite, data.conditions);
main.append("p").attr("class", "verdict").text(`${data.headline} ${data.endings}`);
if (data.flags.length) {
  section(main, "Flagged").append("ul").selectAll("li").data(data.flags).join("li").attr("class", "flag").text(String);
}
if (data.convergence.length) {
  convergence(main);
} else {
  table(section(main, "Solvers", "Each solver's best setting for the suite is the one counted."), data.scores);
  const figures = main.append("div").attr("class", "columns");
  profile(figures);
  if (data.solvers.some((solver) => solver.gaps.some((steps) => steps.length))) gaps(figures);
}
table(section(main, "Cases"), data.cases);
measures(main);
