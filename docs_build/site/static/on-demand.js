// A large model's page only links to its diagrams and code. Each link is replaced by its file when
// it comes into view. Where the file cannot be fetched, as from a disk, the link stays.
{
  const { all, onPage } = refmodelsPage;
  const XLINK = "http://www.w3.org/1999/xlink";
  const loading = new WeakMap();

  // The file has a white ground and a legend, which the page does not need, and its nodes no links.
  function drawingFrom(text, figure) {
    const file = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    const svg = document.adoptNode(file);
    const [, , width, height] = svg.dataset.rmArea.split(" ");
    const title = svg.querySelector(":scope > title");
    const attributes = { class: "rm-drawing", viewBox: svg.dataset.rmArea, width, height, role: "group", "aria-label": title.textContent };
    for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
    for (const spare of [title, svg.querySelector(":scope > rect"), svg.lastElementChild]) spare.remove();
    const rows = new Map(all("tr[id][data-rm-mark]").map((row) => [row.dataset.rmMark, row]));
    for (const node of all("a", svg)) {
      const row = rows.get(node.dataset.rmMark);
      if (!row) continue;
      const collection = row.querySelectorAll("[data-rm-opens]")[node.dataset.rmTarget ?? 0];
      node.setAttributeNS(XLINK, "xlink:href", collection?.href ?? `#${row.id}`);
    }
    for (const colour of all(".rm-legend span", figure)) colour.hidden = !svg.querySelector(`.${colour.className}`);
    return svg;
  }

  function show(link, text) {
    if (!link.isConnected) return;
    const figure = link.closest(".rm-figure");
    const shown = figure ? drawingFrom(text, figure) : link.parentElement;
    link.replaceWith(figure ? shown : text);
    shown.dispatchEvent(new Event("rm-loaded", { bubbles: true }));
  }

  async function fetchAndShow(link) {
    try {
      const response = await fetch(link.href);
      if (response.ok) show(link, await response.text());
    } catch { /* the link stays */ }
  }
  const canFetch = location.protocol !== "file:";
  refmodelsPage.load = (link) => {
    if (link && canFetch && !loading.has(link)) loading.set(link, fetchAndShow(link));
    return link && loading.get(link);
  };

  const nearing = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) if (isIntersecting) refmodelsPage.load(target);
  }, { rootMargin: "0px 0px 800px" });
  onPage(() => {
    nearing.disconnect();
    for (const link of all(".rm-load")) nearing.observe(link);
  });

  // A browser prints as soon as this returns, so these requests must block.
  window.addEventListener("beforeprint", () => {
    for (const link of canFetch ? all(".rm-views:not(.rm-repeats) [data-rm-view=ontology] .rm-load") : []) {
      try {
        const request = new XMLHttpRequest();
        request.open("GET", link.href, false);
        request.send();
        if (request.status === 200) show(link, request.responseText);
      } catch { /* the link stays */ }
    }
  });
}
