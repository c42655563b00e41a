// Figures. plotly.js reads a subset of HTML in every label, so users' text passes through `plain`.

const COLOR = { main: "#0072b2", warm: "#d55e00", quiet: "#aeb9c1", ink: "#1f2a33" };
const FONT = { family: getComputedStyle(document.body).fontFamily.replaceAll('"', "'"), size: 12 };
const LEGEND = { orientation: "h", x: 0, y: 1, yanchor: "bottom", itemsizing: "constant" };
const CONFIG = { responsive: true, displayModeBar: false, showTips: false };

const plain = (text) =>
  String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** An id such as sp|P1|NAME or a path loses its first parts, since the last one names it. */
function shortened(text, most) {
  if (text.length <= most) return text;
  const [, rest] = text.match(/^[^\s|/]*[|/](\S+)$/) ?? [];
  return rest ? shortened(`…${rest}`, most) : `${text.slice(0, most - 1)}…`;
}

const isNarrow = () => innerWidth < 600;

async function loadPlotly() {
  document.head.append(element("script", { textContent: await unpack("plotly").text() }));
}

/**
 * A card with a figure. `x` and `y` are axes. A click passes the point's `customdata` to `onClick`;
 * by default, that is a protein to show. `saved` has what differs in its file: see `saveFigure`.
 */
async function figure(parent, { title, text, traces, x, y, layout, isWide, height, ...more }) {
  const { onClick = showProtein, controls = [] } = more;
  const plot = element("div", { className: "plot" });
  if (height) plot.style.height = `${height}px`;
  const save = (format) => button(format.toUpperCase(), () => saveFigure(plot, format, { title, text, ...more.saved }));
  const reset = Object.assign(button("Reset zoom", () => Plotly.relayout(plot, structuredClone(unzoomed))), { hidden: true });
  card(parent, title, text, [reset, ...controls, save("svg"), save("png")], isWide).append(plot);
  const look = {
    font: { ...FONT, color: "#5d6b77" },
    margin: { l: 10, r: 12, t: 12, b: 10 },
    hovermode: "closest",
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom", // a finger scrolls the page
    hoverlabel: { bgcolor: "#fff", align: "left", font: { ...FONT, color: COLOR.ink } },
    legend: LEGEND,
    showlegend: traces.some((trace) => trace.name),
    xaxis: x,
    yaxis: y,
  };
  const whole = (name, { range }) => (range ? { [`${name}.range`]: [...range] } : { [`${name}.autorange`]: true });
  const unzoomed = { ...whole("xaxis", x), ...whole("yaxis", y) };
  await Plotly.newPlot(plot, traces, { ...look, ...layout }, CONFIG);
  plot.on("plotly_relayout", (change) => {
    const keys = Object.keys(change).filter((key) => /^[xy]axis\./.test(key));
    if (keys.length) reset.hidden = !keys.some((key) => key.endsWith("]"));
  });
  plot.on("plotly_click", ({ points: [point] }) => {
    if (point.customdata != null) onClick(point.customdata);
  });
  return plot;
}

function axis(title, more = {}) {
  return {
    title: { text: plain(title), standoff: 10 },
    automargin: true,
    gridcolor: "#eef1f3",
    linecolor: "#cdd4d9",
    showline: true,
    zeroline: false,
    ...more,
  };
}

