// A reviewer's decisions on the findings that the rules leave to a person.

import { recheck } from "./checking.js";
import { button, h } from "./dom.js";
import { callJson, projectParts } from "./server.js";
import { change, state } from "./state.js";
import { icon } from "./verdicts.js";
import { day, t } from "./translations.js";

const keyOf = ({ clause, subject }) => `${clause}@${subject}`;

function replaceDecisions(keys, added) {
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

export function decisionDialog({ finding, error }) {
  const { key, clause, subject, token, edition } = finding;
  const onsubmit = async (event) => {
    event.preventDefault();
    const entry = { clause, subject, token, edition, ...Object.fromEntries(new FormData(event.target)) };
    try {
      // It is kept only once the server has read it: an invalid one would block every check.
      await callJson("checklist/sheet", projectParts([entry]));
    } catch ({ message, faults }) {
      const error = faults?.map((fault) => fault.message).join(" ") || message;
      return change({ dialog: { kind: "decision", finding, error } });
    }
    state.reviewer = entry.reviewer;
    await replaceDecisions([key], [entry]);
    document.getElementById(`${key} withdraw`)?.focus();
  };
  const choice = (decision) => h("label.option", {},
    h("input", { type: "radio", name: "decision", value: decision, required: true }), t(decision));
  // Their first values are set once, so that rendering again cannot undo what has been typed.
  const textField = (name, props) =>
    h("label", {}, t(name), h("input", { name, required: true, ...props }));
  return [t("decision"), h("form", { onsubmit },
    h("div", {}, h("strong", {}, finding.title), h("p.about", {}, finding.about)),
    h("p", {}, finding.reason),
    h("div.options", { role: "radiogroup", "aria-label": t("decision") },
      choice("accept"), choice("refuse")),
    h("label", {}, t("reason"),
      h("textarea", { name: "reason", required: true, rows: 3, maxlength: 2000 })),
    textField("reviewer", { initial: state.reviewer, maxlength: 200 }),
    textField("date", { type: "date", initial: today(), min: "2000-01-01", max: "2199-12-31" }),
    h("p.help", {}, t("decisionHelp")),
    error && h("p.fault", { role: "alert" }, error),
    h("button.primary", {}, t("record")))];
}

export function decisionLine({ key, decision: { accepted, reviewer, date, reason, lapsed } }) {
  return h("div.decision-line", {},
    lapsed && h("p.fault", {}, t("lapsed")),
    h("strong", {}, t("decided", accepted, reviewer, day(date))),
    h("p", {}, reason),
    button(".link", t("withdraw"), () => replaceDecisions([key], []), { id: `${key} withdraw` }));
}

/** An opened report's verification. Its decisions count only once imported: anyone can add some. */
export function openedCard() {
  if (!state.opened) return null;
  const { status, lost, messages, decisions } = state.opened;
  const importDecisions = () => {
    state.opened = { ...state.opened, decisions: [] };
    replaceDecisions(decisions.map(keyOf), decisions);
  };
  const decisionItem = ({ clause, subject, decision, reviewer, date, reason }) =>
    h("li", {}, `${t("decided", decision === "accept", reviewer, day(date))}. ${reason}`,
      h("small", {}, `${clause}, ${subject}`));
  const tone = { agrees: lost ? "review" : "answered", other_version: "review",
    edition_failed: "review", marked: "review" }[status] ?? "fail";
  const [headline, ...details] = messages[state.lang];
  return h("section.card.opened", { class: tone },
    h("h2", {}, t("openedReport")),
    h("p.verified", {}, icon(tone), h("strong", {}, headline)),
    h("ul.notes", {}, details.map((message, at) => h("li", {}, lost && at === 0 ? h("strong.danger", {}, message) : message))),
    h("p.help", {}, t("rechecked")),
    decisions.length > 0 && [
      h("p", {}, t("reportDecisions", decisions.length)),
      h("ul.notes", {}, decisions.map(decisionItem)),
      button("", t("importDecisions"), importDecisions),
    ]);
}
