// The page's entry point: its header, its current view, and its start-up.

import { recheck, displayedVerdict } from "./checking.js";
import { dialog, syncDialog, toast } from "./dialogs.js";
import { button, h, patch } from "./dom.js";
import { acceptDrops } from "./files.js";
import { formView } from "./form.js";
import { trackNavigation, recordView, show } from "./navigation.js";
import { resultsView } from "./results.js";
import { callJson } from "./server.js";
import { startView } from "./start.js";
import { change, onOtherTab, setRenderer, restore, state } from "./state.js";
import { bottomBar } from "./summary.js";
import { t } from "./translations.js";

const VIEWS = { start: startView, form: formView, results: resultsView };

function pageHeader(hasProjectView) {
  const tab = (view) =>
    button(".tab", t(view), () => show(view), { "aria-current": state.view === view && "page" });
  const other = state.lang === "fr" ? "en" : "fr";
  const translate = () => {
    change({ lang: other });
    start();
  };
  return h("header.page-header", {},
    button(".brand", [h("img", { src: "static/logo.svg", alt: "" }), h("span", {}, "Paravent")],
      () => show("start"), { "aria-label": `Paravent, ${t("home")}` }),
    hasProjectView && h("h1", {}, String(state.project.name ?? "")),
    hasProjectView && h("nav.tabs", { "aria-label": t("views") }, tab("form"), tab("results")),
    h("div.tools", {},
      hasProjectView && button(".quiet", t("home"), () => show("start")),
      button(".quiet", other.toUpperCase(), translate,
        { lang: other, "aria-label": other === "en" ? "English" : "Français" })));
}

function render() {
  const hasProjectView = state.form && state.view !== "start";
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
    hasProjectView && bottomBar(),
    h("p.visually-hidden", { role: "status" }, hasProjectView && t(displayedVerdict())),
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
  if (state.project) await recheck();
}

restore();
setRenderer(render);
acceptDrops();
trackNavigation();
onOtherTab(() => {
  const { view } = state;
  restore();
  state.view = state.project ? view : "start";
  start();
});
start();
