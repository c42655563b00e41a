// The address holds the section and the choices, so that Back, a reload and a link all show the same.

// How each choice is written, and how it is read back. What does not exist gives the default.
const ADDRESSED = {
  comparison: { read: (text, study) => (study.comparisons.includes(text) ? text : study.comparisons[0]) },
  fdr: { read: (text) => FDRS.find((fdr) => fdr === Number(text)) ?? 0.05 },
  fold: { read: (text) => LEAST_FOLDS.find((fold) => fold === Number(text)) ?? 1 },
  listed: { read: (text) => (text === "changed" ? text : "all") },
  colour: { read: (text, study) => (study.attributes.includes(text) ? text : study.attributes[0]) },
  protein: {
    write: (protein) => proteins[protein].protein_id,
    read: (text) => proteins?.find((protein) => protein.protein_id === text)?.place ?? null,
  },
  sample: {
    write: (sample) => sample.sample_id,
    read: (text, { byId, samples }) => byId.get(text) ?? samples.find((s) => has("abundance", s.sample_id)) ?? samples[0],
  },
};

function readAddress() {
  const [section, query] = location.hash.slice(1).split("?");
  return { section, asked: new URLSearchParams(query) };
}

const choicesOf = (asked, study) =>
  Object.fromEntries(Object.entries(ADDRESSED).map(([name, { read }]) => [name, read(asked.get(name), study)]));

/** Choices that are the defaults are left out. */
function addressOf(section) {
  const usual = choicesOf(new URLSearchParams(), state.study);
  const query = new URLSearchParams(keysOf("quality").length > 1 ? { study: state.study.name } : {});
  for (const [name, { write = String }] of Object.entries(ADDRESSED)) {
    if (state[name] != null && state[name] !== usual[name]) query.set(name, write(state[name]));
  }
  return `#${section}${query.size ? `?${query}` : ""}`;
}

const isBusy = () => main.getAttribute("aria-busy") === "true";
const writeAddress = () => history.replaceState(history.state, "", addressOf(readAddress().section));

/** Where the reader is, kept with this step of the history. */
function keepPlace() {
  history.replaceState({ top: scrollY }, "");
}

/** A new step in the history, with these choices. Without `moves`, the page stays where it is. */
function goTo(section, choices = {}, moves = true) {
  keepPlace();
  history.pushState(null, "", addressOf(section));
  for (const [name, value] of Object.entries(choices)) choose(name, value);
  if (moves) arrive(section);
}

/** Scroll to `top`, or else to the section, and give the keyboard to the section that is then in view. */
function arrive(id, top) {
  const sections = [...main.querySelectorAll("section")];
  const asked = sections.find((section) => section.id === id);
  if (top == null && asked) asked.scrollIntoView();
  else scrollTo(0, top ?? 0);
  const inView = sections.find((section) => section.getBoundingClientRect().bottom > innerHeight / 3);
  (top == null ? asked : inView)?.querySelector("h2").focus({ preventScroll: true });
}

async function followAddress() {
  const { section, asked } = readAddress();
  const top = history.state?.top;
  const studies = keysOf("quality").sort(naturally);
  const name = studies.find((s) => s === asked.get("study")) ?? studies.find((s) => has("layout", s)) ?? studies[0];
  if (!state.study || state.study.name !== name) await chooseStudy(name, asked);
  const changed = Object.entries(choicesOf(asked, state.study)).filter(([choice, value]) => state[choice] !== value);
  await redraw(changed.flatMap(([choice, value]) => setChoice(choice, value)));
  // A reader who has scrolled while a fresh page was drawn stays there.
  if (section || top != null) arrive(section, top);
}

function watchAddress() {
  history.scrollRestoration = "manual";
  addEventListener("popstate", followAddress);
  let timer;
  addEventListener("scroll", () => {
    clearTimeout(timer);
    timer = setTimeout(() => isBusy() || keepPlace(), 150);
  });
}
