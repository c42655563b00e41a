// The chosen sample's amounts: ranked, against a replicate, against standards, and as a table.

/** A large page has only its study's amounts for some samples. */
async function amountsOf(id, isAlone) {
  if (isAlone) return load("abundance", id);
  const { groups = [], layout, amounts } = state.study;
  const column = layout?.samples.indexOf(id);
  return groups
    .map((group) => ({ ...group, amount: rounded(amounts(group.row, column)) }))
    .filter((row) => row.amount && row.amount_unit);
}

function sampleChooser() {
  const { samples } = state.study;
  return chooser("Sample", samples, state.sample, chooseSample, (sample) => sample.sample_id);
}

const LEFT_OUT =
  "To keep this page small, it has this sample's amounts from the study alone." +
  " The mart protein_abundance has every method.";

async function drawAbundance({ cards, controls }) {
  const { sample } = state;
  const isAlone = has("abundance", sample.sample_id);
  const rows = await amountsOf(sample.sample_id, isAlone);
  controls.append(sampleChooser());
  const methods = Object.keys(METHODS).filter((method) => rows.some((row) => row[method] > 0));
  if (!methods.length) return cards.append(caption(`${sample.sample_id} has no estimates. The notes above say why.`));
  const method = methods.includes(state.method) ? state.method : methods[0];
  const others = state.study.samples.filter(
    (other) => other !== sample && other.n_proteins && (!isAlone || has("abundance", other.sample_id)),
  );
  const other = state.other ?? partnerOf(sample, others);
  if (!isAlone) cards.append(caption(LEFT_OUT));
  controls.append(chooser("Method", methods, method, (to) => choose("method", to), methodName));

  const ranked = sorted(rows.filter((row) => row[method] > 0), method, true);
  ranked.forEach((row, i) => (row.rank = i + 1));
  const isAmount = method === "amount";
  const detail = (row) =>
    facts({ rank: row.rank, [methodName(method)]: row[method] }) +
    (isAmount && row.amount_low ? ` (${number(row.amount_low)} to ${number(row.amount_high)})` : "");
  await figure(cards, {
    title: "Rank abundance",
    text: `${sample.sample_id}: ${counted(ranked.length, "protein")}${isAmount && isAlone ? `, ${basis(sample)}` : ""}`,
    traces: [proteinPoints(ranked, "rank", method, detail)],
    x: axis("Rank"),
    y: logAxis(withUnit(method, sample), pluck(ranked, method)),
    isWide: !other,
  });
  if (other) {
    controls.append(chooser("Against", pluck(others, "sample_id"), other, (to) => choose("other", to)));
    await drawPair(cards, ranked, await amountsOf(other, isAlone), method, sample, other);
  }
  listProteins(cards, sample, sorted(rows, methods[0], true));
}

const basis = (sample) => `by ${sample.amount_methods.map(methodName).join(" or ")}`;

/** The next replicate, or else any other sample that has proteins. */
function partnerOf(sample, others) {
  const replicates = others.filter((other) => other.condition === sample.condition);
  const next = replicates.find((other) => naturally(other.sample_id, sample.sample_id) > 0);
  return (next ?? replicates.at(-1) ?? others[0])?.sample_id;
}

async function drawPair(cards, rows, otherRows, method, sample, other) {
  const theirs = new Map(otherRows.map((row) => [row.protein, row[method]]));
  const pairs = rows
    .map((row) => ({ ...row, x: row[method], y: theirs.get(row.protein) }))
    .filter((row) => row.y > 0);
  const ids = [sample.sample_id, other];
  const fits = (await load("reproducibility"))
    .filter((row) => ids.includes(row.replicate_a) && ids.includes(row.replicate_b))
    .map((row) => [methodName(row.method), row.r_squared_log]);
  const agreement = facts(Object.fromEntries(fits));
  const isReplicate = state.study.byId.get(other).condition === sample.condition;
  const levels = pairs.flatMap((row) => [row.x, row.y]);
  const detail = (row) => `${ids[0]}: ${number(row.x)} · ${other}: ${number(row.y)}`;
  await figure(cards, {
    title: isReplicate ? "Replicates" : "Two samples",
    text: `${number(pairs.length)} in both.${agreement && ` R² of logarithms: ${agreement}`}`,
    traces: [proteinPoints(pairs, "x", "y", detail), diagonal(levels)],
    x: logAxis(`${methodName(method)} in ${shortened(ids[0], 35)}`, levels),
    y: logAxis(`${methodName(method)} in ${shortened(other, 35)}`, levels),
  });
}

