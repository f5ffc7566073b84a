// The collections that open under the rows of Collection fields.
{
  const { all, on } = refmodelsPage;

  // Material opens every <details> for printing. Only those with this class are printed.
  function setOpen(collection, isOpen) {
    collection.open = isOpen;
    collection.classList.toggle("rm-unfolded", isOpen);
  }
  refmodelsPage.setCollectionOpen = setOpen;

  // A collection inside itself is only a link. It opens as a copy, as deep as the reader goes, but
  // without what belongs to one place: anchors, full paths and counts.
  function fillWithCopy(collection) {
    const same = `[data-rm-collection="${CSS.escape(collection.dataset.rmCollection)}"] > table`;
    const copy = document.querySelector(same)?.cloneNode(true);
    if (!copy) return;
    for (const part of all(".rm-icon, .rm-count", copy)) part.remove();
    for (const cell of all(".rm-opened > td", copy)) cell.colSpan = [...cell.closest("table").tHead.rows[0].cells].length;
    for (const row of all("[data-rm-mark]", copy)) {
      for (const name of ["id", "hidden", "data-rm-mark"]) row.removeAttribute(name);
      row.classList.remove("rm-target", "rm-on-the-way");
    }
    for (const inner of all(".rm-collection", copy)) setOpen(inner, false);
    collection.querySelector(":scope > p").replaceWith(copy);
  }

  on("click", ".rm-collection > summary", ({ parentElement: collection }) => {
    collection.classList.toggle("rm-unfolded", !collection.open);
    if (!collection.querySelector(":scope > table")) fillWithCopy(collection);
  });
  on("rm-reveal", ".rm-collection", (innermost) => {
    for (let one = innermost; one; one = one.parentElement.closest(".rm-collection")) setOpen(one, true);
  });
  on("click", "[data-rm-fold-all]", (button) => {
    for (const one of all("[data-rm-section] .rm-collection")) {
      setOpen(one, button.dataset.rmFoldAll === "open" || "rmStartsOpen" in one.dataset);
    }
  });
}
