// The sections in their order, and the choices that redraw them.

const state = { fdr: 0.05, fold: 1, search: { text: "" } };

// A section is left out unless it `isShown` for the study. `follows` lists the choices that it shows.
const SECTIONS = [
  {
    link: "Quality",
    title: "Did it work?",
    isShown: () => true,
    draw: drawQuality,
    follows: ["colour", "component", "signals"],
  },
  {
    link: "Changes",
    title: "What changed?",
    isShown: (study) => study.comparisons.length,
    draw: drawChanges,
    follows: ["comparison", "fdr", "fold"],
  },
  {
    link: "Regulation",
    title: "Does mRNA explain it?",
    isShown: (study) => regulated(study).length,
    draw: drawRegulation,
    follows: ["comparison"],
  },
  {
    link: "Protein",
    title: "How much of my protein?",
    isShown: (study) => study.layout,
    draw: drawProtein,
    follows: ["protein", "colour"],
  },
  {
    link: "Sample",
    title: "One sample",
    about: "What each method makes of a sample alone, without scaling.",
    isShown: (study) => study.samples.some((sample) => sample.n_proteins),
    draw: drawAbundance,
    follows: ["sample", "method", "other"],
  },
  {
    link: "Standards",
    isShown: inSomeSample("standards"),
    draw: drawStandards,
    follows: ["sample", "calibrated"],
  },
  {
    link: "Z-scores",
    title: "Changes in pooled spectra",
    about: "The test of Lu et al. 2007. It allows for no batch or attribute.",
    isShown: () => has("z_scores"),
    draw: drawZScores,
    follows: ["comparison", "pooled"],
  },
  {
    link: "mRNA",
    title: "Protein and mRNA",
    isShown: inSomeSample("mrna_fit"),
    draw: drawMrna,
    follows: ["sample"],
  },
  { link: "Classifier", isShown: () => has("roc"), draw: drawClassifier, follows: [] },
  { link: "Inputs", isShown: () => has("sources"), draw: drawInputs, follows: [] },
];

function inSomeSample(dataset) {
  return (study) => study.samples.some((sample) => has(dataset, sample.sample_id));
}

const main = document.querySelector("main");
let shown = [];
const stale = new Set();
let drawing = null;

function choose(choice, value) {
  state[choice] = value;
  redraw(shown.filter((section) => section.follows.includes(choice)));
}

function chooseSample(sample) {
  state.other = null;
  choose("sample", sample);
}

async function chooseStudy(name) {
  stale.clear();
  await drawing;
  main.setAttribute("aria-busy", "true");
  const study = await loadStudy(name);
  const hasDetails = (sample) => has("abundance", sample.sample_id);
  Object.assign(state, {
    study,
    sample: study.samples.find(hasDetails) ?? study.samples[0],
    other: null,
    comparison: study.comparisons[0],
    colour: study.attributes[0],
  });
  if (!study.groupOf.has(state.protein)) state.protein = null;
  shown = SECTIONS.filter((section) => section.isShown(study));
  main.querySelectorAll("section").forEach((section) => section.remove());
  main.append(...pluck(shown, "box"));
  const link = (section) => element("a", { href: `#${section.box.id}` }, section.link);
  document.querySelector("nav").replaceChildren(...shown.map(link));
  await redraw(shown);
}

function redraw(sections) {
  for (const section of sections) stale.add(section);
  if (stale.size) drawing ??= drawStale();
  return drawing;
}

/** One section at a time and the nearest first, so that the page answers and a later choice wins. */
async function drawStale() {
  main.setAttribute("aria-busy", "true");
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  const distance = (section) => {
    const { top, bottom } = section.box.getBoundingClientRect();
    return Math.max(top - innerHeight / 3, innerHeight / 3 - bottom);
  };
  for (await pause(); stale.size; await pause()) {
    const [section] = [...stale].sort((a, b) => distance(a) - distance(b));
    stale.delete(section);
    await drawSection(section);
  }
  main.setAttribute("aria-busy", "false");
  drawing = null;
}

async function drawSection(section) {
  const { cards, controls } = section;
  const focused = section.box.contains(document.activeElement) && document.activeElement.name;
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
  if (focused) section.box.querySelector(`[name="${focused}"]`)?.focus({ preventScroll: true });
}

async function start() {
  await loadPlotly();
  [state.summary] = await load("summary");
  if (state.summary.is_simulated) {
    const text = "Simulated data: these numbers are made up, not measured.";
    main.append(element("p", { className: "simulated" }, text));
  }
  for (const section of SECTIONS) {
    section.controls = element("div", { className: "controls" });
    section.cards = element("div", { className: "cards" });
    const heading = element("h2", {}, section.title ?? section.link);
    const words = element("div", {}, heading, section.about && caption(section.about));
    const bar = element("div", { className: "bar" }, words, section.controls);
    section.cards.style.minHeight = "100vh"; // until it is drawn
    section.box = element("section", { id: fileName(section.link) }, bar, section.cards);
  }
  const studies = keysOf("quality").sort(naturally);
  const first = studies.find((name) => has("layout", name)) ?? studies[0];
  if (studies.length > 1) {
    document.querySelector("#chooser").append(chooser("Study", studies, first, chooseStudy));
  }
  await chooseStudy(first);
}

start().catch((error) => {
  console.error(error);
  main.append(caption(`This browser cannot show the report; try a newer one (${error.message}).`));
});
