// How a verdict is shown: always an icon and a word, never a colour alone.

import { issuesUnder } from "./checking.js";
import { h } from "./dom.js";
import { find } from "./bindings.js";
import { state } from "./state.js";
import { t } from "./translations.js";

const ICONS = {
  pass: "✓", fail: "✕", missing: "?", review: "!", not_applicable: "–",
  invalid: "✎", unchecked: "…", answered: "✓",
};

export const isBlocking = (finding) => finding.verdict === "fail" || finding.verdict === "review";

export function icon(verdict, content = ICONS[verdict]) {
  return h("span.icon", { class: verdict, "aria-hidden": "true" }, content);
}

export function badge(verdict, words = t(verdict)) {
  return h("span.badge", { class: verdict }, icon(verdict), words);
}

// Only lists and elements show a pass: a record's own findings are too few to justify one.
// None does while a value is invalid, since it may affect any finding.
function canPass(path) {
  return !state.result.faults.length && state.form.fields.every(
    ({ key, type }) => key !== path || type === "elements");
}

/** The state of a chapter or an element. When `brief`, the word is for screen readers only. */
export function status(path, brief = false) {
  const { faults, asked, findings } = issuesUnder(path);
  const has = (verdict) => findings.some((finding) => finding.verdict === verdict);
  const [verdict, words] =
    state.error || !state.result ? []
    : faults.length ? ["invalid"]
    : has("fail") ? ["fail"]
    : asked.length ? ["missing", t("questions", asked.length)]
    : has("missing") ? ["missing", t("waiting")]
    : has("review") ? ["review"]
    : has("pass") && canPass(path) ? ["pass"]
    : find(path)?.value !== undefined ? ["answered"]
    : [];
  if (!verdict) return null;
  if (!brief) return badge(verdict, words);
  const name = words ?? t(verdict);
  const content = verdict === "missing" && asked.length ? asked.length : undefined;
  return h("span", { title: name },
    icon(verdict, content), h("span.visually-hidden", {}, ` ${name}`));
}
