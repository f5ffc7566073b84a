// The buttons that copy a path or some code, and the links that save code which has no file.
{
  const { all, on, onPage } = refmodelsPage;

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

  function textOf(path) {
    const steps = all(".rm-step", path).filter((step) => !step.querySelector(".rm-literal"));
    const inWords = steps.map((step) => all("[data-words]", step).map((term) => term.dataset.words).join("/"));
    return path.dataset[document.documentElement.dataset.rmPaths] ?? inWords.join(" → ");
  }
  on("click", "[data-rm-copy]", async (button) => {
    const path = button.closest(".rm-path");
    const copied = await copy(path ? textOf(path) : button.closest(".rm-panel, .rm-example").querySelector("pre").textContent);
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
