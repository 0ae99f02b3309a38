// A record's fields: those that matter for this project, and the others on request.

import { isWithin, issuesUnder } from "./checking.js";
import { CONTROLS } from "./controls.js";
import { button, h } from "./dom.js";
import { derivedIn, isRecord } from "./bindings.js";
import { change, state } from "./state.js";
import { t } from "./translations.js";

/** Whether a field is always shown. One with a value is, so that no hidden value is checked. */
export function isNeeded(binding) {
  return (
    binding.value !== undefined ||
    derivedIn(binding.path).length > 0 ||
    [...state.visiblePaths].some((path) => isWithin(path, binding.path)) ||
    issuesUnder(binding.path).faults.length > 0
  );
}

export const isIrrelevant = (binding) => Boolean(state.result?.moot.includes(binding.path));

export function fields(record, members = record.children) {
  const bindings = members.filter((binding) => isNeeded(binding) || !isIrrelevant(binding));
  const optional = bindings.filter((binding) => !isNeeded(binding));
  const showAll = state.expanded.has(record.path) || optional.length === bindings.length;
  const toggle = () => {
    if (!state.expanded.delete(record.path)) state.expanded.add(record.path);
    change();
  };
  const names = optional.slice(0, 3).map((binding) => binding.field.label).join(", ");
  const label = showAll ? t("fewerFields") : t("moreFields", optional.length, names);
  return [
    h("div.fields", {}, bindings.filter((binding) => showAll || isNeeded(binding)).map(block)),
    optional.length > 0 && optional.length < bindings.length &&
      button(".more", label, toggle, { "aria-expanded": String(showAll) }),
  ];
}

export function blockProps(binding) {
  return { key: binding.id, id: `${binding.id}--block`, "data-path": binding.path, tabindex: -1 };
}

export function faultsAt(binding, more = []) {
  const faults = (state.result?.faults ?? []).filter(
    ({ path }) => path === binding.path || (!binding.field.members && isWithin(path, binding.path)),
  );
  const messages = [...more, ...faults.map((fault) => fault.message)];
  return messages.length > 0 && h("p.fault", { id: `${binding.id}--fault` }, messages.join(" "));
}

function block(binding) {
  const { type, label, help } = binding.field;
  if (type === "optional_group") {
    return h("div.branch", { key: binding.id },
      field(binding),
      isRecord(binding.value) && h("div.nested", { role: "group", "aria-label": label },
        fields(binding)));
  }
  if (type !== "group") return field(binding);
  return h("fieldset.group", blockProps(binding),
    h("legend", {}, label),
    help && h("p.help", {}, help),
    faultsAt(binding),
    fields(binding));
}

function field(binding) {
  const { id, path, value, field: { type, label, help, options } } = binding;
  const fault = faultsAt(binding);
  const empty = value === undefined;
  const asked = empty && state.result?.asked.includes(path);
  const assumed = empty ? state.result?.assumed[path] : undefined;
  const advice = asked && state.result.questions.find((each) => each.path === path)?.advice;
  const chosen = options?.find((each) => each.id === String(value))?.help;
  const props = {
    id,
    "aria-invalid": fault ? "true" : null,
    "aria-required": asked ? "true" : null,
    "aria-describedby": `${id}--fault ${id}--help`,
  };
  return h("div.field", { ...blockProps(binding), class: asked && "asked" },
    h("div.caption", {},
      h("label", { id: `${id}--label`, for: id }, label),
      asked && h("span.tag.required", {}, t("toAnswer")),
      assumed !== undefined && h("span.tag", {}, t("toConfirm"))),
    h("div.answer", {}, CONTROLS[type](binding, props), fault),
    h("div.help", { id: `${id}--help` },
      [advice && t("wouldPass", advice), help, chosen, assumed]
        .map((words) => words && h("p", {}, words))));
}
