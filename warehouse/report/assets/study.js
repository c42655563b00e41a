// The chosen study: its samples, its groups of proteins, their matrices, and the samples' colours.

/** A file without studies gives one that has all its samples, and no `layout`. */
async function loadStudy(name) {
  const [all, quality, values, comparisons] = await Promise.all([
    load("samples"),
    load("quality", name),
    load("attributes"),
    load("comparisons", name),
  ]);
  const qualityOf = new Map(quality.map((row) => [row.sample_id, row]));
  const samples = sorted(sorted(all, "sample_id"), "condition")
    .filter((sample) => name == null || qualityOf.has(sample.sample_id))
    .map((sample, place) => ({
      ...qualityOf.get(sample.sample_id),
      ...sample,
      place,
      n_quantified: qualityOf.get(sample.sample_id)?.n_proteins ?? sample.n_proteins,
      attributes: new Map([["condition", { value: sample.condition }]]),
    }));
  const byId = new Map(samples.map((sample) => [sample.sample_id, sample]));
  for (const row of values) byId.get(row.sample_id)?.attributes.set(row.attribute, row);
  return {
    name,
    samples,
    byId,
    attributes: attributesOf(samples),
    comparisons: pluck(comparisons, "comparison").sort(naturally),
    changes: new Map(),
    groupOf: new Map(),
    ...(name != null && has("layout", name) ? await loadGroups(name) : {}),
  };
}

async function loadGroups(name) {
  const layout = await unpack("layout", name).json();
  const groups = (await load("groups", name)).map((group, row) => ({ ...group, row, others: [] }));
  const groupOf = new Map(groups.map((group) => [group.protein, group]));
  for (const member of await load("members", name)) {
    const group = groupOf.get(member.leader);
    group?.others.push(member);
    if (group) groupOf.set(member.protein, group);
  }
  const amounts = await loadMatrix("amounts", name, layout.samples.length);
  const [means, amountFolds, replicateFolds, mrna] = await Promise.all(
    ["means", "amount_folds", "replicate_folds", "mrna_levels"].map((matrix) =>
      loadMatrix(matrix, name, layout.conditions.length),
    ),
  );
  const correlation = await loadTriangle("correlations", name);
  return { layout, groups, groupOf, correlation, amounts, means, amountFolds, replicateFolds, mrna };
}

/** A comparison's rows with their groups' names, and what it asks. */
async function loadChanges(study, comparison) {
  if (!study.changes.has(comparison)) {
    const [rows, listed] = await Promise.all([load("changes", comparison), load("sides", comparison)]);
    for (const row of rows) {
      const { name, others } = study.groupOf.get(row.protein);
      const members = others.map((other) => [other.protein_id, other.gene].join(" ").trim());
      Object.assign(row, { name, other_members: members.join("; ") || null });
      row.bound = boundOf(isOneSided(row), row.log2_fold_change);
    }
    const question = questionOf(study, listed);
    if (listed[0].is_per_cell) question.estimate += ", per cell";
    study.changes.set(comparison, { rows, question });
  }
  return study.changes.get(comparison);
}

/** How to speak of a comparison, and its samples in groups from left to right. */
function questionOf(study, listed) {
  const { kind = "contrast", attribute } = listed[0];
  const group = (name, rows) => ({ name, samples: sorted(rows.map((row) => study.byId.get(row.sample_id)), "place") });
  const groupsOf = (rows) =>
    distinct(pluck(rows, "side_name")).sort(naturally).map((name) => group(name, rows.filter((row) => row.side_name === name)));
  if (kind === "slope") {
    const samples = sorted(listed, "weight").map((row) => study.byId.get(row.sample_id));
    return {
      groups: [{ name: `by rising ${attribute}`, samples }],
      up: `rising with ${attribute}`,
      down: `falling with ${attribute}`,
      estimate: `log₂ change for each unit of ${attribute}`,
      found: [["n_found_a", "Found in"]],
      size: counted(listed.length, "sample"),
    };
  }
  if (kind === "among") {
    const groups = groupsOf(listed);
    return {
      groups,
      up: `differing by ${attribute}`,
      estimate: `log₂ of the highest ${attribute} over the lowest`,
      found: [["n_found_a", "Found in"]],
      size: `${counted(listed.length, "sample")} of ${groups.length} groups`,
    };
  }
  const sides = ["a", "b"].map((side) => listed.filter((row) => row.side === side));
  const [side_a, side_b] = sides.map((rows) => pluck(groupsOf(rows), "name").join(" + "));
  const [a, b] = [side_a, side_b].map((name) => shortened(name, 24));
  const groups = [...groupsOf(sides[1]), ...groupsOf(sides[0])];
  const terms = [...groups].reverse().map(({ name }) => {
    const { weight } = listed.find((row) => row.side_name === name);
    return `${weight < 0 ? "−" : "+"} ${Math.abs(weight) === 1 ? "" : `${number(Math.abs(weight))} × `}${name}`;
  });
  const isPlain = groups.length === 2 && Math.abs(listed[0].weight ?? 1) === 1;
  return {
    groups,
    sides: { side_a, side_b },
    up: `higher in ${a}`,
    down: `higher in ${b}`,
    estimate: isPlain ? `log₂ of ${a} over ${b}` : `log₂ contrast: ${terms.join(" ").slice(2)}`,
    found: [["n_found_a", `Found in ${a}`], ["n_found_b", `Found in ${b}`]],
    size: `${sides[0].length} against ${counted(sides[1].length, "sample")}`,
  };
}

