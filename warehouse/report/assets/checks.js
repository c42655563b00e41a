// What a lab checks first: the rows, the joins, the samples and the classifier.

const isKept = (row) => row.outcome.startsWith("counted");

async function drawOverview({ cards }) {
  const [notes, sources, ledger] = await Promise.all(
    ["notes", "sources", "ledger"].map((name) => load(name)),
  );
  const identifications = ledger.filter((row) => row.kind === "identifications");
  const [{ n_proteins }] = await load("summary");
  const rates = pluck(sources, "match_rate").filter((rate) => rate != null);
  const kept = total(identifications.filter(isKept), "n_rows");
  const all = total(identifications, "n_rows");
  const nWarnings = notes.filter((note) => note.level === "warning").length;
  const tiles = [
    [number(state.samples.length), state.samples.length === 1 ? "sample" : "samples"],
    [number(n_proteins), n_proteins === 1 ? "confident protein" : "confident proteins"],
    all && [percent(kept / all), `of ${counted(all, "row")} kept`],
    rates.length && [percent(extent(rates)[0]), "lowest match rate of a file"],
    [number(nWarnings), nWarnings === 1 ? "warning" : "warnings"],
  ].filter(Boolean);
  const tile = ([value, label]) =>
    element("div", { className: "tile" }, element("b", {}, value), label);
  cards.append(element("div", { className: "tiles" }, ...tiles.map(tile)));

  if (all) await drawOutcomes(cards, identifications, all);
  if (state.samples.length) await drawSampleSizes(cards);
  if (notes.length) drawNotes(cards, notes);
  drawFiles(cards, sources, ledger);
}

function drawOutcomes(cards, ledger, all) {
  const outcomes = [...new Set(pluck(ledger, "outcome"))].map((outcome) => ({
    outcome,
    n_rows: total(ledger.filter((row) => row.outcome === outcome), "n_rows"),
  }));
  const rows = sorted(outcomes, "n_rows", true);
  const labels = rows.map((row) => `${number(row.n_rows)} (${percent(row.n_rows / all)})`);
  const colors = rows.map((row) => (isKept(row) ? COLOR.main : COLOR.warm));
  const look = { orientation: "h", text: labels, textposition: "outside", cliponaxis: false };
  return figure(cards, {
    title: "Rows kept and dropped",
    text: "Every row of the search results, by what became of it.",
    traces: [bars(pluck(rows, "n_rows"), [...rows.keys()], labels, colors, look)],
    x: axis("Rows", { range: [0, rows[0].n_rows * 1.4] }),
    y: namedAxis(pluck(rows, "outcome"), { range: roomFor(rows.length, 4).reverse() }),
    layout: { bargap: 0.4 },
  });
}

function drawSampleSizes(cards) {
  const { samples } = state;
  const conditions = [...new Set(pluck(samples, "condition"))];
  const shades = conditions.length < samples.length ? [COLOR.main, "#7fb3c4"] : [COLOR.main];
  const colors = samples.map((s) => shades[conditions.indexOf(s.condition) % shades.length]);
  const labels = samples.map(
    (s) => `${s.sample_id} (${s.condition}): ${counted(s.n_proteins, "protein")}`,
  );
  return figure(cards, {
    title: "Proteins per sample",
    text: "Confident protein groups, by condition. Click a bar to choose its sample.",
    traces: [bars([...samples.keys()], pluck(samples, "n_proteins"), labels, colors)],
    x: namedAxis(pluck(samples, "sample_id"), { range: roomFor(samples.length, 4) }),
    y: axis("Proteins", { rangemode: "nonnegative" }),
    layout: { bargap: samples.length > 60 ? 0 : 0.3 },
    onClick: (i) => chooseSample(samples[i].sample_id),
  });
}

/** The range of an axis on which `n` bars are no wider than `least` would be. */
function roomFor(n, least) {
  const spare = Math.max(least - n, 0) / 2;
  return [-0.5 - spare, n - 0.5 + spare];
}

function drawNotes(cards, notes) {
  const made = card(cards, "Warnings and notes", "", [], true);
  const list = (level, text) => {
    const items = notes.filter((note) => note.level === level).map((n) => element("li", {}, text(n)));
    return element("ul", { className: `notes ${level}` }, ...items);
  };
  made.append(list("warning", (note) => note.message));
  const others = list("info", (note) => `${note.subject}: ${note.message}`);
  if (others.children.length) {
    const summary = `${counted(others.children.length, "note")}, such as why a result is missing`;
    made.append(element("details", {}, element("summary", {}, summary), others));
  }
}

function drawFiles(cards, sources, ledger) {
  const files = new Map(sources.map((file) => [file.source, { ...file, kept: 0, dropped: [] }]));
  for (const row of sorted(ledger, "n_rows", true)) {
    const file = files.get(row.source);
    if (isKept(row)) file.kept += row.n_rows;
    else file.dropped.push(`${number(row.n_rows)} ${row.outcome}`);
  }
  const rows = [...files.values()].map((f) => ({ ...f, dropped: f.dropped.join(", ") || null }));
  table(cards, {
    title: "Files",
    text: "The match rate is the share of a file's ids or peptides that were found. Lowest first.",
    rows: sorted(rows, "match_rate"),
    columns: [
      ["source", "File"],
      ["kind", "Kind"],
      ["format", "Format"],
      ["n_rows", "Rows"],
      ["kept", "Kept"],
      ["dropped", "Dropped"],
      ["match_rate", "Match rate", percent],
    ],
    size: 6,
  });
}

const ORIGINS = {
  trained: "trained on this project's data",
  saved: "from a saved file",
  shipped: "shipped with percell and tested on its own training set, not on this project's data",
};

async function drawClassifier({ cards, controls }) {
  const [[model], roc, bins] = await Promise.all(
    ["model", "roc", "calibration"].map((name) => load(name)),
  );
  controls.append(caption(`The ${model.recipe} recipe, ${ORIGINS[model.origin]}.`));
  const unit = { range: [-0.02, 1.02], dtick: 0.2 };
  const curve = (rows, x, y, mode, label) => ({
    ...line(pluck(rows, x), pluck(rows, y), { ...FITTED, color: COLOR.main }),
    mode,
    hoverinfo: "text",
    hovertext: rows.map(label),
  });
  const origin = { threshold: 1, false_positive_rate: 0, true_positive_rate: 0 };
  await figure(cards, {
    title: "ROC curve",
    text: `Cross-validated: ${facts({ AUC: model.auc, "F-measure": model.f_measure, peptides: model.n_peptides })}`,
    traces: [
      line([0, 1], [0, 1]),
      curve([origin, ...roc], "false_positive_rate", "true_positive_rate", "lines", (row) =>
        facts({ threshold: row.threshold, recall: row.true_positive_rate }),
      ),
    ],
    x: axis("False positive rate", unit),
    y: axis("True positive rate", unit),
  });
  await figure(cards, {
    title: "Calibration",
    text: "On the dotted line, peptides are seen as often as predicted.",
    traces: [
      line([0, 1], [0, 1]),
      curve(bins, "mean_probability", "observed_share", "lines+markers", (row) =>
        facts({ peptides: row.n_peptides, observed: row.observed_share }),
      ),
    ],
    x: axis("Predicted probability", unit),
    y: axis("Share observed", unit),
  });
}
