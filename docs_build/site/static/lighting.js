// A row lights its path in the diagrams, and leads to its node.
{
  const { all, on, onPage, reveal } = refmodelsPage;
  const marked = (mark) => `[data-marks~="${CSS.escape(mark)}"]`;
  let lit = null;

  function light(mark) {
    if (mark === lit) return;
    lit = mark;
    for (const element of all(".rm-lit, .rm-lighting")) element.classList.remove("rm-lit", "rm-lighting");
    for (const element of mark ? all(marked(mark)) : []) {
      element.classList.add("rm-lit");
      element.closest("svg").classList.add("rm-lighting");
    }
  }
  const markAt = (element) => element?.closest?.("[data-rm-mark]")?.dataset.rmMark;
  // A row that was clicked keeps the focus, so its path stays lit on the way down to the diagram.
  const relight = (element) => light(markAt(element) ?? markAt(document.activeElement) ?? null);
  // Not pointerover, which also fires when the keyboard scrolls a row under a resting mouse.
  document.addEventListener("pointermove", (event) => relight(event.target));
  document.addEventListener("focusin", (event) => relight(event.target));
  document.addEventListener("focusout", (event) => event.relatedTarget || light(null));
  document.addEventListener("keydown", (event) => event.key === "Escape" && light(null));
  document.documentElement.addEventListener("mouseleave", () => relight(null));

  on("click", "[data-rm-locate]", async (button) => {
    const mark = markAt(button);
    const views = all(".rm-views").find((views) => button.compareDocumentPosition(views) & Node.DOCUMENT_POSITION_FOLLOWING);
    if (!views) return;
    if (!views.querySelector(".rm-chosen .rm-figure")) views.querySelector("[data-rm-tab=ontology]")?.click();
    reveal(views);
    await refmodelsPage.load(views.querySelector(".rm-chosen .rm-load"));
    const node = all(".rm-chosen .rm-drawing a", views).find((link) => markAt(link) === mark);
    if (node) refmodelsPage.makeLegible(node);
    (node ?? views).scrollIntoView({ block: "center", inline: "center", behavior: "instant" });
    (node ?? views).focus({ preventScroll: true });
  });
  on("rm-loaded", ".rm-drawing", () => {
    const mark = lit;
    light(null);
    light(mark);
  });
  onPage(() => light(null));
}
