// What the project already has of the draft: a field with its path, or a collection with its end.
const valueOf = (step) => step.iri || step.label;
const isSameStep = (one, other) =>
  one.property === other.property && (isLiteral(one) ? isLiteral(other) : areSame(one.classes, other.classes)) && valueOf(one) === valueOf(other);
const isSamePath = (one, other) => one.length === other.length && one.every((step, at) => isSameStep(step, other[at]));

// Node ids are not compared, as they are not in the data.
function fieldsWithSamePath(draft) {
  const [main, ...context] = writtenPaths(draft);
  const isSame = ({ paths: [first, ...others] }) =>
    isSamePath(first, main) && others.length === context.length && others.every((path) => context.some((own) => isSamePath(path, own)));
  const byId = (list) => [...new Map(list.filter(isSame).map((field) => [field.id, field])).values()];
  const here = byId(draft.start.fields ?? []);
  return { here, elsewhere: here.length ? [] : byId(fields) };
}

const headsAt = (collection, step) => collection.heads.filter((head) => step?.classes.some((term) => inSet(head.classes, term)));
const collectionsAt = (draft, step) => owners.filter((owner) => owner.heads && owner !== draft.start && headsAt(owner, step).length);

// A name is a text too, but a collection about names suits it better than one about texts.
function closestCollections(draft, step) {
  const breadth = (collection) => Math.min(...headsAt(collection, step).map((head) => setSizes[head.classes]));
  const fitting = collectionsAt(draft, step);
  return fitting.filter((collection) => fitting.every((other) => breadth(collection) <= breadth(other)));
}

// Each collection that describes the end, or has a `field` for the steps after the first `length`.
function coveringCollections(draft) {
  const [main] = draft.paths;
  const found = main.flatMap((step, at) => closestCollections(draft, step).flatMap((collection) => {
    const rest = main.slice(at + 1);
    const hasRest = (field) => headsAt(collection, step).some((head) => isSamePath(field.paths[0].slice(head.depth), rest));
    const field = rest.length ? collection.fields.find(hasRest) : null;
    return field === undefined ? [] : [{ collection, field, length: at + 1 }];
  }));
  return found.filter(({ collection }) => collection !== draft.expects);
}
