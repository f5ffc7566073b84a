// Panning, zooming and full screen.
{
  const { all, on, onPage } = refmodelsPage;
  const viewportOf = (element) => element.closest(".rm-figure").querySelector(".rm-viewport");

  const scaleOf = (svg) => svg.getBoundingClientRect().width / svg.viewBox.baseVal.width;
  const LEGIBLE = 0.6;

  const sizes = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      const viewport = viewportOf(target);
      const hidden = Math.max(viewport.scrollWidth - viewport.clientWidth, viewport.scrollHeight - viewport.clientHeight);
      const { classList } = viewport.closest(".rm-figure");
      classList.toggle("rm-movable", hidden > 1);
      classList.toggle("rm-small", scaleOf(viewport.querySelector("svg")) < LEGIBLE);
    }
  });

  // A factor of 0 goes back to the first size, at which all of a drawing shows.
  function zoom(viewport, factor, around) {
    const svg = viewport.querySelector("svg");
    const frame = viewport.getBoundingClientRect();
    const before = svg.getBoundingClientRect();
    const x = around?.clientX ?? frame.left + frame.width / 2;
    const y = around?.clientY ?? frame.top + frame.height / 2;
    const natural = svg.viewBox.baseVal.width;
    const width = Math.min(Math.max(before.width * factor, Math.min(natural * 0.1, 50)), natural * 4);
    const height = (before.height * width) / before.width;
    // The frame keeps its height, so that the page stays put, unless that is less than a window's.
    const tallest = Math.max(frame.height, innerHeight * 0.7);
    viewport.style.maxHeight = factor && !document.fullscreenElement ? `${Math.min(height + 20, tallest)}px` : "";
    svg.classList.toggle("rm-zoomed", Boolean(factor));
    svg.style.width = factor ? `${width}px` : "";
    const after = svg.getBoundingClientRect();
    viewport.scrollLeft += after.left + ((x - before.left) * after.width) / before.width - x;
    viewport.scrollTop += after.top + ((y - before.top) * after.height) / before.height - y;
  }
  const ZOOMS = { in: 1.25, out: 0.8, reset: 0 };
  function factorToFit(viewport) {
    const svg = viewport.querySelector("svg");
    const { width, height } = svg.getBoundingClientRect();
    const tallest = document.fullscreenElement ? viewport.clientHeight : innerHeight * 0.8;
    return Math.min(viewport.clientWidth / width, tallest / height, svg.viewBox.baseVal.width / width);
  }
  on("click", "[data-rm-zoom]", (button) => {
    const viewport = viewportOf(button);
    zoom(viewport, ZOOMS[button.dataset.rmZoom] ?? factorToFit(viewport));
  });

  refmodelsPage.makeLegible = (part, around) => {
    const scale = scaleOf(part.closest("svg"));
    if (scale < LEGIBLE) zoom(viewportOf(part), 1 / scale, around);
    return scale < LEGIBLE;
  };
  // A node that is too small to read is too small to choose. The keyboard's clicks have no detail.
  on("click", ".rm-viewport > svg", (svg, event) => {
    if (event.detail && refmodelsPage.makeLegible(svg, event)) event.preventDefault();
  });

  function zoomByWheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(event.currentTarget, Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 120), event);
  }

  on("keydown", ".rm-viewport:has(> svg)", (viewport, event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const factor = { "+": ZOOMS.in, "=": ZOOMS.in, "-": ZOOMS.out, 0: ZOOMS.reset }[event.key];
    const [x, y] = { ArrowLeft: [-60, 0], ArrowRight: [60, 0], ArrowUp: [0, -60], ArrowDown: [0, 60] }[event.key] ?? [0, 0];
    const before = viewport.scrollLeft + viewport.scrollTop;
    if (factor !== undefined) zoom(viewport, factor);
    viewport.scrollBy(x, y);
    // At the drawing's edge, the arrow keys go back to scrolling the page.
    if (viewport.scrollLeft + viewport.scrollTop !== before) event.preventDefault();
  });

  on("dragstart", ".rm-viewport", (_, event) => event.preventDefault());
  on("pointerdown", ".rm-movable .rm-viewport", (viewport, down) => {
    if (down.button || (down.pointerType === "touch" && !matchMedia("(pointer: fine)").matches)) return;
    if (down.target === viewport && down.offsetY >= viewport.clientHeight) return; // its scroll bar
    const left = viewport.scrollLeft + down.clientX;
    const top = viewport.scrollTop + down.clientY;
    const drag = new AbortController();
    const { signal } = drag;
    document.addEventListener("pointermove", (move) => {
      if (Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) < 4) return;
      viewport.setPointerCapture(move.pointerId); // so that letting go is no click on a node
      viewport.classList.add("rm-dragging");
      viewport.scrollTo(left - move.clientX, top - move.clientY);
    }, { signal });
    for (const end of ["pointerup", "pointercancel"]) {
      document.addEventListener(end, () => { viewport.classList.remove("rm-dragging"); drag.abort(); }, { signal });
    }
  });

  on("click", "[data-rm-full-screen]", (button) =>
    document.fullscreenElement ? document.exitFullscreen() : button.closest(".rm-figure").requestFullscreen());
  document.addEventListener("fullscreenchange", () => {
    for (const button of all("[data-rm-full-screen]")) {
      button.dataset.label ??= button.textContent;
      button.textContent = button.dataset[document.fullscreenElement?.contains(button) ? "rmOtherLabel" : "label"];
    }
  });

  function watch(svg) {
    sizes.observe(svg);
    sizes.observe(svg.parentElement);
    svg.parentElement.addEventListener("wheel", zoomByWheel, { passive: false });
  }
  on("rm-loaded", ".rm-viewport > svg", watch);
  onPage(() => {
    for (const button of all("[data-rm-full-screen]")) button.hidden = !document.fullscreenEnabled;
    sizes.disconnect();
    all(".rm-viewport > svg").forEach(watch);
  });
}
