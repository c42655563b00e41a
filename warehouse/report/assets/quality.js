// Did it work? The warnings, and the study's samples side by side.

async function drawQuality({ cards, controls }) {
  const { study } = state;
  const [notes, cvs] = await Promise.all([load("notes"), load("cvs", study.name)]);
  if (study.samples.length) await drawTotals(cards, study, cvs);
  drawVerdict(cards, study, notes);
  if (!study.samples.length) return;

  colourChooser(controls);
  const groups = colourGroups();
  drawKey(cards, groups);
  const { components, correlations } = study.layout ?? {};
  const figures = [
    (isWide) => drawCounts(cards, groups, isWide),
    study.layout && ((isWide) => drawMissing(cards, groups, isWide)),
    study.layout && ((isWide) => drawDistributions(cards, groups, isWide)),
    cvs.length && ((isWide) => drawCvs(cards, cvs, groups, isWide)),
    components && ((isWide) => drawComponents(cards, components, groups, isWide)),
    correlations && ((isWide) => drawCorrelations(cards, correlations, groups, isWide)),
  ].filter(Boolean);
  for (const [i, draw] of figures.entries()) await draw(figures.length % 2 === 1 && i === 0);
  if (study.layout) listSamples(cards, study.samples);
}

async function drawTotals(cards, study, cvs) {
  const { samples, groups } = study;
  const nConditions = distinct(pluck(samples, "condition")).length;
  const plural = (n, noun) => (n === 1 ? noun : `${noun}s`);
  const nProteins = groups?.length ?? (study.name == null ? state.summary.n_proteins : 0);
  const inConditions = nConditions < samples.length ? ` in ${counted(nConditions, "condition")}` : "";
  const ledger = (await load("ledger")).filter((row) => row.kind === "identifications");
  const nRows = keysOf("quality").length < 2 && total(ledger, "n_rows");
  tiles(cards, [
    [number(samples.length), plural(samples.length, "sample") + inConditions],
    [number(nProteins), plural(nProteins, "protein")],
    groups && samples.length > 1 && [percent(mean(pluck(samples, "missing_share"))), "of values missing"],
    cvs.length && [`${number(quantile(pluck(cvs, "median"), 0.5))}%`, "typical CV of replicates"],
    nRows && [percent(total(ledger.filter(isKept), "n_rows") / nRows), `of ${counted(nRows, "row")} kept`],
  ]);
}

function drawVerdict(cards, study, notes) {
  const flagged = pluck(study.samples.filter(isFlagged), "sample_id");
  const empty = pluck(study.samples.filter((sample) => !sample.n_quantified), "sample_id");
  const troubled = distinct([...flagged, ...empty]);
  const urgency = (note) => ["protein_changes", "sample_quality"].indexOf(note.subject);
  const urgent = notes.filter((note) => note.level === "warning").sort((a, b) => urgency(b) - urgency(a));
  const warnings = merged(pluck(urgent, "message"));
  const verdict =
    (!study.samples.length && "There are no samples. ") ||
    (troubled.length && `Look at ${troubled.length > 1 ? "samples" : "sample"} ${some(troubled)}. `) ||
    (study.layout?.samples.length > 3 ? "No sample is flagged. " : "");
  const scope = keysOf("quality").length > 1 ? " in all studies" : "";
  const count = warnings.length ? counted(warnings.length, "warning") : "No warnings";
  const made = card(cards, `${verdict}${count}${scope}.`, "", [], true);
  made.classList.add("verdict");
  made.classList.toggle("troubled", troubled.length + warnings.length > 0);

  const list = (level, texts) =>
    element("ul", { className: `notes ${level}` }, ...texts.map((text) => element("li", {}, inWords(text))));
  made.append(list("warning", warnings));
  if (!state.summary.knows_studies) {
    const text =
      "An earlier percell built this file, so the page has no quality figures, tests between" +
      ' conditions or protein search. "percell run" adds them.';
    made.append(caption(text));
  }
  const others = merged(pluck(notes.filter((note) => note.level === "info"), "message"));
  if (others.length) {
    const summary = element("summary", {}, `${counted(others.length, "note")}, such as why a result is missing`);
    made.append(element("details", {}, summary, list("info", others)));
  }
}

