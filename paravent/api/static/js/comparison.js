// Comparing a resubmission with the earlier file.

import { button, h } from "./dom.js";
import { runTask } from "./files.js";
import { callJson } from "./server.js";
import { change } from "./state.js";
import { t } from "./translations.js";
import { badge } from "./verdicts.js";

const CHANGES = ["broken", "mended", "added", "removed", "changed"];

export function compareFiles([old, latest]) {
  return runTask("open", async () => {
    const found = await callJson("v1/diff", { old, new: latest });
    change({ dialog: { kind: "changes", files: [old, latest], found } });
  });
}

const written = (value) =>
  value === null ? "—" : typeof value === "boolean" ? t(value ? "yes" : "no")
  : typeof value === "object" ? JSON.stringify(value) : String(value);

function verdictOf(side) {
  if (!side) return "—";
  const decided = side.verdict === "pass" && (side.decided || side.by_decision);
  return decided ? badge("review", t("byDecision")) : badge(side.verdict);
}

export function comparisonDialog({ files, found }) {
  const table = (title, rows) => rows.length > 0 && [
    h("h3", {}, title),
    h("table", {},
      h("thead", {}, h("tr", {}, h("td"), h("th", {}, t("before")), h("th", {}, t("after")))),
      h("tbody", {}, rows.map(([label, ...cells]) =>
        h("tr", {}, h("th", { scope: "row" }, label), cells.map((cell) => h("td", {}, cell)))))),
  ];
  const findings = (kind) => found.findings
    .filter((each) => each.change === kind)
    .filter((each) => [each.old, each.new].some((side) => side && side.verdict !== "not_applicable"))
    .map(({ title, subject, old, new: now }) =>
      [[title, h("small", {}, subject.split(/\.(.*)/)[1])], verdictOf(old), verdictOf(now)]);
  return [t("comparison"), [
    table(t("project"), [
      [t("file"), ...files.map((each) => each.name)],
      [t("verdictColumn"), verdictOf(found.old), verdictOf(found.new)],
    ]),
    button(".quiet", t("swap"), () => compareFiles(files.toReversed())),
    !(found.old.intact && found.new.intact) && h("p.fault", {}, t("comparedAltered")),
    found.packs.length > 0 && h("p.help", {}, t("otherRules")),
    found.inputs.length === 0 && h("p", {}, t("noInputChanged")),
    table(t("changedInputs"), found.inputs.map((each) => [each.label, written(each.old), written(each.new)])),
    CHANGES.map((kind) => table(t(`${kind}Findings`), findings(kind))),
  ]];
}
