// The datasets that packing.py put in the page, and how numbers and methods are written.

const PARTS = new Map();
for (const part of document.querySelectorAll("script[data-name]")) {
  if (!PARTS.has(part.dataset.name)) PARTS.set(part.dataset.name, new Map());
  const key = Uint8Array.from(part.dataset.key.match(/../g) ?? [], (hex) => parseInt(hex, 16));
  PARTS.get(part.dataset.name).set(new TextDecoder("utf-8", { ignoreBOM: true }).decode(key), part);
}

const has = (name, key) => (key == null ? PARTS.has(name) : Boolean(PARTS.get(name)?.has(key)));
const keysOf = (name) => [...(PARTS.get(name)?.keys() ?? [])];
let proteins;

/** The rows of a dataset, or of one sample, comparison or study. A protein's names are joined. */
async function load(name, key = "") {
  const columns = has(name, key) ? await unpack(name, key).json() : {};
  const names = Object.keys(columns);
  if (columns.protein) proteins ??= await load("proteins");
  return (columns[names[0]] ?? []).map((_, i) => {
    const row = columns.protein ? { ...proteins[columns.protein[i]] } : {};
    for (const column of names) row[column] = columns[column][i];
    return row;
  });
}

function unpack(name, key = "") {
  const text = atob(PARTS.get(name).get(key).textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** What `matrix_part` packed, as a function of row and column that gives null for no value. */
async function loadMatrix(name, key, width) {
  if (!has(name, key)) return () => null;
  const bytes = new Uint8Array(await unpack(name, key).arrayBuffer());
  const size = bytes.length / 3;
  const logs = new Float64Array(size);
  for (let i = 0, level = 0; i < size; i++) {
    const code = bytes[i] | (bytes[size + i] << 8) | (bytes[2 * size + i] << 16);
    level += code & 1 ? code >> 1 : -(code >> 1);
    logs[i] = code ? level / 2000 : NaN;
  }
  return (row, column) => (column >= 0 && Math.exp(logs[row * width + column])) || null;
}

/** What `triangle_part` packed, as a function of two samples' places. */
async function loadTriangle(name, key) {
  if (!has(name, key)) return () => null;
  const bytes = new Uint8Array(await unpack(name, key).arrayBuffer());
  return (i, j) => {
    const place = i < j ? (j * (j + 1)) / 2 + i : (i * (i + 1)) / 2 + j;
    const code = bytes[place] | (bytes[bytes.length / 2 + place] << 8);
    return code ? (code - 1001) / 1000 : null;
  };
}

/** A matrix's values are good for three digits. */
const rounded = (value) => (value ? Number(value.toPrecision(3)) : null);

const METHODS = {
  amount: "Amount",
  apex: "APEX",
  ibaq: "iBAQ",
  response_ibaq: "Response iBAQ",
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

const apexUnit = (sample) => (sample.apex_scale === "relative" ? "fraction" : "per_cell");

function withUnit(method, sample) {
  const unit = { amount: sample.amount_unit, apex: apexUnit(sample) }[method];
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
const pluck = (rows, key) => rows.map((row) => row[key]);
const distinct = (values) => [...new Set(values)];
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function quantile(values, share) {
  const inOrder = Float64Array.from(values).sort();
  const place = share * (inOrder.length - 1);
  return (inOrder[Math.floor(place)] + inOrder[Math.ceil(place)]) / 2;
}

/** The first few names, and how many more there are. */
const some = (names, most = 4) =>
  names.slice(0, most).join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
const naturally = new Intl.Collator("en", { numeric: true }).compare;
