// The draft in the page's address, choice by choice:
//   ?start=models/object&p=P108i&c=E12&n=production&p=P14&c=E39&k=0&name=Maker
// `p` begins a step and `c` is a class of its node. `n` is the node's id, or `k` numbers a new
// node. `iri` and `label` are its fixed value, and `and` begins a context path.
// A field's page links to `?field=ID`. It is the query, because themes rewrite what follows `#`.
function writeAddress(draft) {
  const pairs = [];
  if (draft?.start.key) pairs.push(["start", draft.start.key]);
  else for (const term of draft?.start.classes ?? []) pairs.push(["class", term.code]);
  for (const [number, path] of draft?.paths.entries() ?? []) {
    if (number) pairs.push(["and", "path"]);
    for (const step of path) {
      pairs.push(["p", step.property.code], ...step.classes.map((term) => ["c", term.code]));
      pairs.push([Number.isInteger(step.node) ? "k" : "n", step.node], ["iri", step.iri], ["label", step.label]);
    }
  }
  if (draft) pairs.push(["expects", draft.expects?.id ?? ""], ["name", draft.name], ["id", draft.id]);
  const query = String(new URLSearchParams(pairs.filter(([, value]) => value !== ""))).replaceAll("%2F", "/");
  history.replaceState(history.state, "", query ? `?${query}` : location.pathname);
}

const STEP_KEYS = ["c", "n", "k", "iri", "label"];
// Material's search adds `h` and `q`.
const OTHER_KEYS = ["start", "class", "field", "expects", "name", "id", "h", "q"];

// The draft, if there is one, and the parts of the address that it could not use.
function readAddress() {
  const query = new URLSearchParams(location.search);
  const { paths, strays } = pathsIn(query);
  const chosen = [...query.getAll("start"), ...query.getAll("class"), ...paths.flat().map(stepAsTyped), ...strays];
  if (query.has("field")) {
    const field = fields.find((each) => each.id === query.get("field"));
    const { draft, unused } = field ? draftOfField(field) : { draft: null, unused: [query.get("field")] };
    return { draft, unused: [...unused, ...chosen] };
  }
  const start = startIn(query);
  if (!start) return { draft: null, unused: chosen };
  const draft = { ...newDraft(start), name: query.get("name") ?? "", id: query.get("id") ?? "" };
  const unused = [...(start.key ? query.getAll("class") : []), ...follow(draft, paths).map(stepAsTyped), ...strays];
  if (query.has("expects")) {
    draft.expects = collectionsAt(draft, draft.paths[0].at(-1)).find((each) => each.id === query.get("expects")) ?? null;
    if (!draft.expects) unused.push(query.get("expects"));
  }
  return { draft, unused };
}

function startIn(query) {
  if (query.has("start")) return starts.find((start) => start.key === query.get("start"));
  const classes = query.getAll("class").map((code) => termsByCode.get(code));
  return classes.length && classes.every((term) => allClasses.includes(term)) ? { classes } : null;
}

function pathsIn(query) {
  const paths = [[]];
  const strays = [];
  // A step that names no node has one of its own.
  let spare = 1000;
  for (const [key, value] of query) {
    const step = paths.at(-1).at(-1);
    if (key === "and") paths.push([]);
    else if (key === "p") paths.at(-1).push({ property: termsByCode.get(value), classes: [], node: spare++, iri: "", label: "", typed: [value] });
    else if (!step || !STEP_KEYS.includes(key)) strays.push(...(OTHER_KEYS.includes(key) ? [] : [`${key}=${value}`]));
    else if (key === "c") step.classes.push(termsByCode.get(value));
    else if (key === "n" || key === "k") step.node = key === "k" && /^\d{1,6}$/.test(value) ? Number(value) : value;
    else step[key] = value;
    if (step && STEP_KEYS.includes(key) && key !== "k") step.typed.push(key === "n" ? `[${value}]` : value);
  }
  return { paths: paths.filter((path, number) => path.length || number === paths.length - 1), strays };
}

const stepAsTyped = (step) => (step.typed ?? [step.property, ...step.classes].map((term) => term.code)).join(" ");

// In `start`, or else in the first model or collection where all of the field fits.
function draftOfField(field, start) {
  const homes = owners.filter((owner) => owner.fields.includes(field)).map((owner) => (owner.key ? owner : { classes: owner.classes }));
  const tried = (field.root.length ? [{ classes: field.root }] : start ? [start] : homes).map((home) => {
    const draft = newDraft(home);
    return { draft, unused: follow(draft, field.paths).map(stepAsTyped) };
  });
  return tried.find(({ unused }) => !unused.length) ?? tried[0];
}
