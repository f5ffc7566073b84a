// Following a link to a row or a heading, from the address bar, a table or a diagram.
{
  const { all, on, onPage, reveal, target } = refmodelsPage;

  // Instant navigation passes over links in SVG, so an ordinary link is followed in their place.
  on("click", ".rm-drawing a[*|href]", async (node, event) => {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (document.fullscreenElement) {
      await document.exitFullscreen();
      await new Promise(requestAnimationFrame);
    }
    const link = Object.assign(document.createElement("a"), { href: node.href.baseVal, hidden: true });
    document.body.append(link);
    link.click();
    link.remove();
  });

  // Instant navigation changes the address without telling :target or moving the focus, and a
  // click that comes just after scrolling can leave it at the old position.
  let followed = null;

  function showTarget() {
    for (const row of all(".rm-target")) row.classList.remove("rm-target");
    const element = target();
    if (!element) return;
    const wasHidden = !element.checkVisibility?.() || `#${encodeURI(element.id)}` !== location.hash;
    reveal(element);
    const isRow = element.matches(".rm-table tr");
    if (isRow) {
      element.classList.add("rm-target");
      element.focus({ preventScroll: true });
    }
    const isOurs = isRow || element.querySelector(":scope > .rm-fold");
    if (isOurs && (wasHidden || followed === location.href)) element.scrollIntoView({ behavior: "instant" });
  }
  on("click", "a[href]", (link) => {
    followed = link.href;
    if (link.hash) setTimeout(showTarget);
  });
  window.addEventListener("popstate", () => {
    if (followed !== location.href) followed = null;
  });
  window.addEventListener("hashchange", showTarget);
  onPage(() => {
    // The browser has scrolled to where the target stood before the sections folded.
    const isReturn = history.state?.y !== undefined || performance.getEntriesByType("navigation")[0]?.type === "back_forward";
    if (!isReturn && document.querySelector(".rm-section[hidden]")) followed = location.href;
    showTarget();
  });
}
