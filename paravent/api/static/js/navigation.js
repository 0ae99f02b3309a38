// Moving between the views, and from a finding or a fault to its field.

import { find, root } from "./bindings.js";
import { recheck } from "./checking.js";
import { focusTitle } from "./dom.js";
import { openScreen, takeTurn } from "./interview/turns.js";
import { change, state } from "./state.js";

let visited = null;
let returning = false;

export const inInterview = (view = state.view) => view === "interview" || view === "answers";

export async function show(view) {
  if (inInterview(view)) return takeTurn({}, view);
  // The interview does not keep the findings up to date.
  if (!["start", "queue"].includes(view) && !state.result) await recheck();
  change({ view });
  focusTitle();
}

/** Goes to a path's field: on its screen if the interview has one, or else in the form. */
export function goTo(path) {
  const screen = inInterview() && state.turn.summary.find((each) => each.paths.includes(path));
  if (screen) return void openScreen(screen.key);
  const binding = find(path);
  if (!binding) return;
  for (let each = binding; each; each = each.parent) {
    if (each.isElement) state.openElements.add(each.value);
  }
  state.visiblePaths.add(path);
  change({ view: "form", dialog: null });
  focusOn(binding);
}

export function focusOn(binding) {
  const block = document.getElementById(`${binding.id}--block`);
  if (!block) return binding.parent && focusOn(binding.parent);
  const control = block.querySelector("input:checked") ?? block.querySelector("input, select");
  const whole = binding.field.members && binding.field.type !== "optional_group";
  block.scrollIntoView({ block: whole ? "start" : "center" });
  (whole ? block : (control ?? block)).focus({ preventScroll: true });
}

/** The next fault or else question after the field last visited, so that one can be skipped. */
export function nextQuestion() {
  const { faults = [], asked = [] } = state.result ?? {};
  const paths = [...root().descendants()].map((binding) => binding.path);
  const after = paths.indexOf(visited) + 1;
  const ordered = [...paths.slice(after), ...paths.slice(0, after)];
  const first = (wanted) => ordered.find((path) => wanted.includes(path));
  return first(faults.map((fault) => fault.path)) ?? first(asked);
}

export function goToNext() {
  goTo(nextQuestion());
}

/** Adds the view to the history, so that the browser's Back button steps through the screens. */
export function recordView() {
  if (returning || String(history.state) === String(currentPlace())) return;
  history[history.state ? "pushState" : "replaceState"](currentPlace(), "");
}

const currentPlace = () => [state.view, state.view === "interview" ? state.screenKey : null];

async function returnTo(place) {
  const [view, key] = Array.isArray(place) ? place : ["form"];
  returning = true;
  await (view === "interview" ? openScreen(key) : show(view));
  returning = false;
  history.replaceState(currentPlace(), "");
}

export function trackNavigation() {
  addEventListener("popstate", (event) => (state.project || state.queue.length > 0) && returnTo(event.state));
  addEventListener("focusin", ({ target }) => {
    if (target.id === "main") visited = null;
    visited = target.closest?.("[data-path]")?.dataset.path ?? visited;
  });
}
