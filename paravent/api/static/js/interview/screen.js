// The interview's view: one screen at a time, beside the drawing that follows the answers.

import { button, h, picture } from "../dom.js";
import { change, state } from "../state.js";
import { t } from "../translations.js";
import { ending, schedule } from "./ending.js";
import { controlId, options, questions, rows, subjects } from "./questions.js";
import { openScreen, submit, takeTurn } from "./turns.js";

export function interviewView() {
  const { turn, error } = state;
  const failure = error && h("p.warning", { role: "alert" }, error, " ",
    button("", t("retry"), () => openScreen(state.screenKey)));
  if (!turn) return failure;
  const { screen, parts, drawing, previous, summary } = turn;
  return h("div.interview", {},
    h("div.steps-bar", {},
      previous && button(".quiet.back", t("back"), () => openScreen(previous)),
      h("label.progress", {},
        h("span", {}, screen ? t("part", parts.number, parts.count, parts.title) : t("finished")),
        h("progress", { max: 1, value: parts.done }))),
    h("div.screen", { key: screen?.key ?? "end", "data-screen": screen?.key ?? "end" },
      failure, screen ? screenForm(screen) : ending()),
    h("aside.so-far", { "aria-label": t("soFar") },
      drawing && picture(drawing, t("drawingSoFar")),
      summary.length > 0 &&
        button(".quiet", t("seeAnswers"), () => takeTurn({ show: state.screenKey }, "answers"))));
}

function screenForm(screen) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit("answer");
  };
  const named = !screen.shared && screen.subjects.length === 1 && screen.subjects[0].name;
  return h("form", { onsubmit, novalidate: true },
    refusals(screen),
    named && h("p.subject", {}, named),
    h("h1", { id: "screen-title", tabindex: -1 }, screen.title),
    screen.help && h("p.lead", {}, screen.help),
    screen.picture && h("div.illustration", {}, picture(screen.picture, "")),
    screen.shared && subjects(screen),
    screen.schedule ? schedule()
    : screen.list ? rows(screen)
    : screen.options.length ? options(screen)
    : questions(screen),
    screen.why && h("dl.guidance", {},
      h("div", {}, h("dt", {}, t("why")), h("dd", {}, screen.why)),
      h("div", {}, h("dt", {}, t("where")), h("dd", {}, screen.where))),
    actions(screen));
}

function actions(screen) {
  const { unsure } = state.entry;
  const hesitate = () => {
    change({ entry: { ...state.entry, unsure: true } });
    document.getElementById("who").focus();
  };
  return [
    h("div.screen-actions", {},
      h("button.primary", { type: "submit" }, t("continue")),
      !screen.schedule && button("", t("dontKnow"), hesitate, { "aria-expanded": String(unsure) })),
    screen.optional && h("p.help", {}, t("mayLeaveBlank")),
    unsure && h("div.who", { id: "who", tabindex: -1 },
      h("p", {}, h("strong", {}, t("whoCanTell")), " ", screen.who),
      h("p", {}, t("laterHelp")),
      button("", t("answerLater"), () => submit("unknown"))),
    screen.offered && button(".link.decline", t("decline"), () => submit("decline")),
  ];
}

function refusals(screen) {
  const fields = [...screen.questions, ...screen.others];
  const line = ({ key, message }) => {
    const [row, cell] = screen.list && key ? key.split(/\.(.*)/) : [];
    const column = screen.list?.columns.find((each) => each.key === cell)?.label ?? t("rowName");
    const label = row ? `${t("row", Number(row) + 1)}, ${column}` : fields.find((each) => each.key === key)?.label;
    const focus = () => {
      const node = document.getElementById(controlId(key));
      (node?.querySelector("input") ?? node)?.focus();
    };
    // The message of a field is written beside it, so it is not repeated here.
    return h("li", { key }, label ? button(".link", label, focus) : message);
  };
  return state.refusals.length > 0 && h("div.refusals", { id: "refusals", role: "alert", tabindex: -1 },
    h("h2", {}, t("toFix")), h("ul", {}, state.refusals.map(line)));
}
