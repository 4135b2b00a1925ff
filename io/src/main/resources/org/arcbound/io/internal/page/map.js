// Draws the network in the screen's own pixels, so that lines and labels keep their size at any
// width and zoom. New links have width by flow and colour by load.
const [MAP_MARGIN, MOST_LABELS, LETTER_WIDTH, LABEL_HEIGHT] = [30, 120, 7.4, 15];
const loadColour = d3.scaleThreshold([0.5, 0.8, 0.999], ["#3d9be9", "#174ea6", "#e8890c", "#c62828"]);

// Each one-way arc bends to its right, and parallel ones further, so that none hides another.
// Open arcs come first, and closed candidates between two places share one line.
function shapeArcs(open, closed, at) {
  const shapes = new Map();
  const ends = (arc) => (arc.twoWay === "no" ? `${arc.from}>${arc.to}` : `${d3.sort([arc.from, arc.to])}`);
  const isOpen = new Set(open);
  for (const twins of d3.group([...open, ...closed], ends).values()) {
    twins.filter((arc, i) => i === 0 || isOpen.has(arc) || isOpen.has(twins[i - 1])).forEach((arc, i) => {
      if (!isOpen.has(arc) && twins[0].status === "candidate" && i > 0) return;
      const [[ax, ay], [bx, by], bend] = [at[arc.from], at[arc.to], (arc.twoWay === "no" ? 0.09 : 0) + 0.1 * i];
      const [dx, dy, x, y] = [bx - ax, by - ay, (ax + bx) / 2, (ay + by) / 2];
      shapes.set(arc, {
        path: `M${ax},${ay}Q${x - bend * dy},${y + bend * dx} ${bx},${by}`,
        middle: `translate(${x - (bend * dy) / 2},${y + (bend * dx) / 2}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})`,
      });
    });
  }
  return shapes;
}

// Labels as many places as have room, in the given order: above, below, right or left of each.
function placeLabels(order, at, width, height) {
  const labels = [];
  for (const i of order) {
    const [[x, y], { name }] = [at(i), data.nodes[i]];
    if (labels.length === MOST_LABELS) break;
    if (x < 0 || x > width || y < 0 || y > height) continue;
    const text = name.length > 24 ? `${name.slice(0, 23)}…` : name;
    const half = (LETTER_WIDTH * text.length) / 2 + 2;
    const label = [[0, -14], [0, 14], [half + 6, 0], [-half - 6, 0]]
      .map(([dx, dy]) => ({ text, half, x: Math.max(half, Math.min(width - half, x + dx)), y: y + dy }))
      .find((one) => one.y > 8 && one.y < height - 8
        && labels.every((other) => Math.abs(other.y - one.y) >= LABEL_HEIGHT || Math.abs(other.x - one.x) >= other.half + half));
    if (label) labels.push(label);
  }
  return labels;
}

function drawArcs(layer, open, shapes, width) {
  const widest = Math.max(4, Math.min(11, width / 70, 55 / Math.sqrt(open.filter(isNew).length + 1)));
  const thick = d3.scaleLinear([0, d3.max(open, (one) => one.flow) || 1], [0, widest - 2.5]);
  const size = (one) => (isNew(one) ? 2.5 + thick(one.flow) : 1 + 0.6 * thick(one.flow));
  const colour = (one) => (isNew(one) ? loadColour(one.load) : "#7d8694");
  const arcs = layer.append("g").selectAll("g").data(d3.sort(open, isNew)).join("g")
    .attr("class", (one) => (isNew(one) ? "arc new" : "arc existing"));
  arcs.filter(isNew).append("path").attr("class", "halo").attr("d", ({ arc }) => shapes.get(arc).path)
    .attr("stroke-width", (one) => size(one) + 3);
  arcs.append("path").attr("fill", "none").attr("d", ({ arc }) => shapes.get(arc).path)
    .attr("stroke", colour).attr("stroke-width", size);
  arcs.append("title").text(({ arc, units, flow, load }) =>
    `${arc.name}: ${number(flow)}${units > 1 ? ` on ${number(units)} units` : ""}${arc.capacity === null ? "" : `, ${percent(load)} full`}`);
  const arrows = arcs.filter((one) => one.arc.twoWay === "no" && (isNew(one) || open.length <= 200))
    .append("path").attr("d", "M-1,-1L1,0L-1,1Z").attr("fill", colour);
  return [arcs, (zoom) => arrows.attr("transform", (one) => `${shapes.get(one.arc).middle} scale(${(2 + 0.7 * size(one)) / zoom})`)];
}

