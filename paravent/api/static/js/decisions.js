// A reviewer's decisions on the findings that the rules leave to a person.

import { recheck } from "./checking.js";
import { button, h } from "./dom.js";
import { ask, projectParts } from "./server.js";
import { change, state } from "./state.js";
import { sign } from "./verdicts.js";
import { day, t } from "./words.js";

const keyOf = ({ clause, subject }) => `${clause}@${subject}`;

function replace(keys, added) {
  const others = state.decisions.filter((each) => !keys.includes(keyOf(each)));
  change({ decisions: [...others, ...added], dialog: null });
  return recheck();
}

export const isDecided = (finding) => Boolean(finding.decision) && !finding.decision.lapsed;

export function openDecision(finding) {
  change({ dialog: { kind: "decision", finding } });
}

function today() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export function decisionDialog({ finding, trouble }) {
  const { key, clause, subject, token } = finding;
  const onsubmit = async (event) => {
    event.preventDefault();
    const made = { clause, subject, token, ...Object.fromEntries(new FormData(event.target)) };
    try {
      // It is kept only once the server has read it: an unreadable one would bar every check.
      await ask("checklist/sheet", projectParts([made]));
    } catch ({ message, faults }) {
      const trouble = faults?.map((fault) => fault.message).join(" ") || message;
      return change({ dialog: { kind: "decision", finding, trouble } });
    }
    state.reviewer = made.reviewer;
    await replace([key], [made]);
    document.getElementById(`${key} withdraw`)?.focus();
  };
  const way = (decision) => h("label.option", {},
    h("input", { type: "radio", name: "decision", value: decision, required: true }), t(decision));
  // Their first values are set once, so that a repaint cannot undo what has been typed.
  const box = (name, props) =>
    h("label", {}, t(name), h("input", { name, required: true, ...props }));
  return [t("decision"), h("form", { onsubmit },
    h("div", {}, h("strong", {}, finding.title), h("p.about", {}, finding.about)),
    h("p", {}, finding.reason),
    h("div.options", { role: "radiogroup", "aria-label": t("decision") },
      way("accept"), way("refuse")),
    h("label", {}, t("reason"),
      h("textarea", { name: "reason", required: true, rows: 3, maxlength: 2000 })),
    box("reviewer", { initial: state.reviewer, maxlength: 200 }),
    box("date", { type: "date", initial: today(), min: "2000-01-01", max: "2199-12-31" }),
    h("p.help", {}, t("decisionBinds")),
    trouble && h("p.fault", { role: "alert" }, trouble),
    h("button.primary", {}, t("record")))];
}

export function decisionLine({ key, decision: { accepted, reviewer, date, reason, lapsed } }) {
  return h("div.decision-line", {},
    lapsed && h("p.fault", {}, t("lapsed")),
    h("strong", {}, t("decided", accepted, reviewer, day(date))),
    h("p", {}, reason),
    button(".link", t("withdraw"), () => replace([key], []), { id: `${key} withdraw` }));
}

/** Anyone can write decisions into a report, so they count only once they are taken over. */
export function openedCard() {
  if (!state.opened) return null;
  const { status, messages, decisions } = state.opened;
  const takeOver = () => {
    state.opened = { ...state.opened, decisions: [] };
    replace(decisions.map(keyOf), decisions);
  };
  const carried = ({ clause, subject, decision, reviewer, date, reason }) =>
    h("li", {}, `${t("decided", decision === "accept", reviewer, day(date))}. ${reason}`,
      h("small", {}, `${clause}, ${subject}`));
  const tone = { agrees: "answered", other_version: "review" }[status] ?? "fail";
  const [headline, ...details] = messages[state.lang];
  return h("section.card.opened", { class: tone },
    h("h2", {}, t("openedReport")),
    h("p.verified", {}, sign(tone), h("strong", {}, headline)),
    h("ul.notes", {}, details.map((message) => h("li", {}, message))),
    h("p.help", {}, t("rechecked")),
    decisions.length > 0 && [
      h("p", {}, t("carried", decisions.length)),
      h("ul.notes", {}, decisions.map(carried)),
      button("", t("takeOver"), takeOver),
    ]);
}
