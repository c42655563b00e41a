// Saved figures and tables, which must make sense away from the page.

const SIMULATED = "Simulated data: these numbers are made up, not measured.";

/** A title with its study, where the page has several. */
const inStudy = (title) => (keysOf("quality").length > 1 ? `${title} (${state.study.name})` : title);

/** The figure as it is zoomed, under its title and caption, and with a key to the samples' colours. */
function saveFigure(plot, format, { title, text, key = [] }) {
  const width = Math.max(plot.clientWidth, 560);
  const words = [text?.replace(/ Click .*/, ""), state.summary.is_simulated && SIMULATED].filter(Boolean).join(" ");
  const lines = (all, perLine) => (all.match(new RegExp(`\\S.{0,${perLine}}(?=\\s|$)|\\S+`, "g")) ?? []).map(plain);
  const [heading, notes] = [lines(inStudy(title), Math.floor(width / 9.5)), lines(words, Math.floor(width / 7))];
  const entry = ({ name, color }) => ({
    x: [null],
    y: [null],
    mode: "markers",
    name: plain(shortened(name, 24)),
    marker: { color, symbol: "square", size: 10 },
    showlegend: true,
  });
  const { data, layout } = structuredClone({ data: plot.data, layout: plot.layout });
  const keyed = layout.showlegend || key.length < 2 || key.length > 30 ? [] : key.map(entry);
  if (keyed.length) data.forEach((trace) => (trace.showlegend = false));
  const names = layout.showlegend ? pluck(data, "name").filter(Boolean) : pluck(keyed, "name");
  const legendRows = Math.ceil((names.length * (7 * extent(names.map((name) => name.length))[1] + 50)) / width) || 0;
  const room = 16 + 19 * (heading.length + notes.length) + 22 * legendRows;
  const above = [...heading.map((row) => `<b>${row}</b>`), ...notes.map((row) => `<span style="font-size:12px">${row}</span>`)];
  Object.assign(layout, {
    title: { text: above.join("<br>"), font: { size: 14, color: COLOR.ink }, x: 0, y: 1, yanchor: "top", pad: { l: 10, t: 22 } },
    margin: { ...layout.margin, t: layout.margin.t + room },
    showlegend: names.length > 0,
  });
  const size = { width, height: plot.clientHeight + room, scale: format === "png" ? 3 : 1 };
  return Plotly.downloadImage({ data: [...data, ...keyed], layout }, { format, filename: fileName(inStudy(title)), ...size });
}

/** `about` holds what is the same in every row, such as the unit. It is saved as further columns. */
function saveTable(title, rows, keys, about) {
  const constant = { ...about, ...(state.summary.is_simulated ? { data: "simulated" } : {}) };
  const filled = rows.map((row) => ({ ...row, ...constant }));
  download(csv(filled, distinct([...keys, ...Object.keys(constant)])), `${fileName(inStudy(title))}.csv`);
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
function csv(rows, keys) {
  const cell = (value) =>
    typeof value === "string"
      ? `"${value.replace(/^(\s*[=+\-@]|[\t\r])/, "'$&").replaceAll('"', '""')}"`
      : (value ?? "");
  const lines = [keys.map(cell), ...rows.map((row) => keys.map((key) => cell(row[key])))];
  return new Blob(["\ufeff", ...lines.map((line) => `${line.join(",")}\r\n`)], { type: "text/csv" });
}

function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const fileName = (title) => title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").replace(/-$/, "").slice(0, 100);
