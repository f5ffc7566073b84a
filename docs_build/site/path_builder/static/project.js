// What the build worked out, with its numbers replaced by the terms, steps and fields they stand for.
const sets = data.sets.map((hex) => BigInt(`0x${hex}`));
const terms = data.terms.map((term, number) => ({ ...term, bit: 1n << BigInt(number) }));
const termsAt = (numbers) => numbers.map((number) => terms[number]);
const inSet = (set, term) => set !== undefined && (sets[set] & term.bit) !== 0n;
const setSizes = sets.map((set) => set.toString(2).replaceAll("0", "").length);

// A term's `distance` from what the project uses; see terms.py.
const [CUSTOMARY, SAME_ONTOLOGY, GENERAL] = [1, 2, 4];

const termsByCode = new Map(terms.map((term) => [term.code, term]));
const usable = (kind) => terms.filter((term) => term.kind === kind && !term.unusable);
const [allClasses, allDatatypes, allProperties] = ["class", "datatype", "property"].map(usable);

const isA = (one, other) => inSet(one.above, other);
const areRelated = (ones, others) => ones.some((a) => others.some((b) => isA(a, b) || isA(b, a)));
const areSame = (ones, others) => ones.length === others.length && ones.every((one) => others.includes(one));
const startsFrom = (property, classes) => classes.some((term) => inSet(property.from, term));
const leadsTo = (property, classes) => classes.some((term) => inSet(property.to, term));
const isLiteral = (step) => step.classes[0].kind === "datatype";

// A step's `node` is a node id, or a number for a node that belongs to one field alone.
const pathsToSteps = [];
for (const [before, property, classes, node, iri = "", label = ""] of data.steps) {
  const step = { property: terms[property], classes: termsAt(classes), node, iri, label };
  pathsToSteps.push([...(pathsToSteps[before] ?? []), step]);
}
const fields = data.fields.map(([id, name, ends, url, root]) => ({
  id,
  name,
  paths: ends.map((end) => pathsToSteps[end]),
  url: url === 0 ? `fields/${id}.md` : url,
  root: termsAt(root),
}));
const owners = data.owners.map((owner) => ({
  ...owner,
  classes: termsAt(owner.classes),
  fields: owner.fields.map((number) => fields[number]),
}));
const starts = owners.filter((owner) => owner.key);
const escapedIds = new Map(data.escapedIds);

// Each path of the project and its libraries, with the classes that it starts from.
const pathsInUse = owners.flatMap((owner) =>
  owner.fields.flatMap((field) => field.paths.map((steps) => ({ field, steps, root: owner.classes }))));

const unique = (list) => [...new Set(list)];

// Sorts by the numbers that `rank` gives, the first of them first.
function ranked(list, rank) {
  const compare = ([a], [b]) => a.map((number, at) => number - b[at]).find(Boolean) ?? 0;
  return list.map((item) => [rank(item), item]).sort(compare).map(([, item]) => item);
}
