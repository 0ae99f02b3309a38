// Moving between the views, and from a finding or a fault to its field.

import { find, root } from "./places.js";
import { change, state } from "./state.js";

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

/** The first fault or, with none, the first open question, in the form's order. */
export function nextQuestion() {
  const { faults = [], asked = [] } = state.sheet ?? {};
  const paths = [...root().everything()].map((place) => place.path);
  const first = (wanted) => paths.find((path) => wanted.includes(path));
  return first(faults.map((fault) => fault.path)) ?? first(asked);
}
