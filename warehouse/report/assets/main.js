// The sections in their order, and the choices that redraw them.

const state = { samples: [], sample: null, search: { text: "" } };

// A section is left out unless the page has its dataset. `follows` lists the choices that it shows.
const SECTIONS = [
  { title: "Overview", needs: "sources", draw: drawOverview, follows: [] },
  { title: "Classifier", needs: "roc", draw: drawClassifier, follows: [] },
  { title: "Abundance", needs: "abundance", draw: drawAbundance, follows: ["sample", "method", "other"] },
  { title: "Standards", needs: "standards", draw: drawStandards, follows: ["sample", "calibrated"] },
  { title: "Changes", needs: "changes", draw: drawChanges, follows: ["comparison"] },
  { title: "Protein and mRNA", needs: "mrna", draw: drawMrna, follows: ["sample"] },
  { title: "Proteins", needs: "abundance", draw: drawProteins, follows: ["sample"] },
].filter((section) => has(section.needs));

const main = document.querySelector("main");
const stale = new Set();
let isDrawing = false;

function choose(choice, value) {
  state[choice] = value;
  const distance = (section) => Math.abs(section.cards.getBoundingClientRect().top);
  const affected = SECTIONS.filter((section) => section.follows.includes(choice));
  redraw(affected.sort((a, b) => distance(a) - distance(b))); // what is in view comes first
}

function chooseSample(id) {
  document.querySelector("#chooser select").value = id;
  state.other = null;
  choose("sample", state.samples.find((sample) => sample.sample_id === id));
}

/** One section at a time, so that the page answers meanwhile and a later choice wins. */
async function redraw(sections) {
  for (const section of sections) stale.add(section);
  if (isDrawing) return;
  isDrawing = true;
  main.setAttribute("aria-busy", "true");
  for (const section of stale) {
    stale.delete(section);
    await drawSection(section);
    await new Promise((resolve) => setTimeout(resolve));
  }
  main.setAttribute("aria-busy", "false");
  isDrawing = false;
}

async function drawSection(section) {
  const { cards, controls } = section;
  const focused = controls.contains(document.activeElement) && document.activeElement.name;
  cards.style.minHeight = `${cards.offsetHeight}px`; // or the page would jump
  cards.querySelectorAll(".plot").forEach((plot) => Plotly.purge(plot));
  cards.replaceChildren();
  controls.replaceChildren();
  try {
    await section.draw(section);
  } catch (error) {
    console.error(error);
    cards.append(caption(`This section could not be drawn: ${error.message}`));
  }
  cards.style.minHeight = "";
  if (focused) controls.querySelector(`[name="${focused}"]`)?.focus({ preventScroll: true });
}

async function start() {
  state.samples = sorted(sorted(await load("samples"), "sample_id"), "condition");
  state.sample = state.samples.find((sample) => sample.n_proteins) ?? state.samples[0];
  if (state.sample) {
    const ids = pluck(state.samples, "sample_id");
    const samples = chooser("Sample", ids, state.sample.sample_id, chooseSample);
    document.querySelector("#chooser").append(samples);
  }
  const [summary] = await load("summary");
  if (summary.is_simulated) {
    const text = "Simulated data: these numbers are made up, not measured.";
    main.append(element("p", { className: "simulated" }, text));
  }
  for (const section of SECTIONS) {
    const id = fileName(section.title);
    section.controls = element("div", { className: "controls" });
    section.cards = element("div", { className: "cards" });
    const heading = element("h2", {}, section.title);
    const bar = element("div", { className: "bar" }, heading, section.controls);
    main.append(element("section", { id }, bar, section.cards));
    document.querySelector("nav").append(element("a", { href: `#${id}` }, section.title));
  }
  await redraw(SECTIONS);
}

start().catch((error) => {
  console.error(error);
  main.append(caption(`This browser cannot show the report; try a newer one (${error.message}).`));
});
