// The reviewer's queue: one row for each file that was dropped, to sort, filter, open and compare.
// The files stay in this page's memory. The server sees each only while it answers.

import { compareFiles } from "./comparison.js";
import { button, h } from "./dom.js";
import { chooseFiles, loadOpened } from "./files.js";
import { callJson } from "./server.js";
import { change, state } from "./state.js";
import { t } from "./translations.js";
import { badge } from "./verdicts.js";

const SEVERITY = ["error", "fail", "missing", "review", "lost", "byDecision", "pass", "not_applicable"];
const view = { sort: "file", descending: false, words: "", outcome: "" };
let lastId = 0;
let reading = Promise.resolve();

export function addToQueue(files) {
  const entries = files.map((file) => ({ id: ++lastId, file, ticked: false }));
  change({ queue: [...state.queue, ...entries], view: "queue" });
  // One at a time, so that a long queue never fills the server's.
  for (const entry of entries) reading = reading.then(() => read(entry));
}

async function read(entry) {
  if (!state.queue.includes(entry)) return;
  try {
    const found = await callJson("checklist/open", { file: entry.file });
    Object.assign(entry, found.model ? { error: t("modelInQueue") } : { found });
  } catch ({ message, faults = [] }) {
    entry.error = faults[0]?.message ?? message;
  }
  change();
}

/** What a row is filtered and sorted by. A pass by decision, or one that is lost, is no plain pass. */
function outcome({ found, error }) {
  if (!found) return error ? "error" : "";
  const { verdict, verification } = found.row;
  if (verdict !== "pass" || !verification) return verdict;
  return verification.today !== "pass" ? "lost" : verification.by_decision ? "byDecision" : verdict;
}

const blocking = ({ counts }) => counts.fail + counts.missing + counts.review;
const isChecked = (entry) => entry.found && outcome(entry) !== "error";

const SORT_KEYS = {
  file: (entry) => entry.file.name,
  project: (entry) => entry.found?.row.name ?? "",
  report: (entry) => entry.found?.row.verification?.status ?? "",
  verdictColumn: (entry) => SEVERITY.indexOf(outcome(entry)),
  blockers: (entry) => (isChecked(entry) ? blocking(entry.found.row) : -1),
  utilisation: (entry) => entry.found?.row.utilisation ?? -1,
};

function shownEntries() {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const wanted = (entry) => (!view.outcome || outcome(entry) === view.outcome) &&
    plain(`${SORT_KEYS.file(entry)} ${SORT_KEYS.project(entry)}`).includes(plain(view.words));
  const order = (one, other) => {
    const [a, b] = [one, other].map(SORT_KEYS[view.sort]);
    const rising = typeof a === "number" ? a - b : a.localeCompare(b, state.lang, { numeric: true });
    return view.descending ? -rising : rising;
  };
  return state.queue.filter(wanted).sort(order);
}

const set = (changes) => change(void Object.assign(view, changes));

export function queueView() {
  const { queue } = state;
  const done = queue.filter(outcome).length;
  const ticked = queue.filter((each) => each.ticked);
  const present = SEVERITY.filter((each) => each === view.outcome || queue.some((entry) => outcome(entry) === each));
  return h("div.queue", {},
    h("h1", { id: "screen-title", tabindex: -1 }, t("queue")),
    h("p.help", { role: "status", id: "queue-count" }, t("queueCount", done, queue.length)),
    h("div.queue-tools", {},
      h("label", {}, t("search"),
        h("input", { type: "search", value: view.words, oninput: ({ target }) => set({ words: target.value }) })),
      h("label", {}, t("verdictColumn"),
        h("select", { value: view.outcome, onchange: ({ target }) => set({ outcome: target.value }) },
          h("option", { value: "" }, t("allOutcomes")),
          present.map((each) => h("option", { key: each, value: each }, t(each))))),
      button(".add", t("addFiles"), () => chooseFiles(addToQueue)),
      button("", t("compare"), () => ticked.length === 2 && compareFiles(ticked.map((each) => each.file)),
        { "aria-disabled": String(ticked.length !== 2), "aria-describedby": "compare-help" }),
      button(".quiet.danger", t("emptyQueue"), () => change({ queue: [] }))),
    h("p.help", { id: "compare-help" }, t("compareHelp")),
    h("div.table-scroll", { tabindex: 0, role: "region", "aria-label": t("queue") },
      h("table", {},
        h("thead", {}, h("tr", {},
          h("th", {}, h("span.visually-hidden", {}, t("compare"))), Object.keys(SORT_KEYS).map(columnHead))),
        h("tbody", {}, shownEntries().map(row)))));
}

function columnHead(name) {
  const current = view.sort === name && (view.descending ? "descending" : "ascending");
  return h("th", { scope: "col", "aria-sort": current },
    button(".link", t(name), () => set({ sort: name, descending: current === "ascending" })));
}

function row(entry) {
  const { file, found, error } = entry;
  const { name, verification, utilisation } = found?.row ?? {};
  const tick = ({ target }) => change(void (entry.ticked = target.checked));
  return h("tr", { key: entry.id, "data-file": file.name },
    h("td", {}, found && h("input", { type: "checkbox", checked: entry.ticked, onchange: tick, "aria-label": t("compareIt", file.name) })),
    h("th", { scope: "row" }, found ? button(".link", file.name, () => loadOpened(structuredClone(found), "results")) : file.name),
    h("td", {}, name ?? error),
    h("td", {}, verification ? report(verification) : found && t("project")),
    h("td", {}, verdictCell(entry)),
    h("td.number", {}, isChecked(entry) && String(blocking(found.row))),
    h("td.number", {}, typeof utilisation === "number" && percentage(utilisation)));
}

// Rounded up, so that a ratio just over the limit never reads as 100 %.
const percentage = (ratio) => `${Math.ceil(100 * ratio - 1e-7)} %`;

function report({ status, edition, signatures }) {
  const signers = (signatures ?? []).map(({ signer, intact, trusted }) =>
    h("small", {}, t(intact && trusted ? "signedBy" : "signatureUnproven", signer)));
  return [t(`${status}Report`), status === "agrees" && h("small", {}, t("edition", edition)), signers];
}

function verdictCell(entry) {
  const shown = outcome(entry);
  if (!shown) return badge("unchecked", t("waiting"));
  const { verification } = entry.found?.row ?? {};
  if (shown === "error") return badge("invalid", t(verification ? "notConfirmed" : entry.found ? "invalid" : "unreadable"));
  if (shown === "lost") {
    const then = t(verification.by_decision ? "byDecision" : "pass");
    return [badge("review", t("lost")), h("small", {}, t("thenAndNow", then, t(verification.today ?? "invalid")))];
  }
  return badge(shown === "byDecision" ? "review" : shown, t(shown));
}
