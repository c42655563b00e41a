// Finding a protein by any of its names.

/** A search box. Whole names come first, then their beginnings, then anything that holds the words. */
function finder(study, otherIds) {
  const box = element("input", { type: "search", placeholder: "Gene, id or description", name: "Find" });
  box.setAttribute("aria-label", "Find a protein");
  box.autocomplete = "off";
  const list = element("div", { className: "matches", onmousedown: (event) => event.preventDefault() });
  const entries = study.groups.flatMap((group) =>
    [group, ...group.others].map((member) => {
      const names = [member.name, member.gene, member.protein_id].filter(Boolean).map((n) => n.toLowerCase());
      names.push(...(otherIds.get(member.protein)?.split(" ") ?? []));
      return { member, names, text: [...names, member.description?.toLowerCase()].join(" ") };
    }),
  );
  box.oninput = () => {
    const query = box.value.trim().toLowerCase();
    if (!query) return list.replaceChildren();
    const words = query.split(/\s+/);
    // A FASTA header such as >sp|P02994|EF1A_YEAST names it by any of its parts.
    const ids = [query, ...(words[0].includes("|") ? words[0].replace(/^>?(sp\||tr\|)?/, "").split("|") : [])];
    const isNamed = ({ names }) => ids.some((id) => names.includes(id));
    const rank = (entry) => (isNamed(entry) ? 0 : entry.names.some((n) => n.startsWith(query)) ? 1 : 2);
    const matches = entries.filter((entry) => isNamed(entry) || words.every((word) => entry.text.includes(word)));
    const best = [0, 1, 2].flatMap((level) => matches.filter((entry) => rank(entry) === level)).slice(0, 8);
    list.replaceChildren(...best.map(({ member }) => offer(member)));
    if (matches.length > best.length) list.append(caption(`${number(matches.length - best.length)} more`));
    if (!best.length) list.append(caption('No measured protein matches. "percell why" tells why one is absent.'));
  };
  const onkeydown = (event) => {
    const stops = [box, ...list.querySelectorAll("button")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Enter" && event.target === box) stops[1]?.click();
    if (!step) return;
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  };
  return element("div", { className: "finder", onkeydown }, box, list);
}

function offer(member) {
  const shown = member.name ?? member.gene ?? member.protein_id;
  const made = button(element("b", {}, shown), () => goTo("protein", { protein: member.protein }, false));
  made.append(captionOf(member, shown));
  return made;
}
