// The first screen: what the user wants to do, or a file or an example to start from.

import { button, h } from "./dom.js";
import { chooseFiles, openExample, openFiles, startBlank } from "./files.js";
import { show } from "./navigation.js";
import { state } from "./state.js";
import { t } from "./translations.js";

export function startView() {
  const goal = (name, action) =>
    button(".start-option", [h("strong", {}, t(name)), h("span", {}, t(`${name}Help`))], action);
  const example = ({ id, name }) =>
    h("li", { key: id }, button(".example", name, () => openExample(id)));
  const [heading, ...paragraphs] = state.form.welcome;
  const resume = () => show(state.opened ? "results" : state.progress.seen ? "interview" : "form");
  return h("div.start", {},
    h("h1", {}, heading),
    paragraphs.map((paragraph) => h("p.lead", {}, paragraph)),
    state.project && h("p.resume", {},
      button(".primary", t("resume", state.project.name ?? ""), resume)),
    h("h2", {}, t("goals")),
    h("div.start-options", {},
      state.form.schedules && goal("order", () => startBlank("interview", "order")),
      goal("check", () => startBlank("interview", "check")),
      goal("reviewFile", () => chooseFiles(openFiles))),
    h("div.chips", {},
      button(".chip", t("open"), () => chooseFiles((files) => openFiles(files, "interview")), { title: t("openHelp") }),
      state.form.takes_models && button(".chip", t("openModel"), () => chooseFiles(openFiles)),
      button(".chip", t("fullForm"), () => startBlank("form"))),
    state.form.examples.length > 0 && [
      h("h2", {}, t("examples")),
      h("ul.examples", {}, state.form.examples.map(example)),
    ],
    h("footer", {},
      h("p", {}, t("privacy")),
      h("p", {}, t("rulesApplied", state.form.packs.join(" · ")), " ",
        h("a", { href: "docs" }, t("apiDocs")))));
}
