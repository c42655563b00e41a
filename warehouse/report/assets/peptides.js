// Do a protein's peptides agree? Each is a line across the samples.

async function drawPeptides(cards, study, group) {
  if (!has("peptides", study.name)) return;
  study.peptides ??= await load("peptides", study.name);
  study.peptideLevels ??= await loadMatrix("peptide_levels", study.name, study.layout.samples.length);
  const own = study.peptides.filter((row) => row.protein === group.protein);
  if (!own.length) {
    return cards.append(caption("To keep this page small, it has the peptides of the surest changes only."));
  }
  const { samples } = study;
  const columns = samples.map((sample) => study.layout.samples.indexOf(sample.sample_id));
  const trace = ({ peptide, place }, i) => {
    const y = columns.map((j) => study.peptideLevels(place, j));
    const color = [...PALETTE, COLOR.ink][i];
    return {
      mode: "lines+markers",
      name: plain(shortened(peptide, 22)),
      x: pluck(samples, "place"),
      y,
      hovertext: samples.map((sample, j) => plain(`${peptide} in ${described(sample)}: ${number(rounded(y[j]))}`)),
      hoverinfo: "text",
      line: { color, width: isCrowded() ? 0.7 : 1.3 },
      marker: { color, size: isCrowded() ? 3 : 6 },
    };
  };
  const traces = own.map(trace);
  const starts = samples.filter((sample, i) => i && sample.condition !== samples[i - 1].condition);
  const divide = ({ place }) => ({
    type: "line",
    x0: place - 0.5,
    x1: place - 0.5,
    y0: 0,
    y1: 1,
    yref: "paper",
    line: { color: "#cdd4d9", width: 1, dash: "dot" },
  });
  return figure(cards, {
    title: `Peptides of ${group.name}`,
    text:
      `Its ${own.length > 1 ? `${own.length} strongest unique peptides` : "one unique peptide"}, normalised.` +
      " A real change moves them all alike. A gap is a missing value.",
    traces,
    x: sampleAxis(),
    y: logAxis("Intensity", traces.flatMap((each) => each.y).filter(Boolean)),
    layout: { shapes: starts.length < samples.length - 1 ? starts.map(divide) : [], showlegend: !isNarrow() },
    saved: { title: `Peptides of ${fullName(group)}` },
    height: 400,
    isWide: true,
  });
}
