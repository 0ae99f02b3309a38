// The summary of the interview's answers, from which any of them can be changed.

import { button, h } from "../dom.js";
import { downloadProject } from "../files.js";
import { state } from "../state.js";
import { t } from "../translations.js";
import { openScreen, takeTurn } from "./turns.js";

export function answersView() {
  const parts = Map.groupBy(state.turn?.summary ?? [], (each) => each.part);
  return h("div.interview", {}, h("div.screen", {},
    h("h1", { id: "screen-title", tabindex: -1 }, t("yourAnswers")),
    [...parts].map(([part, listed]) => [h("h2", {}, part), h("dl.answers", {}, listed.map(line))]),
    h("div.screen-actions", {},
      button(".primary", t("continue"), () => takeTurn()),
      button("", t("downloadProject"), downloadProject))));
}

function line({ key, title, subjects, answers, who }) {
  const name = subjects.join(", ");
  return h("div", { key, "data-screen": key },
    h("dt", {}, title, name && h("small", {}, name)),
    h("dd", {},
      answers.map(({ label, value }) => h("p", {}, label && `${t("labelled", label)} `, h("strong", {}, value))),
      who ? h("p", {}, h("strong", {}, t("dontKnow")), h("small", {}, t("whoCanTell"), " ", who))
      : answers.length === 0 && t("noAnswer")),
    h("dd", {}, button(".quiet", t("change"), () => openScreen(key),
      { "aria-label": `${t("labelled", t("change"))} ${title} ${name}`.trim() })));
}
