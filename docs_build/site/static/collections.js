// A collection that a page has shown once may be only a link further down. It opens as a copy.
{
  const { all, on } = refmodelsPage;
  const fieldsOf = (collection) => collection.querySelector(":scope > :not(summary)");

  on("click", ".rm-collection > summary", ({ parentElement: collection }) => {
    if (!fieldsOf(collection).matches("p")) return;
    const same = all(`[data-rm-collection="${CSS.escape(collection.dataset.rmCollection)}"]`);
    const copy = same.map(fieldsOf).find((fields) => !fields.matches("p"))?.cloneNode(true);
    if (!copy) return;
    for (const inner of all("[open]", copy)) {
      inner.open = false;
      inner.classList.remove("rm-unfolded");
    }
    fieldsOf(collection).replaceWith(copy);
  });

  // Material opens every <details> for printing. Only those that the reader opened are printed.
  on("click", ".rm-collection > summary", ({ parentElement: collection }) => {
    collection.classList.toggle("rm-unfolded", !collection.open);
  });
}
