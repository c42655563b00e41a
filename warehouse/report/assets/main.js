// The sections in their order, and the choices that redraw them.

const state = { search: { text: "" } };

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
    follows: ["comparison", "fdr", "fold", "listed"],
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
    about: "What each method makes of a sample alone, without normalisation.",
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
    about: "The test of Lu et al. 2007. It adjusts for no batch or attribute.",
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
  { link: "Methods", isShown: () => has("methods"), draw: drawMethods, follows: [] },
];

function inSomeSample(dataset) {
  return (study) => study.samples.some((sample) => has(dataset, sample.sample_id));
}

const main = document.querySelector("main");
let shown = [];
const stale = new Set();
let drawing = null;

/** Gives the sections that are then out of date. */
function setChoice(choice, value) {
  state[choice] = value;
  return shown.filter((section) => section.follows.includes(choice));
}

function choose(choice, value) {
  redraw(setChoice(choice, value));
  writeAddress();
}

function chooseSample(sample) {
  state.other = null;
  choose("sample", sample);
}

async function chooseStudy(name, asked = new URLSearchParams()) {
  stale.clear();
  await drawing;
  main.setAttribute("aria-busy", "true");
  const study = await loadStudy(name);
  Object.assign(state, { study, other: null }, choicesOf(asked, study));
  if (state.protein != null && !study.groupOf.has(state.protein) && asked.get("study") !== name) state.protein = null;
  const select = document.querySelector("#chooser select");
  if (select) select.value = name;
  shown = SECTIONS.filter((section) => section.isShown(study));
  main.querySelectorAll("section").forEach((section) => section.remove());
  main.append(...pluck(shown, "box"));
  const link = ({ box, link: label }) => {
    const onclick = (event) => {
      event.preventDefault();
      goTo(box.id);
    };
    return element("a", { href: `#${box.id}`, onclick }, label);
  };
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
    main.append(element("p", { className: "simulated" }, SIMULATED));
  }
  for (const section of SECTIONS) {
    section.controls = element("div", { className: "controls" });
    section.cards = element("div", { className: "cards" });
    const heading = element("h2", { tabIndex: -1 }, section.title ?? section.link);
    const words = element("div", {}, heading, section.about && caption(section.about));
    const bar = element("div", { className: "bar" }, words, section.controls);
    section.cards.style.minHeight = "100vh"; // until it is drawn
    section.box = element("section", { id: fileName(section.link) }, bar, section.cards);
  }
  const studies = keysOf("quality").sort(naturally);
  const pick = (name) => chooseStudy(name, readAddress().asked).then(writeAddress);
  if (studies.length > 1) document.querySelector("#chooser").append(chooser("Study", studies, studies[0], pick));
  watchAddress();
  await followAddress();
}

start().catch((error) => {
  console.error(error);
  main.append(caption(`This browser cannot show the report; try a newer one (${error.message}).`));
});
