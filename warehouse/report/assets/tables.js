// Tables that can be sorted, searched, paged and saved.

/**
 * A card with a sortable, paged table. A column is [key, heading, format]; one without values is
 * left out. `search` is an object that keeps the search text and the order from one drawing to the
 * next. The first cell of a protein's row leads to it. `extra` names columns to search and save,
 * unseen. `about` is for `saveTable`.
 */
function table(parent, { title, text, rows, columns, size = 10, isWide = true, search, ...more }) {
  const { extra = [], about, controls = [] } = more;
  columns = columns.filter(([key]) => rows.some((row) => row[key] != null));
  const numeric = columns.map(([key]) => rows.some((row) => typeof row[key] === "number"));
  const cell = (tag, i, ...content) =>
    element(tag, { className: numeric[i] ? "number" : columns[i][0] === "source" ? "path" : "" }, ...content);
  const keys = [...pluck(columns, 0), ...extra];
  let found = rows;
  let start = 0;

  const heads = columns.map(([, heading], i) => cell("th", i, button(heading, () => turn(i))));
  const body = element("tbody");
  const count = caption("");
  const previous = button("Previous", () => show(start - size));
  const next = button("Next", () => show(start + size));
  const save = button("CSV", () => saveTable(title, found, keys, about));
  const made = card(parent, title, text, [...controls, search && searchBox(search, filter), save], isWide);
  const head = element("thead", {}, element("tr", {}, ...heads));
  made.append(element("div", { className: "scroll" }, element("table", {}, head, body)));
  if (search || rows.length > size) {
    made.append(element("div", { className: "bar" }, count, previous, next));
  }
  const sortedBy = pluck(columns, 0).indexOf(search?.key);
  if (sortedBy < 0) filter();
  else sort(sortedBy, search.isDown);

  function filter() {
    const words = search?.text.toLowerCase().split(/\s+/).filter(Boolean) ?? [];
    const holds = (value, word) => typeof value === "string" && value.toLowerCase().includes(word);
    found = rows.filter((row) => words.every((word) => keys.some((key) => holds(row[key], word))));
    show(0);
  }

  function turn(i) {
    const was = heads[i].getAttribute("aria-sort");
    sort(i, was ? was === "ascending" : numeric[i]);
  }

  function sort(i, isDown) {
    if (search) Object.assign(search, { key: columns[i][0], isDown });
    for (const other of heads) other.removeAttribute("aria-sort");
    heads[i].setAttribute("aria-sort", isDown ? "descending" : "ascending");
    rows = sorted(rows, columns[i][0], isDown);
    filter();
  }

  function show(first) {
    start = first;
    const end = Math.min(start + size, found.length);
    const cellsOf = (row) =>
      columns.map(([key, , format], i) => {
        const shown = numeric[i] ? (format ?? number)(row[key], row) : (row[key] ?? "");
        const isLink = i === 0 && row.protein != null && has("groups");
        const content = isLink ? button(shown, () => showProtein(row.protein)) : shown;
        const made = Object.assign(cell("td", i, content), { title: numeric[i] ? "" : shown });
        made.classList.toggle("range", numeric[i] && shown.includes(" to "));
        return made;
      });
    body.replaceChildren(...found.slice(start, end).map((r) => element("tr", {}, ...cellsOf(r))));
    count.textContent = end
      ? `${number(start + 1)} to ${number(end)} of ${number(found.length)}`
      : "Nothing matches.";
    previous.disabled = start === 0;
    next.disabled = end === found.length;
  }
}

function searchBox(search, filter) {
  const box = element("input", { type: "search", value: search.text, placeholder: "Search" });
  box.setAttribute("aria-label", "Search");
  box.oninput = () => {
    search.text = box.value;
    filter();
  };
  return box;
}

/** A sorted copy, with missing values last either way. */
function sorted(rows, key, isDown = false) {
  return [...rows].sort(({ [key]: a }, { [key]: b }) => {
    if (a == null || b == null) return (a == null) - (b == null);
    return (typeof a === "number" ? a - b : naturally(a, b)) * (isDown ? -1 : 1);
  });
}
