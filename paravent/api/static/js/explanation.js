// How a finding or a value was reached: each formula, then its figures, down to the inputs.

import { button, h } from "./dom.js";
import { goTo } from "./navigation.js";
import { find } from "./bindings.js";
import { callJson, projectParts } from "./server.js";
import { change, state } from "./state.js";
import { badge } from "./verdicts.js";
import { t } from "./translations.js";

export async function explain(name, title) {
  const dialog = { kind: "explanation", title };
  change({ dialog });
  try {
    const parts = { ...projectParts(), name: new Blob([name]) };
    dialog.tree = await callJson("checklist/explain", parts);
  } catch (failure) {
    dialog.error = failure.message;
  }
  if (state.dialog === dialog) change();
}

export function explanationDialog({ title, tree, error }) {
  if (!tree) return [title, h("p", {}, error ?? t("loading"))];
  return [tree.label, h("div.step.first", {},
    h("p", {}, tree.verdict ? badge(tree.verdict) : outcome(tree)),
    stepDetails(tree))];
}

const ROLES = ["i", "sub", "sup", "b"];

function typeset(runs) {
  return runs.map(([text, role]) => (ROLES.includes(role) ? h(role, {}, text) : text));
}

function outcome({ symbol, value }) {
  return h("span.outcome", {},
    symbol.length > 0 && [typeset(symbol), value.length > 0 && " = "], h("b", {}, typeset(value)));
}

function stepDetails({ formulas, because, notes, cite, children }) {
  return [
    formulas.map((pair) => h("div.formula", {},
      pair.map((runs) => runs.length > 0 && h("p", {}, typeset(runs))))),
    because.length > 0 && h("div.because", {},
      h("span", {}, t("because")), h("ul", {}, because.map((fact) => h("li", {}, typeset(fact))))),
    notes.map((note) => h("p", {}, note)),
    cite && h("small", {}, cite),
    children.length > 0 && h("div.steps", {}, children.map(step)),
  ];
}

function step(node) {
  const { name, label, status, repeated, formulas, because, notes, children } = node;
  if ([formulas, because, notes, children].some((parts) => parts.length)) {
    return h("details.step", {},
      h("summary", {}, h("span", {}, label), outcome(node)),
      h("div.inside", {}, stepDetails(node)));
  }
  const remark = repeated ? t("explainedElsewhere") : t(`${status}Status`);
  return h("div.step.leaf", {},
    h("span", {},
      find(name) ? button(".link", label, () => goTo(name)) : label,
      remark && h("small", {}, remark)),
    outcome(node));
}
