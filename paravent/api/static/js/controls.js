// The control for each type of field.

import { completingBox } from "./completion.js";
import { button, h } from "./dom.js";
import { isRecord } from "./bindings.js";
import { state } from "./state.js";
import { day, t } from "./translations.js";

const NONE = "none";
const FIGURE_AND_UNIT = /^\s*([-+−]?[\d\s.,]*\d[.,]?)\s*([a-zA-Z°%](?:[a-zA-Z°%/²³⁴.·]|[234](?!\d))*)?\s*$/;
const savedDetails = new WeakMap();

function setAnswer(binding, value, typing = false) {
  binding.set(value);
  binding.changed(typing);
}

function asText(value) {
  return typeof value === "object" ? JSON.stringify(value) : String(value ?? "");
}

function localNumber(figure) {
  return state.lang === "fr" ? figure.replace(/^(-?\d+)\.(\d+)$/, "$1,$2") : figure;
}

function textBox(props, value, oninput) {
  return h("input", { type: "text", autocomplete: "off", ...props, value, oninput });
}

function text(binding, props, shown = asText(binding.value)) {
  if (binding.field.suggests) return completingBox(binding, props);
  const type = (event) => setAnswer(binding, event.target.value.trim() || undefined, true);
  return textBox(props, shown, type);
}

/** A text box: a browser's date input reports a half-typed date as blank, hiding the fault. */
function date(binding, props) {
  return text(binding, { ...props, placeholder: t("dayFirst") }, day(asText(binding.value)));
}

/** Adds the selected unit to a figure, unless one was typed after it. */
function withUnit(typed, unit) {
  const [, figure, typedUnit] = FIGURE_AND_UNIT.exec(typed) ?? [];
  if (figure === undefined) return typed.trim() || undefined;
  return `${figure.replace(/[.,]$/, "")} ${typedUnit ?? unit}`.trim();
}

function quantity(binding, props) {
  const { field, value, path } = binding;
  const [, figure = asText(value), typedUnit] = FIGURE_AND_UNIT.exec(asText(value)) ?? [];
  // An opened file may lack a unit. Showing the usual one would hide that fault.
  const lacksUnit =
    field.units.length > 0 && value !== undefined && !typedUnit && FIGURE_AND_UNIT.test(figure);
  const unit = typedUnit ?? (lacksUnit ? "" : (state.units.get(path) ?? field.units[0]?.id ?? ""));
  const units = field.units.some((each) => each.id === unit) || !(unit || lacksUnit)
    ? field.units
    : [...field.units, { id: unit, label: unit || "?" }];
  const pick = (event) => {
    state.units.set(path, event.target.value);
    setAnswer(binding, withUnit(figure, event.target.value));
  };
  const type = (event) => {
    const defaultUnit = state.units.get(path) ?? (unit || (field.units[0]?.id ?? ""));
    state.units.set(path, defaultUnit);
    setAnswer(binding, withUnit(event.target.value, defaultUnit), true);
  };
  const onblur = (event) => {
    event.target.value = localNumber(figure);
    if (typedUnit) state.units.set(path, typedUnit);
  };
  const inputmode = field.signed || field.fraction ? null : "decimal";
  const described = `${binding.id}--unit ${props["aria-describedby"]}`;
  const boxProps = { ...props, inputmode, onblur, "aria-describedby": described };
  const id = `${binding.id}--unit`;
  return h("div.quantity", {},
    textBox(boxProps, localNumber(figure), type),
    units.length === 1 && h("span.unit", { id }, units[0].label),
    units.length > 1 && h("select.unit",
      { id, value: unit, onchange: pick, tabindex: -1, "aria-label": t("unit") },
      units.map(option)));
}

function option({ id, label }) {
  return h("option", { key: id, value: id }, label);
}

