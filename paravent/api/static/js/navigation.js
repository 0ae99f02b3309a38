// Moving between the views, and from a finding or a fault to its field.

import { find, root } from "./bindings.js";
import { change, state } from "./state.js";

let visited = null;

export function show(view) {
  change({ view });
  scrollTo(0, 0);
  document.getElementById("main").focus({ preventScroll: true });
}

export function goTo(path) {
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

/** Adds the view to the history, so that the browser's Back button steps through the views. */
export function recordView() {
  if (history.state === state.view) return;
  history[history.state ? "pushState" : "replaceState"](state.view, "");
}

export function trackNavigation() {
  addEventListener("popstate", (event) => state.project && change({ view: event.state ?? "form" }));
  addEventListener("focusin", ({ target }) => {
    if (target.id === "main") visited = null;
    visited = target.closest?.("[data-path]")?.dataset.path ?? visited;
  });
}
