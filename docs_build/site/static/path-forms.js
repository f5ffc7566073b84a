// Paths in their short form, their long form, or words. One choice holds for the whole site.
{
  const { all, on, onPage, recall, remember, keepingInPlace } = refmodelsPage;
  const FORMS = ["short", "long", "words"];

  // A long table gives each term's other forms and its note once, and not in every row.
  function completeBareTerms() {
    const listed = all("template.rm-term-list").flatMap((list) => [...list.content.children]);
    const key = (term) => `${term.className} ${term.textContent}`;
    const terms = new Map(listed.map((term) => [key(term), term]));
    for (const bare of terms.size ? all(".rm-step > :is(.rm-class, .rm-property):not([data-long])") : []) {
      const full = terms.get(key(bare));
      if (full) for (const name of ["title", "data-long", "data-words"]) bare.setAttribute(name, full.getAttribute(name));
    }
  }

  function showForm(form) {
    document.documentElement.dataset.rmPaths = form;
    for (const button of all("[data-rm-form]")) button.setAttribute("aria-pressed", button.dataset.rmForm === form);
    for (const term of all(form === "short" ? ".rm-step > [data-short]" : ".rm-step > [data-long]")) {
      term.dataset.short ??= term.textContent;
      term.textContent = term.dataset[form];
    }
  }
  on("click", "[data-rm-form]", (button) => {
    remember("paths", button.dataset.rmForm);
    keepingInPlace(button, () => showForm(button.dataset.rmForm));
  });
  onPage(() => {
    completeBareTerms();
    showForm(FORMS.includes(recall("paths")) ? recall("paths") : FORMS[0]);
  });
}