/** The attributes that vary. Those that put samples into groups come first. */
function attributesOf(samples) {
  const names = distinct(samples.flatMap((sample) => [...sample.attributes.keys()]));
  const size = (name) => distinct(samples.map((s) => s.attributes.get(name)?.value)).length;
  const varying = names.filter((name) => name === "condition" || size(name) > 1);
  const isGrouping = (name) => size(name) > 1 && size(name) < samples.length;
  return [...varying.filter(isGrouping), ...varying.filter((name) => !isGrouping(name))];
}

// Paul Tol's muted scheme, which avoids the hues of up and down; and steps of viridis, for numbers.
const PALETTE = ["#332288", "#44aa99", "#ddcc77", "#cc6677", "#88ccee", "#117733", "#aa4499", "#999933", "#882255"];
const STEPS = ["#440154", "#3b528b", "#21918c", "#5ec962", "#d8c51a"];
const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "cross"];

/** The study's samples in groups by the chosen attribute, each with its colour and symbol. */
function colourGroups() {
  const { samples } = state.study;
  const cellOf = (sample) => sample.attributes.get(state.colour);
  const known = samples.filter(cellOf);
  const values = distinct(known.map((sample) => cellOf(sample).value)).sort(naturally);
  let groups = values.map((name, i) => ({
    name,
    color: PALETTE[i % PALETTE.length],
    symbol: SYMBOLS[Math.floor(i / PALETTE.length) % SYMBOLS.length],
    samples: known.filter((sample) => cellOf(sample).value === name),
  }));
  if (values.length > PALETTE.length && known.every((sample) => cellOf(sample).number != null)) {
    groups = inRanges(groups, (group) => cellOf(group.samples[0]));
  } else if (values.length > PALETTE.length && values.length === known.length) {
    groups = [{ name: `each its own ${state.colour}`, color: PALETTE[1], samples: known }];
  }
  const unknown = samples.filter((sample) => !cellOf(sample));
  return unknown.length ? [...groups, { name: "not given", color: COLOR.quiet, samples: unknown }] : groups;
}

function inRanges(groups, cellOf) {
  groups.sort((a, b) => cellOf(a).number - cellOf(b).number);
  return STEPS.map((color, i) => {
    const own = groups.filter((_, place) => Math.floor((place * STEPS.length) / groups.length) === i);
    const name = distinct([own[0].name, own.at(-1).name]).join(" to ");
    return { name, color, samples: own.flatMap((group) => group.samples) };
  });
}

function colourChooser(controls) {
  const { attributes } = state.study;
  if (attributes.length < 2) return;
  controls.append(chooser("Colour by", attributes, state.colour, (to) => choose("colour", to)));
}

const isFlagged = (sample) => sample.is_outlier || sample.resembles != null;

const flagOf = (sample) =>
  [sample.is_outlier && "outlier", sample.resembles != null && `resembles ${sample.resembles}`]
    .filter(Boolean)
    .join(", ") || null;

/** A sample in words: its name, condition, chosen attribute and any flag. */
function described(sample) {
  const value = state.colour !== "condition" && sample.attributes.get(state.colour)?.value;
  const condition = sample.condition !== sample.sample_id && sample.condition;
  const notes = [condition, value && `${state.colour} ${value}`, flagOf(sample)].filter(Boolean);
  return sample.sample_id + (notes.length ? ` (${notes.join(", ")})` : "");
}

/** Rings around the points of flagged samples. */
function rings(samples, x, y) {
  const flagged = samples.filter(isFlagged);
  const marker = { symbol: "circle-open", size: 18, color: COLOR.ink, line: { width: 1.5 } };
  const look = { mode: "markers", marker, hoverinfo: "skip", showlegend: false, cliponaxis: false };
  return { x: flagged.map(x), y: flagged.map(y), ...look };
}

const BASES = { ions: "Intensity", proteins: "Intensity", spectra: "Spectra" };
const basisOf = (study) => study.samples.find((sample) => sample.basis)?.basis;
