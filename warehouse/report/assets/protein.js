// How much of my protein? One group: its amounts, its members, its changes and its mRNA.

function showProtein(protein) {
  if (state.study.layout) goTo("protein", { protein });
}

const commonUnit = (study) => study.groups.find((group) => group.amount_unit)?.amount_unit ?? null;
const amountTitle = (unit) =>
  unit ? `Amount, ${unitName(unit)}` : `${BASES[basisOf(state.study)]}, normalised`;

async function drawProtein({ cards, controls }) {
  const { study } = state;
  state.otherIds ??= new Map((await load("other_ids")).map((row) => [row.protein, row.ids]));
  controls.append(finder(study, state.otherIds));
  colourChooser(controls);
  const group = study.groupOf.get(state.protein ?? (study.first ??= await firstProtein(study)));
  if (!group) {
    const { protein_id } = proteins[state.protein];
    return cards.append(caption(`${protein_id} has no quantity in this study. "percell why" tells the reason.`));
  }
  const found = study.samples
    .map((sample) => ({ ...sample, amount: study.amounts(group.row, study.layout.samples.indexOf(sample.sample_id)) }))
    .filter((sample) => sample.amount);
  const conditions = conditionsOf(study, group, found);
  describeGroup(cards, study, group, found);
  const withMrna = conditions.filter((row) => row.mrna_level && row.amount);
  await drawAmounts(cards, group, found, conditions, !withMrna.length || conditions.length > 12);
  const [fit = {}] = await load("mrna_fit", found.find((sample) => has("mrna_fit", sample.sample_id))?.sample_id);
  if (withMrna.length) await drawOwnMrna(cards, study, group, withMrna, mrnaTitle(fit), conditions.length > 12);
  await drawPeptides(cards, study, group);
  listConditions(cards, group, conditions, mrnaTitle(fit));
  await listOwnChanges(cards, study, group);
}

/** The surest change, or else the most abundant protein of the first sample. */
async function firstProtein(study) {
  if (study.comparisons.length) {
    const { rows } = await loadChanges(study, study.comparisons[0]);
    const [first] = sorted(rows.filter((row) => !isOneSided(row) && row.p_value != null), "p_value");
    if (first) return first.protein;
  }
  const unit = commonUnit(study);
  const level = (group) => (group.amount_unit === unit && study.amounts(group.row, 0)) || 0;
  return study.groups.reduce((best, group) => (level(group) > level(best) ? group : best)).protein;
}

const captionOf = ({ protein_id, description }, name) =>
  [name !== protein_id && protein_id, description].filter(Boolean).join(" · ");

const fullName = ({ name, protein_id }) => (name === protein_id ? name : `${name} (${protein_id})`);

function describeGroup(cards, study, group, found) {
  const made = card(cards, group.name, "", [], true);
  made.classList.add("about");
  made.append(element("p", {}, captionOf(group, group.name)));
  const members = group.others.map((m) => m.protein_id + (m.gene ? ` (${m.gene})` : ""));
  const company = members.length
    ? `Its peptides cannot tell it from ${members.join(", ")}, so the amounts are the group's.`
    : "No other protein is in its group.";
  made.append(caption(`Found in ${found.length} of ${counted(study.samples.length, "sample")}. ${company}`));
}

/** The group's rows of condition_abundance. */
function conditionsOf(study, group, found) {
  return distinct(pluck(study.samples, "condition")).map((condition, place) => {
    const column = study.layout.conditions.indexOf(condition);
    const own = found.filter((sample) => sample.condition === condition);
    const amount = study.means(group.row, column) ?? own[0]?.amount;
    const [whole, scatter] = [study.amountFolds, study.replicateFolds].map((folds) => folds(group.row, column));
    return {
      condition,
      place,
      amount: rounded(amount),
      amount_low: rounded(whole && amount / whole),
      amount_high: rounded(whole && amount * whole),
      replicate_low: rounded(scatter && amount / scatter),
      replicate_high: rounded(scatter && amount * scatter),
      n_found: own.length,
      n_samples: study.samples.filter((sample) => sample.condition === condition).length,
      mrna_level: rounded(study.mrna(group.row, column)),
    };
  });
}

