// The link to this page in another language keeps the row or section that the address names.
{
  const lastName = (url) => url.pathname.replace(/(\/index\.html|\/)$/, "").split("/").at(-1);

  function keepAnchor(event) {
    const link = event.target.closest?.("a[hreflang]");
    if (!link || !location.hash || !document.getElementById("page-title") || lastName(link) !== lastName(location)) return;
    link.hash = location.hash;
    // Material would take the link for another site's home page, and go there without the anchor.
    event.stopPropagation();
  }
  for (const type of ["click", "auxclick", "contextmenu"]) document.addEventListener(type, keepAnchor, { capture: true });
}
