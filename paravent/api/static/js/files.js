// Opening projects and reports, and downloading files.

import { recheck } from "./checking.js";
import { show } from "./navigation.js";
import { addToQueue } from "./queue.js";
import { callJson, call, currentDecisions, projectParts } from "./server.js";
import { change, state } from "./state.js";
import { t } from "./translations.js";

/** Runs one slow task at a time, and shows its error. */
export async function runTask(name, task) {
  if (state.busy) return;
  change({ busy: name });
  try {
    await task();
  } catch ({ message, faults = [] }) {
    if (state.dialog?.kind !== "token") state.dialog = { kind: "error", message, faults };
  }
  change({ busy: null });
}

/** Replaces the current project. This can be undone until the first edit. */
async function loadProject(loaded, view, offerUndo = true) {
  const { project, opened = null, decisions = [], progress = { goal: "check" } } = loaded;
  const before = { ...state };
  const toast = offerUndo && before.project && {
    message: t("replaced", before.project.name ?? ""),
    undo: () => loadProject(before, view, false),
  };
  const fresh = { visiblePaths: new Set(), expanded: new Set(), units: new Map(), result: null };
  change({ ...fresh, project, opened, decisions, progress, toast });
  await show(view);
}

export function startBlank(view, goal = "check") {
  return loadProject({ project: { format: 1, name: t("blank") }, progress: { goal } }, view);
}

export function startFromModel(project, goal) {
  change({ dialog: null });
  return loadProject({ project, progress: { goal } }, "interview");
}

export function openExample(id) {
  const route = `checklist/examples/${encodeURIComponent(id)}`;
  return runTask("open", async () => loadProject(await callJson(route), "form"));
}

/** Shows a file that the server has read. */
export async function loadOpened(found, view) {
  if (found.model) return change({ dialog: { kind: "model", ...found } });
  await loadProject(found, found.opened ? "results" : view);
  if (found.warnings) change({ dialog: { kind: "warnings", warnings: found.warnings } });
}

/** One file is opened. Several, or any on the queue, go to the queue. */
export function openFiles(files, view = "results") {
  if (files.length > 1 || state.view === "queue") return addToQueue(files);
  return runTask("open", async () => loadOpened(await callJson("checklist/open", { file: files[0] }), view));
}

export function chooseFiles(use) {
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  picker.onchange = () => picker.files.length > 0 && use([...picker.files]);
  picker.click();
}

export function acceptDrops() {
  const hover = (over) => (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", over);
    const files = event.type === "drop" ? [...event.dataTransfer.files] : [];
    if (files.length > 0) openFiles(files);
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
  return runTask(format, async () => {
    if (state.pending || state.error || !state.result) await recheck();
    const query = { format, sensitivity: Boolean(state.result?.sensitivity) };
    const response = await call("v1/check", projectParts(currentDecisions()), query);
    save(await response.blob(), `-${t("reportWord")}.${format}`);
  });
}

export function downloadLetter(format, head) {
  return runTask("letter", async () => {
    const response = await call("v1/check", { ...projectParts(currentDecisions()), ...head }, { format });
    save(await response.blob(), `-${t("requestWord")}.${format === "request" ? "txt" : "pdf"}`);
  });
}

export function downloadSchedule(format) {
  return runTask(`schedule-${format}`, async () => {
    const response = await call("v1/specify", { file: projectParts().file }, { format });
    save(await response.blob(), `-${t("scheduleWord")}.${format}`);
  });
}

export function downloadProject() {
  return runTask("project", async () => {
    const response = await call("checklist/project", { file: projectParts().file });
    save(await response.blob(), ".yaml");
  });
}

export function downloadDecisions() {
  save(projectParts(currentDecisions()).decisions, "-decisions.json");
}
