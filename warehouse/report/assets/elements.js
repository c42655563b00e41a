// The page's building blocks. Users' text only ever enters as a text node or a property.

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child != null));
  return made;
}

const button = (label, onclick) => element("button", { type: "button", onclick }, label);
const caption = (text) => element("p", { className: "caption" }, text);

function card(parent, title, text, controls = [], isWide = false) {
  const tools = element("div", { className: "tools" }, ...controls);
  const bar = element("div", { className: "bar" }, element("h3", {}, title), tools);
  const made = element("div", { className: isWide ? "card wide" : "card" }, bar);
  if (text) made.append(caption(text));
  return parent.appendChild(made);
}

/** A row of large numbers, each a [value, label]. Other entries are skipped. */
function tiles(parent, entries) {
  const tile = ([value, label]) =>
    element("div", { className: "tile" }, element("b", {}, value), label);
  parent.append(element("div", { className: "tiles" }, ...entries.filter(Array.isArray).map(tile)));
}

function chooser(label, values, chosen, choose, name = (value) => value) {
  const options = values.map((value) => new Option(name(value), value, false, value === chosen));
  const select = element("select", { name: label }, ...options);
  select.onchange = () => choose(values[select.selectedIndex]);
  return element("label", {}, label, select);
}
