// Projects and reports coming in, and files going out.

import { recheck } from "./checking.js";
import { show } from "./navigation.js";
import { ask, call, liveDecisions, projectParts } from "./server.js";
import { change, state } from "./state.js";
import { t } from "./words.js";

/** Runs one slow task at a time, and shows its refusal. */
async function attempt(name, task) {
  if (state.busy) return;
  change({ busy: name });
  try {
    await task();
  } catch ({ message, faults = [] }) {
    if (state.dialog?.kind !== "token") state.dialog = { kind: "refusal", message, faults };
  }
  change({ busy: null });
}

/** The project that this one replaces can be had back until the first edit. */
async function adopt({ project, opened = null, decisions = [] }, view, offerUndo = true) {
  const before = { project: state.project, opened: state.opened, decisions: state.decisions };
  const toast = offerUndo && before.project && {
    message: t("replaced", before.project.name ?? ""),
    undo: () => adopt(before, "form", false),
  };
  const fresh = { shown: new Set(), widened: new Set(), units: new Map(), sheet: null };
  change({ ...fresh, project, opened, decisions, toast });
  await recheck();
  show(view);
}

export function startBlank() {
  return adopt({ project: { format: 1, name: t("blank") } }, "form");
}

export function openExample(id) {
  const route = `checklist/examples/${encodeURIComponent(id)}`;
  return attempt("open", async () => adopt(await ask(route), "form"));
}

export function openFile(file, view) {
  return attempt("open", async () => {
    const found = await ask("checklist/open", { file });
    await adopt(found, found.opened ? "results" : view);
  });
}

export function chooseFile(view) {
  const picker = Object.assign(document.createElement("input"), { type: "file" });
  picker.onchange = () => picker.files[0] && openFile(picker.files[0], view);
  picker.click();
}

export function acceptDrops() {
  const hover = (over) => (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", over);
    const file = event.type === "drop" && event.dataTransfer.files[0];
    if (file) openFile(file, "results");
  };
  addEventListener("dragover", hover(true));
  addEventListener("dragleave", hover(false));
  addEventListener("drop", hover(false));
}

function save(blob, ending) {
  const stem = String(state.project.name ?? "").replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80);
  const download = `${stem.replace(/^-|-$/g, "").toLowerCase() || "paravent"}${ending}`;
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function downloadReport(format) {
  return attempt(format, async () => {
    if (state.pending || state.trouble) await recheck();
    const response = await call("v1/check", projectParts(liveDecisions()), { format });
    const ending = format === "request" ? `${t("requestWord")}.txt` : `${t("reportWord")}.${format}`;
    save(await response.blob(), `-${ending}`);
  });
}

export function downloadSchedule(format) {
  return attempt(`schedule-${format}`, async () => {
    const response = await call("v1/specify", { file: projectParts().file }, { format });
    save(await response.blob(), `-${t("scheduleWord")}.${format}`);
  });
}

export function downloadProject() {
  return attempt("project", async () => {
    const response = await call("checklist/project", { file: projectParts().file });
    save(await response.blob(), ".yaml");
  });
}

export function downloadDecisions() {
  save(projectParts(liveDecisions()).decisions, "-decisions.json");
}
