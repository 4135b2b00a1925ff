// The parts that all reports are built from. Text goes in by .text() alone, never as markup.
const main = d3.select("main");
// page.css hides the rows of a table after so many.
const FIRST_ROWS = 25;

function heading(title, note) {
  document.title = `${title} – Arcbound`;
  main.append("h1").text(title);
  main.append("p").text(note);
}

function section(parent, title, note) {
  const part = parent.append("section");
  part.append("h2").text(title);
  if (note) part.append("p").text(note);
  return part;
}

// What a cell sorts by: the amount that it shows, or else its text.
function sortKey(cell) {
  if (/^(indispensable|unlimited)$/.test(cell)) return Infinity;
  const amount = /^(?:([\d,]+) × )?[≥≤+ ]*([-−]?[\d,]*\.?\d+)(?:%| s| \(loss\))?$/.exec(cell);
  const value = (text) => Number(text.replaceAll(",", "").replace("−", "-"));
  return amount ? value(amount[1] ?? "1") * value(amount[2]) : cell;
}

// Amounts come before texts in either direction.
function compareKeys(a, b, direction) {
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return direction * (typeof a === "number" ? d3.ascending(a, b) : a.localeCompare(b, undefined, { numeric: true }));
}

// The first row is the header. A long table shows its first rows until it is asked for all, or printed.
// If there is an `onPick`, a click or Enter on a row calls it with that row's index.
function table(parent, [header, ...cells], onPick) {
  const element = parent.append("div").attr("class", "scroll").append("table").classed("cut", cells.length > FIRST_ROWS)
    .classed("folds", header.length === 5 || header.length === 6);
  const heads = element.append("thead").append("tr").selectAll("th").data(header.map((title, column) => ({ title, column }))).join("th");
  const rows = element.append("tbody").selectAll("tr").data(cells.map((row, index) => ({ row: row.map(String), index }))).join("tr");
  rows.selectAll("td").data(({ row }) => row).join("td").text(String).attr("data-title", (cell, column) => header[column]);
  heads.append("button").text(({ title }) => title).on("click", (event, { column }) => {
    const head = heads.filter((one) => one.column === column);
    const keys = cells.map((row) => sortKey(String(row[column] ?? "")));
    const before = head.attr("aria-sort") ?? (keys.some((key) => typeof key === "number") ? "ascending" : "descending");
    heads.attr("aria-sort", null);
    head.attr("aria-sort", before === "ascending" ? "descending" : "ascending");
    rows.sort((a, b) => compareKeys(keys[a.index], keys[b.index], before === "ascending" ? -1 : 1));
  });
  if (onPick) {
    rows.attr("class", "pick").attr("tabindex", 0).on("click keydown", (event, { index }) => {
      if (event.type === "click" || event.key === "Enter") onPick(index);
    });
  }
  if (cells.length > FIRST_ROWS) {
    const more = parent.append("button").attr("class", "more").text(`Show all ${cells.length} rows`);
    more.on("click", () => (element.classed("cut", false), more.remove()));
  }
}

// Offers a choice, which the page remembers across Back and reloading. Returns the element, already set.
function choice(parent, label, names, usual, onChange) {
  const name = label.toLowerCase();
  // The browser would put a value back without telling the page.
  const select = parent.append("label").text(`${label} `).append("select").attr("name", name).attr("autocomplete", "off");
  select.selectAll("option").data(names).join("option").text(String);
  const remembered = history.state?.[name];
  return select.property("selectedIndex", remembered < names.length ? remembered : usual).on("change", () => {
    history.replaceState({ ...history.state, [name]: select.property("selectedIndex") }, "");
    onChange(select.property("selectedIndex"));
  });
}

function legend(parent, entries) {
  const items = parent.append("div").attr("class", "legend").selectAll("span").data(entries).join("span");
  items.append("i").style("background", (entry) => entry.colour);
  items.append((entry) => document.createTextNode(entry.name));
}

// Draws series of {name, points: [[x, y], ...]} as steps. An axis is {scale, label, format, whole}.
function chart(parent, series, x, y) {
  const [width, height, left, bottom] = [520, 320, 72, 44];
  x.scale.range([left, width - 16]);
  y.scale.range([height - bottom, 12]);
  const lines = series.map((one, i) => ({ ...one, colour: d3.schemeTableau10[i % 10] }));
  legend(parent, lines);
  const svg = parent.append("svg").attr("viewBox", [0, 0, width, height])
    .attr("role", "img").attr("aria-label", `${y.label} against ${x.label}`);
  svg.append("g").attr("class", "grid").attr("transform", `translate(${left})`)
    .call(d3.axisLeft(y.scale).ticks(6, y.format).tickSizeInner(left + 16 - width).tickPadding(6));
  svg.append("g").attr("transform", `translate(0,${height - bottom})`)
    .call(d3.axisBottom(x.scale).ticks(6, x.format).tickValues(x.whole ? x.scale.ticks(6).filter(Number.isInteger) : null));
  svg.append("text").attr("x", (left + width) / 2).attr("y", height - 6)
    .attr("text-anchor", "middle").text(x.label);
  svg.append("text").attr("transform", `translate(12,${(height - bottom) / 2}) rotate(-90)`)
    .attr("text-anchor", "middle").text(y.label);
  const line = d3.line((point) => x.scale(point[0]), (point) => y.scale(point[1]));
  // A value beyond the scale leaves the picture.
  const plot = [left - 2, 10, width - left - 12, height - bottom - 8];
  svg.append("svg").attr("class", "plot").attr("viewBox", plot).call((box) => ["x", "y", "width", "height"].forEach((name, i) => box.attr(name, plot[i])))
    .append("g").attr("fill", "none").attr("stroke-width", 2).selectAll("path").data(lines).join("path")
    .attr("stroke", (one) => one.colour).attr("d", (one) => line.curve(one.curve ?? d3.curveStepAfter)(one.points));
  return svg;
}
