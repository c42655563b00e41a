// What became of the files' rows, how good the classifier is, and the methods in words.

const isKept = (row) => row.outcome.startsWith("counted");

async function drawInputs({ cards }) {
  const [sources, ledger] = await Promise.all([load("sources"), load("ledger")]);
  const identifications = ledger.filter((row) => row.kind === "identifications");
  const all = total(identifications, "n_rows");
  if (all) await drawOutcomes(cards, identifications, all);
  drawFiles(cards, sources, ledger);
}

function drawOutcomes(cards, ledger, all) {
  const outcomes = distinct(pluck(ledger, "outcome")).map((outcome) => ({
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
    x: axis("Rows", { range: [0, rows[0].n_rows * (isNarrow() ? 2.6 : 1.2)] }),
    y: namedAxis(pluck(rows, "outcome"), { range: roomFor(rows.length, 1).reverse() }),
    layout: { bargap: 0.4 },
    height: 70 + 34 * rows.length,
    isWide: true,
  });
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

async function drawMethods({ cards }) {
  const text = await unpack("methods").text();
  const words = element("p", {}, state.summary.is_simulated ? `${SIMULATED} ${text}` : text);
  const copy = button("Copy", () => {
    getSelection().selectAllChildren(words);
    navigator.clipboard?.writeText(words.textContent).catch(() => {}); // it stays selected
  });
  card(cards, "For a paper", "Written from this project's settings and designs.", [copy], true).append(words);
}
