// What is shown over the page: one dialog at a time, and a notice with an undo.

import { comparisonDialog } from "./comparison.js";
import { decisionDialog } from "./decisions.js";
import { button, h } from "./dom.js";
import { explanationDialog } from "./explanation.js";
import { modelDialog } from "./model.js";
import { letterDialog } from "./reviewing.js";
import { useToken } from "./server.js";
import { change, state } from "./state.js";
import { t } from "./translations.js";

const close = () => change({ dialog: null });

function errorDialog({ message, faults }) {
  const line = ({ place, path, message }) =>
    h("li", {}, message, h("small", {}, [place, path].filter(Boolean).join(", ")));
  return [t("refused"), [h("p", {}, message), h("ul.notes", {}, faults.map(line))]];
}

function warningsDialog({ warnings }) {
  return [t("warnings"), h("ul.notes", {}, warnings[state.lang].map((each) => h("li", {}, each)))];
}

function tokenDialog({ refused }, restart) {
  const onsubmit = (event) => {
    event.preventDefault();
    useToken(new FormData(event.target).get("token").trim());
    close();
    restart();
  };
  return [t("token"), h("form", { onsubmit },
    h("label", {}, t("tokenHelp"),
      h("input", {
        type: "password", name: "token", required: true, autofocus: true, pattern: "[ -~]+",
      })),
    refused && h("p.fault", {}, t("tokenRefused")),
    h("button.primary", {}, t("continue")))];
}

const DIALOGS = {
  error: errorDialog,
  warnings: warningsDialog,
  token: tokenDialog,
  changes: comparisonDialog,
  letter: letterDialog,
  model: modelDialog,
  decision: decisionDialog,
  explanation: explanationDialog,
};

export function dialog(restart) {
  const [title, content] = state.dialog ? DIALOGS[state.dialog.kind](state.dialog, restart) : [];
  // The event comes late: by then another dialog may have been opened.
  const onclose = (event) => void (event.target.open || close());
  return h("dialog",
    { id: "dialog", class: state.dialog?.kind, "aria-labelledby": "title", onclose },
    state.dialog && [
      h("header", {}, h("h2", { id: "title" }, title), button(".quiet", t("close"), close)),
      h("div.body", { key: state.dialog.kind }, content),
    ]);
}

export function syncDialog() {
  const node = document.getElementById("dialog");
  if (state.dialog && !node.open) node.showModal();
  if (!state.dialog && node.open) node.close();
}

export function toast() {
  const { toast: shown, busy } = state;
  return h("div.toast", { role: "status" },
    busy ? h("span", {}, t({ open: "opening", sensitivity: "loading" }[busy] ?? "preparing"))
    : shown && [
      h("span", {}, shown.message),
      button(".link", t("undo"), shown.undo),
      button(".link", "×", () => change({ toast: null }), { "aria-label": t("close") }),
    ]);
}
