// The collections that open under the rows of Collection fields.
{
  const { all, on } = refmodelsPage;

  // Material opens every <details> for printing. Only those with this class are printed.
  function setOpen(collection, isOpen) {
    collection.open = isOpen;
    collection.classList.toggle("rm-unfolded", isOpen);
  }
  refmodelsPage.setCollectionOpen = setOpen;

  on("click", ".rm-collection > summary", ({ parentElement: collection }) => {
    collection.classList.toggle("rm-unfolded", !collection.open);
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
