// A record's fields: those that matter for this project, and the others on request.

import { isWithin, outstanding } from "./checking.js";
import { CONTROLS } from "./controls.js";
import { button, h } from "./dom.js";
import { isRecord } from "./places.js";
import { change, state } from "./state.js";
import { t } from "./words.js";

/** Whatever was given stays on show, so that no value counts unseen. */
export function matters(place) {
  return (
    place.value !== undefined ||
    [...state.shown].some((path) => isWithin(path, place.path)) ||
    outstanding(place.path).faults.length > 0
  );
}

export const isMoot = (place) => Boolean(state.sheet?.moot.includes(place.path));

export function fields(record, members = record.children) {
  const places = members.filter((place) => matters(place) || !isMoot(place));
  const optional = places.filter((place) => !matters(place));
  const wide = state.widened.has(record.path) || optional.length === places.length;
  const toggle = () => {
    if (!state.widened.delete(record.path)) state.widened.add(record.path);
    change();
  };
  const names = optional.slice(0, 3).map((place) => place.field.label).join(", ");
  const label = wide ? t("fewerFields") : t("moreFields", optional.length, names);
  return [
    h("div.fields", {}, places.filter((place) => wide || matters(place)).map(block)),
    optional.length > 0 && optional.length < places.length &&
      button(".more", label, toggle, { "aria-expanded": String(wide) }),
  ];
}

export function blockProps(place) {
  return { key: place.id, id: `${place.id}--block`, "data-path": place.path, tabindex: -1 };
}

export function faultsAt(place, more = []) {
  const faults = (state.sheet?.faults ?? []).filter(
    ({ path }) => path === place.path || (!place.field.members && isWithin(path, place.path)),
  );
  const messages = [...more, ...faults.map((fault) => fault.message)];
  return messages.length > 0 && h("p.fault", { id: `${place.id}--fault` }, messages.join(" "));
}

function block(place) {
  const { type, label, help } = place.field;
  if (type === "optional_group") {
    return h("div.branch", { key: place.id },
      field(place),
      isRecord(place.value) && h("div.nested", { role: "group", "aria-label": label },
        fields(place)));
  }
  if (type !== "group") return field(place);
  return h("fieldset.group", blockProps(place),
    h("legend", {}, label),
    help && h("p.help", {}, help),
    faultsAt(place),
    fields(place));
}

function field(place) {
  const { id, path, value, field: { type, label, help, options } } = place;
  const fault = faultsAt(place);
  const empty = value === undefined;
  const asked = empty && state.sheet?.asked.includes(path);
  const assumed = empty ? state.sheet?.assumed[path] : undefined;
  const advice = asked && state.sheet.questions.find((each) => each.path === path)?.advice;
  const chosen = options?.find((each) => each.id === String(value))?.help;
  const props = {
    id,
    "aria-invalid": fault ? "true" : null,
    "aria-required": asked ? "true" : null,
    "aria-describedby": `${id}--fault ${id}--help`,
  };
  return h("div.field", { ...blockProps(place), class: asked && "asked" },
    h("div.caption", {},
      h("label", { id: `${id}--label`, for: id }, label),
      asked && h("span.tag.wanted", {}, t("toAnswer")),
      assumed !== undefined && h("span.tag", {}, t("toConfirm"))),
    h("div.answer", {}, CONTROLS[type](place, props), fault),
    h("div.help", { id: `${id}--help` },
      [advice && t("wouldPass", advice), help, chosen, assumed].map((words) => words && h("p", {}, words))));
}
