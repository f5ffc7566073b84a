// The questions that the page asks. Each has a `title`, `lists` of choices by their headings, and
// perhaps a `note` and the `step` that it is about.
// An answer changes the draft and calls `page.show()`, or asks a further question.
const usedIn = (list) => (list.length ? filled("used-in", { fields: fieldNames(list) }) : []);
const namesOf = (list) => list.map((field) => field.name).join(" ");

// Without its code, which stands beside the choice as the link to its definition.
const termLabel = (term) => termElement({ ...term, code: "" }, false);
const termChoice = (term, choose) => ({ term, text: termText(term), label: () => termLabel(term), isRemote: term.distance > SAME_ONTOLOGY, choose });

// Those that most paths end on come first, and then the broadest: a place before a production.
const endings = new Map();
for (const term of pathsInUse.flatMap(({ steps }) => steps.at(-1).classes)) endings.set(term, (endings.get(term) ?? 0) + 1);
const classesByUse = ranked(allClasses, (term) => [-(endings.get(term) ?? 0), Math.max(term.distance, CUSTOMARY), setSizes[term.above]]);

function startQuestion(page) {
  const ofKind = (kind) => starts.filter((start) => start.kind === kind).map((start) => ({
    text: start.name,
    moreText: start.classes.map(termText).join(" "),
    label: () => filled("name", start),
    hint: () => termElements(start.classes, false),
    choose: () => page.open(draftAt(start)),
  }));
  // Most can be said of a person or an object, and little of a language.
  const richness = (term) => allProperties.filter((property) => inSet(property.from, term)).length;
  const classes = ranked(classesByUse, (term) => (term.distance > CUSTOMARY ? [0] : [-richness(term)])).map((term) => termChoice(term, () => page.open({ draft: newDraft({ classes: [term] }), unused: [] })));
  return { title: filled("ask-start"), lists: { models: ofKind("model"), collections: ofKind("collection"), classes } };
}

// A new field of a collection begins with the steps to its head, which all its fields take.
function draftAt(start) {
  const draft = newDraft(start);
  const depth = start.heads?.[0]?.depth;
  if (depth && start.fields.length > 1) follow(draft, [start.fields[0].paths[0].slice(0, depth)]);
  return { draft, unused: [] };
}

function stepQuestion(page, draft) {
  const properties = fittingProperties(draft);
  if (!properties.length && lastStep(draft)) return null;
  const single = routesInUse(draft).filter((route) => route.steps.length === 1);
  const fromHere = arrivalsFromHere(draft).filter((each) => each.field);
  const choices = properties.map((property) => {
    const own = unique(fromHere.filter((each) => each.property === property).map((each) => each.field));
    const taken = single.filter((route) => route.steps[0].property === property);
    const uses = taken.filter((route) => route.isFromHere).reduce((sum, route) => sum + route.passing.size, 0);
    const range = termsAt(property.range);
    return {
      ...termChoice(property, () => chooseProperty(page, draft, property)),
      moreText: `${range.map(termText).join(" ")} ${namesOf(unique([...own, ...taken.flatMap((route) => [...route.passing])]))}`,
      label: () => [termLabel(property), " ", ...(range.length ? [filled("step", { content: joined(range.map(termLabel), "/") })] : [])],
      hint: () => usedIn(own),
      rank: [-own.length, -uses, Math.max(property.distance, CUSTOMARY), setSizes[property.from]],
    };
  });
  const goals = classesByUse.filter((term) => !isGeneral(term)).map((term) => termChoice(term, () => page.ask(routeQuestion(page, draft, term))));
  const ownFields = (draft.paths.flat().length ? [] : (draft.start.fields ?? [])).map((field) => ({
    text: `${field.name} ${field.id}`,
    label: () => filled("name", field),
    hint: () => field.id,
    choose: () => page.open(draftOfField(field, draft.start)),
  }));
  return {
    title: filled("ask-step", { class: wordsOf(lastStep(draft)?.classes ?? draft.start.classes) }),
    lists: { steps: ranked(choices, (choice) => choice.rank), goals, fields: ownFields },
  };
}

