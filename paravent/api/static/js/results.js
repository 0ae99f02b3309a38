// The results: what blocks the project first, then all that a reviewer would want to see.

import { isDecided, openedCard } from "./decisions.js";
import { button, h, picture } from "./dom.js";
import { downloadDecisions, downloadReport, downloadSchedule } from "./files.js";
import { findingCard } from "./findings.js";
import { goTo } from "./navigation.js";
import { factsToConfirm, letterButton } from "./reviewing.js";
import { currentDecisions } from "./server.js";
import { state } from "./state.js";
import { faultList, headlines, summary } from "./summary.js";
import { badge, icon } from "./verdicts.js";
import { t } from "./translations.js";

export function resultsView() {
  return h("div.workspace.results", {},
    h("aside.side", {}, summary(), headlines(), scheduleDownloads(), otherDownloads()),
    h("div.content", {}, openedCard(), state.result && sections(state.result),
      h("p.help", {}, t("disclaimer"))));
}

function sections({ regulations, findings, questions, drawings, notes }) {
  const undecided = (verdict) =>
    findings.filter((each) => each.verdict === verdict && !isDecided(each));
  const cards = (verdict) => undecided(verdict).map((each) => findingCard(each));
  const decided = findings.filter(isDecided);
  const faults = faultList();
  const isValid = faults.length === 0 && !state.error;
  return [
    section(t("invalidValues"), faults.length, h("ul.lines", {}, faults)),
    !state.error && section(t("regulationsHeading"), regulations.length,
      h("ul.notes", {}, regulations.map(regulation))),
    section(t("failHeading"), undecided("fail").length, cards("fail")),
    section(t("reviewHeading"), undecided("review").length, cards("review")),
    section(t("decisions"), decided.length, decided.map((each) => findingCard(each))),
    section(t("missingHeading"), questions.length, h("ul.lines", {}, questions.map(question))),
    isValid && (questions.length > 0 || findings.some((each) => each.verdict === "fail")) &&
      h("p", {}, letterButton()),
    isValid && findings.some((each) => each.verdict === "pass") && factsToConfirm(),
    section(t("drawings"), drawings.length, h("div.drawings", {}, drawings.map(drawing))),
    // No pass is shown while a value is invalid: a default may have replaced it.
    isValid && ["pass", "not_applicable"].map((verdict) =>
      collapsedSection(verdict, badge(verdict), undecided(verdict).length, () => cards(verdict))),
    Object.entries(notes).map(([kind, listed]) =>
      collapsedSection(kind, t(`${kind}Heading`), listed.length,
        () => h("ul.notes", {}, listed.map(note)))),
  ];
}

function headingWithCount(title, count) {
  return h("h2", {}, title, h("span.count", {}, count));
}

function section(title, count, content) {
  return count > 0 && h("section.card", { "aria-label": title },
    headingWithCount(title, count), content);
}

function collapsedSection(key, title, count, content) {
  return count > 0 && h("details.card", { key, open: key === "notices" },
    h("summary", {}, headingWithCount(title, count)), content());
}

function regulation({ id, title, verdict, reason }) {
  return h("li", { key: id }, badge(verdict), " ", title, reason && h("small", {}, reason));
}

function question({ path, label, findings, advice }) {
  const words = h("span", {}, label,
    advice && h("small", {}, t("wouldPass", advice)),
    h("small", {}, t("findingsWaiting", findings)));
  return h("li", { key: path }, button(".line", [icon("missing"), words], () => goTo(path)));
}

function drawing({ title, svg }) {
  return h("figure", {}, picture(svg, title), h("figcaption", {}, title));
}

function note({ message, cite }) {
  return h("li", {}, message, cite && h("small", {}, cite));
}

function scheduleDownloads() {
  return h("section.card", {},
    h("h2", {}, t("schedule")),
    h("p.help", {}, t("scheduleHelp")),
    h("div.chips", {},
      ["pdf", "xlsx"].map((form) =>
        button(".chip", t(`${form}Schedule`), () => downloadSchedule(form)))));
}

function otherDownloads() {
  return h("section.card", {},
    h("h2", {}, t("otherFormats")),
    h("div.chips", {},
      ["html", "xlsx", "json"].map((form) =>
        button(".chip", t(`${form}Report`), () => downloadReport(form))),
      currentDecisions().length > 0 && button(".chip", t("decisionsFile"), downloadDecisions)));
}
