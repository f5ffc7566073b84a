// The draft as text: its id, its paths, and the YAML or the spreadsheet row that holds them.
const oneLine = (text) => text.replace(/[\s\p{Cc}]+/gu, " ").trim();

// Two ids clash if their pages would have one address.
const idKey = (id) => id.normalize("NFC").replace(/[^\p{L}\p{M}\p{N}._-]+/gu, " ").trim().replaceAll(" ", "-")
  .replace(/\.{2,}/g, ".").replace(/^[._-]+|\.+$/g, "").toUpperCase();
const takenIds = [...fields.map((field) => field.id), ...data.otherIds];
const takenKeys = new Set(takenIds.map(idKey));
const isTaken = (id) => takenKeys.has(idKey(id));

// The next in the series, after every id that is taken and after `last`.
function freeId(stem, last = "") {
  const numbers = [...takenIds, last].filter((id) => id.startsWith(stem)).map((id) => id.slice(stem.length));
  let number = numbers.filter((text) => /^\d{1,9}$/.test(text)).reduce((most, text) => Math.max(most, Number(text)), 0) + 1;
  while (isTaken(`${stem}${number}`)) number += 1;
  return `${stem}${number}`;
}
const idOf = (draft) => oneLine(draft.id) || freeId(draft.start.idStem ?? "NEW.");

// New nodes are named after the field, so that two fields that are built apart never meet by chance.
const nodeIdsInUse = new Set(pathsToSteps.map((path) => path.at(-1).node));
function nodeIds(draft) {
  const steps = draft.paths.flat().filter((step) => !isLiteral(step));
  const ids = new Map(steps.map((step) => [step.node, step.node]));
  const stem = idOf(draft).replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, "_");
  let number = 0;
  for (const node of [...ids.keys()].filter(Number.isInteger)) {
    do ids.set(node, `${stem}_${++number}`);
    while (nodeIdsInUse.has(ids.get(node)) || ids.has(ids.get(node)));
  }
  return ids;
}

function numbered(char) {
  const hex = char.codePointAt(0).toString(16);
  return hex.length > 4 ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
}
// YAML and the path notation escape text in the same way. `<br>` would part two paths.
const inQuotes = (text) => `"${text.replace(/["\\]/g, "\\$&").replace(/(?! )[\p{C}\p{Z}]/gu, numbered)}"`;
const quotedLabel = (label) => inQuotes(label).replace(/<(?=\/?br)/gi, numbered);

function pathTexts(draft) {
  const ids = nodeIds(draft);
  const codes = (list) => list.map((term) => term.code).join("/");
  function stepText(step) {
    const id = ids.get(step.node);
    const fixed = [writtenIri(step.iri) ?? step.iri, step.label && quotedLabel(step.label)].filter(Boolean).join(" ");
    return `->${step.property.code}->${codes(step.classes)}${id === undefined ? "" : `[${escapedIds.get(id) ?? id}]`}${fixed && `{${fixed}}`}`;
  }
  const root = draft.start.key ? "" : codes(draft.start.classes);
  return writtenPaths(draft).map((path) => root + path.map(stepText).join(""));
}

// The name is the last step's words until one is typed.
function nameOf(draft) {
  const { words } = draft.paths[0].at(-1).property;
  return oneLine(draft.name) || words[0].toUpperCase() + words.slice(1);
}

function keysOf(draft) {
  const expects = draft.expects ? { type: "Collection", expects: draft.expects.id } : {};
  return { id: idOf(draft), name: nameOf(draft), path: pathTexts(draft), ...expects };
}
const isTranslated = (key) => key === "name" && data.language !== "";

// Each key with its values, as `scalar` writes them.
const yamlPairs = (draft, scalar) => Object.entries(keysOf(draft)).map(([key, value]) =>
  [key, isTranslated(key) ? [`{${data.language}: ${inQuotes(value)}}`] : [value].flat().map(scalar)]);

// For a list in square brackets.
function asYamlInLine(draft) {
  const pairs = yamlPairs(draft, inQuotes).map(([key, values]) => `${key}: ${values.length > 1 ? `[${values.join(", ")}]` : values[0]}`);
  return `${draft.start.separator}{${pairs.join(", ")}}`;
}

function asYaml(draft) {
  if ("separator" in draft.start) return asYamlInLine(draft);
  const isPlain = (text) => /^([\p{L}\p{N}]|->)/u.test(text) && !/: | #|[: ]$|^null$|(?! )[\p{C}\p{Z}]/iu.test(text);
  const lines = yamlPairs(draft, (text) => (isPlain(text) ? text : inQuotes(text))).flatMap(([key, values]) =>
    (values.length > 1 ? [`${key}:`, ...values.map((each) => `  - ${each}`)] : [`${key}: ${values[0]}`]));
  const indent = " ".repeat(draft.start.indent ?? 0);
  return lines.map((line, at) => `${indent}${at ? "  " : "- "}${line}\n`).join("");
}

const columnsOf = (draft) => Object.keys(keysOf(draft)).map((key) => (isTranslated(key) ? `${key} (${data.language})` : key));

// An apostrophe keeps a spreadsheet from taking a cell for a formula, and is dropped when it is read.
function asRow(draft) {
  const guarded = (text) => text.replace(/^[-=+@#']/, "'$&");
  const cell = (text) => (text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text);
  return Object.values(keysOf(draft)).map((value) => cell(guarded([value].flat().join("<br>")))).join("\t");
}
