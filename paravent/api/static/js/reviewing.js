// The reviewer's tools on the results: the facts to confirm, and the letter to the applicant.

import { button, h } from "./dom.js";
import { downloadLetter, runTask } from "./files.js";
import { goTo } from "./navigation.js";
import { callJson, projectParts } from "./server.js";
import { change, state } from "./state.js";
import { t } from "./translations.js";

const MOST_SHOWN = 12;

/** The facts belong to one result, and go with it when the project is checked again. */
export function factsToConfirm() {
  const { result } = state;
  const list = () => runTask("sensitivity", async () => {
    const report = await callJson("v1/check", { file: projectParts().file }, { sensitivity: true });
    Object.assign(result, { sensitivity: report.sensitivity, cutShort: report.sensitivity_complete === false });
  });
  const line = ({ path, message }) => h("li", { key: path }, button(".link", message, () => goTo(path)));
  const facts = result.sensitivity;
  return h("section.card", { "aria-label": t("sensitivityHeading") },
    h("h2", {}, t("sensitivityHeading")),
    h("p.help", {}, t("sensitivityHelp")),
    !facts ? button("", t("listFacts"), list) : [
      facts.length === 0 && h("p", {}, t("nothingClose")),
      result.cutShort && h("p.fault", {}, t("cutShort")),
      h("ol.notes", {}, facts.slice(0, MOST_SHOWN).map(line)),
      facts.length > MOST_SHOWN && h("details", {},
        h("summary", {}, t("andMore", facts.length - MOST_SHOWN)),
        h("ol.notes", { start: MOST_SHOWN + 1 }, facts.slice(MOST_SHOWN).map(line))),
    ]);
}

export function letterButton() {
  return button("", t("requestHeading"), () => change({ dialog: { kind: "letter" } }));
}

export function letterDialog() {
  const onsubmit = (event) => {
    event.preventDefault();
    const head = Object.fromEntries(new FormData(event.target));
    change({ dialog: null, heading: head.heading });
    downloadLetter(event.submitter.value, head);
  };
  return [t("requestHeading"), h("form", { onsubmit },
    h("p.help", {}, t("letterHelp")),
    h("label", {}, t("letterHeading"), h("textarea", { name: "heading", rows: 3, maxlength: 600 }, state.heading)),
    h("label", {}, t("date"), h("input", { name: "date", type: "date", min: "2000-01-01", max: "2199-12-31" })),
    h("label", {}, t("letterReference"), h("input", { name: "reference", maxlength: 200 })),
    h("div.chips", {},
      h("button.primary", { value: "request_pdf" }, t("letterPdf")),
      h("button", { value: "request" }, t("letterText"))))];
}
