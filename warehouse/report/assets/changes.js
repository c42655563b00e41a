// What changed? One comparison of protein_changes: a volcano, a heatmap and a table.

const FDRS = [0.01, 0.05, 0.1]; // queries.py keeps rounded q-values on their side of these
const LEAST_FOLDS = [1, 1.5, 2, 4];
const N_IN_HEATMAP = 30;

const isOneSided = (row) => row.test === "detection";
const isSignificant = (row) => row.q_value != null && row.q_value < state.fdr;
const hasChanged = (row) => isSignificant(row) && Math.abs(row.log2_fold_change) >= Math.log2(state.fold);

/** A fourth digit where three would round to a limit. */
const qValue = (q) => (q != null && FDRS.includes(Number(q.toPrecision(3))) ? `${q}` : number(q));

/** A one-sided protein's fold change is a bound. */
function logFold(value, row) {
  if (value == null) return "–";
  return (isOneSided(row) ? (value < 0 ? "≤ " : "≥ ") : "") + logText(value);
}

/** The same in words, for a saved table. */
const boundOf = (isBound, value) => (isBound && value != null ? `at ${value < 0 ? "most" : "least"}` : null);
const limitsInWords = () => `FDR ${percent(state.fdr)}${state.fold > 1 ? `, at least ${state.fold}-fold` : ""}`;

/** A slope may be small for each unit. */
const logText = (value) => (value == null ? "–" : value.toFixed(Math.abs(value) < 0.1 ? 3 : 2));
const capital = (text) => text[0].toUpperCase() + text.slice(1);

const changeDetail = (row) =>
  `log₂ fold ${logFold(row.log2_fold_change, row)} · q ${qValue(row.q_value)}` +
  ` · found in ${[row.n_found_a, row.n_found_b].filter((n) => n != null).join(" and ")}`;

/** The surest first, or without tests the largest. */
const bySurety = (rows) =>
  sorted(sorted(rows.map((row) => ({ ...row, size: Math.abs(row.log2_fold_change) })), "size", true), "p_value");

async function drawChanges({ cards, controls }) {
  const { study, comparison } = state;
  const { rows: all, question } = await loadChanges(study, comparison);
  const rows = bySurety(all);
  const tested = rows.filter((row) => row.q_value != null);
  const estimated = rows.filter((row) => row.log2_fold_change != null);
  const changed = tested.filter(hasChanged);
  controls.append(chooser("Comparison", study.comparisons, comparison, (to) => choose("comparison", to)));

  const isAbout = ({ subject, message }) =>
    subject === "protein_changes" && [" ", ":"].some((end) => message.startsWith(`Comparison ${comparison}${end}`));
  for (const note of (await load("notes")).filter(isAbout)) cards.append(caption(note.message));
  if (tested.length) {
    controls.append(
      chooser("FDR", FDRS, state.fdr, (to) => choose("fdr", to), percent),
      chooser("Fold", LEAST_FOLDS, state.fold, (to) => choose("fold", to), (f) => (f > 1 ? `${f} or more` : "any")),
    );
    const up = changed.filter((row) => row.log2_fold_change > 0).length;
    tiles(cards, [
      [number(up), question.up],
      ...(question.down ? [[number(changed.length - up), question.down]] : []),
      [number(changed.filter(isOneSided).length), "of these rest on missing values"],
      [number(tested.length), `tested, in ${question.size}`],
    ]);
    await drawVolcano(cards, tested, rows.length - tested.length, question, !changed.length);
    if (changed.length) await drawChanged(cards, changed, question);
  } else if (estimated.length) {
    await drawUntested(cards, estimated, question);
  }
  listAllChanges(cards, comparison, rows, question);
  await listTerms(cards, comparison, tested.length > 0);
}

