// The page's state, and the part of it that this browser keeps across a reload.

const KEY = "paravent";
const FORMAT = 1;
const SAVED_KEYS = ["lang", "view", "project", "decisions", "reviewer", "heading", "opened", "progress", "screenKey"];

export const state = {
  lang: "fr",
  view: "start", // or "interview", "answers", "form", "results", "queue"
  project: null,
  decisions: [],
  reviewer: "",
  heading: "", // of the reviewer's letters
  opened: null, // for a report that was opened: whether it re-ran the same, and its decisions
  progress: { goal: "check" }, // what the project does not say of the interview
  screenKey: null,

  queue: [], // the files that were dropped together
  turn: null, // the server's last screen of the interview
  entry: null, // what is entered on that screen, and not yet sent
  refusals: [],
  suggested: null, // the suggestions under the field being typed

  form: null, // the packs' welcome, fields and examples
  result: null, // the server's last answer about the project
  pending: false, // the project has changed since that answer
  error: null, // why the last check failed
  unsaved: false,
  busy: null,
  dialog: null,
  toast: null,

  visiblePaths: new Set(), // fields shown without opening the optional ones
  expanded: new Set(), // records whose optional fields are shown
  openElements: new WeakSet(),
  units: new Map(), // the unit picked for a field that is still empty
  invalidIds: new WeakMap(),
};

let renderer = () => {};

export function setRenderer(render) {
  renderer = render;
}

export function change(changes = {}) {
  Object.assign(state, changes);
  if (SAVED_KEYS.some((name) => name in changes)) save();
  renderer();
}

function save() {
  const kept = Object.fromEntries(SAVED_KEYS.map((name) => [name, state[name]]));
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
    if (kept?.format === FORMAT) {
      for (const name of SAVED_KEYS) state[name] = kept[name] ?? state[name];
    }
  } catch {
    // If storage is blocked or damaged, the page starts empty.
  }
  if (!state.project || state.view === "queue") state.view = "start";
}

/** Calls `listener` when another tab saves, so that this one never saves an older copy over it. */
export function onOtherTab(listener) {
  addEventListener("storage", (event) => event.key === KEY && listener());
}