// Marks each place that has an open source or hub once, in the colour of its fullest new one.
function drawSites(layer, sites, at) {
  const places = [...d3.group(sites, (site) => `${site.kind} ${site.node}`).values()];
  const fullest = (own) => d3.max(own.filter((site) => site.status !== "existing"), (site) => site.load);
  const marks = layer.append("g").attr("class", "sites").selectAll("path").data(places).join("path").attr("class", ([site]) => site.kind)
    .attr("d", ([site]) => (site.kind === "hub" ? "M-8,-8H8V8H-8Z" : "M0,-13L11,7H-11Z"))
    .attr("fill", (own) => (fullest(own) === undefined ? "#7d8694" : loadColour(fullest(own))));
  marks.append("title").text((own) => own.map((site) => `${site.kind} ${site.name}: ${number(site.amount)}`).join("\n"));
  return (zoom) => marks.attr("transform", ([site]) => `translate(${at[site.node]}) scale(${1 / zoom})`);
}

// Shows a design; with a commodity k of 0 or more, its routes stand out.
function drawMap(parent, open, sites, route, showCandidates, k) {
  const width = parent.node().clientWidth;
  const points = data.nodes.map((node) => [node.x, node.y]);
  const fit = fitting(points, width - 2 * MAP_MARGIN, Math.min(640, 1.2 * width) - 2 * MAP_MARGIN);
  const height = Math.max(240, 2 * (MAP_MARGIN + d3.max(points, (point) => fit(point)[1])));
  const toScreen = (point) => fit(point).map((value, i) => value + [width, height][i] / 2);
  const at = points.map(toScreen);
  const svg = parent.append("svg").attr("class", "map").attr("viewBox", [0, 0, width, height])
    .attr("role", "img").attr("aria-label", "the network");
  const layer = svg.append("g");
  const line = d3.line().defined((point) => point).digits(2);
  layer.append("g").attr("class", "outline").selectAll("path").data(data.outline).join("path")
    .attr("class", (one) => (one.coast ? "coast" : "border")).attr("d", (one) => line(one.points.map((point) => point && toScreen(point))));
  const isOpen = new Set(open.map(({ arc }) => arc));
  const closed = showCandidates ? data.arcs.filter((arc) => arc.status === "candidate" && !isOpen.has(arc)) : [];
  const shapes = shapeArcs([...isOpen], closed, at);
  layer.append("g").attr("class", "candidates").selectAll("path").data(closed.filter((arc) => shapes.has(arc))).join("path")
    .attr("d", (arc) => shapes.get(arc).path).append("title").text((arc) => `${arc.name}: not built, would cost ${number(arc.cost)}`);
  const [arcs, scaleArrows] = drawArcs(layer, open, shapes, width);
  const used = new Set(route.map(({ arc }) => arc));
  arcs.classed("route", ({ arc }) => used.has(arc)).classed("faded", ({ arc }) => k >= 0 && !used.has(arc));

  const ends = k < 0 ? [] : data.commodities[k].ends;
  const scaleSites = drawSites(layer, sites, at);
  const nodes = layer.append("g").attr("class", "nodes").selectAll("circle").data(at).join("circle")
    .attr("cx", (point) => point[0]).attr("cy", (point) => point[1]).classed("end", (point, i) => ends.includes(i));
  nodes.append("title").text((point, i) => data.nodes[i].name);
  const radius = Math.min(4.5, width / (14 * Math.sqrt(at.length)));
  const first = [...ends, ...sites.map((site) => site.node),  ...open.filter(isNew).flatMap(({ arc }) => [arc.from, arc.to])];
  const labels = svg.append("g").attr("class", "labels");
  function show(view) {
    layer.attr("transform", view);
    scaleArrows(view.k);
    scaleSites(view.k);
    nodes.attr("r", (point, i) => (ends.includes(i) ? 7 : Math.min(4.5, radius * view.k)) / view.k)
      .attr("stroke-width", Math.min(1.5, (radius * view.k) / 2.5));
    // On a crowded map the other places are named once there is room.
    const order = new Set([...first, ...(at.length <= MOST_LABELS * view.k ** 2 ? d3.range(at.length) : [])]);
    labels.selectAll("text").data(placeLabels(order, (i) => view.apply(at[i]), width, height)).join("text")
      .attr("x", (one) => one.x).attr("y", (one) => one.y + 4).text((one) => one.text);
  }
  svg.call(d3.zoom().scaleExtent([1, 60]).translateExtent([[0, 0], [width, height]])
    .filter((event) => (event.type === "wheel" ? event.ctrlKey : event.type !== "touchstart" || event.touches.length > 1))
    .on("zoom", (event) => show(event.transform)));
  show(d3.zoomIdentity);
}
