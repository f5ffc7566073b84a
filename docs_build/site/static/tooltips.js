// Tooltips for the keyboard.
{
  const { on, onPage } = refmodelsPage;

  // Browsers show a title to the mouse alone. Screen readers have it already.
  const tip = Object.assign(document.createElement("div"), { className: "rm rm-tip", ariaHidden: "true" });
  const themeHasTips = () => document.getElementById("__config")?.textContent.includes("content.tooltips");

  on("focusin", ".rm :is(a, button)[title]:focus-visible", (element) => {
    if (themeHasTips()) return;
    tip.textContent = element.title;
    document.body.append(tip);
    const { left, bottom } = element.getBoundingClientRect();
    const furthest = document.documentElement.clientWidth - tip.offsetWidth - 8;
    const origin = tip.offsetParent.matches("body") && getComputedStyle(document.body).position === "static"
      ? { left: -scrollX, top: -scrollY }
      : tip.offsetParent.getBoundingClientRect();
    tip.style.translate = `${Math.max(0, Math.min(left, furthest)) - origin.left}px ${bottom + 6 - origin.top}px`;
  });
  document.addEventListener("focusout", () => tip.remove());
  document.addEventListener("keydown", (event) => event.key === "Escape" && tip.remove());
  onPage(() => tip.remove());
}
