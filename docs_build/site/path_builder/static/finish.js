// What the page shows of the draft: its paths, what can be reused, and the form with the result.
const input = (name) => app.querySelector(`[name="${name}"]`);
const showPart = (name, isShown) => { partOf(name).hidden = !isShown; };

// `nextStep` is the one that a question is about.
function showPaths(draft, nextStep) {
  const ids = nodeIds(draft);
  const start = () => [...(draft.start.key ? [filled("name", draft.start), " "] : []), ...termElements(draft.start.classes)];
  partOf("paths").replaceChildren(...draft.paths.flatMap((path, number) => [
    ...(number === 1 ? [filled("with")] : []),
    filled("path", { start: start(), steps: stepElements(nextStep && path === lastPath(draft) ? [...path, nextStep] : path, true, ids) }),
  ]));
}

function showAdvice(page, draft) {
  const { here, elsewhere } = draft.paths[0].length ? fieldsWithSamePath(draft) : { here: [], elsewhere: [] };
  const covers = coveringCollections(draft).slice(0, 3).map(({ collection, field, length }) =>
    actionButton(field ? "covers-rest" : "covers-end", { collection: entryLink(collection), field: field && fieldLink(field) }, () => {
      Object.assign(draft, { paths: [draft.paths[0].slice(0, length)], expects: collection });
      page.show();
    }));
  const isUnknown = (node) => !Number.isInteger(node) && !arrivalsAt(draft, node).some((each) => each.field);
  const unknown = draft.start.key ? unique(draft.paths.flat().map((step) => step.node)).filter(isUnknown) : [];
  partOf("advice").replaceChildren(
    ...(here.length ? [filled("same-path", { fields: fieldNames(here, fieldLink) })] : []),
    ...(elsewhere.length ? [filled("same-path-elsewhere", { fields: fieldNames(elsewhere, fieldLink) })] : []),
    ...covers,
    ...unknown.map((node) => filled("unknown-node", { node })),
  );
}

// Only when the path changes, so that nothing is taken from under the user's typing.
function showForm(draft) {
  const step = lastStep(draft);
  const isOwn = Boolean(step) && endsOnOwnNode(draft);
  const isClass = Boolean(step) && !isLiteral(step);
  for (const name of ["name", "id"]) input(name).value = draft[name];
  for (const name of ["iri", "label"]) input(name).value = step?.[name] ?? "";
  const datatypes = step && !isClass ? ranked(allDatatypes.filter((term) => inSet(step.property.to, term)), (term) => [term.distance, !term.code.startsWith("xsd:")]) : [];
  input("datatype").replaceChildren(...datatypes.map((term) => new Option(term.code, term.code, false, term === step.classes[0])));
  showPart("datatype", datatypes.length > 1);
  showPart("fixed", isOwn);
  showPart("iri", isClass);
  showPart("second-class", isOwn && isClass && step.classes.length < 16);
  if (step?.iri || step?.label || draft.paths.length > 1) partOf("options").open = true;
  const shared = nextFieldsPath(draft).at(-1);
  showPart("next-field", Boolean(shared));
  partOf("next-field").replaceChildren(filled("next-field", { class: wordsOf(shared?.classes ?? []) }));
  const where = "indent" in draft.start ? "paste-under" : "separator" in draft.start ? "paste-in-brackets" : "paste";
  partOf("where").replaceChildren(filled(where, { file: draft.start.file }));
}

function showResult(draft) {
  input("id").placeholder = idOf({ ...draft, id: "" });
  input("name").placeholder = nameOf({ ...draft, name: "" });
  const faults = { id: isTaken(idOf(draft)), iri: !partOf("fixed").hidden && writtenIri(input("iri").value) === null };
  for (const [name, isWrong] of Object.entries(faults)) {
    input(name).setAttribute("aria-invalid", isWrong);
    showPart(`${name}-fault`, isWrong);
  }
  showPart("result", !faults.id && !faults.iri);
  partOf("yaml").textContent = asYaml(draft);
  partOf("row").textContent = asRow(draft);
  partOf("columns").textContent = columnsOf(draft).join(", ");
}

// A further field, such as a dimension's unit after its value, goes through the same nodes.
const nextFieldsPath = (draft) => draft.paths[0].slice(0, -1);

function nextField(draft) {
  const ids = nodeIds(draft);
  const path = nextFieldsPath(draft).map((step) => ({ ...step, node: ids.get(step.node) }));
  const id = idOf(draft);
  return { ...newDraft(draft.start), paths: [path], id: freeId(/\d$/.test(id) ? id.replace(/\d+$/, "") : `${id}.`, id) };
}