function chooseProperty(page, draft, property) {
  if (property.literal !== undefined) return takeSteps(page, draft, [{ property, classes: [terms[property.literal]] }]);
  const range = termsAt(property.range);
  const taken = pathsInUse.flatMap(({ steps }) => steps.filter((step) => step.property === property).flatMap((step) => step.classes));
  const fitting = [...allDatatypes, ...classesByUse].filter((term) => inSet(property.to, term));
  const choices = ranked(fitting, (term) => [-taken.filter((each) => each === term).length, !range.includes(term), term.distance]).map((term) => ({
    ...termChoice(term, () => takeSteps(page, draft, [{ property, classes: [term] }])),
    // Some classes fit only because too little is known of them to rule it out.
    isRemote: !range.includes(term) && !taken.includes(term) && (term.distance > SAME_ONTOLOGY || (range.length > 0 && !range.some((above) => isA(term, above)))),
  }));
  return page.ask({ title: filled("ask-class", { property: property.words }), lists: { "": choices } });
}

const MOST_ROUTES = 40;

function routeQuestion(page, draft, goal) {
  const choices = routesTo(draft, goal).slice(0, MOST_ROUTES).map((route) => ({
    text: route.steps.flatMap((step) => [step.property, ...step.classes]).map(termText).join(" "),
    moreText: namesOf(route.fields),
    label: () => filled("route", { steps: stepElements(route.steps, false) }),
    hint: () => usedIn(route.fields),
    choose: () => takeSteps(page, draft, route.steps),
  }));
  return { title: filled("ask-route", { class: goal.words }), lists: { "": choices }, note: choices.length ? null : filled("no-route") };
}

// Takes each step in turn, and asks wherever the model already goes the same way.
function takeSteps(page, draft, [step, ...rest]) {
  if (!step) return page.show();
  function take(node) {
    if (draft.paths.length === 1) draft.expects = null;
    lastPath(draft).push(newStep(draft, step.property, step.classes, node));
    takeSteps(page, draft, rest);
  }
  const near = isLiteral(step) ? [] : nodesToShare(draft, step.property, step.classes).filter((each) => each.isNear);
  const unnamed = isLiteral(step) ? [] : fieldsWithUnnamedNode(draft, step.property, step.classes);
  if (!near.length && !unnamed.length) return take();
  const question = shareQuestion(step, near, take);
  return page.ask({ ...question, step, note: unnamed.length ? filled("unnamed-node", { fields: fieldNames(unnamed, fieldLink) }) : question.note });
}

function shareQuestion(step, nodes, take) {
  const same = nodes.map(({ node, classes, fixed, fields: sharing }) => ({
    text: `${namesOf(sharing)} ${node}`,
    label: () => filled(sharing.length ? "same-node" : "same-own-node", { fields: fieldNames(sharing) }),
    hint: () => [...termElements(classes, false), ...(Number.isInteger(node) ? [] : [filled("node", { id: node })]), " ", ...fixedElements(fixed ?? {})],
    choose: () => take(node),
  }));
  const other = { text: "", label: () => filled("other-node"), choose: () => take() };
  const answers = same.length < FIRST_SHOWN ? [...same, other] : [other, ...same];
  return { title: filled("ask-share", { class: wordsOf(step.classes) }), lists: { "": answers }, note: filled("why-share"), isYesOrNo: true };
}

// For the node where the draft ends: every node of the model that it could be, however it is reached.
function otherNodesQuestion(page, draft) {
  const step = lastStep(draft);
  const before = { ...draft, paths: [...draft.paths.slice(0, -1), lastPath(draft).slice(0, -1)] };
  const nodes = nodesToShare(before, step.property, step.classes);
  const take = (node) => {
    if (node !== undefined || !endsOnOwnNode(draft)) Object.assign(step, newStep(draft, step.property, step.classes, node));
    page.show();
  };
  return nodes.length ? shareQuestion(step, nodes, take) : null;
}

function secondClassQuestion(page, draft) {
  const step = lastStep(draft);
  const add = (term) => {
    step.classes = [...step.classes, term];
    page.show();
  };
  const choices = classesByUse.filter((term) => !areRelated([term], step.classes)).map((term) => termChoice(term, () => add(term)));
  return { title: filled("ask-second-class", { class: wordsOf(step.classes) }), lists: { "": choices } };
}
