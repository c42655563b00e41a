// The datasets that packing.py put in the page, and how numbers and methods are written.

const PARTS = new Map();
for (const part of document.querySelectorAll("script[data-name]")) {
  if (!PARTS.has(part.dataset.name)) PARTS.set(part.dataset.name, new Map());
  const key = Uint8Array.from(part.dataset.key.match(/../g) ?? [], (hex) => parseInt(hex, 16));
  PARTS.get(part.dataset.name).set(new TextDecoder("utf-8", { ignoreBOM: true }).decode(key), part);
}

const has = (name) => PARTS.has(name);
const keysOf = (name) => [...(PARTS.get(name)?.keys() ?? [])];
let proteins;

/** The rows of a dataset, or of one sample or comparison in it. A protein's names are joined. */
async function load(name, key = "") {
  const columns = await unpack(PARTS.get(name)?.get(key));
  const names = Object.keys(columns);
  if (columns.protein) proteins ??= await load("proteins");
  return (columns[names[0]] ?? []).map((_, i) => {
    const row = columns.protein ? { ...proteins[columns.protein[i]] } : {};
    for (const column of names) row[column] = columns[column][i];
    return row;
  });
}

async function unpack(part) {
  if (!part) return {};
  const bytes = Uint8Array.from(atob(part.textContent), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

const METHODS = {
  amount: "Amount",
  apex: "APEX",
  ibaq: "iBAQ",
  top3: "Top3",
  empai: "emPAI",
  spectral_count: "Spectra",
  nsaf: "NSAF",
  dnsaf: "dNSAF",
  tpa: "Total protein approach",
  intensity: "Intensity",
};
const methodName = (method) => METHODS[method] ?? method;

const UNITS = {
  per_cell: "molecules per cell",
  fraction: "share of molecules",
  as_given: "in the standards' unit",
};
const unitName = (unit) => UNITS[unit] ?? unit;

function withUnit(method, sample) {
  const apexUnit = sample.apex_scale === "relative" ? "fraction" : "per_cell";
  const unit = { amount: sample.amount_unit, apex: apexUnit }[method];
  return unit ? `${methodName(method)}, ${unitName(unit)}` : methodName(method);
}

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const SMALL = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

function number(value) {
  if (value == null) return "–";
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-3)) return value.toExponential(2);
  return (size >= 100 ? WHOLE : SMALL).format(value);
}

// Only all is 100%.
const percent = (share) =>
  share == null ? "–" : `${number(100 * (share < 1 ? Math.min(share, 0.999) : share))}%`;
const counted = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const total = (rows, column) => rows.reduce((sum, row) => sum + row[column], 0);
const naturally = new Intl.Collator("en", { numeric: true }).compare;
