// The filters over the rows of a model, an index or a vocabulary.
{
  const { all, on, onPage, rowsAround } = refmodelsPage;
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  // In a pasted path: node ids, fixed values and the literal at its end.
  const NOT_TERMS = /\[.*?\]|\{.*?\}|(?:-*>|→)\s*(?:rdfs?:literal|xsd:\w+|geo:(?:geojson|wkt|gml|kml)\w*)\s*$/g;
  const rowsByInput = new WeakMap();
  const openBeforeFiltering = new WeakMap();

  const textOf = (parts) => parts.map((part) => part.textContent).join(" ");
  // Not its description, or a common word would match most rows.
  function wordsOfField(row) {
    const terms = all(".rm-step > [data-long]", row).map(({ dataset, textContent }) =>
      `${dataset.short ?? textContent} ${dataset.long} ${dataset.words}`);
    return `${textOf(all(".rm-title, .rm-id, .rm-fixed, .rm-value > div", row))} ${terms.join(" ")}`;
  }
  function wordsOfEntry(row) {
    const cells = row.closest("[data-rm-filter-by-text]") ? all(":scope > :not(.rm-description)", row) : [];
    return `${row.dataset.rmWords} ${textOf(cells)}`;
  }

  function rowsOf(input) {
    if (!rowsByInput.has(input)) {
      const index = input.closest(".rm-index");
      const [rows, wordsOf] = index ? [all("[data-rm-words]", index), wordsOfEntry] : [all("[data-rm-section] tr[data-rm-mark]"), wordsOfField];
      const entries = new Map();
      for (const row of rows) {
        const outer = entries.get(rowsAround(row)[1]);
        const words = ` ${plain(wordsOf(row)).replace(/\s+/g, " ")} `;
        entries.set(row, { row, words, outer, wordsAround: outer ? outer.wordsAround + outer.words : "" });
      }
      rowsByInput.set(input, [...entries.values()]);
    }
    return rowsByInput.get(input);
  }

  // "birth date" finds the date inside Birth, but "birth" does not find all that is inside it.
  function isMatch({ words, wordsAround }, needles) {
    const rest = needles.filter((needle) => !wordsAround.includes(needle));
    return (rest.length ? rest : needles).every((needle) => words.includes(needle));
  }

  // Opens the way to each match. Any other collection of a row that matches stays whole, and closed.
  function showMatches(rows, matches, isFiltering) {
    const onTheWay = new Set();
    for (const entry of isFiltering ? matches : []) {
      for (let one = entry; one.outer; one = one.outer) onTheWay.add(one.outer).add(one.row.closest(".rm-collection"));
    }
    for (const entry of rows) {
      const { row, outer } = entry;
      const isInsideMatch = outer && !outer.row.hidden && !onTheWay.has(row.closest(".rm-collection"));
      const isHidden = !(matches.has(entry) || onTheWay.has(entry) || isInsideMatch);
      if (row.hidden !== isHidden) row.hidden = isHidden;
      row.classList.toggle("rm-on-the-way", onTheWay.has(entry) && !matches.has(entry));
    }
    for (const collection of all("[data-rm-section] .rm-collection")) {
      if (!openBeforeFiltering.has(collection)) openBeforeFiltering.set(collection, collection.open);
      refmodelsPage.setCollectionOpen(collection, isFiltering ? onTheWay.has(collection) : openBeforeFiltering.get(collection));
      if (!isFiltering) openBeforeFiltering.delete(collection);
    }
  }

  // A section shows only the rows that match, folded or not; one with no such row goes altogether.
  function tidySections(isFiltering) {
    const hasMatch = (part) => Boolean(part.querySelector("tr[data-rm-mark]:not([hidden])"));
    for (const group of all("[data-rm-section] > table > tbody")) group.hidden = !hasMatch(group);
    for (const body of all(".rm-section")) {
      body.classList.toggle("rm-filtered", isFiltering);
      body.previousElementSibling.querySelector(".rm-fold").disabled = isFiltering;
      for (const part of [body, body.previousElementSibling]) part.classList.toggle("rm-unmatched", isFiltering && !hasMatch(body));
    }
  }

  function filter(input) {
    const rows = rowsOf(input);
    // P1 and crm:P1 mean P1, and not P106 as well, when some row has exactly that code.
    function needleFor(word) {
      const exact = [word, word.replace(/^\w+:/, "")].find((code) =>
        /\d/.test(code) && rows.some(({ words }) => words.includes(` ${code} `)));
      return exact ? ` ${exact} ` : word;
    }
    const needles = plain(input.value).replace(NOT_TERMS, " ").split(/(?:[\s/]|-*>|→)+/).filter(Boolean).map(needleFor);
    const matches = new Set(rows.filter((entry) => isMatch(entry, needles)));
    const shown = matches.size;
    showMatches(rows, matches, needles.length > 0);
    if (input.closest(".rm-row-filter")) tidySections(needles.length > 0);
    const status = input.closest(".rm-filter").querySelector("[role=status]");
    const number = (count) => count.toLocaleString(document.documentElement.lang.replace("_", "-") || undefined);
    const some = status.dataset.rmSome.replace("{shown}", number(shown)).replace("{total}", number(rows.length));
    status.textContent = !needles.length ? "" : shown ? some : status.dataset.rmNone;
  }
  on("input", ".rm-filter input", filter);
  on("rm-reveal", "tr[hidden], .rm-unmatched, .rm-filtered .rm-views", () => {
    for (const input of all(".rm-filter input")) {
      input.value = "";
      filter(input);
    }
  });
  onPage(() => {
    for (const input of all(".rm-filter input")) {
      input.value ||= new URLSearchParams(location.search).get("filter") ?? "";
      if (input.value) filter(input);
    }
  });
}
