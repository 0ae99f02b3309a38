// Keeping the verdicts in step with the project as it is edited.

import { ask, projectParts } from "./server.js";
import { change, state } from "./state.js";

const PAUSE_MS = 250;
let timer;
let revision = 0;

/** While a figure is half typed its verdicts swing, so no field leaves the form until a choice. */
export function edited({ typing = false, toast = null } = {}) {
  const mine = ++revision;
  clearTimeout(timer);
  timer = setTimeout(() => check(mine, typing), typing ? PAUSE_MS : 0);
  // What was said of an opened report does not hold for a project that has since been edited.
  change({ project: state.project, opened: null, toast, pending: true });
}

export function recheck() {
  clearTimeout(timer);
  change({ pending: true });
  return check(++revision, false);
}

async function check(mine, typing) {
  try {
    const sheet = await ask("checklist/sheet", projectParts());
    if (mine !== revision) return;
    const focused = document.activeElement?.closest("[data-path]")?.dataset.path;
    const kept = typing ? state.shown : focused ? [focused] : [];
    const shown = new Set([...kept, ...sheet.asked, ...sheet.offered, ...Object.keys(sheet.assumed)]);
    change({ sheet, shown, pending: false, trouble: null });
  } catch (refusal) {
    if (mine === revision) change({ pending: false, trouble: refusal.message });
  }
}

/** The verdict to display. A faulty value was left out of the check, so it bars any verdict. */
export function standing() {
  if (state.trouble || !state.sheet) return "unchecked";
  return state.sheet.faults.length ? "faulty" : state.sheet.verdict;
}

export function isWithin(path, parent) {
  return path === parent || path.startsWith(`${parent}.`);
}

/** Where the form shows a finding: with its element, or else in its field's chapter. */
export function home({ subject, field, verdict }) {
  const moved = field && verdict !== "missing" && !subject.includes(".");
  return moved ? field.split(".")[0] : subject;
}

/** What is outstanding under a path: faults, questions, and the findings about it. */
export function outstanding(path) {
  const { faults = [], asked = [], findings = [] } = state.sheet ?? {};
  return {
    faults: faults.filter((fault) => isWithin(fault.path, path)),
    asked: asked.filter((each) => isWithin(each, path)),
    findings: findings.filter((finding) => isWithin(home(finding), path)),
  };
}