/** Messages that say the same of several files or comparisons, as one. */
function merged(messages) {
  const subjects = new Map();
  for (const message of distinct(messages)) {
    const [, subject, text] = message.match(/^(.*?): (.*)$/s) ?? [null, null, message];
    subjects.set(text, [...(subjects.get(text) ?? []), subject].filter(Boolean));
  }
  return [...subjects].map(([text, names]) => (names.length ? `${some(names)}: ${text}` : text));
}

/** The notes are written for readers of SQL. */
const inWords = (message) => message.replace(/\b(is|are) NULL\b/g, "$1 not available");

function drawKey(cards, groups) {
  const entry = ({ name, color }) => {
    const swatch = element("span", { className: "swatch" });
    swatch.style.background = color;
    return element("span", {}, swatch, name);
  };
  const entries = groups.length > 1 && groups.length <= 30 ? groups.map(entry) : [];
  if (state.study.samples.some(isFlagged)) entries.push(element("span", {}, "◯ flagged sample"));
  if (entries.length) cards.append(element("div", { className: "key" }, ...entries));
}

const keyedByColour = (title) => ({ title: `${title}, coloured by ${state.colour}`, key: colourGroups() });
const isCrowded = () => state.study.samples.length > 40;

/** The samples by name, or by their conditions where they are too many. */
function sampleAxis() {
  const { samples } = state.study;
  const conditions = distinct(pluck(samples, "condition"));
  const range = roomFor(samples.length, 4);
  const x = namesAcross(pluck(samples, "sample_id"), { range });
  if (x.tickvals.length === samples.length || conditions.length > (isNarrow() ? 12 : 24)) return x;
  const middle = (name) => mean(pluck(samples.filter((s) => s.condition === name), "place"));
  return { ...namesAcross(conditions, { range }, Infinity), tickvals: conditions.map(middle) };
}

/** A figure with the samples along its x axis. Those that are flagged are ringed at `top`. */
function bySample(cards, { traces, top, ...rest }) {
  const { samples } = state.study;
  const x = sampleAxis();
  const flagged = x.tickvals.length < samples.length ? samples.filter(isFlagged).filter(top) : [];
  const height = (sample) => (rest.y.type === "log" ? Math.log10(top(sample)) : top(sample));
  const name = (s) => tag(s.place, height(s), s.sample_id, { yshift: -18, bgcolor: "#fffc" });
  return figure(cards, {
    traces: [...traces, rings(samples, (sample) => sample.place, top)],
    x,
    layout: { barmode: "overlay", annotations: flagged.slice(0, 5).map(name) },
    saved: keyedByColour(rest.title),
    height: 280,
    ...rest,
  });
}

/** A bar for each sample, or among many a dot. */
function sampleBars(groups, key, format) {
  const look = isCrowded() ? { type: "scatter", mode: "markers", cliponaxis: false } : { width: 0.72 };
  return groups.map(({ samples, color }) => {
    const labels = samples.map((sample) => `${described(sample)}: ${format(sample[key])}`);
    return bars(pluck(samples, "place"), pluck(samples, key), labels, color, look);
  });
}

function drawCounts(cards, groups, isWide) {
  return bySample(cards, {
    title: "Proteins per sample",
    text: state.study.layout ? "Protein groups that have a quantity." : "Confident protein groups.",
    traces: sampleBars(groups, "n_quantified", (n) => counted(n, "protein")),
    top: (sample) => sample.n_quantified,
    y: axis("Proteins", { rangemode: "nonnegative" }),
    isWide,
  });
}

function drawMissing(cards, groups, isWide) {
  const most = extent(pluck(state.study.samples, "missing_share"))[1];
  return bySample(cards, {
    title: "Missing values",
    text: `The share of the study's ${counted(state.study.groups.length, "protein")} that a sample lacks.`,
    traces: sampleBars(groups, "missing_share", (share) => `${percent(share)} missing`),
    top: (sample) => sample.missing_share,
    y: axis("Missing", { tickformat: "~%", range: [0, Math.max(most * 1.08, 0.05)] }),
    isWide,
  });
}

const BOX_KEYS = ["p5", "p25", "median", "p75", "p95"];

