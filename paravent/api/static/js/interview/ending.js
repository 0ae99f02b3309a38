// Where the interview leads: the schedule of what to order, or the verdict and its report.

import { displayedVerdict } from "../checking.js";
import { button, h } from "../dom.js";
import { downloadProject, downloadReport, downloadSchedule } from "../files.js";
import { findingCard } from "../findings.js";
import { show } from "../navigation.js";
import { change, state } from "../state.js";
import { faultList, verdictBanner } from "../summary.js";
import { t } from "../translations.js";
import { isBlocking } from "../verdicts.js";
import { openScreen, setGoal } from "./turns.js";

export function ending() {
  const ordering = state.progress.goal === "order";
  return [
    h("h1", { id: "screen-title", tabindex: -1 }, t(ordering ? "schedule" : "verdictTitle")),
    ordering ? [
      schedule(),
      unknowns(),
      h("h2", {}, t("nextStep")),
      h("p", {}, t("checkNextHelp")),
      h("div.screen-actions", {}, button("", t("checkNext"), () => setGoal("check"))),
    ] : verdict(),
    h("p.help", {}, t("disclaimer")),
  ];
}

function nameBox() {
  const oninput = ({ target }) => change({ project: { ...state.project, name: target.value.trim() || t("blank") } });
  return h("div.question", {},
    h("label", { for: "project-name" }, t("projectName")),
    h("input", { id: "project-name", type: "text", maxlength: 200, value: state.project.name, oninput }));
}

export function schedule() {
  const { trades = [], open = [] } = state.turn.schedule ?? {};
  const item = ({ name, quantity, details, figures }) =>
    h("li", {},
      h("h3", {}, name, quantity && h("span.count", {}, `× ${quantity}`)),
      details && h("small", {}, details),
      figures.map(({ label, advice }) => h("p", {}, h("span", {}, label), h("strong", {}, advice))));
  return h("div.schedule", {},
    h("p", {}, t(trades.length ? "scheduleHelp" : "nothingToOrder")),
    trades.map(({ title, items }) => [h("h2", {}, title), h("ul", {}, items.map(item))]),
    open.length > 0 && h("details.others", {},
      h("summary", {}, t("stillOpen", open.length)),
      h("ul.notes", {}, open.map((point) => h("li", {}, point)))),
    trades.length === 0 ? regulations() : [
      nameBox(),
      h("div.screen-actions", {},
        button(state.turn.screen ? "" : ".primary", t("pdfSchedule"), () => downloadSchedule("pdf")),
        button("", t("xlsxSchedule"), () => downloadSchedule("xlsx"))),
    ]);
}

function regulations() {
  const reasons = (state.result?.regulations ?? []).filter((each) => each.reason);
  return h("ul.notes", {}, reasons.map(({ title, reason }) => h("li", {}, title, h("small", {}, reason))));
}

/** What the user could not answer, who can, and anything that is assumed in its place. */
function unknowns() {
  const open = state.turn.summary.filter((each) => each.who);
  const line = ({ key, title, subjects, who, paths }) => {
    const assumed = paths.map((path) => state.result?.assumed[path]).filter(Boolean);
    return h("li", { key },
      button(".link", [title, subjects.length > 0 && ` (${subjects.join(", ")})`], () => openScreen(key)),
      h("small", {}, t("whoCanTell"), " ", who),
      assumed.length > 0 && h("strong", {}, t("restsOnAssumption", assumed[0])));
  };
  return open.length > 0 && [h("h2", {}, t("toFindOut")), h("ul.notes", {}, open.map(line))];
}

function verdict() {
  if (!state.result) return h("p", {}, t("uncheckedMeans"));
  const shown = displayedVerdict();
  const { findings } = state.result;
  const blocking = findings.filter(isBlocking);
  const faults = faultList();
  const unexplained = shown === "missing" && !state.turn.summary.some((each) => each.who);
  const waiting = unexplained ? findings.filter((each) => each.verdict === "missing") : [];
  return [
    h("section.card.summary", { class: shown }, verdictBanner()),
    faults.length > 0 && h("ul.lines", {}, faults),
    shown === "not_applicable" && [regulations(), h("p", {}, t("nothingChecked"))],
    blocking.length + waiting.length > 0 &&
      [h("h2", {}, t("blockers")), [...blocking, ...waiting].map((each) => findingCard(each))],
    unknowns(),
    nameBox(),
    h("div.screen-actions", {},
      button(".primary", t("downloadPdf"), () => downloadReport("pdf")),
      state.form.schedules && button("", t("pdfSchedule"), () => downloadSchedule("pdf")),
      button("", t("downloadProject"), downloadProject)),
    h("p", {}, button(".link", t("allResults"), () => show("results"))),
  ];
}
