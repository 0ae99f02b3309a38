// Checking the project again as it is edited.

import { callJson, projectParts } from "./server.js";
import { change, state } from "./state.js";
import { t } from "./translations.js";

const PAUSE_MS = 250;
let timer;
let revision = 0;

/** Schedules a check. While `typing`, no field is hidden: a half-typed figure changes verdicts. */
export function edited({ typing = false, toast = null } = {}) {
  const ownRevision = ++revision;
  clearTimeout(timer);
  timer = setTimeout(() => check(ownRevision, typing), typing ? PAUSE_MS : 0);
  // The verification of an opened report does not hold once its project is edited.
  change({ project: state.project, opened: null, toast, pending: true });
}

export function recheck() {
  clearTimeout(timer);
  change({ pending: true });
  return check(++revision, false);
}

async function check(ownRevision, typing) {
  try {
    const result = await callJson("checklist/sheet", projectParts());
    if (ownRevision !== revision) return;
    const focused = document.activeElement?.closest("[data-path]")?.dataset.path;
    const kept = typing ? state.visiblePaths : focused ? [focused] : [];
    const { asked, offered, assumed } = result;
    const visiblePaths = new Set([...kept, ...asked, ...offered, ...Object.keys(assumed)]);
    change({ result, visiblePaths, pending: false, error: null });
  } catch (failure) {
    if (ownRevision === revision) change({ pending: false, error: failure.message });
  }
}

/** The verdict to display. There is none while a value is invalid: it was left out of the check. */
export function displayedVerdict() {
  if (state.error || !state.result) return "unchecked";
  return state.result.faults.length ? "invalid" : state.result.verdict;
}

/** That verdict in words. A pass that rests on a reviewer's decision is never a plain one. */
export function verdictWords(ending = "") {
  const verdict = displayedVerdict();
  return t((verdict === "pass" && state.result.by_decision ? "byDecision" : verdict) + ending);
}

export function isWithin(path, parent) {
  return path === parent || path.startsWith(`${parent}.`);
}

/** Where the form shows a finding: with its element, or else in its field's chapter. */
export function findingPath({ subject, field, verdict }) {
  const moved = field && verdict !== "missing" && !subject.includes(".");
  return moved ? field.split(".")[0] : subject;
}

/** The faults, questions and findings at or under a path. */
export function issuesUnder(path) {
  const { faults = [], asked = [], findings = [] } = state.result ?? {};
  return {
    faults: faults.filter((fault) => isWithin(fault.path, path)),
    asked: asked.filter((each) => isWithin(each, path)),
    findings: findings.filter((finding) => isWithin(findingPath(finding), path)),
  };
}