async function drawStandards({ cards, controls }) {
  const id = state.sample.sample_id;
  const fits = await load("accuracy", id);
  controls.append(sampleChooser());
  if (!fits.length) return cards.append(caption(`No standard was found in ${id}.`));
  const fitOf = (methods) => fits.find((row) => methods.includes(row.method));
  const fit = fitOf([state.calibrated]) ?? fitOf(state.sample.amount_methods) ?? fits[0];
  const { method, unit } = fit;
  const pick = (to) => choose("calibrated", to);
  controls.append(chooser("Method", pluck(fits, "method"), method, pick, methodName));

  const rows = (await load("standards", id)).filter((row) => row.method === method);
  const ends = extent(pluck(rows, "estimate"));
  const amounts = ends.map((estimate) => 10 ** fit.intercept * estimate ** fit.slope);
  const detail = (row) =>
    facts({ known: row.known_amount, "predicted from the others": row.held_out_amount });
  await figure(cards, {
    title: "Standards against their amounts",
    text: `${id}: ${facts({ standards: fit.n_proteins, "fold error": fit.fold_error })}`,
    traces: [line(amounts, ends, FITTED), proteinPoints(rows, "known_amount", "estimate", detail)],
    x: logAxis(`Known amount${unit ? `, ${unitName(unit)}` : ""}`, pluck(rows, "known_amount")),
    y: logAxis(methodName(method), ends),
  });
  table(cards, {
    title: "Accuracy by method",
    text: "How many fold a standard is missed by the line through the others. 1 is exact.",
    rows: fits.map((row) => ({ ...row, method: methodName(row.method) })),
    columns: [
      ["method", "Method"],
      ["n_proteins", "Standards"],
      ["fold_error", "Fold error"],
      ["median_fold_difference", "Median"],
      ["max_fold_difference", "Largest"],
    ],
    isWide: false,
  });
}

const NAME_COLUMNS = [
  ["protein_id", "Protein"],
  ["gene", "Gene"],
  ["description", "Description"],
];

function listProteins(cards, sample, rows) {
  table(cards, {
    title: `Proteins in ${sample.sample_id}`,
    text: rows.some((row) => row.amount_low) ? aboutAmounts(sample) : "",
    rows,
    columns: [
      ...NAME_COLUMNS,
      ["amount", withUnit("amount", sample)],
      ["amount_low", "Low"],
      ["amount_high", "High"],
      ["n_peptides", "Peptides"],
      ...["spectral_count", "apex", "empai", "top3", "ibaq"].map((m) => [m, withUnit(m, sample)]),
      ["members", "Group"],
    ],
    about: {
      sample_id: sample.sample_id,
      amount_unit: unitName(sample.amount_unit),
      ...(rows.some((row) => row.apex) ? { apex_unit: unitName(apexUnit(sample)) } : {}),
    },
    search: state.search,
  });
}

function aboutAmounts(sample) {
  const omitted = new Set(sample.interval_omits.flatMap((text) => text.split("; ")));
  const caveat = omitted.size ? `, which leaves out: ${[...omitted].join("; ")}` : "";
  return `Amount is the recommended estimate, ${basis(sample)}. Low to High is its 90% interval${caveat}.`;
}