function verdicts({ up, down }) {
  return [
    ["Not significant", COLOR.quiet, (row) => !isSignificant(row)],
    ...(state.fold > 1 ? [[`Significant, under ${state.fold}-fold`, "#5d6b77", (row) => isSignificant(row) && !hasChanged(row)]] : []),
    ...(down ? [[capital(down), COLOR.main, (row) => hasChanged(row) && row.log2_fold_change <= 0]] : []),
    [capital(up), COLOR.warm, (row) => hasChanged(row) && row.log2_fold_change > 0],
  ];
}

async function drawVolcano(cards, tested, nUntested, question, isWide) {
  const least = extent(pluck(tested, "p_value").filter(Boolean))[0];
  const both = tested.filter((row) => !isOneSided(row));
  const reach = (both.some((row) => row.size > 0) ? extent(pluck(both, "size"))[1] : 1) * 1.08;
  const hasStrips = both.length < tested.length;
  const edge = reach * (hasStrips ? 1.26 : 1);
  // One-sided proteins are spread over a strip at each side, where their x means nothing.
  const inStrip = (row) => (row.log2_fold_change > 0 ? 1 : -1) * reach * (1.09 + 0.12 * ((row.protein * 0.618) % 1));
  const points = tested.map((row) => ({
    ...row,
    x: isOneSided(row) ? inStrip(row) : row.log2_fold_change,
    y: -Math.log10(row.p_value || Math.min(least, 1e-16)),
  }));
  const traces = verdicts(question).flatMap(([label, color, isIn]) => {
    const own = points.filter(isIn);
    const size = tested.length > 300 ? 5 : 7;
    const look = { color, size, opacity: color === COLOR.quiet ? 0.55 : 0.75 };
    const name = plain(shortened(label, 32));
    const apart = { ...look, size: size + 2, symbol: "triangle-up" };
    return [
      proteinPoints(own.filter((row) => !isOneSided(row)), "x", "y", changeDetail, { ...look, name }),
      proteinPoints(own.filter(isOneSided), "x", "y", changeDetail, apart),
    ].map((trace) => ({ ...trace, legendgroup: color }));
  });
  const limit = extent(pluck(points.filter((row) => row.q_value < state.fdr), "y"))[0];
  if (limit < Infinity) traces.push(line([-edge, edge], [limit, limit]));
  const top = Math.max(extent(pluck(points, "y"))[1], 2) * 1.1;
  const strip = (sign) => ({
    type: "rect",
    x0: sign * reach * 1.04,
    x1: sign * edge,
    y0: 0,
    y1: 1,
    yref: "paper",
    fillcolor: "#f1f4f6",
    line: { width: 0 },
    layer: "below",
  });
  const step = [1, 2, 5, 10].map((m) => m * 10 ** Math.floor(Math.log10(reach / 4.5))).find((size) => reach / size <= 4.5);
  const tickvals = [-4, -3, -2, -1, 0, 1, 2, 3, 4].map((i) => i * step).filter((x) => Math.abs(x) <= reach);
  const plot = await figure(cards, {
    title: "Volcano",
    text:
      `Coloured where q is under ${state.fdr}${state.fold > 1 ? ` and the change is ${state.fold}-fold or more` : ""}.` +
      (hasStrips ? " Triangles in the margins are missing in one group, so their change is a bound." : "") +
      (nUntested ? ` ${number(nUntested)} more had too few values to test.` : ""),
    traces,
    x: axis(question.estimate, { range: [question.down ? -edge : 0, edge], tickvals }),
    y: axis("−log₁₀ p", { range: [-top / 50, top] }),
    layout: { shapes: hasStrips ? [strip(-1), strip(1)] : [], legend: { ...LEGEND, tracegroupgap: 0 } },
    saved: { title: `Volcano of ${state.comparison}, ${limitsInWords()}` },
    height: isNarrow() ? 440 : 540,
    isWide,
  });
  const scale = { x: (plot.clientWidth - 70) / (question.down ? 2 * edge : edge), y: (plot.clientHeight - 110) / top };
  await Plotly.relayout(plot, { annotations: labelled(points.filter(hasChanged), scale, edge) });
}