/** Over a wide range only the powers of ten are labelled, and else a few round numbers. */
function logAxis(title, values) {
  const [low, high] = extent(values);
  const span = high / low;
  if (!(span <= 100)) return axis(title, { type: "log", exponentformat: "power", dtick: span > 1e9 ? 2 : 1 });
  const steps = span > 8 ? [1, 2, 5] : span > 3 ? [1, 1.5, 2, 3, 5, 7] : [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
  const first = Math.floor(Math.log10(low)) - 1;
  const tickvals = [0, 1, 2, 3, 4].flatMap((i) => steps.map((step) => rounded(step * 10 ** (first + i))));
  return axis(title, { type: "log", tickvals, ticktext: tickvals.map(number) });
}

/** An axis of names by position, since plotly.js would take some names for numbers or dates. */
function namedAxis(names, more = {}, most = isNarrow() ? 16 : 30) {
  const step = Math.ceil(names.length / most) || 1;
  const tickvals = names.map((_, i) => i).filter((i) => i % step === 0);
  const ticktext = tickvals.map((i) => plain(shortened(names[i], isNarrow() ? 16 : 24)));
  const look = { showgrid: false, ticks: "", ticklabelstandoff: 4 };
  return axis("", { tickvals, ticktext, tickfont: { size: 11 }, ...look, ...more });
}

/** The same for an x axis, whose names stand upright unless they fit side by side. */
function namesAcross(names, more, most) {
  const longest = extent(names.map((name) => name.length))[1];
  const fits = names.length * (longest + 2) <= (isNarrow() ? 32 : 60);
  return { ...namedAxis(names, more, most), tickangle: fits ? 0 : -90 };
}

/** The range of an axis on which `n` bars are no wider than `least` would be. */
function roomFor(n, least) {
  const spare = Math.max(least - n, 0) / 2;
  return [-0.5 - spare, n - 0.5 + spare];
}

const extent = (values) =>
  values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);

/** A point for each protein, which names it on hover. `detail` gives the label's last line. */
function proteinPoints(rows, x, y, detail, { color = COLOR.main, name, ...marker } = {}) {
  const label = (row) =>
    [
      `<b>${plain(row.protein_id)}</b> ${plain(row.gene ?? (row.name === row.protein_id ? "" : (row.name ?? "")))}`,
      row.description && plain(shortened(row.description, 60)),
      plain(detail(row)),
    ]
      .filter(Boolean)
      .join("<br>");
  const isCrowd = rows.length > 300;
  return {
    type: "scatter",
    mode: "markers",
    name,
    showlegend: Boolean(name),
    x: pluck(rows, x),
    y: pluck(rows, y),
    customdata: pluck(rows, "protein"),
    hovertext: rows.map(label),
    hoverinfo: "text",
    marker: { color, size: isCrowd ? 4.5 : 7, opacity: isCrowd ? 0.5 : 0.8, ...marker },
  };
}

function line(x, y, style = {}) {
  const dotted = { color: COLOR.quiet, width: 1.5, dash: "dot" };
  return { mode: "lines", x, y, line: { ...dotted, ...style }, hoverinfo: "skip", showlegend: false };
}

const diagonal = (values) => line(extent(values), extent(values), { color: COLOR.ink, width: 1 });
const FITTED = { color: COLOR.warm, width: 2, dash: "solid" };

function bars(x, y, labels, color, more = {}) {
  const hovertext = labels.map(plain);
  return { type: "bar", x, y, hovertext, hoverinfo: "text", marker: { color }, ...more };
}

/** Boxes of quartiles, with whiskers from 5% to 95%. A clear bar over each carries its label. */
function boxes(rows, color, label, width = 1.3) {
  const [x, p5, p25, median, p75, p95] = ["place", "p5", "p25", "median", "p75", "p95"].map((key) =>
    pluck(rows, key),
  );
  const ends = { q1: p25, median, q3: p75, lowerfence: p5, upperfence: p95 };
  const look = { line: { color, width }, width: 0.66, whiskerwidth: 0, hoverinfo: "skip" };
  const spans = rows.map((row) => row.p95 - row.p5);
  return [
    { type: "box", x, ...ends, ...look, showlegend: false },
    bars(x, spans, rows.map(label), "rgba(0,0,0,0)", { base: p5, width: 0.9 }),
  ];
}

/** A name beside a point. */
const tag = (x, y, text, more = {}) => ({
  x,
  y,
  text: plain(shortened(text, 18)),
  font: { size: 11, color: COLOR.ink },
  showarrow: false,
  ...more,
});

const colorBar = (title, more = {}) => ({
  title: { text: title, side: "right" },
  thickness: 9,
  len: 0.6,
  outlinewidth: 0,
  xpad: 4,
  ...more,
});

/** A caption from those parts that have a value. */
const facts = (parts) =>
  Object.entries(parts)
    .filter(([, value]) => value != null)
    .map(([name, value]) => `${name} ${number(value)}`)
    .join(" · ");
