// The page's entry point: its header, its current view, and its start-up.

import { recheck, verdictWords } from "./checking.js";
import { dialog, syncDialog, toast } from "./dialogs.js";
import { button, h, patch } from "./dom.js";
import { acceptDrops } from "./files.js";
import { formView } from "./form.js";
import { answersView } from "./interview/answers.js";
import { interviewView } from "./interview/screen.js";
import { takeTurn } from "./interview/turns.js";
import { inInterview, trackNavigation, recordView, show } from "./navigation.js";
import { queueView } from "./queue.js";
import { resultsView } from "./results.js";
import { callJson } from "./server.js";
import { startView } from "./start.js";
import { change, onOtherTab, setRenderer, restore, state } from "./state.js";
import { bottomBar } from "./summary.js";
import { t } from "./translations.js";

const VIEWS = {
  start: startView, interview: interviewView, answers: answersView, form: formView, results: resultsView,
  queue: queueView,
};

function pageHeader(hasProjectView) {
  const current = inInterview() ? "interview" : state.view;
  const tab = (view) =>
    button(".tab", t(view), () => show(view), { "aria-current": current === view && "page" });
  const other = state.lang === "fr" ? "en" : "fr";
  const translate = () => {
    change({ lang: other });
    start();
  };
  return h("header.page-header", {},
    button(".brand", [h("img", { src: "static/logo.svg", alt: "" }), h("span", {}, "Paravent")],
      () => show("start"), { "aria-label": `Paravent, ${t("home")}` }),
    hasProjectView && h(inInterview() ? "p.project" : "h1.project", {}, String(state.project.name ?? "")),
    hasProjectView && h("nav.tabs", { "aria-label": t("views") },
      !state.opened && tab("interview"), tab("form"), tab("results")),
    h("div.tools", {},
      state.queue.length > 0 && state.view !== "queue" && button(".quiet", t("queueShort"), () => show("queue")),
      hasProjectView && button(".quiet.home", t("home"), () => show("start")),
      button(".quiet", other.toUpperCase(), translate,
        { lang: other, "aria-label": other === "en" ? "English" : "Français" })));
}

function render() {
  const hasProjectView = state.form && !["start", "queue"].includes(state.view);
  const showsVerdict = hasProjectView && !inInterview();
  document.documentElement.lang = state.lang;
  const name = hasProjectView && state.project.name;
  document.title = name ? `${name} – Paravent` : "Paravent";
  document.body.dataset.drop = t("dropHere");
  patch(document.getElementById("page"), [
    pageHeader(hasProjectView),
    state.unsaved && h("p.warning", { role: "alert" }, t("unsaved")),
    h("main", { key: state.view, id: "main", tabindex: -1, "aria-busy": String(state.pending) },
      state.form ? VIEWS[state.view]()
      : state.error && h("p.warning", {}, state.error, " ", button("", t("retry"), start))),
    showsVerdict && bottomBar(),
    h("p.visually-hidden", { role: "status" }, showsVerdict && verdictWords()),
    toast(),
    dialog(start),
  ]);
  syncDialog();
  recordView();
}

async function start() {
  try {
    change({ form: await callJson("checklist/form"), error: null });
  } catch (failure) {
    return change({ error: failure.message });
  }
  if (inInterview()) await takeTurn({ show: state.screenKey }, state.view);
  if (state.project && (state.result || !inInterview())) await recheck();
}

restore();
setRenderer(render);
acceptDrops();
trackNavigation();
onOtherTab(() => {
  const { view } = state;
  restore();
  // A turn saves in its turn, which would wake the other tab again.
  const kept = view === "queue" || (state.project && !inInterview(view));
  Object.assign(state, { view: kept ? view : "start", result: null });
  start();
});
start();