/** Names for the first rows of each direction, wherever one fits clear of the others. */
function labelled(rows, scale, edge) {
  const most = isNarrow() ? 4 : 7;
  const chosen = [1, -1].flatMap((sign) => rows.filter((row) => sign * row.x > 0).slice(0, most));
  const taken = chosen.map((row) => ({ x: row.x * scale.x, y: row.y * scale.y, width: 4, height: 4 }));
  const isClear = (box) =>
    Math.abs(box.x) + box.width / 2 < edge * scale.x &&
    taken.every(
      (other) =>
        2 * Math.abs(box.x - other.x) > box.width + other.width ||
        2 * Math.abs(box.y - other.y) > box.height + other.height,
    );
  return chosen.flatMap((row) => {
    const width = 7.2 * shortened(row.name, 18).length + 4;
    const aside = Math.sign(row.x) * (width / 2 + 12);
    const boxAt = ([dx, dy]) => ({ x: row.x * scale.x + dx, y: row.y * scale.y + dy, width, height: 15 });
    const shifts = [0, 15, -15, 30, -30].flatMap((dy) => [[aside, dy], [-aside, dy]]);
    const shift = shifts.find((each) => isClear(boxAt(each)));
    if (!shift) return [];
    taken.push(boxAt(shift));
    const arrow = { showarrow: true, arrowhead: 0, arrowwidth: 0.7, arrowcolor: "#8795a0", standoff: 3 };
    return [tag(row.x, row.y, row.name, { ...arrow, ax: shift[0], ay: -shift[1], borderpad: 0 })];
  });
}

function drawChanged(cards, changed, question) {
  const { layout, amounts, groupOf } = state.study;
  const [up, down] = [true, false].map((isUp) => changed.filter((row) => row.log2_fold_change > 0 === isUp));
  const share = (other) => Math.max(N_IN_HEATMAP / 2, N_IN_HEATMAP - other.length);
  const top = [...up.slice(0, share(down)), ...down.slice(0, share(up))];
  const rows = sorted(top, "log2_fold_change", true);
  const samples = question.groups.flatMap((group) => group.samples);
  const columns = samples.map((sample) => layout.samples.indexOf(sample.sample_id));
  const z = rows.map((row) => {
    const logs = columns.map((j) => amounts(groupOf.get(row.protein).row, j)).map((v) => v && Math.log2(v));
    const centre = mean(logs.filter((value) => value != null));
    return logs.map((value) => (value == null ? null : value - centre));
  });
  const reach = Math.max(quantile(z.flat().filter((value) => value != null).map(Math.abs), 0.95), 0.5);
  const heatmap = {
    type: "heatmap",
    z,
    zmin: -reach,
    zmax: reach,
    colorscale: [[0, COLOR.main], [0.5, "#fbfbfb"], [1, COLOR.warm]],
    colorbar: colorBar("log₂ over its mean"),
    customdata: rows.map((row) => samples.map(() => row.protein)),
    text: rows.map((row) => samples.map((sample) => plain(`${row.name} in ${sample.sample_id}`))),
    hovertemplate: "%{text}<br>%{z:+.2f}<extra></extra>",
    hoverongaps: false,
  };
  const starts = question.groups.map((group) => samples.indexOf(group.samples[0]) - 0.5);
  const divide = (x) => ({ type: "line", x0: x, x1: x, y0: 0, y1: 1, yref: "paper", line: { color: "#fff", width: 3 } });
  const above = { yref: "paper", yanchor: "bottom", font: { color: COLOR.ink } };
  const heading = (group, i) => tag(starts[i] + group.samples.length / 2, 1, group.name, above);
  const which = rows.length < changed.length ? `The surest ${rows.length} of ${number(changed.length)}, up and down` : "All";
  return figure(cards, {
    title: "Changed proteins",
    text: `${which}, each against its own mean. Grey is not found. Batch effects are left in.`,
    traces: [heatmap],
    x: namesAcross(pluck(samples, "sample_id"), { showline: false }, isNarrow() ? 12 : 24),
    y: namedAxis(pluck(rows, "name"), { range: [rows.length - 0.5, -0.5], showline: false }, N_IN_HEATMAP),
    layout: {
      plot_bgcolor: "#b9c1c7",
      margin: { l: 10, r: 12, t: 26, b: 10 },
      shapes: starts.slice(1).map(divide),
      annotations: question.groups.length <= 12 ? question.groups.map(heading) : [],
    },
    saved: { title: `Changed proteins of ${state.comparison}, ${limitsInWords()}` },
    height: Math.min(540, 170 + 40 * rows.length),
  });
}

