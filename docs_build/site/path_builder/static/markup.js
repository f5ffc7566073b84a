// Fills the page's templates. Every text is set as text, and every word comes from the page.
const app = document.querySelector(".rm-builder");
const partOf = (name, within = app) => within.querySelector(`[data-part="${name}"]`);

// A copy of a template. Each element with a `data-slot` gets that value's texts and elements.
function filled(name, values = {}) {
  const copy = app.querySelector(`template[data-template="${name}"]`).content.firstElementChild.cloneNode(true);
  for (const slot of copy.querySelectorAll("[data-slot]")) slot.replaceChildren(...[values[slot.dataset.slot] || []].flat());
  return copy;
}

const joined = (elements, between) => elements.flatMap((element, at) => (at ? [between, element] : [element]));
const wordsOf = (classes) => classes.map((term) => term.words).join("/");

function linked(element, url) {
  if (/^https?:/i.test(url ?? "")) element.href = url;
  else if (url?.endsWith(".md")) element.href = pageUrl(url);
  return element;
}

// The link to the term index shows where the generated pages stand, and how their URLs end.
function pageUrl(path) {
  const [, before, after] = partOf("term-index").href.match(/^(.*)term-index(.*)$/);
  return before + encodeURI(path.slice(0, -".md".length)) + after;
}

// Only a link leads to the definition: inside a button, a term is text.
function termElement(term, isLink = true) {
  const element = filled(isLink && term.url ? "term-link" : "term", term);
  element.classList.add(...(term.kind === "property" ? ["rm-property"] : ["rm-class", `rm-${term.family ?? "literal"}`]));
  if (term.note && isLink) element.title = term.note;
  return isLink ? linked(element, term.url) : element;
}
const termElements = (list, isLink) => joined(list.map((term) => termElement(term, isLink)), "/");

function fixedElements({ label, iri }) {
  const value = [label && `“${label}”`, iri].filter(Boolean).join(" ");
  return value ? [filled("fixed", { value }), " "] : [];
}

function stepElements(steps, isLink, ids = new Map()) {
  return steps.flatMap((step) => {
    const node = ids.has(step.node) ? [filled("node", { id: ids.get(step.node) })] : [];
    return [
      filled("step", { content: termElement(step.property, isLink) }),
      " ",
      filled("step", { content: [...termElements(step.classes, isLink), ...node] }),
      " ",
      ...fixedElements(step),
    ];
  });
}

const entryLink = ({ name, url }) => linked(filled("link", { name }), url);

// The first few fields, as "Maker, Date +3". In a button they are text.
function fieldNames(list, show = (field) => filled("name", field)) {
  const distinct = [...new Map(list.map((field) => [field.name, field])).values()];
  const rest = distinct.length > 3 ? [filled("rest", { count: String(distinct.length - 3) })] : [];
  return [...joined(distinct.slice(0, 3).map(show), app.dataset.comma), ...rest];
}
const fieldLink = (field) => entryLink({ name: `${field.name} (${field.id})`, url: field.url });

function actionButton(name, values, act) {
  const element = filled(name, values);
  (element.querySelector("button") ?? element).addEventListener("click", act);
  return element;
}

const FIRST_SHOWN = 8;
const searchable = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const termText = (term) => `${term.words} ${term.code} ${term.english ?? ""}`;

const typedWords = (typed) => searchable(typed).split(/\s+/).filter(Boolean);
const isCodeOf = (choice, typed) => Boolean(choice.term) && searchable(choice.term.code) === searchable(typed.trim());

// A choice has `text` and `moreText` to be found by, `label()` and `hint()` to show, a `term` whose
// definition it links to, and `choose()`. One that `isRemote` is shown only when it is asked for.
function withEveryWord(choices, typed) {
  const words = typedWords(typed);
  const has = (text) => words.every((word) => searchable(text).includes(word));
  const isExact = (choice) => isCodeOf(choice, typed) || searchable(choice.term?.words ?? "") === words.join(" ");
  return !words.length ? choices : ranked(
    choices.filter((choice) => has(`${choice.text} ${choice.moreText ?? ""}`)),
    (choice) => [Boolean(choice.isRemote), !isExact(choice), !has(choice.text)],
  );
}

// People type the name of the field that they want: "birthplace" has "Birth" and "Place" in it.
function withPartOf(choices, typed) {
  const isPart = (word) => word.length > 3 && searchable(typed).includes(word);
  return choices.filter((choice) => !choice.isRemote && typedWords(`${choice.text} ${choice.moreText ?? ""}`).some(isPart));
}

function choiceList(heading, matching, typed) {
  const near = matching.filter((choice) => !choice.isRemote || isCodeOf(choice, typed));
  const first = (near.length ? near : matching).slice(0, FIRST_SHOWN);
  const rest = matching.filter((choice) => !first.includes(choice));
  const list = filled("choices", { heading: heading ? filled(heading) : [], choices: first.map(choiceElement), count: String(rest.length) });
  const more = partOf("more", list);
  more.addEventListener("click", () => {
    const added = rest.map(choiceElement);
    list.querySelector("ul").append(...added);
    added[0].querySelector("button").focus();
    more.remove();
  });
  if (!rest.length) more.remove();
  return matching.length ? [list] : [];
}

function choiceElement(choice) {
  const element = actionButton("choice", { label: choice.label(), hint: choice.hint?.(), code: choice.term?.code }, choice.choose);
  const link = element.querySelector("a");
  if (choice.term?.note) link.title = choice.term.note;
  if (choice.term) linked(link, choice.term.url);
  else link.remove();
  return element;
}
