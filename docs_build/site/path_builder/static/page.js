// Holds the draft and the open question, and answers the page's controls.
let draft = null;
let question = null;
// Whether `question` follows from a choice that is not yet a step, which Back then only withdraws.
let isMidStep = false;
// False while the page shows what its address says, which needs no new entry in the history.
let addsToHistory = false;

const page = {
  // `unused` has the parts of an address or of a field's path that did not fit.
  open(opened) {
    draft = opened.draft;
    page.show();
    if (opened.unused.length) partOf("notice").append(filled("unused", { parts: opened.unused.join(" → ") }));
  },
  show: () => render(draft ? stepQuestion(page, draft) : startQuestion(page), false),
  ask: (asked) => render(asked, true),
};

function render(asked, isAsked) {
  // For the browser's Back button. The choices that make up one step share an entry.
  if (addsToHistory && !isMidStep) history.pushState(null, "");
  [question, isMidStep] = [asked, isAsked];
  const hadFocus = app.contains(document.activeElement);
  const canFinish = Boolean(draft?.paths[0].length) && !isMidStep;
  partOf("notice").replaceChildren();
  showPart("draft", Boolean(draft));
  showPart("question", Boolean(question));
  showPart("finish", canFinish);
  showPart("advice", canFinish);
  showPart("to-finish", canFinish && Boolean(question));
  if (draft) showPart("drop-context", draft.paths.length > 1 && !isMidStep);
  if (canFinish) {
    showForm(draft);
    showPart("other-nodes", Boolean(lastStep(draft) && !isLiteral(lastStep(draft)) && otherNodesQuestion(page, draft)));
  }
  if (question) showQuestion();
  showDraft();
  if (hadFocus) moveFocus();
}

function showDraft() {
  if (draft) showPaths(draft, question?.step);
  if (!partOf("finish").hidden) {
    showAdvice(page, draft);
    showResult(draft);
  }
  // An address that could not be used stays as it is until the first choice.
  if (!app.hidden) writeAddress(draft);
}

function showQuestion() {
  partOf("title").replaceChildren(question.title);
  partOf("note").replaceChildren(...(question.note ? [question.note] : []));
  partOf("lists").classList.toggle("rm-answers", Boolean(question.isYesOrNo));
  input("filter").value = "";
  showPart("filter", Object.values(question.lists).flat().length > FIRST_SHOWN);
  showChoices();
}

function showChoices() {
  const typed = input("filter").value;
  const find = withEveryWord(Object.values(question.lists).flat(), typed).length ? withEveryWord : withPartOf;
  const lists = Object.entries(question.lists).flatMap(([heading, choices]) => choiceList(heading, find(choices, typed), typed));
  partOf("lists").replaceChildren(...lists);
  partOf("no-match").replaceChildren(...(typed && !lists.length ? [filled("no-match")] : []));
}

// On a touch screen, focus on a text box would cover the choices with the keyboard.
function moveFocus(isDone = !question || Boolean(draft?.expects && !isMidStep)) {
  const canType = matchMedia("(pointer: fine)").matches && (isDone || !partOf("filter").hidden);
  const target = isDone ? (canType ? input("name") : partOf("finish-title")) : canType ? input("filter") : partOf("title");
  target.focus({ preventScroll: true });
  partOf(isDone ? "finish" : draft ? "draft" : "question").scrollIntoView({ block: "nearest" });
}

function goBack() {
  if (isMidStep) return;
  if (draft.paths.length === 1 && draft.expects) draft.expects = null;
  else if (lastPath(draft).length) lastPath(draft).pop();
  else if (draft.paths.length > 1) draft.paths.pop();
  else draft = null;
}

const changing = (change) => () => {
  change();
  page.show();
};
const ACTIONS = {
  "to-finish": () => moveFocus(true),
  back: changing(goBack),
  restart: changing(() => { draft = null; }),
  // It branches off at the main path's last node that is no literal.
  "add-context": changing(() => {
    if (!lastPath(draft).length) draft.paths.pop();
    draft.paths.push(draft.paths[0].filter((step) => !isLiteral(step)).map((step) => ({ ...step })));
  }),
  "drop-context": changing(() => draft.paths.pop()),
  "next-field": changing(() => { draft = nextField(draft); }),
  "other-nodes": () => page.ask(otherNodesQuestion(page, draft)),
  "second-class": () => page.ask(secondClassQuestion(page, draft)),
};
for (const [name, act] of Object.entries(ACTIONS)) partOf(name).addEventListener("click", act);

const EDITS = {
  name: (value) => { draft.name = value; },
  id: (value) => { draft.id = value; },
  datatype: (value) => { lastStep(draft).classes = [termsByCode.get(value)]; },
  iri: (value) => { lastStep(draft).iri = writtenIri(value) ? value.trim() : ""; },
  label: (value) => { lastStep(draft).label = value.trim(); },
};
for (const [name, edit] of Object.entries(EDITS)) {
  input(name).addEventListener("input", () => {
    edit(input(name).value);
    showDraft();
  });
}
input("filter").addEventListener("input", showChoices);

// Enter in the filter takes the first choice, and the arrow keys go through them.
partOf("question").addEventListener("keydown", (event) => {
  const stops = [input("filter"), ...partOf("lists").querySelectorAll("button")];
  const at = Math.max(0, stops.indexOf(event.target));
  const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (move) stops[at + move]?.focus();
  else if (event.key === "Enter" && event.target === stops[0] && stops[0].value && !event.isComposing) stops[1]?.click();
  else return;
  event.preventDefault();
});
// Material takes single letters as shortcuts: "p" on a choice would go to the previous page.
app.addEventListener("keydown", (event) => event.key.length === 1 && event.stopPropagation());

function openAddress() {
  addsToHistory = false;
  page.open(readAddress());
  addsToHistory = true;
}
// With Material's instant navigation, the listener outlives the page.
const ownPath = location.pathname;
addEventListener("popstate", () => app.isConnected && location.pathname === ownPath && openAddress());

openAddress();
app.hidden = false;
