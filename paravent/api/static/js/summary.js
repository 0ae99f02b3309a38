// The project's summary: its verdict, how much is answered, and what blocks it.

import { edited, recheck, displayedVerdict, verdictWords } from "./checking.js";
import { button, h } from "./dom.js";
import { explain } from "./explanation.js";
import { downloadProject, downloadReport } from "./files.js";
import { goTo, goToNext, nextQuestion, show } from "./navigation.js";
import { answeredCount, find, findUnknownField } from "./bindings.js";
import { state } from "./state.js";
import { badge, isBlocking, icon } from "./verdicts.js";
import { t } from "./translations.js";

const MAX_BLOCKERS = 6;

function progress() {
  const { questions = [], faults = [] } = state.result ?? {};
  const answered = answeredCount();
  const all = answered + new Set([...questions, ...faults].map((each) => each.path)).size;
  return h("label.progress", {},
    h("span", {}, t("progress", answered, all)),
    h("progress", { max: all || 1, value: answered }));
}

export function verdictBanner() {
  const verdict = displayedVerdict();
  return h("div.verdict", { id: "verdict", "data-verdict": verdict },
    icon(verdict),
    h("div", {},
      h("strong", {}, verdictWords()),
      h("p", {}, state.error ?? verdictWords("Means"))));
}

export function summary() {
  const verdict = displayedVerdict();
  const next = nextQuestion();
  const disabled = verdict === "invalid" || verdict === "unchecked" || Boolean(state.busy);
  const pdf = state.busy === "pdf" ? t("preparing") : t("downloadPdf");
  return h("section.card.summary", { class: verdict },
    verdictBanner(),
    state.error && button(".quiet", t("retry"), recheck),
    progress(),
    h("div.actions", {},
      next && button(".primary", t(verdict === "invalid" ? "nextFault" : "nextQuestion"), goToNext),
      button(next ? "" : ".primary", pdf, () => disabled || downloadReport("pdf"),
        { "aria-disabled": String(disabled) }),
      button("", t("downloadProject"), downloadProject)));
}

export function faultList() {
  const discard = (binding) => {
    binding.set(undefined);
    edited();
  };
  return (state.result?.faults ?? []).map(({ path, label, message }) => {
    const words = [icon("invalid"), h("span", {}, label, h("small", {}, message))];
    if (find(path)) return h("li", {}, button(".line", words, () => goTo(path)));
    const binding = findUnknownField(path);
    return h("li", {}, h("div.line", {}, words),
      binding && button(".link", t("discard"), () => discard(binding)));
  });
}

export function blockers() {
  const found = (state.result?.findings ?? []).filter(isBlocking);
  const faults = faultList();
  const line = (finding) => h("li", { key: finding.key },
    button(".line", [
      icon(finding.verdict),
      h("span", {},
        h("span.visually-hidden", {}, `${t(finding.verdict)}. `), finding.title,
        h("small", {}, finding.about)),
    ], () => goTo(finding.field ?? finding.subject)));
  return [
    found.length + faults.length > 0 && h("section.card", {},
      h("h2", {}, t("blockers")),
      h("ul.lines", {}, faults, found.slice(0, MAX_BLOCKERS).map(line)),
      found.length > MAX_BLOCKERS &&
        button(".link", t("andMore", found.length - MAX_BLOCKERS), () => show("results"))),
    headlines(),
  ];
}

export function headlines() {
  const figures = state.result?.headlines ?? [];
  return figures.length > 0 && h("section.card", {},
    h("h2", {}, t("keyFigures")),
    h("dl.figures", {}, figures.map(({ name, label, shown }) =>
      h("div", {},
        h("dt", {}, button(".link", label, () => explain(name, label))),
        h("dd", {}, shown)))));
}

/** The bar that replaces the side panel on a narrow screen. */
export function bottomBar() {
  const next = nextQuestion();
  return h("div.bottom-bar", {},
    h("div", {}, badge(displayedVerdict(), verdictWords()), progress()),
    next && state.view === "form"
      ? button("", t("next"), goToNext)
      : state.view === "form"
        ? button("", t("results"), () => show("results"))
        : button("", t("form"), () => show("form")));
}
