// The buttons that copy a path or some code, and the links that save code which has no file.
{
  const { all, on, onPage, rowsAround } = refmodelsPage;

  const announcer = Object.assign(document.createElement("div"), { className: "rm-announcer", ariaLive: "polite" });
  onPage(() => document.querySelector(".rm") && document.body.append(announcer));

  async function copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      // There is no clipboard API on plain http.
      const supply = (event) => { event.clipboardData.setData("text/plain", text); event.preventDefault(); };
      document.addEventListener("copy", supply, { once: true });
      const copied = document.execCommand("copy");
      document.removeEventListener("copy", supply);
      return copied;
    }
  }
  onPage(() => {
    for (const link of all("[data-rm-save]")) {
      link.href = `data:application/octet-stream,${encodeURIComponent(link.closest(".rm-panel").querySelector("pre").textContent)}`;
    }
  });

  function inWords(paths) {
    const steps = paths.flatMap((path) => all(".rm-step", path)).filter((step) => !step.querySelector(".rm-literal"));
    return steps.map((step) => all("[data-words]", step).map((term) => term.dataset.words).join("/")).join(" → ");
  }
  function textOf(button) {
    const form = document.documentElement.dataset.rmPaths;
    const path = button.closest(".rm-path");
    if (path) return path.dataset[form] ?? inWords([path]);
    if (!button.dataset.short) return button.closest(".rm-panel, .rm-example").querySelector("pre").textContent;
    // The row of an opened field shows only the end of its path.
    const pieces = rowsAround(button.closest("tr")).map((row) => row.querySelector(".rm-path"));
    return button.dataset[form] ?? inWords(pieces.filter(Boolean).reverse());
  }
  on("click", "[data-rm-copy]", async (button) => {
    const copied = await copy(textOf(button));
    const messages = button.closest("[data-rm-copied]").dataset;
    const label = (button.dataset.label ??= button.textContent);
    announcer.textContent = copied ? messages.rmCopied : messages.rmNotCopied;
    if (label) button.textContent = announcer.textContent;
    button.classList.toggle("rm-done", copied);
    setTimeout(() => {
      button.textContent = label;
      button.classList.remove("rm-done");
      announcer.textContent = "";
    }, 1500);
  });
}
