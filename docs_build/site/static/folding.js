// Sections that fold under their headings, on a page that has the filter for rows.
{
  const { all, on, onPage, keepingInPlace } = refmodelsPage;
  const FOLDABLE = "[data-rm-section], .rm-repeats";
  const bodyOf = (button) => button.parentElement.nextElementSibling;
  const buttonOf = (body) => body.previousElementSibling.querySelector(".rm-fold");
  const storageKey = () => `refmodels.open ${location.pathname}`;

  function setOpen(button, isOpen) {
    button.setAttribute("aria-expanded", isOpen);
    // The browser's own search still looks inside what is hidden until found.
    if (isOpen) bodyOf(button).removeAttribute("hidden");
    else bodyOf(button).setAttribute("hidden", "until-found");
  }
  // So that Back comes to the page as it was left.
  function change(buttons, isOpen) {
    for (const button of buttons) setOpen(button, isOpen);
    const folds = Object.fromEntries(all(".rm-fold").map((button) => [button.parentElement.id, !bodyOf(button).hidden]));
    try { sessionStorage.setItem(storageKey(), JSON.stringify(folds)); } catch { /* storage can be forbidden */ }
  }
  function remembered() {
    try { return JSON.parse(sessionStorage.getItem(storageKey())) ?? {}; } catch { return {}; }
  }

  // Pages are Markdown, so a section is no element: it is whatever stands between two headings.
  function makeFoldable(heading) {
    const parts = [];
    for (let part = heading.nextElementSibling; part && !part.matches("h1, h2"); part = part.nextElementSibling) parts.push(part);
    if (!parts.some((part) => part.matches(FOLDABLE) || part.querySelector(FOLDABLE))) return;
    const body = Object.assign(document.createElement("div"), { className: "rm-section" });
    body.append(...parts);
    heading.after(body);
    const button = Object.assign(document.createElement("button"), { type: "button", className: "rm-fold" });
    button.append(...[...heading.childNodes].filter((node) => !node.matches?.(".headerlink")));
    heading.prepend(button);
  }

  on("click", ".rm-fold", (button) => keepingInPlace(button, () => change([button], Boolean(bodyOf(button).hidden))));
  on("click", "[data-rm-fold-all]", (button) => change(all(".rm-fold"), button.dataset.rmFoldAll === "open"));
  on("beforematch", ".rm-section", (body) => change([buttonOf(body)], true));
  on("rm-reveal", ".rm-section", (body) => change([buttonOf(body)], true));
  on("rm-reveal", "h2:has(> .rm-fold)", (heading) => change([heading.querySelector(".rm-fold")], true));
  onPage(() => {
    const controls = document.querySelector(".rm-row-filter");
    if (!controls) return;
    // Under Zensical, each part stands in a <div> of its own.
    all(":scope > h2", controls.closest(":has(> h2)") ?? controls).forEach(makeFoldable);
    const folds = remembered();
    for (const button of all(".rm-fold")) setOpen(button, folds[button.parentElement.id] ?? !("rmStartFolded" in controls.dataset));
  });
}
