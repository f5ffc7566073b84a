// Colour for the Turtle, JSON-LD and SPARQL that the plugin writes, added when it comes into view.
{
  const { all, on, onPage } = refmodelsPage;
  const STRING = String.raw`"""[^]*?"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"`;
  const RDF = {
    string: STRING,
    iri: String.raw`<[^\s"]*?>`,
    comment: "#.*",
    variable: String.raw`\?\w+`,
    name: String.raw`(?<!\w)[A-Za-z][\w.-]*:(?:[\w%-]|\\.|\.(?=[\w%-]))*`,
    keyword: String.raw`@prefix|\b(?:a|true|false|[A-Z]{2,}(?:_[A-Z]+)?)\b`,
    digits: String.raw`\b\d[\d.]*\b`,
  };
  const JSON_LD = { name: `(?:${STRING})(?=:)`, string: STRING, keyword: "true|false|null", digits: String.raw`-?\d[\d.]*` };

  function highlight(pre) {
    const rules = Object.entries(pre.dataset.language === "jsonld" ? JSON_LD : RDF);
    const tokens = new RegExp(rules.map(([, rule]) => `(${rule})`).join("|"), "g");
    const text = pre.textContent;
    const coloured = document.createDocumentFragment();
    let done = 0;
    for (const { 0: token, index, ...groups } of text.matchAll(tokens)) {
      const [kind] = rules.find((_, number) => groups[number + 1] !== undefined);
      const span = Object.assign(document.createElement("span"), { className: `rm-${kind}`, textContent: token });
      coloured.append(text.slice(done, index), span);
      done = index + token.length;
    }
    pre.replaceChildren(coloured, text.slice(done));
  }

  const nearing = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (!isIntersecting) continue;
      nearing.unobserve(target);
      highlight(target);
    }
  }, { rootMargin: "800px 0px" });
  on("rm-loaded", ".rm-code", highlight);
  onPage(() => {
    nearing.disconnect();
    for (const pre of all(".rm-code:not(:has(.rm-load))")) nearing.observe(pre);
  });
}
