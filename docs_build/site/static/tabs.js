// Tabs. One choice holds for every section, and for the next page.
{
  const { all, on, onPage, recall, remember, keepingInPlace, target } = refmodelsPage;

  function showTab(name) {
    for (const views of all(".rm-views")) {
      const tabs = all("[data-rm-tab]", views);
      if (!tabs.some((tab) => tab.dataset.rmTab === name)) continue;
      for (const tab of tabs) {
        tab.setAttribute("aria-selected", tab.dataset.rmTab === name);
        tab.tabIndex = tab.dataset.rmTab === name ? 0 : -1;
      }
      for (const panel of all(".rm-panel", views)) panel.classList.toggle("rm-chosen", panel.dataset.rmView === name);
    }
  }
  function chooseTab(tab) {
    remember("tab", tab.dataset.rmTab);
    keepingInPlace(tab, () => showTab(tab.dataset.rmTab));
  }
  on("click", "[data-rm-tab]", chooseTab);
  on("keydown", "[data-rm-tab]", (tab, event) => {
    const tabs = [...tab.parentElement.children];
    const index = tabs.indexOf(tab);
    const right = getComputedStyle(tab).direction === "rtl" ? -1 : 1;
    const wanted = { ArrowLeft: index - right, ArrowRight: index + right, Home: 0, End: -1 }[event.key];
    if (wanted === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const next = tabs.at(wanted % tabs.length);
    next.focus();
    chooseTab(next);
  });

  function tieToPanels(views, number) {
    const panels = all(".rm-panel", views);
    all("[data-rm-tab]", views).forEach((tab, index) => {
      const panel = panels[index];
      tab.id = `rm:tab:${number}:${index}`;
      tab.tabIndex = index ? -1 : 0;
      panel.id = `rm:panel:${number}:${index}`;
      panel.setAttribute("role", "tabpanel");
      panel.setAttribute("aria-labelledby", tab.id);
      tab.setAttribute("aria-controls", panel.id);
    });
  }
  onPage(() => {
    all(".rm-views").forEach(tieToPanels);
    const height = document.documentElement.scrollHeight;
    showTab(recall("tab"));
    if (height === document.documentElement.scrollHeight || !window.document$) return;
    // Material has scrolled already, to where things stood with the first tab.
    if (history.state?.y !== undefined) scrollTo(0, history.state.y);
    else target()?.scrollIntoView();
  });
}
