// Uses the builder's own controls from inside the page, which is many times quicker than from outside.
window.builder = (() => {
  const part = (name) => document.querySelector(`.rm-builder [data-part="${name}"]`);
  const isShown = (element) => element && !element.closest("[hidden]");
  const buttons = (within = part("lists")) => [...within.querySelectorAll("li > button")];
  const showAll = () => part("lists").querySelectorAll('[data-part="more"]').forEach((more) => more.click());
  const isAsking = () => !isShown(part("finish"));

  function type(name, text) {
    const input = document.querySelector(`.rm-builder [name="${name}"]`);
    if (!isShown(input)) return;
    input.value = text;
    input.dispatchEvent(new Event("input", { bubbles: true }));
  }
  function restart(name, kind) {
    if (isShown(part("restart"))) part("restart").click();
    const list = [...part("lists").children].find((each) => each.querySelector("h3").textContent === kind);
    buttons(list).find((button) => button.firstElementChild.textContent === name).click();
  }
  function chooseTerm(code) {
    type("filter", code);
    showAll();
    const link = [...part("lists").firstElementChild.querySelectorAll("li > a")].find((each) => each.textContent === code);
    if (!link) throw new Error(`${code} is not offered after ${location.search}`);
    link.previousElementSibling.click();
  }
  const answer = (text) => (showAll(), buttons().find((button) => button.textContent.includes(text)));

  function takeStep({ property, classes, node, iri, label }) {
    chooseTerm(property);
    if (!isAsking()) type("datatype", classes[0]);
    else chooseTerm(classes[0]);
    if (isAsking()) answer("No, another one").click();
    for (const code of classes.slice(1)) {
      part("second-class").click();
      chooseTerm(code);
    }
    type("iri", iri);
    type("label", label);
    if (node) {
      part("other-nodes").click();
      answer(`[${node}]`).click();
    }
  }

  return {
    build({ name, paths }) {
      restart(name, "Models");
      for (const [number, path] of paths.entries()) {
        if (number) part("add-context").click();
        while (number && part("paths").lastElementChild.querySelector(".rm-step")) part("back").click();
        path.forEach(takeStep);
      }
      return part("yaml").textContent;
    },

    // Each of `dice` is a number from 0 to 1, and decides one thing.
    walk({ name, kind, dice }) {
      const pick = (list) => list[Math.floor(dice.pop() * list.length)];
      const click = (element) => isShown(element) && element.click();
      function chooseAny() {
        if (dice.pop() < 0.3) showAll();
        click(pick(buttons()) ?? part("back"));
      }
      const moves = [
        ...Array(6).fill(chooseAny),
        ...["second-class", "other-nodes", "add-context", "next-field"].map((control) => () => click(part(control))),
        () => click(part("advice").querySelector("button")),
        () => type("label", 'a "b" \\ #c: <br>'),
        () => type("iri", "aat:300404670"),
      ];
      restart(name, kind);
      for (let left = pick([2, 4, 6, 9]); left > 0 || isAsking(); left--) (isAsking() ? chooseAny : pick(moves))();
      return { yaml: part("yaml").textContent, where: part("where").textContent, query: location.search };
    },
  };
})();
