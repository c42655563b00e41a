// Figures. plotly.js reads a subset of HTML in every label, so users' text passes through `plain`.

const COLOR = { main: "#22708c", warm: "#d2762b", quiet: "#aeb9c1", ink: "#1f2a33" };
const FONT = { family: getComputedStyle(document.body).fontFamily.replaceAll('"', "'"), size: 12 };
const CONFIG = { responsive: true, displayModeBar: false, showTips: false };

const plain = (text) =>
  String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** A card with a figure. `x` and `y` are axes; `onClick` gets the index of a clicked point. */
async function figure(parent, { title, text, traces, x, y, layout, isWide, onClick }) {
  const plot = element("div", { className: "plot" });
  const save = (format) =>
    button(format.toUpperCase(), () =>
      Plotly.downloadImage(plot, {
        format,
        filename: fileName(title),
        width: plot.clientWidth,
        height: plot.clientHeight,
        scale: format === "png" ? 3 : 1,
      }),
    );
  card(parent, title, text, [save("svg"), save("png")], isWide).append(plot);
  const look = {
    font: { ...FONT, color: "#5d6b77" },
    margin: { l: 10, r: 12, t: 12, b: 10 },
    hovermode: "closest",
    hoverlabel: { bgcolor: "#fff", align: "left", font: { ...FONT, color: COLOR.ink } },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    showlegend: traces.some((trace) => trace.name),
    xaxis: x,
    yaxis: y,
  };
  await Plotly.newPlot(plot, traces, { ...look, ...layout }, CONFIG);
  if (onClick) plot.on("plotly_click", ({ points }) => onClick(points[0].pointIndex));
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

/** Over a wide range only the powers of ten are labelled. */
function logAxis(title, values) {
  const [low, high] = extent(values);
  const ticks = high / low > 30 ? { dtick: 1 } : { minorloglabels: "complete" };
  return axis(title, { type: "log", exponentformat: "power", ...ticks });
}

/** An axis of names by position, since plotly.js would take some names for numbers or dates. */
function namedAxis(names, more = {}) {
  const step = Math.ceil(names.length / 20);
  const tickvals = names.map((_, i) => i).filter((i) => i % step === 0);
  const ticktext = tickvals.map((i) => plain(shortened(names[i], 30)));
  return axis("", { tickvals, ticktext, showgrid: false, ticklabelstandoff: 6, ...more });
}

const extent = (values) =>
  values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
const pluck = (rows, key) => rows.map((row) => row[key]);

/** A point for each protein, which names it on hover. `detail` gives the label's last line. */
function proteinPoints(rows, x, y, detail, { color = COLOR.main, name } = {}) {
  const label = (row) =>
    [
      `<b>${plain(row.protein_id)}</b> ${plain(row.gene ?? "")}`,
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
    hovertext: rows.map(label),
    hoverinfo: "text",
    marker: { color, size: isCrowd ? 4.5 : 7, opacity: isCrowd ? 0.5 : 0.8 },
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

/** A caption from those parts that have a value. */
const facts = (parts) =>
  Object.entries(parts)
    .filter(([, value]) => value != null)
    .map(([name, value]) => `${name} ${number(value)}`)
    .join(" · ");
