// The field that is being built, and the nodes that it can share. Choices add to its last path.
const MAX_STEPS = 64;

// `start` is a model or collection, or has only `classes`.
const newDraft = (start) => ({ start, paths: [[]], name: "", id: "", expects: null });
const lastPath = (draft) => draft.paths.at(-1);
const lastStep = (draft) => lastPath(draft).at(-1);
const newNode = (draft) => Math.max(-1, ...draft.paths.flat().map((step) => step.node).filter(Number.isInteger)) + 1;
const newStep = (draft, property, classes, node = newNode(draft)) => ({ property, classes, node, iri: "", label: "" });

// Without a context path that has not yet left the paths before it.
function writtenPaths({ paths }) {
  const isStartOf = (path, other) => path.every((step, at) => step.node === other[at]?.node && step.property === other[at].property);
  return paths.filter((path, number) => !paths.slice(0, number).some((other) => isStartOf(path, other)));
}

// Each time that a path of the model or of the draft arrives at a node. The draft's have no field.
function arrivals(draft) {
  const along = (field) => (path) => path.map((step, at) => ({ ...step, field, source: path[at - 1]?.node ?? null }));
  const inModel = (draft.start.fields ?? []).flatMap((field) => field.paths.flatMap(along(field)));
  return [...inModel, ...draft.paths.flatMap(along(null))];
}
// Another field's numbered node is not the draft's node of that number.
const isReachable = (arrival, node) => !arrival.field || !Number.isInteger(node);
const arrivalsAt = (draft, node) => arrivals(draft).filter((each) => each.node === node && isReachable(each, node));

// The arrivals by a step from the node where the draft stands.
function arrivalsFromHere(draft) {
  const here = lastStep(draft)?.node ?? null;
  return arrivals(draft).filter((each) => each.source === here && isReachable(each, here));
}

// A shared node has the classes that all paths through it give it.
function classesHere(draft) {
  const step = lastStep(draft);
  return step ? unique(arrivalsAt(draft, step.node).flatMap((each) => each.classes)) : draft.start.classes;
}

function fittingProperties(draft) {
  const step = lastStep(draft);
  if (!step && draft.start.key) return allProperties.filter((property) => inSet(draft.start.first, property));
  if (step && (isLiteral(step) || lastPath(draft).length >= MAX_STEPS)) return [];
  const classes = classesHere(draft);
  return allProperties.filter((property) => startsFrom(property, classes));
}

const mayBeNode = (draft, node, classes) => arrivalsAt(draft, node).every((each) => areRelated(each.classes, classes));

// The nodes that a step could arrive at. `isNear` is for one that the same step already leads to.
function nodesToShare(draft, property, classes) {
  const alike = (each) => isReachable(each, each.node) && areRelated(each.classes, classes);
  const near = arrivalsFromHere(draft).filter((each) => each.property === property).filter(alike);
  const passed = lastPath(draft).map((step) => step.node);
  const byNode = new Map([...near, ...arrivals(draft).filter(alike)].map((each) => [each.node, []]));
  for (const each of arrivals(draft)) if (isReachable(each, each.node)) byNode.get(each.node)?.push(each);
  return [...byNode]
    .filter(([node, all]) => !passed.includes(node) && all.every((each) => areRelated(each.classes, classes)))
    .map(([node, all]) => ({
      node,
      classes: all[0].classes,
      fixed: all.find((each) => each.iri || each.label),
      fields: unique(all.map((each) => each.field)).filter(Boolean),
      isNear: near.some((each) => each.node === node),
    }));
}

// The fields that take this step to a node that has no id, which therefore cannot be shared.
function fieldsWithUnnamedNode(draft, property, classes) {
  const isUnnamed = (each) => each.property === property && !isReachable(each, each.node) && areRelated(each.classes, classes);
  const goesOn = (each) => each.field.paths[0].at(-1).node !== each.node;
  return unique(arrivalsFromHere(draft).filter(isUnnamed).filter(goesOn).map((each) => each.field));
}

// A fixed value on a node that other paths reach would change what those paths mean.
const endsOnOwnNode = (draft) => arrivalsAt(draft, lastStep(draft).node).length === 1;

// As a path writes it, or null for what is neither a web address nor a name with a known prefix.
function writtenIri(typed) {
  const text = typed.trim().replace(/^<(.*)>$/, "$1");
  const [, prefix] = text.match(/^([\w.-]+):[\p{L}\p{N}_][\p{L}\p{N}_./%-]*$/u) ?? [];
  if (!text || data.prefixes.includes(prefix)) return text;
  return /^(https?:\/\/|urn:)[^\p{C}\p{Z}<>"{}|\\^`]+$/u.test(text) ? `<${text}>` : null;
}

// For a step that was not chosen here, but comes from an address or from a field.
function canTake(draft, { property, classes, node, iri, label }) {
  if (!classes.length || classes.some((term) => !term || term.unusable)) return false;
  if (!fittingProperties(draft).includes(property) || !leadsTo(property, classes)) return false;
  const known = arrivalsAt(draft, node);
  if (classes.some((term) => term.kind !== "class")) return classes.length === 1 && !iri && !known.length;
  const isWritable = known.length || Number.isInteger(node) || /^[\p{L}\p{M}\p{N}_.-]+$/u.test(node);
  const hasValue = (each) => each.iri === iri && each.label === label;
  const mayBeFixed = known.length ? !(iri || label) || known.some(hasValue) : writtenIri(iri) !== null;
  return Boolean(isWritable) && mayBeFixed && mayBeNode(draft, node, classes);
}

// Adds the paths as far as they fit, and returns the steps that are left.
function follow(draft, paths) {
  for (const [number, path] of paths.entries()) {
    if (number) draft.paths.push([]);
    for (const [at, step] of path.entries()) {
      if (!canTake(draft, step)) return [path.slice(at), ...paths.slice(number + 1)].flat();
      lastPath(draft).push({ ...step });
    }
  }
  return [];
}
