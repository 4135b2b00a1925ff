// Draws the network in the screen's own pixels, so that lines and labels keep their size at any
// width and zoom. New links have width by flow and colour by load.
const [MAP_MARGIN, MOST_LABELS, LETTER_WIDTH, LABEL_HEIGHT] = [30, 120, 7.4, 15];
const [MOST_ZOOM, ZOOM_STEP, PAN_STEP] = [60, 1.6, 60];
// The zoom outlives a drawing. Its offsets are shares of the map's width.
let mapView = { k: 1, x: 0, y: 0 };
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
// A label that another dot is about as near to gets a line to its own.
function placeLabels(order, at, width, height) {
  const isShown = ([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height;
  const dots = d3.quadtree(at.filter(isShown));
  const labels = [];
  const covers = (label, [x, y]) => Math.abs(label.x - x) < label.half + 4 && Math.abs(label.y - y) < 10;
  const isClear = (label) => d3.range(-label.half, label.half + 8, 8).every((dx) => (dots.find(label.x + dx, label.y, 15) ?? label.dot) === label.dot);
  for (const i of order) {
    const [dot, { name }] = [at[i], data.nodes[i]];
    if (labels.length === MOST_LABELS) break;
    if (!isShown(dot)) continue;
    const text = name.length > 24 ? `${name.slice(0, 23)}…` : name;
    const half = (LETTER_WIDTH * text.length) / 2 + 2;
    // Above or below its dot, a label may slide along to stay on the map.
    const slid = Math.max(half, Math.min(width - half, dot[0])) - dot[0];
    const fitting = [[slid, -15], [slid, 15], [half + 8, 0], [-half - 8, 0]].map(([dx, dy]) => ({ text, half, dot, x: dot[0] + dx, y: dot[1] + dy }))
      .filter((one) => one.y > 8 && one.y < height - 8 && one.x >= half - 0.5 && one.x <= width - half + 0.5
        && labels.every((other) => !covers(one, other.dot) && (Math.abs(other.y - one.y) >= LABEL_HEIGHT || Math.abs(other.x - one.x) >= other.half + half)));
    const clear = fitting.find(isClear);
    if (fitting.length) labels.push({ ...(clear ?? fitting[0]), tied: !clear });
  }
  return labels;
}

function drawLabels(layer, labels) {
  layer.selectAll("line").data(labels.filter((one) => one.tied)).join("line").attr("x1", ({ dot }) => dot[0]).attr("y1", ({ dot }) => dot[1])
    .attr("x2", ({ dot, x, y }) => dot[0] + (y === dot[1] ? 10 * Math.sign(x - dot[0]) : 0)).attr("y2", ({ dot, y }) => dot[1] + 10 * Math.sign(y - dot[1]));
  layer.selectAll("text").data(labels).join("text").attr("x", (one) => one.x).attr("y", (one) => one.y + 4).text((one) => one.text);
}

// Lets the pointer, the buttons and the keys move the view. It starts on some points, or else where it was.
function makeZoomable(parent, svg, [width, height], points, show) {
  const zoom = d3.zoom().scaleExtent([1, MOST_ZOOM]).extent([[0, 0], [width, height]]).translateExtent([[0, 0], [width, height]])
    .filter((event) => (event.type === "wheel" ? event.ctrlKey : event.type !== "touchstart" || event.touches.length > 1))
    .on("zoom", ({ transform }) => {
      mapView = { k: transform.k, x: transform.x / width, y: transform.y / width };
      show(transform);
    });
  svg.call(zoom).call(zoom.transform, d3.zoomIdentity.translate(mapView.x * width, mapView.y * width).scale(mapView.k));
  if (points.length) {
    const span = Math.hypot(...[0, 1].map((i) => points[0][i] - points.at(-1)[i]));
    svg.call(zoom.scaleTo, Math.min(8, span ? Math.min(width, height) / (3 * span) : mapView.k))
      .call(zoom.translateTo, ...[0, 1].map((i) => d3.mean(points, (point) => point[i])));
  }
  const scale = (factor) => () => svg.call(zoom.scaleBy, factor);
  const pan = (dx, dy) => () => svg.call(zoom.translateBy, (PAN_STEP * dx) / mapView.k, (PAN_STEP * dy) / mapView.k);
  const keys = { "+": scale(ZOOM_STEP), "=": scale(ZOOM_STEP), "-": scale(1 / ZOOM_STEP), 0: () => svg.call(zoom.transform, d3.zoomIdentity),
    ArrowLeft: pan(1, 0), ArrowRight: pan(-1, 0), ArrowUp: pan(0, 1), ArrowDown: pan(0, -1) };
  svg.attr("tabindex", 0).on("keydown", (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  });
  parent.append("div").attr("class", "zoom").selectAll("button").data([["+", "zoom in", "+"], ["−", "zoom out", "-"], ["all", "show the whole network", 0]])
    .join("button").text(([sign]) => sign).attr("aria-label", ([, meaning]) => meaning).on("click", (event, [, , key]) => keys[key]());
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
    `${linkName(arc)}: ${number(flow)}${units > 1 ? ` on ${number(units)} units` : ""}${arc.capacity === null ? "" : `, ${percent(load)} full`}`);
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
  marks.append("title").text((own) => own.map((site) => `${site.kind} ${siteName(site)}: ${number(site.amount)}`).join("\n"));
  return (zoom) => marks.attr("transform", ([site]) => `translate(${at[site.node]}) scale(${1 / zoom})`);
}

// Shows a design. A `route` stands out with its ends, and the view moves to what is `picked`.
function drawMap(parent, result, { route, picked, showCandidates }) {
  const [open, { sites }] = [openArcs(result), result];
  const width = parent.node().clientWidth;
  const points = data.nodes.map((node) => [node.x, node.y]);
  const fit = fitting(points, width - 2 * MAP_MARGIN, Math.min(640, 1.2 * width) - 2 * MAP_MARGIN);
  const height = Math.max(240, 2 * (MAP_MARGIN + d3.max(points, (point) => fit(point)[1])));
  const toScreen = (point) => fit(point).map((value, i) => value + [width, height][i] / 2);
  const at = points.map(toScreen);
  const svg = parent.text("").append("svg").attr("class", "map").attr("viewBox", [0, 0, width, height])
    .attr("role", "img").attr("aria-label", "the network");
  const layer = svg.append("g");
  const line = d3.line().defined((point) => point).digits(2);
  layer.append("g").attr("class", "outline").selectAll("path").data(data.outline).join("path")
    .attr("class", (one) => (one.coast ? "coast" : "border")).attr("d", (one) => line(one.points.map((point) => point && toScreen(point))));
  const isOpen = new Set(open.map(({ arc }) => arc));
  const closed = showCandidates ? data.arcs.filter((arc) => arc.status === "candidate" && !isOpen.has(arc)) : [];
  const shapes = shapeArcs([...new Set([...isOpen, ...(picked?.arcs ?? [])])], closed.filter((arc) => !picked?.arcs?.includes(arc)), at);
  if (picked) layer.append("path").attr("class", "picked").attr("d", picked.arcs?.map((arc) => shapes.get(arc).path).join("") ?? `M${at[picked.nodes[0]]}h0.01`);
  layer.append("g").attr("class", "candidates").selectAll("path").data(closed.filter((arc) => shapes.has(arc))).join("path")
    .attr("d", (arc) => shapes.get(arc).path).append("title").text((arc) => `${linkName(arc)}: not built, would cost ${number(arc.cost)}`);
  const [arcs, scaleArrows] = drawArcs(layer, open, shapes, width);
  if (route) arcs.classed("route", ({ arc }) => route.arcs.has(arc)).classed("faded", ({ arc }) => !route.arcs.has(arc));

  const ends = new Set(route ? [...route.origins, ...route.destinations] : []);
  const scaleSites = drawSites(layer, sites, at);
  const nodes = layer.append("g").attr("class", "nodes").selectAll("circle").data(at).join("circle")
    .attr("cx", (point) => point[0]).attr("cy", (point) => point[1])
    .classed("origin", (point, i) => route?.origins.has(i)).classed("destination", (point, i) => route?.destinations.has(i));
  nodes.append("title").text((point, i) => placeName(i));
  const radius = Math.min(4.5, width / (14 * Math.sqrt(at.length)));
  const first = [...(picked?.nodes ?? []), ...ends, ...sites.map((site) => site.node), ...open.filter(isNew).flatMap(({ arc }) => [arc.from, arc.to])];
  const labels = svg.append("g").attr("class", "labels");
  makeZoomable(parent, svg, [width, height], (picked?.nodes ?? []).map((node) => at[node]), (view) => {
    layer.attr("transform", view);
    scaleArrows(view.k);
    scaleSites(view.k);
    nodes.attr("r", (point, i) => (ends.has(i) ? (ends.size > 10 ? 4.5 : 7) : Math.min(4.5, radius * view.k)) / view.k)
      .attr("stroke-width", Math.min(1.5, (radius * view.k) / 2.5));
    // On a crowded map the other places are named once there is room.
    const order = new Set([...first, ...(at.length <= MOST_LABELS * view.k ** 2 ? d3.range(at.length) : [])]);
    drawLabels(labels, placeLabels(order, at.map((point) => view.apply(point)), width, height));
  });
}
