// What the page knows, and the part of it that this browser keeps across a reload.

const KEY = "paravent";
const FORMAT = 1;
const KEPT = ["lang", "view", "project", "decisions", "reviewer", "opened"];

export const state = {
  lang: "fr",
  view: "start", // or "form", "results"
  project: null,
  decisions: [],
  reviewer: "",
  opened: null, // for a report that was opened: whether it re-ran the same, and its decisions

  form: null, // the packs' fields and the examples
  sheet: null, // the server's last answer about the project
  pending: false, // the project has changed since that answer
  trouble: null, // why that answer could not be renewed
  unsaved: false,
  busy: null,
  dialog: null,
  toast: null,

  shown: new Set(), // paths on the main path of the form
  widened: new Set(), // records whose optional fields are on show
  unfolded: new WeakSet(), // elements
  units: new Map(), // the unit picked for a field that is still empty
  refusedIds: new WeakMap(),
};

let painter = () => {};

export function paintWith(paint) {
  painter = paint;
}

export function change(changes = {}) {
  Object.assign(state, changes);
  if (KEPT.some((name) => name in changes)) save();
  painter();
}

function save() {
  const kept = Object.fromEntries(KEPT.map((name) => [name, state[name]]));
  try {
    localStorage.setItem(KEY, JSON.stringify({ format: FORMAT, ...kept }));
    state.unsaved = false;
  } catch {
    state.unsaved = true;
  }
}

export function restore() {
  try {
    const kept = JSON.parse(localStorage.getItem(KEY));
    if (kept?.format === FORMAT) KEPT.forEach((name) => (state[name] = kept[name] ?? state[name]));
  } catch {
    // Storage that is barred or damaged is a fresh start.
  }
  if (!state.project) state.view = "start";
}

/** Two tabs share one saved project: the one at rest follows, so it cannot save an older copy. */
export function onOtherTab(listener) {
  addEventListener("storage", (event) => event.key === KEY && listener());
}
