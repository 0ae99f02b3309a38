// The first screen: start blank, open a file, or pick an example.

import { button, h } from "./dom.js";
import { chooseFile, openExample, startBlank } from "./files.js";
import { show } from "./navigation.js";
import { state } from "./state.js";
import { t } from "./translations.js";

export function startView() {
  const startOption = (name, action) =>
    button(".start-option", [h("strong", {}, t(name)), h("span", {}, t(`${name}Help`))], action);
  const example = ({ id, name }) =>
    h("li", { key: id }, button(".example", name, () => openExample(id)));
  const [heading, ...paragraphs] = state.form.welcome;
  return h("div.start", {},
    h("h1", {}, heading),
    paragraphs.map((paragraph) => h("p.lead", {}, paragraph)),
    state.project && h("p.resume", {},
      button(".primary", t("resume", state.project.name ?? ""), () => show("form"))),
    h("div.start-options", {},
      startOption("blank", startBlank),
      startOption("open", () => chooseFile("form")),
      startOption("reviewFile", () => chooseFile("results"))),
    state.form.examples.length > 0 && [
      h("h2", {}, t("examples")),
      h("ul.examples", {}, state.form.examples.map(example)),
    ],
    h("footer", {},
      h("p", {}, t("privacy")),
      h("p", {}, t("rulesApplied", state.form.packs.join(" · ")), " ",
        h("a", { href: "docs" }, t("apiDocs")))));
}
