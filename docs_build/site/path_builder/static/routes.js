// Short routes from where the draft stands to a class. A route is its steps, without nodes.
const LONGEST_ROUTE_IN_USE = 4;
const isGeneral = (term) => term.distance === GENERAL || setSizes[term.above] <= 1;
const routeKey = (steps) => steps.map((step) => [step.property, ...step.classes].map((term) => term.code).join()).join();

// Each stretch of a field's path that can be taken from here, with the fields that take it.
// `isFromHere` is for one that a field takes from this very class.
function routesInUse(draft) {
  const [here, firsts] = [classesHere(draft), new Set(fittingProperties(draft))];
  const fits = (step, before) =>
    !isLiteral(step) && !step.classes.some((term) => term.unusable) && leadsTo(step.property, step.classes)
    && (before ? startsFrom(step.property, before.classes) : firsts.has(step.property));
  const found = new Map();
  for (const { field, steps, root } of pathsInUse) {
    for (const at of steps.keys()) {
      const taken = [];
      for (const step of steps.slice(at, at + LONGEST_ROUTE_IN_USE)) {
        if (!fits(step, taken.at(-1))) break;
        taken.push({ property: step.property, classes: step.classes });
        const key = routeKey(taken);
        if (!found.has(key)) found.set(key, { steps: [...taken], passing: new Set(), ending: new Set(), isFromHere: false });
        const route = found.get(key);
        route.passing.add(field);
        if (step === steps.at(-1)) route.ending.add(field);
        route.isFromHere ||= (steps[at - 1]?.classes ?? root).some((term) => here.some((own) => isA(own, term) && !isGeneral(term)));
      }
    }
  }
  return [...found.values()];
}

// The step, made to end on `goal` where it can: a step to an actor can lead to a person.
function towards(step, goal) {
  if (step.classes.some((term) => isA(term, goal))) return step;
  const isBroader = step.classes.some((term) => isA(goal, term) && !isGeneral(term) && term.family === goal.family);
  return isBroader && leadsTo(step.property, [goal]) ? { property: step.property, classes: [goal] } : null;
}

// The step to each class that the ontology names as a property's range.
const statedSteps = (properties) => properties.flatMap((property) =>
  termsAt(property.range)
    .filter((term) => term.kind === "class" && !term.unusable && inSet(property.to, term) && !isGeneral(term))
    .map((term) => ({ property, classes: [term] })));

// Routes of one or two steps. A property that few classes have says most about this one: "was
// born" comes before "was present at". Of the routes that begin alike, the best comes early.
function routesInOntology(draft, goal) {
  const firsts = statedSteps(fittingProperties(draft).filter((property) => property.distance < GENERAL));
  const lasts = statedSteps(allProperties.filter((property) => property.distance < GENERAL)).map((step) => towards(step, goal)).filter(Boolean);
  const strangeness = (step) => [0, 0, 2.5, 6][step.property.distance] + (step.classes.includes(goal) ? 0 : 1);
  const here = classesHere(draft);
  const costed = firsts.flatMap((first) => {
    const breadth = Math.log(setSizes[first.property.from] - narrowestDomain + 1);
    const direct = towards(first, goal);
    if (direct) return [{ steps: [direct], cost: breadth + strangeness(direct) }];
    // Going to another thing of the same kind, such as a parent, is seldom the way.
    const detour = areRelated(first.classes, here) ? 4 : first.classes[0].family === "temporal" ? 1 : 3;
    const seconds = ranked(lasts.filter((last) => startsFrom(last.property, first.classes)), (last) => [strangeness(last), setSizes[last.property.from]]);
    return seconds.map((last, place) => ({ steps: [first, last], cost: breadth + detour + strangeness(first) - 1 + strangeness(last) + 3 * place }));
  });
  return ranked(costed, (route) => [route.cost]);
}
// Some classes, such as those of Dublin Core, are in every domain.
const narrowestDomain = Math.min(...allProperties.map((property) => setSizes[property.from]));

// Those that fields take from this class come first, and those from other classes after the
// ontology's best, as any class can reach a place through the event that assigned its name.
function routesTo(draft, goal) {
  const inUse = routesInUse(draft).flatMap((route) => {
    const last = towards(route.steps.at(-1), goal);
    const passesGoal = route.steps.slice(0, -1).some((step) => step.classes.some((term) => isA(term, goal)));
    return last && !passesGoal ? [{ ...route, steps: [...route.steps.slice(0, -1), last] }] : [];
  });
  const own = new Set(draft.start.fields);
  const isOwn = (route) => route.isFromHere && [...route.ending].some((field) => own.has(field));
  const best = ranked(inUse, (route) => [!isOwn(route), route.steps.length, -route.passing.size]);
  const stated = routesInOntology(draft, goal);
  const isEarly = (route) => route.isFromHere || route.steps.length === 1;
  const all = [...best.filter(isEarly), ...stated.slice(0, 5), ...best, ...stated];
  const byKey = new Map();
  for (const route of all) if (!byKey.has(routeKey(route.steps))) byKey.set(routeKey(route.steps), route);
  const takenBy = new Map(best.toReversed().map((route) => [routeKey(route.steps), [...route.ending, ...route.passing]]));
  return [...byKey]
    .filter(([, route]) => lastPath(draft).length + route.steps.length <= MAX_STEPS)
    .map(([key, route]) => ({ steps: route.steps, fields: unique(takenBy.get(key) ?? []) }));
}
