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
  apex: "APEX",
  ibaq: "iBAQ",
  top3: "Top3",
  empai: "emPAI",
  spectral_count: "Spectra",
  nsaf: "NSAF",
  dnsaf: "dNSAF",
  tpa: "Total protein approach",
  averaged: "Averaged with references",
};
const methodName = (method) => METHODS[method] ?? method;

function withUnit(method, sample) {
  if (method !== "apex") return methodName(method);
  return `APEX, ${sample.apex_scale === "relative" ? "share of molecules" : "molecules per cell"}`;
}

const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const SMALL = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 3 });

function number(value) {
  if (value == null) return "–";
  const size = Math.abs(value);
  if (size >= 1e9 || (size > 0 && size < 1e-3)) return value.toExponential(2);
  return (size >= 100 ? WHOLE : SMALL).format(value);
}

// Rounded down, so that 100% means all.
const percent = (share) => (share == null ? "–" : `${Math.floor(share * 1000 + 1e-9) / 10}%`);
const counted = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const total = (rows, column) => rows.reduce((sum, row) => sum + row[column], 0);
const naturally = new Intl.Collator("en", { numeric: true }).compare;
