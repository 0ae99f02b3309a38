// One finding: its figures, its remedies, and the links to its explanation and its field.

import { decisionLine, openDecision } from "./decisions.js";
import { button, h } from "./dom.js";
import { explain } from "./explanation.js";
import { goTo } from "./navigation.js";
import { state } from "./state.js";
import { badge } from "./verdicts.js";
import { t } from "./translations.js";

/** A finding's card. In the form its subject is left out: the card around it names it. */
export function findingCard(finding, inForm = false) {
  const { key, verdict, title, about, reason, remedies, readings, field, cite } = finding;
  const needsNoAction = verdict === "pass" || verdict === "not_applicable";
  return h("article.finding", { key, class: verdict, "data-finding": key },
    h("header", {},
      h("div", {}, h(inForm ? "h4" : "h3", {}, title), !inForm && h("p.about", {}, about)),
      badge(verdict)),
    reason && h("p", {}, reason),
    readings.length === 0 && figures(finding),
    readings.length > 0 && h("ul.readings", {}, readings.map((reading) =>
      h("li", { class: reading.verdict },
        badge(reading.verdict), h("span", {}, reading.label, figures(reading))))),
    remedies.length > 0 && h("div.remedies", {},
      h("strong", {}, t("remedies", remedies.length)),
      h("ul", {}, remedies.map((remedy) => h("li", {},
        remedy.field ? button(".link", remedy.message, () => goTo(remedy.field)) : remedy.message,
      )))),
    finding.decision && decisionLine(finding),
    h("footer", {},
      verdict === "review" && state.view === "results" &&
        button(".primary", t("decide"), () => openDecision(finding)),
      field && !needsNoAction && button(".quiet", t("goToField"), () => goTo(field)),
      button(".quiet", t("explain"), () => explain(key, title)),
      h("small", {}, cite)));
}

function figures({ demand, capacity, utilisation, ratio }) {
  const figure = (label, shown) => shown && h("span", {}, `${label} `, h("b", {}, shown));
  return (demand || capacity) && h("span.comparison", {},
    figure(t("demand"), demand),
    figure(t("capacity"), capacity),
    utilisation && h("span.utilisation", {},
      h("progress", { max: 1, value: Math.min(Math.max(ratio, 0), 1), "aria-hidden": "true" }),
      figure(t("utilisation"), utilisation)));
}
