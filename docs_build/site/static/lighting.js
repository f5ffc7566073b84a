// A row lights its path in the diagrams, and leads to its node.
{
  const { all, on, onPage, reveal, rowsAround } = refmodelsPage;
  const marked = (mark) => `[data-marks~="${CSS.escape(mark)}"]`;
  let lit = null;

  // For a field that a diagram does not open, the Collection field that it is inside is lit.
  const marksOf = (element) => rowsAround(element).map((row) => row.dataset.rmMark);

  function light(source) {
    if (source === lit) return;
    lit = source;
    for (const element of all(".rm-lit, .rm-lighting")) element.classList.remove("rm-lit", "rm-lighting");
    for (const drawing of source ? all(".rm-drawing") : []) {
      const mark = marksOf(source).find((each) => drawing.querySelector(marked(each)));
      if (!mark) continue;
      drawing.classList.add("rm-lighting");
      for (const element of all(marked(mark), drawing)) element.classList.add("rm-lit");
    }
  }
  const markedAt = (element) => element?.closest?.("[data-rm-mark]");
  // A row that was clicked keeps the focus, so its path stays lit on the way down to the diagram.
  const relight = (element) => light(markedAt(element) ?? markedAt(document.activeElement) ?? null);
  // Not pointerover, which also fires when the keyboard scrolls a row under a resting mouse.
  document.addEventListener("pointermove", (event) => relight(event.target));
  document.addEventListener("focusin", (event) => relight(event.target));
  document.addEventListener("focusout", (event) => event.relatedTarget || light(null));
  document.addEventListener("keydown", (event) => event.key === "Escape" && light(null));
  document.documentElement.addEventListener("mouseleave", () => relight(null));

  // Under the diagram: the fields that it leaves out, each with its piece of the path.
  function showRest(figure, rows) {
    const rest = Object.assign(document.createElement("div"), { className: "rm-beyond", role: "status" });
    rest.append(document.querySelector("[data-rm-beyond]")?.dataset.rmBeyond ?? "");
    for (const row of rows) {
      const line = rest.appendChild(document.createElement("div"));
      const name = Object.assign(document.createElement("a"), { href: `#${encodeURI(row.id)}` });
      name.append(row.querySelector(".rm-title").cloneNode(true));
      line.append(name, row.querySelector(".rm-path")?.cloneNode(true) ?? "");
    }
    // Code and words together, as the diagram has them.
    for (const term of all("[data-words]", rest)) {
      const { short = term.textContent, words } = term.dataset;
      if (/^[A-Z]+\d/.test(short)) term.textContent = [short, words].join(" ");
    }
    figure.querySelector(".rm-viewport").after(rest);
  }

  on("click", "[data-rm-locate]", async (button) => {
    const rows = rowsAround(button.closest("tr"));
    for (const rest of all(".rm-beyond")) rest.remove();
    const views = all(".rm-views").find((views) => button.compareDocumentPosition(views) & Node.DOCUMENT_POSITION_FOLLOWING);
    if (!views) return;
    if (!views.querySelector(".rm-chosen .rm-figure")) views.querySelector("[data-rm-tab=ontology]")?.click();
    reveal(views);
    // That clears the filter, which closes the collections that it had opened.
    reveal(rows[0]);
    await refmodelsPage.load(views.querySelector(".rm-chosen .rm-load"));
    const nodes = all(".rm-chosen .rm-drawing a", views);
    const nodeOf = (row) => nodes.find((link) => link.dataset.rmMark === row.dataset.rmMark);
    const drawn = rows.findIndex(nodeOf);
    const node = drawn < 0 ? null : nodeOf(rows[drawn]);
    if (drawn > 0) showRest(node.closest(".rm-figure"), rows.slice(0, drawn).reverse());
    if (node) refmodelsPage.makeLegible(node);
    (node ?? views).scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
    (node ?? views).focus({ preventScroll: true });
  });
  on("rm-loaded", ".rm-drawing", () => {
    const source = lit;
    light(null);
    light(source);
  });
  onPage(() => light(null));
}