function select(binding, props, options) {
  const value = binding.value === undefined ? "" : String(binding.value);
  const known = !value || options.some((each) => each.id === value);
  const pick = (event) => setAnswer(binding, event.target.value || undefined);
  return h("select", { ...props, value, onchange: pick },
    option({ id: "", label: t("choose") }),
    options.map(option),
    !known && option({ id: value, label: value }));
}

function radios(binding, props, options, current, pick = (id) => setAnswer(binding, id)) {
  const clear = () => setAnswer(binding, undefined);
  const onkeydown = (event) => ["Delete", "Backspace"].includes(event.key) && clear();
  const named = { role: "radiogroup", "aria-labelledby": `${binding.id}--label` };
  return h("div.options", { ...props, ...named, onkeydown: (event) => void onkeydown(event) },
    options.map(({ id, label }) =>
      h("label.option", { key: String(id) },
        h("input", {
          type: "radio", name: binding.id, checked: id === current, onchange: () => pick(id),
        }),
        label)),
    binding.value !== undefined && button(".clear", t("clear"), clear, { tabindex: -1 }));
}

const yesOrNo = () => [{ id: true, label: t("yes") }, { id: false, label: t("no") }];

/** Yes or no for an optional record. Its fields are kept, in case no was chosen by mistake. */
function optionalGroup(binding, props) {
  const { value, parent, key } = binding;
  const pick = (present) => {
    const kept = savedDetails.get(parent.value) ?? {};
    if (isRecord(value)) savedDetails.set(parent.value, { ...kept, [key]: value });
    setAnswer(binding, present ? (kept[key] ?? {}) : NONE);
  };
  const current = isRecord(value) ? true : value === NONE ? false : undefined;
  return radios(binding, props, yesOrNo(), current, pick);
}

function choice(binding, props) {
  const { options } = binding.field;
  const short = options.reduce((width, each) => width + each.label.length + 5, 0) <= 30;
  if (short) return radios(binding, props, options, String(binding.value));
  return select(binding, props, options);
}

function choices(binding, props) {
  const { options } = binding.field;
  const picked = Array.isArray(binding.value) ? binding.value.map(String) : [];
  const add = ({ target: { value } }) =>
    setAnswer(binding, value === "[]" ? [] : [...picked, value]);
  const drop = (id) => setAnswer(binding, picked.filter((each) => each !== id));
  const name = (id) => options.find((each) => each.id === id)?.label ?? id;
  const none = Array.isArray(binding.value) && !picked.length;
  return h("div.chips", {},
    h("select", { ...props, value: none ? "[]" : "", onchange: add },
      option({ id: "", label: t(picked.length ? "addAnother" : "choose") }),
      option({ id: "[]", label: t("noneOfThem") }),
      options.filter((each) => !picked.includes(each.id)).map(option)),
    picked.map((id) =>
      button(".chip", `${name(id)} ×`, () => drop(id),
        { "aria-label": t("removeIt", name(id)) })));
}

/** A list of figures or texts, typed on one line. */
function series(binding, props) {
  const unit = binding.field.units?.[0]?.id;
  const type = (event) => {
    const items = event.target.value.split(";").map((each) => each.trim()).filter(Boolean);
    const read = items.map((each) => (unit ? withUnit(each, unit) : each));
    setAnswer(binding, read.length ? read : undefined, true);
  };
  const items = Array.isArray(binding.value) ? binding.value : [binding.value];
  const placeholder = t("series", binding.field.size, binding.field.units?.[0]?.label);
  return textBox({ ...props, placeholder }, items.map(asText).join(" ; "), type);
}

function reference(binding, props) {
  const listed = state.project[binding.field.list];
  const ids = (Array.isArray(listed) ? listed : []).map((each) => String(each?.id));
  return select(binding, props, ids.map((id) => ({ id, label: id })));
}

export const CONTROLS = {
  text, date, quantity, choice, choices, series, reference,
  yes_no: (binding, props) => radios(binding, props, yesOrNo(), binding.value),
  optional_group: optionalGroup,
};
