// The form: one chapter for each of the packs' top-level inputs, in the order of the work.

import { home, isWithin, outstanding } from "./checking.js";
import { button, h } from "./dom.js";
import { elements } from "./elements.js";
import { blockProps, faultsAt, fields, isMoot, matters } from "./fields.js";
import { findingCard } from "./findings.js";
import { goTo, show } from "./navigation.js";
import { root } from "./places.js";
import { state } from "./state.js";
import { blockers, summary } from "./summary.js";
import { blocks, sign, status } from "./verdicts.js";
import { t } from "./words.js";

export function formView() {
  const project = root();
  const isChapter = ({ field }) => field.type === "group" || field.type === "elements";
  const loose = project.children.filter((place) => !isChapter(place));
  const chapters = project.children.filter(isChapter);
  const inPlay = chapters.filter((each) => matters(each) || state.widened.has(`+${each.path}`));
  const others = chapters.filter((each) => !(inPlay.includes(each) || isMoot(each) || toCome(each)));
  return h("div.workspace", {},
    h("nav.chapters", { "aria-label": t("chapters") },
      h("ol", {}, inPlay.map((place) =>
        h("li", { key: place.id },
          button("", [h("span", {}, place.field.label), status(place.path, true)],
            () => goTo(place.path)))))),
    h("div.sheet", {},
      h("section.card", {}, h("h2", {}, t("project")), fields(project, loose)),
      inPlay.map(chapter),
      chapters.some((each) => !inPlay.includes(each) && toCome(each)) &&
        h("p.to-come", {}, t("moreToCome")),
      state.sheet?.under_way && [
        others.length > 0 && otherChapters(others),
        h("p.onward", {}, button(".primary", t("seeResults"), () => show("results"))),
      ]),
    h("aside.side", { "aria-label": t("results") }, summary(), blockers()));
}

function toCome({ path }) {
  return state.sheet?.questions.some((question) => isWithin(question.path, path));
}

/** A list that has been answered may still lack an element that a clause calls for. */
function wanting({ path, value }) {
  const findings = value !== undefined && state.sheet?.asked.includes(path) && state.sheet.findings;
  return (findings || []).filter((finding) => finding.missing.includes(path));
}

function chapter(place) {
  const { type, label, help } = place.field;
  const own = outstanding(place.path).findings.filter((each) => home(each) === place.path);
  return h("section.card", { ...blockProps(place), "aria-label": label },
    h("header", {}, h("h2", {}, label), status(place.path)),
    help && h("p.help", {}, help),
    faultsAt(place),
    type === "elements" ? elements(place) : fields(place),
    wanting(place).map(({ key, title, reason }) =>
      h("p.wanting", { key }, sign("missing"), h("span", {}, title, h("small", {}, reason)))),
    own.filter(blocks).map((each) => findingCard(each, true)));
}

function otherChapters(places) {
  const open = (place) => {
    state.widened.add(`+${place.path}`);
    goTo(place.path);
  };
  return h("section.card.others", {},
    h("h2", {}, t("otherChapters")),
    h("p.help", {}, t("otherChaptersHelp")),
    h("div.picks", {}, places.map((place) =>
      button(".chip.add", place.field.label, () => open(place), { key: place.id }))));
}
