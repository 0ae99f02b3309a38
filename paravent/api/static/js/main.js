// The page's frame, and its start.

import { recheck, standing } from "./checking.js";
import { dialog, syncDialog, toast } from "./dialogs.js";
import { button, h, patch } from "./dom.js";
import { acceptDrops } from "./files.js";
import { formView } from "./form.js";
import { followVisitor, recordView, show } from "./navigation.js";
import { resultsView } from "./results.js";
import { ask } from "./server.js";
import { startView } from "./start.js";
import { change, onOtherTab, paintWith, restore, state } from "./state.js";
import { bar } from "./summary.js";
import { t } from "./words.js";

const VIEWS = { start: startView, form: formView, results: resultsView };

function masthead(working) {
  const tab = (view) =>
    button(".tab", t(view), () => show(view), { "aria-current": state.view === view && "page" });
  const other = state.lang === "fr" ? "en" : "fr";
  const translate = () => {
    change({ lang: other });
    start();
  };
  return h("header.masthead", {},
    button(".brand", [h("img", { src: "static/logo.svg", alt: "" }), h("span", {}, "Paravent")],
      () => show("start"), { "aria-label": `Paravent, ${t("home")}` }),
    working && h("h1", {}, String(state.project.name ?? "")),
    working && h("nav.tabs", { "aria-label": t("views") }, tab("form"), tab("results")),
    h("div.tools", {},
      working && button(".quiet", t("home"), () => show("start")),
      button(".quiet", other.toUpperCase(), translate,
        { lang: other, "aria-label": other === "en" ? "English" : "Français" })));
}

function paint() {
  const working = state.form && state.view !== "start";
  document.documentElement.lang = state.lang;
  document.title = working && state.project.name ? `${state.project.name} – Paravent` : "Paravent";
  document.body.dataset.drop = t("dropHere");
  patch(document.getElementById("page"), [
    masthead(working),
    state.unsaved && h("p.warning", { role: "alert" }, t("unsaved")),
    h("main", { key: state.view, id: "main", tabindex: -1, "aria-busy": String(state.pending) },
      state.form ? VIEWS[state.view]()
      : state.trouble && h("p.warning", {}, state.trouble, " ", button("", t("retry"), start))),
    working && bar(),
    h("p.unseen", { role: "status" }, working && t(standing())),
    toast(),
    dialog(start),
  ]);
  syncDialog();
  recordView();
}

async function start() {
  try {
    change({ form: await ask("checklist/form"), trouble: null });
  } catch (refusal) {
    return change({ trouble: refusal.message });
  }
  if (state.project) await recheck();
}

restore();
paintWith(paint);
acceptDrops();
followVisitor();
onOtherTab(() => {
  const { view } = state;
  restore();
  state.view = state.project ? view : "start";
  start();
});
start();
