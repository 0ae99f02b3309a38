// The form: one chapter for each of the packs' top-level inputs, in their order.

import { findingPath, isWithin, issuesUnder } from "./checking.js";
import { button, h } from "./dom.js";
import { elements } from "./elements.js";
import { blockProps, faultsAt, fields, isIrrelevant, isNeeded } from "./fields.js";
import { findingCard } from "./findings.js";
import { goTo, show } from "./navigation.js";
import { root } from "./bindings.js";
import { state } from "./state.js";
import { blockers, summary } from "./summary.js";
import { isBlocking, icon, status } from "./verdicts.js";
import { t } from "./translations.js";

export function formView() {
  const project = root();
  const isChapter = ({ field }) => field.type === "group" || field.type === "elements";
  const topLevel = project.children.filter((binding) => !isChapter(binding));
  const chapters = project.children.filter(isChapter);
  const active = chapters.filter((each) => isNeeded(each) || state.expanded.has(`+${each.path}`));
  const others = chapters.filter(
    (each) => !(active.includes(each) || isIrrelevant(each) || hasLaterQuestion(each)));
  return h("div.workspace", {},
    h("nav.chapters", { "aria-label": t("chapters") },
      h("ol", {}, active.map((binding) =>
        h("li", { key: binding.id },
          button("", [h("span", {}, binding.field.label), status(binding.path, true)],
            () => goTo(binding.path)))))),
    h("div.content", {},
      h("section.card", {}, h("h2", {}, t("project")), fields(project, topLevel)),
      active.map(chapter),
      chapters.some((each) => !active.includes(each) && hasLaterQuestion(each)) &&
        h("p.more-questions", {}, t("moreToCome")),
      state.result?.under_way && [
        others.length > 0 && otherChapters(others),
        h("p.continue", {}, button(".primary", t("seeResults"), () => show("results"))),
      ]),
    h("aside.side", { "aria-label": t("results") }, summary(), blockers()));
}

function hasLaterQuestion({ path }) {
  return state.result?.questions.some((question) => isWithin(question.path, path));
}

/** The findings that need one more element in a list that is already answered. */
function incompleteListFindings({ path, value }) {
  if (value === undefined || !state.result?.asked.includes(path)) return [];
  return state.result.findings.filter((finding) => finding.missing.includes(path));
}

function chapter(binding) {
  const { type, label, help } = binding.field;
  const { findings } = issuesUnder(binding.path);
  const own = findings.filter((each) => findingPath(each) === binding.path);
  return h("section.card", { ...blockProps(binding), "aria-label": label },
    h("header", {}, h("h2", {}, label), status(binding.path)),
    help && h("p.help", {}, help),
    faultsAt(binding),
    type === "elements" ? elements(binding) : fields(binding),
    incompleteListFindings(binding).map(({ key, title, reason }) =>
      h("p.incomplete", { key }, icon("missing"), h("span", {}, title, h("small", {}, reason)))),
    own.filter(isBlocking).map((each) => findingCard(each, true)));
}

function otherChapters(bindings) {
  const open = (binding) => {
    state.expanded.add(`+${binding.path}`);
    goTo(binding.path);
  };
  return h("section.card.others", {},
    h("h2", {}, t("otherChapters")),
    h("p.help", {}, t("otherChaptersHelp")),
    h("div.chips", {}, bindings.map((binding) =>
      button(".chip.add", binding.field.label, () => open(binding), { key: binding.id }))));
}