function drawAmounts(cards, group, found, conditions, isWide) {
  const placed = new Map();
  for (const { condition, place } of conditions) {
    const own = found.filter((sample) => sample.condition === condition);
    const step = Math.min(0.09, 0.5 / own.length);
    own.forEach((s, i) => placed.set(s.sample_id, { ...s, x: place + (i - (own.length - 1) / 2) * step }));
  }
  const groups = colourGroups();
  const points = ({ name, color, symbol, samples }) => {
    const own = samples.map((sample) => placed.get(sample.sample_id)).filter(Boolean);
    return {
      mode: "markers",
      name: plain(shortened(name, 24)),
      x: pluck(own, "x"),
      y: pluck(own, "amount"),
      hovertext: own.map((sample) => plain(`${described(sample)}: ${number(rounded(sample.amount))}`)),
      hoverinfo: "text",
      marker: { color, symbol, size: found.length > 60 ? 6 : 9, line: { color: "#fff", width: 0.7 } },
    };
  };
  const means = conditions.filter((row) => row.n_found > 1);
  const segments = (x, y, style) =>
    line(means.flatMap((row) => [...x(row), null]), means.flatMap((row) => [...y(row), null]), { dash: "solid", ...style });
  const ends = (row) => [row.replicate_low, row.replicate_high];
  const levels = [...pluck(found, "amount"), ...means.flatMap(ends).filter(Boolean)];
  // At least twofold, or noise would look like a change.
  const [low, high] = extent(levels).map(Math.log10);
  const spare = Math.max(0.3 - (high - low), 0) / 2 + 0.06 * (high - low) + 0.01;
  const absent = conditions.length > 12 ? [] : conditions.filter((row) => !row.n_found);
  const y = logAxis(amountTitle(group.amount_unit), levels);
  const interval = means.some((row) => row.replicate_low) ? " and the replicates' 90% interval" : "";
  return figure(cards, {
    title: `${group.name} in every sample`,
    text: `A point for each sample.${means.length ? ` Lines are the mean${interval}.` : ""}`,
    traces: [
      segments((row) => [row.place, row.place], ends, { color: "#5d6b77", width: 1.5 }),
      segments((row) => [row.place - 0.28, row.place + 0.28], (row) => [row.amount, row.amount], { color: COLOR.ink, width: 2 }),
      ...groups.map(points),
      rings([...placed.values()], (sample) => sample.x, (sample) => sample.amount),
    ],
    x: namesAcross(pluck(conditions, "condition"), { range: roomFor(conditions.length, isWide && !isNarrow() ? 5 : 2) }),
    y: { ...y, range: [low - spare, high + spare] },
    layout: {
      showlegend: state.colour !== "condition" && groups.length <= 14,
      annotations: absent.map((row) => tag(row.place, 0.03, "not found", { yref: "paper" })),
    },
    saved: { title: `${fullName(group)} in every sample`, key: state.colour === "condition" ? [] : groups },
    height: 360,
    isWide,
  });
}

/** The group among all that have an mRNA level, in the first condition in which it has one. */
function drawOwnMrna(cards, study, group, conditions, mrnaName, isWide) {
  const [{ condition }] = conditions;
  const { layout } = study;
  const column = layout.conditions.indexOf(condition);
  const own = [...layout.samples.keys()].filter((j) => study.byId.get(layout.samples[j]).condition === condition);
  const levelOf = ({ row }) => study.means(row, column) ?? own.map((j) => study.amounts(row, j)).find(Boolean);
  const rows = study.groups
    .map((each) => ({ ...each, mrna_level: rounded(study.mrna(each.row, column)), amount: rounded(levelOf(each)) }))
    .filter((row) => row.mrna_level && row.amount && row.amount_unit === group.amount_unit);
  const detail = (row) => `${row.condition ?? condition}: ${facts({ amount: row.amount, mRNA: row.mrna_level })}`;
  const trace = (some, look) => proteinPoints(some, "mrna_level", "amount", detail, look);
  const named = (conditions.length > 2 ? [] : sorted(conditions, "amount")).map((row, i) =>
    tag(Math.log10(row.mrna_level), Math.log10(row.amount), row.condition, { yshift: i ? 15 : -15, bgcolor: "#fffc" }),
  );
  const marked = { color: COLOR.warm, size: 11, opacity: 1, line: { color: "#fff", width: 1 } };
  return figure(cards, {
    title: `${group.name} and its mRNA`,
    text: `Orange is ${group.name} in each condition; grey, all proteins in ${condition}.`,
    traces: [trace(rows, { color: COLOR.quiet }), trace(conditions.map((row) => ({ ...group, ...row })), marked)],
    x: logAxis(mrnaName, pluck(rows, "mrna_level")),
    y: logAxis(amountTitle(group.amount_unit), pluck(rows, "amount")),
    layout: { annotations: named },
    height: 360,
    isWide,
  });
}

function listConditions(cards, group, conditions, mrnaName) {
  const upTo = (high) => (low, row) => (low == null ? "–" : `${number(low)} to ${number(row[high])}`);
  table(cards, {
    title: `${group.name} by condition`,
    text:
      "Means over the samples that have it." +
      (conditions.some((row) => row.amount_low)
        ? " Intervals are 90%. Compare conditions by the replicates' interval; quote the absolute" +
          " one, which adds the error of the scale."
        : ""),
    rows: conditions,
    columns: [
      ["condition", "Condition"],
      ["amount", amountTitle(group.amount_unit)],
      ["replicate_low", "Replicates' interval", upTo("replicate_high")],
      ["amount_low", "Absolute interval", upTo("amount_high")],
      ["n_found", "Found in", (n, row) => `${n} of ${row.n_samples}`],
      ["mrna_level", mrnaName],
    ],
    extra: ["replicate_high", "amount_high", "n_samples"],
    about: {
      protein_id: group.protein_id,
      amount_unit: amountTitle(group.amount_unit),
      ...(conditions.some((row) => row.mrna_level) ? { mrna_unit: mrnaName } : {}),
    },
    size: 6,
  });
}

async function listOwnChanges(cards, study, group) {
  const rows = [];
  for (const comparison of study.comparisons) {
    const { rows: all, question } = await loadChanges(study, comparison);
    const own = all.find((row) => row.protein === group.protein);
    const both = (await load("regulation", comparison)).find((row) => row.protein === group.protein);
    if (own) rows.push({ ...both, ...own, comparison, change_is: question.estimate, protein: null });
  }
  if (!rows.length) return;
  const columns = [["comparison", "Comparison"], ...CHANGE_COLUMNS, ["test", "Test"]];
  columns.push(["mrna_log2_fold_change", "mRNA", logText], ["regulation", "Class"]);
  if (rows.some((row) => row.caveat)) columns.push(["caveat", "Caveat"]);
  table(cards, { title: `${group.name} by comparison`, rows, columns, extra: ["bound", "change_is"], size: 6 });
}
