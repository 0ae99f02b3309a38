// Opening projects and reports, and downloading files.

import { recheck } from "./checking.js";
import { show } from "./navigation.js";
import { callJson, call, currentDecisions, projectParts } from "./server.js";
import { change, state } from "./state.js";
import { t } from "./translations.js";

/** Runs one slow task at a time, and shows its error. */
async function runTask(name, task) {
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

export function openExample(id) {
  const route = `checklist/examples/${encodeURIComponent(id)}`;
  return runTask("open", async () => loadProject(await callJson(route), "form"));
}

function openFile(file, view) {
  return runTask("open", async () => {
    const found = await callJson("checklist/open", { file });
    await loadProject(found, found.opened ? "results" : view);
    if (found.warnings) change({ dialog: { kind: "warnings", warnings: found.warnings } });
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
  return runTask(format, async () => {
    if (state.pending || state.error || !state.result) await recheck();
    const response = await call("v1/check", projectParts(currentDecisions()), { format });
    const ending =
      format === "request" ? `${t("requestWord")}.txt` : `${t("reportWord")}.${format}`;
    save(await response.blob(), `-${ending}`);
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