function drawDistributions(cards, groups, isWide) {
  const signals = state.signals ?? "normalised";
  const boxOf = (sample) => {
    const factor = signals === "normalised" ? 1 : (sample.scale_factor ?? 1);
    return { ...sample, ...Object.fromEntries(BOX_KEYS.map((k) => [k, sample[k] && sample[k] * factor])) };
  };
  const measured = (samples) => samples.filter((sample) => sample.median).map(boxOf);
  const label = (s) => `${described(s)}: ${facts({ median: s.median, "scale factor": s.scale_factor })}`;
  const name = BASES[basisOf(state.study)];
  const drawn = ({ samples, color }) => {
    const rows = measured(samples);
    const medians = { x: pluck(rows, "place"), y: pluck(rows, "median"), mode: "markers", hoverinfo: "skip" };
    const dots = isCrowded() ? [{ ...medians, marker: { color, size: 4 } }] : [];
    return [...boxes(rows, color, label, isCrowded() ? 0.25 : 1.3), ...dots];
  };
  return bySample(cards, {
    title: `${name} by sample`,
    text: "Boxes hold half of the proteins, and whiskers 90%.",
    controls: [chooser("Show", ["normalised", "as measured"], signals, (to) => choose("signals", to))],
    traces: groups.flatMap(drawn),
    top: (sample) => boxOf(sample).median,
    y: logAxis(name, measured(state.study.samples).flatMap((s) => [s.p5, s.p95])),
    isWide,
  });
}

function drawCvs(cards, cvs, groups, isWide) {
  const rows = sorted(cvs, "condition").map((row, place) => ({ ...row, place }));
  const colorOf = (row) =>
    (state.colour === "condition" && groups.find((g) => g.name === row.condition)?.color) || "#5d6b77";
  const label = (row) =>
    `${row.condition}: median ${number(row.median)}% over ${counted(row.n_proteins, "protein")}`;
  const withColor = (color) => boxes(rows.filter((row) => colorOf(row) === color), color, label);
  return figure(cards, {
    title: "CV by condition",
    text: "How much each protein varies between replicates, batches included.",
    traces: distinct(rows.map(colorOf)).flatMap(withColor),
    x: namesAcross(pluck(rows, "condition"), { range: roomFor(rows.length, 5) }),
    y: axis("CV", { ticksuffix: "%", rangemode: "tozero" }),
    layout: { barmode: "overlay" },
    height: 280,
    isWide,
  });
}

function drawComponents(cards, { scores, shares, n_proteins, filled_share }, groups, isWide) {
  const { layout, samples } = state.study;
  const second = Math.min(state.component ?? 1, scores.length - 1);
  const score = (component) => (sample) => scores[component][layout.samples.indexOf(sample.sample_id)];
  const [x, y] = [score(0), score(second)];
  const placed = (all) => all.filter((sample) => x(sample) != null);
  const points = ({ name, color, symbol, samples: own }) => ({
    mode: "markers",
    name: plain(shortened(name, 24)),
    x: placed(own).map(x),
    y: placed(own).map(y),
    hovertext: placed(own).map((sample) => plain(described(sample))),
    hoverinfo: "text",
    marker: { color, symbol, size: samples.length > 60 ? 7 : 11, line: { color: "#fff", width: 1 } },
  });
  const named = placed(samples).filter((sample) => isFlagged(sample) || samples.length <= 4);
  const gaps = filled_share
    ? `found in half of the samples or more; gaps (${percent(filled_share)}) stand at the protein's mean`
    : "found in every sample";
  const title = (i) => `PC${i + 1}, ${percent(shares[i])} of variance`;
  const pick = chooser("PC1 and", [1, 2], second, (to) => choose("component", to), (i) => `PC${i + 1}`);
  return figure(cards, {
    title: "Principal components",
    text: `Of log₂ quantities of the ${number(n_proteins)} proteins ${gaps}. Batch effects are left in.`,
    controls: scores.length > 2 ? [pick] : [],
    traces: [...groups.map(points), rings(placed(samples), x, y)],
    x: axis(title(0)),
    y: axis(title(second)),
    layout: {
      showlegend: groups.length > 1 && groups.length <= 14,
      annotations: named.slice(0, 8).map((s) => tag(x(s), y(s), s.sample_id, { yshift: 17 })),
    },
    saved: keyedByColour("Principal components"),
    height: isNarrow() ? 360 : 450,
    isWide,
  });
}

