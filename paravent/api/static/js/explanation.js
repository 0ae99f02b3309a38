// How a finding or a value was reached: each formula, then its figures, down to the inputs.

import { button, h } from "./dom.js";
import { goTo } from "./navigation.js";
import { find } from "./places.js";
import { ask, projectParts } from "./server.js";
import { change, state } from "./state.js";
import { badge } from "./verdicts.js";
import { t } from "./words.js";

export async function explain(name, title) {
  const dialog = { kind: "explanation", title };
  change({ dialog });
  try {
    dialog.tree = await ask("checklist/explain", { ...projectParts(), name: new Blob([name]) });
  } catch (refusal) {
    dialog.trouble = refusal.message;
  }
  if (state.dialog === dialog) change();
}

export function explanationDialog({ title, tree, trouble }) {
  if (!tree) return [title, h("p", {}, trouble ?? t("loading"))];
  return [tree.label, h("div.step.first", {},
    h("p", {}, tree.verdict ? badge(tree.verdict) : outcome(tree)),
    working(tree))];
}

const ROLES = ["i", "sub", "sup", "b"];

function typeset(runs) {
  return runs.map(([text, role]) => (ROLES.includes(role) ? h(role, {}, text) : text));
}

function outcome({ symbol, value }) {
  return h("span.outcome", {},
    symbol.length > 0 && [typeset(symbol), value.length > 0 && " = "], h("b", {}, typeset(value)));
}

function working({ formulas, because, notes, cite, children }) {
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
      h("summary", {}, h("span", {}, label), outcome(node)), h("div.inside", {}, working(node)));
  }
  const aside = repeated ? t("explainedElsewhere") : t(`${status}Status`);
  return h("div.step.leaf", {},
    h("span", {},
      find(name) ? button(".link", label, () => goTo(name)) : label,
      aside && h("small", {}, aside)),
    outcome(node));
}
