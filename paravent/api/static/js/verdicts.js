// How a verdict is shown: always a sign and a word, never a colour alone.

import { outstanding } from "./checking.js";
import { h } from "./dom.js";
import { find } from "./places.js";
import { state } from "./state.js";
import { t } from "./words.js";

const SIGNS = {
  pass: "✓", fail: "✕", missing: "?", review: "!", not_applicable: "–",
  faulty: "✎", unchecked: "…", answered: "✓",
};

export const blocks = (finding) => finding.verdict === "fail" || finding.verdict === "review";

export function sign(verdict, content = SIGNS[verdict]) {
  return h("span.sign", { class: verdict, "aria-hidden": "true" }, content);
}

export function badge(verdict, words = t(verdict)) {
  return h("span.badge", { class: verdict }, sign(verdict), words);
}

// A record's own findings are too few to call it conforming, and a refused value may touch any.
function canPass(path) {
  return !state.sheet.faults.length && state.form.fields.every(
    ({ key, type }) => key !== path || type === "elements");
}

/** The state of a chapter or an element. In brief, the word is for screen readers only. */
export function status(path, brief = false) {
  const { faults, asked, findings } = outstanding(path);
  const has = (verdict) => findings.some((finding) => finding.verdict === verdict);
  const [verdict, words] =
    state.trouble || !state.sheet ? []
    : faults.length ? ["faulty"]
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
  return h("span", { title: name }, sign(verdict, content), h("span.unseen", {}, ` ${name}`));
}
