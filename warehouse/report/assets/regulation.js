// Does mRNA explain it? One comparison of the marts regulation and regulation_summary.

const CLASSES = {
  undecided: ["Undecided", "#d3d9de"],
  unchanged: ["Unchanged", "#8795a0"],
  follows_mrna: ["Follows mRNA", COLOR.main],
  buffered: ["Buffered", "#009e73"],
  protein_only: ["Protein only", COLOR.warm],
  opposite: ["Opposite", "#a0459a"],
};

const regulated = (study) => study.comparisons.filter((name) => has("regulation", name));

async function drawRegulation({ cards, controls }) {
  const comparisons = regulated(state.study);
  const name = comparisons.includes(state.comparison) ? state.comparison : comparisons[0];
  controls.append(chooser("Comparison", comparisons, name, (to) => choose("comparison", to)));
  const [rows, [summary], notes] = await Promise.all([
    load("regulation", name),
    load("regulation_summary", name),
    load("notes"),
  ]);
  const isAbout = ({ subject, message }) => subject === "regulation" && message.startsWith(`Comparison ${name}:`);
  for (const note of notes.filter(isAbout)) cards.append(caption(note.message));
  describeRegulation(cards, summary);
  await drawBothChanges(cards, name, rows, summary);
  listRegulation(cards, name, rows, (await loadChanges(state.study, name)).question);
  await listTermsOfClasses(cards, name);
}

function describeRegulation(cards, summary) {
  const { share_explained: share, share_explained_low: low, share_explained_high: high } = summary;
  const whole = (value) => `${Math.round(100 * value)}%`;
  const interval = low == null ? "" : ` (95% interval ${whole(low)} to ${whole(high)})`;
  const classes = ["follows_mrna", "buffered", "protein_only", "opposite"].filter((key) => summary[`n_${key}`] != null);
  tiles(cards, [
    share != null && [whole(share), `explained by mRNA, a lower bound${interval}`],
    ...classes.map((key) => [number(summary[`n_${key}`]), CLASSES[key][0]]),
    [number(summary.n_genes), "genes with both changes"],
  ]);
  if (share == null) return;
  const text =
    "The share is of the variance in the proteins' changes, with the replicates' noise removed. It is a lower" +
    " bound: the rest includes each method's own bias, which replicates do not show.";
  cards.append(caption(text));
}

function drawBothChanges(cards, name, rows, summary) {
  const detail = (row) =>
    `log₂ fold: protein ${boundText(row.protein_log2_fold_change, row)} · mRNA ${logText(row.mrna_log2_fold_change)}`;
  const points = (own, look) => proteinPoints(own, "mrna_log2_fold_change", "protein_log2_fold_change", detail, look);
  const traces = Object.entries(CLASSES).flatMap(([key, [label, color]]) => {
    const own = rows.filter((row) => row.regulation === key);
    return own.length ? [points(own, { color, name: `${label} (${number(own.length)})`, size: 6, opacity: 0.75 })] : [];
  });
  const [low, high] = extent(pluck(rows, "mrna_log2_fold_change"));
  const slope = summary.usual_slope;
  const lines = [line([low, high], [low, high])];
  if (slope != null) lines.push(line([low, high], [slope * low, slope * high], { color: COLOR.ink, width: 1, dash: "solid" }));
  const zero = { zeroline: true, zerolinecolor: "#cdd4d9" };
  return figure(cards, {
    title: `Protein against mRNA in ${name}`,
    text:
      "On the dotted line both change alike." +
      (slope == null ? "" : ` The solid one has the usual slope, ${number(slope)}.`) +
      (summary.r_squared == null ? "" : ` R² is ${number(summary.r_squared)}, noise included.`) +
      " Click a point for its protein.",
    traces: [...lines, ...(traces.length ? traces : [points(rows)])],
    x: axis("log₂ fold change of mRNA", zero),
    y: axis("log₂ fold change of protein", zero),
    height: isNarrow() ? 460 : 540,
    isWide: true,
  });
}

const boundText = (value, row) => logFold(value, { test: row.is_bound ? "detection" : null });

function listRegulation(cards, name, rows, question) {
  table(cards, {
    title: `Regulation in ${name}`,
    text:
      "Changes are in log₂. Buffered: the mRNA changes, and the protein under half as much. Protein only: the" +
      " reverse. A class must be shown at 5% FDR, so with few replicates most genes are undecided.",
    rows: sorted(rows, "ratio_p_value").map((row) => ({ ...row, protein_bound: boundOf(row.is_bound, row.protein_log2_fold_change) })),
    columns: [
      ["name", "Name"],
      ["regulation", "Class"],
      ["protein_log2_fold_change", "Protein", boundText],
      ["mrna_log2_fold_change", "mRNA", logText],
      ["ratio_log2_fold_change", "Protein per mRNA", logText],
      ["ratio_log2_fold_change_low", "Low", logText],
      ["ratio_log2_fold_change_high", "High", logText],
      ["ratio_q_value", "q"],
      ["protein_id", "Protein id"],
      ["description", "Description"],
    ],
    extra: ["protein_q_value", "mrna_q_value", "ratio_p_value", "protein_bound", "gene"],
    about: { comparison: name, change_is: question.estimate.replace(", per cell", "") },
    search: (state.regulationSearch ??= { text: "" }),
  });
}

async function listTermsOfClasses(cards, name) {
  const rows = (await load("enrichment", name)).filter((row) => row.direction in CLASSES);
  const text = "Among the genes of a class, against all that have both changes; terms at 5% FDR.";
  if (rows.length) table(cards, { title: "Terms of the classes", text, rows, columns: TERM_COLUMNS, size: 5 });
}
