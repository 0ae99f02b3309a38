// Moving between the views, and from a finding or a fault to its field.

import { find, root } from "./places.js";
import { change, state } from "./state.js";

let visited = null;

export function show(view) {
  change({ view });
  scrollTo(0, 0);
  document.getElementById("main").focus({ preventScroll: true });
}

export function goTo(path) {
  const place = find(path);
  if (!place) return;
  for (let each = place; each; each = each.parent) {
    if (each.isElement) state.unfolded.add(each.value);
  }
  state.shown.add(path);
  change({ view: "form", dialog: null });
  focusOn(place);
}

export function focusOn(place) {
  const block = document.getElementById(`${place.id}--block`);
  if (!block) return place.parent && focusOn(place.parent);
  const control = block.querySelector("input:checked") ?? block.querySelector("input, select");
  const whole = place.field.members && place.field.type !== "optional_group";
  block.scrollIntoView({ block: whole ? "start" : "center" });
  (whole ? block : (control ?? block)).focus({ preventScroll: true });
}

/** The next fault or else question after the field last visited, so that one can be skipped. */
export function nextQuestion() {
  const { faults = [], asked = [] } = state.sheet ?? {};
  const paths = [...root().everything()].map((place) => place.path);
  const after = paths.indexOf(visited) + 1;
  const round = [...paths.slice(after), ...paths.slice(0, after)];
  const first = (wanted) => round.find((path) => wanted.includes(path));
  return first(faults.map((fault) => fault.path)) ?? first(asked);
}

export function goToNext() {
  goTo(nextQuestion());
}

/** The browser's Back button steps through the views. */
export function recordView() {
  if (history.state === state.view) return;
  history[history.state ? "pushState" : "replaceState"](state.view, "");
}

export function followVisitor() {
  addEventListener("popstate", (event) => state.project && change({ view: event.state ?? "form" }));
  addEventListener("focusin", ({ target }) => {
    if (target.id === "main") visited = null;
    visited = target.closest?.("[data-path]")?.dataset.path ?? visited;
  });
}
