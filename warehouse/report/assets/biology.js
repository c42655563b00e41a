// The analyses of Lu et al. 2007: Z-scores of pooled spectra, and how protein follows mRNA.

async function drawZScores({ cards, controls }) {
  const comparisons = keysOf("z_scores").sort(naturally);
  const name = [state.pooled, state.comparison].find((c) => comparisons.includes(c)) ?? comparisons[0];
  controls.append(chooser("Comparison", comparisons, name, (to) => choose("pooled", to)));
  const rows = (await load("z_scores", name)).map((row) => ({
    ...row,
    size: Math.abs(row.z_score),
    spectra: row.spectral_count_a + row.spectral_count_b,
  }));
  const changed = rows.filter((row) => row.is_changed);
  const hasReplicates = rows.some((row) => row.replicate_q_value != null);
  const test = hasReplicates ? "allowing for replicates' variation" : "by counts, with no replicates";
  const detail = (row) =>
    facts({ fold: row.fold_change, Z: row.z_score, q: row.replicate_q_value ?? row.q_value });
  const groups = (shown, x, y) =>
    [
      ["Not significant", COLOR.quiet, (row) => !row.is_changed],
      ["Up", COLOR.warm, (row) => row.is_changed && row.z_score > 0],
      ["Down", COLOR.main, (row) => row.is_changed && row.z_score <= 0],
    ].map(([label, color, isIn]) => {
      const members = shown.filter(isIn);
      return proteinPoints(members, x, y, detail, { color, name: `${label} (${number(members.length)})` });
    });

  const inBoth = rows.filter((row) => row.fold_change > 0);
  await figure(cards, {
    title: "Z-scores",
    text: `${number(changed.length)} of ${number(rows.length)} at 5% FDR, ${test}.`,
    traces: groups(rows, "spectra", "z_score"),
    x: logAxis("Spectra on both sides", pluck(rows, "spectra").filter(Boolean)),
    y: axis("Z-score"),
    saved: { title: `Z-scores of ${name}` },
    isWide: !inBoth.length,
  });
  if (inBoth.length) {
    await figure(cards, {
      title: "Fold changes",
      text: "Proteins with APEX on both sides. Up means more in the comparison's a than in its b.",
      traces: groups(inBoth, "fold_change", "size"),
      x: axis("Fold change of APEX", { type: "log", tickvals: FOLDS, ticktext: FOLDS.map(foldName) }),
      y: axis("Size of the Z-score"),
      saved: { title: `Fold changes of APEX in ${name}` },
    });
  }
  if (changed.length) listChanges(cards, name, changed, await load("sides", name));
  if (!has("changes")) await listTerms(cards, name, hasReplicates);
}

const FOLDS = [1 / 256, 1 / 64, 1 / 16, 1 / 4, 1, 4, 16, 64, 256];
const foldName = (fold) => (fold < 1 ? `1/${1 / fold}` : `${fold}`);

function listChanges(cards, name, changed, sides) {
  const [side_a, side_b] = ["a", "b"].map((side) => sides.find((row) => row.side === side)?.side_name ?? side);
  table(cards, {
    title: `Changed by spectra in ${name}`,
    rows: sorted(changed, "size", true),
    columns: [
      ...NAME_COLUMNS,
      ["spectral_count_a", `Spectra in ${shortened(side_a, 24)}`],
      ["spectral_count_b", `Spectra in ${shortened(side_b, 24)}`],
      ["fold_change", "Fold change"],
      ["z_score", "Z-score"],
      ["q_value", "q, by counts"],
      ["replicate_q_value", "q, by replicates"],
    ],
    about: { comparison: name, side_a, side_b },
    size: 5,
    search: { text: "" },
  });
}

const TERM_COLUMNS = [
  ["term", "Term"],
  ["term_name", "Name"],
  ["direction", "Direction"],
  ["n_changed_in_term", "Changed"],
  ["n_detected_in_term", "Detected"],
  ["fold_enrichment", "Fold enrichment"],
  ["q_value", "q"],
];

async function listTerms(cards, comparison, isTested) {
  const rows = (await load("enrichment", comparison)).filter((row) => !(row.direction in CLASSES));
  const rule = isTested ? "q under 0.05" : "|Z| over 2.58";
  if (!rows.length) return;
  table(cards, {
    title: "Enriched terms",
    text: `Among proteins with ${rule}, against all that were detected; terms at 5% FDR.`,
    rows,
    columns: TERM_COLUMNS,
    about: { comparison },
    size: 5,
  });
}

async function drawMrna({ cards, controls }) {
  controls.append(sampleChooser());
  const id = state.sample.sample_id;
  const [rows, [fit], bins] = await Promise.all(
    ["mrna", "mrna_fit", "mrna_histogram"].map((name) => load(name, id)),
  );
  if (!fit) return cards.append(caption(`No protein of ${id} has an mRNA level.`));
  if (rows.length) await drawLevels(cards, id, rows, fit, !bins.length);
  else cards.append(caption("To keep this page small, it leaves out this sample's points."));
  if (bins.length) await drawRatios(cards, fit, bins, !rows.length);
}

/** A file of an earlier release does not state the unit. */
const mrnaTitle = ({ ratio_unit }) =>
  ratio_unit ? `mRNA, ${ratio_unit.includes("ppm") ? "parts per million" : "molecules per cell"}` : "mRNA level";

function drawLevels(cards, id, rows, fit, isWide) {
  const ends = extent(pluck(rows, "mrna_level"));
  const fitted = ends.map((level) => 10 ** fit.intercept * level ** fit.slope);
  const detail = (row) => facts({ protein: row.protein_level, mRNA: row.mrna_level });
  const found = { proteins: fit.n_proteins, "R²": fit.r_squared, Spearman: fit.spearman };
  return figure(cards, {
    title: "Protein against mRNA",
    text: `${id}: ${facts({ ...found, slope: fit.slope })}`,
    traces: [
      proteinPoints(rows, "mrna_level", "protein_level", detail),
      ...(fit.slope == null ? [] : [line(ends, fitted, FITTED)]),
    ],
    x: logAxis(mrnaTitle(fit), ends),
    y: logAxis(withUnit(fit.method, state.sample), pluck(rows, "protein_level")),
    isWide,
  });
}

function drawRatios(cards, fit, bins, isWide) {
  const middles = bins.map((bin) => (bin.log_ratio_start + bin.log_ratio_end) / 2);
  const labels = bins.map(
    (bin) =>
      `${number(10 ** bin.log_ratio_start)} to ${number(10 ** bin.log_ratio_end)}: ` +
      counted(bin.n_proteins, "protein"),
  );
  return figure(cards, {
    title: "Protein per mRNA",
    text: facts({
      "Geometric mean": fit.geometric_mean_ratio,
      "R² of the normal curve": bins[0].r_squared,
    }),
    traces: [
      bars(middles, pluck(bins, "n_proteins"), labels, "#8cbfdf"),
      line(middles, pluck(bins, "normal_proteins"), { ...FITTED, shape: "spline" }),
    ],
    x: axis(`log₁₀ of ${fit.ratio_unit ?? `${methodName(fit.method)} per mRNA`}`),
    y: axis("Proteins", { rangemode: "tozero" }),
    layout: { bargap: 0.08 },
    isWide,
  });
}
