// The project at a glance: its verdict, how much is answered, and what stands in the way.

import { edited, recheck, standing } from "./checking.js";
import { button, h } from "./dom.js";
import { explain } from "./explanation.js";
import { downloadProject, downloadReport } from "./files.js";
import { goTo, goToNext, nextQuestion, show } from "./navigation.js";
import { answeredCount, find, stray } from "./places.js";
import { state } from "./state.js";
import { badge, blocks, sign } from "./verdicts.js";
import { t } from "./words.js";

const MOST_BLOCKERS = 6;

function progress() {
  const { questions = [], faults = [] } = state.sheet ?? {};
  const answered = answeredCount();
  const all = answered + new Set([...questions, ...faults].map((each) => each.path)).size;
  return h("label.progress", {},
    h("span", {}, t("progress", answered, all)),
    h("progress", { max: all || 1, value: answered }));
}

export function summary() {
  const verdict = standing();
  const next = nextQuestion();
  const barred = verdict === "faulty" || verdict === "unchecked" || Boolean(state.busy);
  const pdf = state.busy === "pdf" ? t("preparing") : t("downloadPdf");
  return h("section.card.summary", { class: verdict },
    h("div.standing", { id: "standing", "data-verdict": verdict },
      sign(verdict),
      h("div", {},
        h("strong", {}, t(verdict)),
        h("p", {}, state.trouble ?? t(`${verdict}Means`)))),
    state.trouble && button(".quiet", t("retry"), recheck),
    progress(),
    h("div.actions", {},
      next && button(".primary", t(verdict === "faulty" ? "nextFault" : "nextQuestion"), goToNext),
      button(next ? "" : ".primary", pdf, () => barred || downloadReport("pdf"),
        { "aria-disabled": String(barred) }),
      button("", t("downloadProject"), downloadProject)));
}

export function faultList() {
  const discard = (place) => {
    place.set(undefined);
    edited();
  };
  return (state.sheet?.faults ?? []).map(({ path, label, message }) => {
    const words = [sign("faulty"), h("span", {}, label, h("small", {}, message))];
    if (find(path)) return h("li", {}, button(".line", words, () => goTo(path)));
    const place = stray(path);
    return h("li", {}, h("div.line", {}, words),
      place && button(".link", t("discard"), () => discard(place)));
  });
}

export function blockers() {
  const found = (state.sheet?.findings ?? []).filter(blocks);
  const faults = faultList();
  const line = (finding) => h("li", { key: finding.key },
    button(".line", [
      sign(finding.verdict),
      h("span", {},
        h("span.unseen", {}, `${t(finding.verdict)}. `), finding.title,
        h("small", {}, finding.about)),
    ], () => goTo(finding.field ?? finding.subject)));
  return [
    found.length + faults.length > 0 && h("section.card", {},
      h("h2", {}, t("inTheWay")),
      h("ul.lines", {}, faults, found.slice(0, MOST_BLOCKERS).map(line)),
      found.length > MOST_BLOCKERS &&
        button(".link", t("andMore", found.length - MOST_BLOCKERS), () => show("results"))),
    headlines(),
  ];
}

export function headlines() {
  const figures = state.sheet?.headlines ?? [];
  return figures.length > 0 && h("section.card", {},
    h("h2", {}, t("keyFigures")),
    h("dl.figures", {}, figures.map(({ name, label, shown }) =>
      h("div", {},
        h("dt", {}, button(".link", label, () => explain(name, label))),
        h("dd", {}, shown)))));
}

/** On a narrow screen the side panel gives way to this bar. */
export function bar() {
  const next = nextQuestion();
  return h("div.bar", {},
    h("div", {}, badge(standing()), progress()),
    next && state.view === "form"
      ? button("", t("next"), goToNext)
      : state.view === "form"
        ? button("", t("results"), () => show("results"))
        : button("", t("form"), () => show("form")));
}
