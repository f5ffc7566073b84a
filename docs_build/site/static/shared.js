// What the other scripts share. Every listener is on the document, so a page that Material's
// instant navigation swaps in needs nothing but onPage().
"use strict";

const refmodelsPage = {
  choices: {},

  all: (selector, within = document) => [...within.querySelectorAll(selector)],

  on(type, selector, act) {
    document.addEventListener(type, (event) => {
      const element = event.target.closest?.(selector);
      if (element) act(element, event);
    });
  },

  onPage(setUp) {
    let done;
    function onceForEachPage() {
      const page = document.querySelector("[data-md-component=container]") ?? document.body;
      if (page !== done) setUp();
      done = page;
    }
    // Both, because with instant navigation Material's document$ is silent on file://.
    window.document$?.subscribe(onceForEachPage);
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", onceForEachPage);
    else onceForEachPage();
  },

  // Storage can be forbidden, as in some private windows.
  recall(key) {
    try { return refmodelsPage.choices[key] ?? localStorage.getItem(`refmodels.${key}`); } catch { return null; }
  },
  remember(key, value) {
    refmodelsPage.choices[key] = value;
    try { localStorage.setItem(`refmodels.${key}`, value); } catch { /* it lasts for this page */ }
  },

  // For an element that a folded section or a filter may hide. Their scripts listen for this.
  reveal: (element) => element.dispatchEvent(new Event("rm-reveal", { bubbles: true })),

  // The element that the address names, or the row for which search has found a hidden heading.
  target() {
    try {
      const element = document.getElementById(decodeURIComponent(location.hash.slice(1)));
      return element?.dataset.rmRow ? document.getElementById(element.dataset.rmRow) : element;
    } catch {
      return null;
    }
  },

  // The row, then that of the Collection field which it is inside, and so on outwards.
  rowsAround(row) {
    const rows = [];
    for (let one = row; one; one = one.closest(".rm-opened")?.previousElementSibling) rows.push(one);
    return rows;
  },

  keepingInPlace(element, change) {
    const before = element.getBoundingClientRect().top;
    change();
    window.scrollBy({ top: element.getBoundingClientRect().top - before, behavior: "instant" });
  },
};