/** Without replicates there are only fold changes, whose scatter depends on the amount. */
function drawUntested(cards, rows, question) {
  const { layout, amounts, groupOf } = state.study;
  const columns = question.groups.flatMap((group) => group.samples).map((sample) => layout.samples.indexOf(sample.sample_id));
  const points = rows.map((row) => {
    const group = groupOf.get(row.protein);
    return { ...row, level: mean(columns.map((j) => amounts(group.row, j)).filter(Boolean)) };
  });
  const unit = commonUnit(state.study);
  const shown = points.filter((row) => groupOf.get(row.protein).amount_unit === unit);
  const trace = (own, look) => proteinPoints(own, "level", "log2_fold_change", changeDetail, look);
  return figure(cards, {
    title: "Fold change against amount",
    text: "Nothing is tested. Expect more scatter where there is less protein.",
    traces: [
      trace(shown.filter((row) => !isOneSided(row)), { name: "On both sides" }),
      trace(shown.filter(isOneSided), { name: "On one side: a bound", color: COLOR.warm, symbol: "triangle-up" }),
    ],
    x: logAxis(amountTitle(unit), pluck(shown, "level")),
    y: axis(question.estimate),
    saved: { title: `Fold change against amount in ${state.comparison}` },
    height: 420,
    isWide: true,
  });
}

const CHANGE_COLUMNS = [
  ["q_value", "q", qValue],
  ["log2_fold_change", "log₂ fold", logFold],
  ["log2_fold_change_low", "Low", logText],
  ["log2_fold_change_high", "High", logText],
];

function listAllChanges(cards, comparison, rows, question) {
  const verdictOf = (row) => (hasChanged(row) ? (question.down ? (row.log2_fold_change > 0 ? "up" : "down") : "yes") : null);
  const isTested = rows.some((row) => row.q_value != null);
  const isChanged = isTested && state.listed === "changed";
  table(cards, {
    title: isChanged ? `Changed proteins of ${comparison}, ${limitsInWords()}` : `All proteins of ${comparison}`,
    controls: isTested ? [chooser("List", ["all", "changed"], state.listed, (to) => choose("listed", to))] : [],
    text:
      `The change is the ${question.estimate}. Low to High is its 95% interval; ≥ and ≤ mark a bound.` +
      " Click a name for its amounts.",
    rows: (isChanged ? rows.filter(hasChanged) : rows).map((row) => ({ ...row, change: verdictOf(row) })),
    columns: [
      ["name", "Name"],
      ["change", "Change"],
      ...CHANGE_COLUMNS,
      ...question.found,
      ["test", "Test"],
      ...(rows.some((row) => row.caveat) ? [["caveat", "Caveat"]] : []),
      ["protein_id", "Protein"],
      ["description", "Description"],
    ],
    extra: ["bound", "p_value", "gene", "other_members"],
    about: { comparison, change_is: question.estimate, ...question.sides, ...(isTested ? { limits: limitsInWords() } : {}) },
    search: (state.changeSearch ??= { text: "" }),
  });
}