function drawCorrelations(cards, { order, merges }, groups, isWide) {
  const { layout, byId, correlation } = state.study;
  const samples = order.map((i) => byId.get(layout.samples[i]));
  const names = samples.map((sample) => (isFlagged(sample) ? "◯ " : "") + sample.sample_id);
  const z = order.map((i) => order.map((j) => correlation(i, j)));
  const pairs = z.flatMap((row, i) => row.slice(0, i)).filter((value) => value != null);
  // Among many samples, one outlier must not take up the whole scale.
  const [low, high] = [quantile(pairs, isCrowded() ? 0.05 : 0), extent(pairs)[1]];
  const ids = samples.map((sample) => plain(sample.sample_id));
  const heatmap = {
    type: "heatmap",
    z,
    zmin: Math.min(low, high - 0.01),
    zmax: order.length > 2 ? high : 1,
    texttemplate: order.length <= (isNarrow() ? 4 : 8) ? "%{z:.3f}" : "",
    textfont: { size: 10 },
    colorscale: [[0, "#f3f8fb"], [0.5, "#79b4d9"], [1, "#083d66"]],
    colorbar: colorBar("", { y: 0.42 }),
    text: ids.map((down) => ids.map((across) => `${down} and ${across}`)),
    hovertemplate: "%{text}<br>r = %{z}<extra></extra>",
    hoverongaps: false,
  };
  const colors = samples.map((s) => groups.find((group) => group.samples.includes(s)).color);
  const places = [...order.keys()];
  const strip = bars(places, places.map(() => 1), samples.map(described), colors, { yaxis: "y2", width: 1 });
  const range = [-0.5, order.length - 0.5];
  const flagged = places.filter((i) => isFlagged(samples[i]));
  const few = isCrowded() ? { tickvals: flagged, ticktext: flagged.map((i) => plain(shortened(names[i], 16))) } : {};
  const unseen = (domain) => ({ domain, visible: false, fixedrange: true });
  return figure(cards, {
    title: "Correlations",
    text: "Pearson's r of log₂ quantities that a pair shares, clustered." + (isCrowded() ? ` The palest is ${low.toFixed(3)} or less.` : ""),
    traces: [heatmap, strip, { ...dendrogram(order, merges), yaxis: "y3" }],
    x: namesAcross(names, { range, showline: false, ...few }),
    y: namedAxis(names, { range: [...range].reverse(), domain: [0, 0.84], showline: false, ...few }, isNarrow() ? 16 : 27),
    layout: { yaxis2: unseen([0.85, 0.875]), yaxis3: { ...unseen([0.88, 1]), rangemode: "tozero" } },
    saved: keyedByColour("Correlations"),
    height: isNarrow() ? 380 : 450,
    isWide,
  });
}

/** Each merge joins two nodes at a height, and is the next node. */
function dendrogram(order, merges) {
  const nodes = order.map((_, leaf) => ({ x: order.indexOf(leaf), y: 0 }));
  const [x, y] = [[], []];
  for (const [i, j, height] of merges) {
    const [left, right] = [nodes[i], nodes[j]];
    x.push(left.x, left.x, right.x, right.x, null);
    y.push(left.y, height, height, right.y, null);
    nodes.push({ x: (left.x + right.x) / 2, y: height });
  }
  return line(x, y, { color: "#5d6b77", width: 1, dash: "solid" });
}

function listSamples(cards, samples) {
  const own = { flag: null, ...samples[0] };
  const attributes = state.study.attributes.filter((name) => name !== "condition");
  const keyOf = (name) => (name in own ? `${name} (sheet)` : name);
  const rows = samples.map((sample) => ({
    ...sample,
    ...Object.fromEntries(attributes.map((name) => [keyOf(name), sample.attributes.get(name)?.value])),
    flag: flagOf(sample),
    n_proteins: sample.n_quantified,
  }));
  table(cards, {
    title: "Samples",
    text: "Flagged samples come first. A scale factor over 1 means more signal than is usual.",
    rows: sorted(rows, "flag"),
    columns: [
      ["sample_id", "Sample"],
      ["condition", "Condition"],
      ...attributes.map((name) => [keyOf(name), name]),
      ["flag", "Flag"],
      ["n_proteins", "Proteins"],
      ["missing_share", "Missing", percent],
      ["replicate_correlation", "r with replicates", (r) => r?.toFixed(3) ?? "–"],
      ["scale_factor", "Scale factor"],
      ["missed_cleavage_share", "Missed cleavages", percent],
      ["contaminant_share", "Contaminants", percent],
    ],
    size: 8,
    search: samples.length > 8 ? { text: "" } : undefined,
  });
}
