// The control for each type of field.

import { edited } from "./checking.js";
import { button, h } from "./dom.js";
import { isRecord } from "./places.js";
import { state } from "./state.js";
import { day, t } from "./words.js";

export const NONE = "none";
const FIGURE_AND_UNIT = /^\s*([-+−]?[\d\s.,]*\d[.,]?)\s*([a-zA-Z°%][\w°%/²³⁴.·]*)?\s*$/;
const setAside = new WeakMap();

function answer(place, value, typing = false) {
  place.set(value);
  state.shown.add(place.path);
  edited({ typing });
}

function written(value) {
  return typeof value === "object" ? JSON.stringify(value) : String(value ?? "");
}

function local(figure) {
  return state.lang === "fr" ? figure.replace(/^(-?\d+)\.(\d+)$/, "$1,$2") : figure;
}

function textBox(props, value, oninput) {
  return h("input", { type: "text", autocomplete: "off", ...props, value, oninput });
}

function text(place, props, shown = written(place.value)) {
  const type = (event) => answer(place, event.target.value.trim() || undefined, true);
  return textBox(props, shown, type);
}

/** A browser's own date box reports a half-typed date as blank, which would go unflagged. */
function date(place, props) {
  return text(place, { ...props, placeholder: t("dayFirst") }, day(written(place.value)));
}

/** A bare figure takes the unit on show. A unit typed after it wins. */
function withUnit(typed, unit) {
  const [, figure, own] = FIGURE_AND_UNIT.exec(typed) ?? [];
  if (figure === undefined) return typed.trim() || undefined;
  return `${figure.replace(/[.,]$/, "")} ${own ?? unit}`.trim();
}

function quantity(place, props) {
  const { field, value, path } = place;
  const [, figure = written(value), own] = FIGURE_AND_UNIT.exec(written(value)) ?? [];
  // An opened file may lack a unit. Showing the usual one would hide that fault.
  const bare = field.units.length > 0 && value !== undefined && !own && /\d\s*$/.test(figure);
  const unit = own ?? (bare ? "" : (state.units.get(path) ?? field.units[0]?.id ?? ""));
  const units = field.units.some((each) => each.id === unit) || !(unit || bare)
    ? field.units
    : [...field.units, { id: unit, label: unit || "?" }];
  const pick = (event) => {
    state.units.set(path, event.target.value);
    answer(place, withUnit(figure, event.target.value));
  };
  const type = (event) => {
    const usual = state.units.get(path) ?? (unit || (field.units[0]?.id ?? ""));
    state.units.set(path, usual);
    answer(place, withUnit(event.target.value, usual), true);
  };
  const settle = (event) => {
    event.target.value = local(figure);
    if (own) state.units.set(path, own);
  };
  const inputmode = field.signed ? null : "decimal";
  const described = `${place.id}--unit ${props["aria-describedby"]}`;
  const boxProps = { ...props, inputmode, onblur: settle, "aria-describedby": described };
  const id = `${place.id}--unit`;
  return h("div.measure", {},
    textBox(boxProps, local(figure), type),
    units.length === 1 && h("span.unit", { id }, units[0].label),
    units.length > 1 && h("select.unit",
      { id, value: unit, onchange: pick, tabindex: -1, "aria-label": t("unit") },
      units.map(option)));
}

function option({ id, label }) {
  return h("option", { key: id, value: id }, label);
}

function select(place, props, options) {
  const value = place.value === undefined ? "" : String(place.value);
  const known = !value || options.some((each) => each.id === value);
  const pick = (event) => answer(place, event.target.value || undefined);
  return h("select", { ...props, value, onchange: pick },
    option({ id: "", label: t("choose") }),
    options.map(option),
    !known && option({ id: value, label: value }));
}

function radios(place, props, options, current, pick = (id) => answer(place, id)) {
  const clear = () => answer(place, undefined);
  const onkeydown = (event) => ["Delete", "Backspace"].includes(event.key) && clear();
  const named = { role: "radiogroup", "aria-labelledby": `${place.id}--label` };
  return h("div.options", { ...props, ...named, onkeydown: (event) => void onkeydown(event) },
    options.map(({ id, label }) =>
      h("label.option", { key: String(id) },
        h("input", {
          type: "radio", name: place.id, checked: id === current, onchange: () => pick(id),
        }),
        label)),
    place.value !== undefined && button(".clear", t("clear"), clear, { tabindex: -1 }));
}

const yesOrNo = () => [{ id: true, label: t("yes") }, { id: false, label: t("no") }];

/** Saying no by mistake must not lose the details already typed. */
function optionalGroup(place, props) {
  const { value, parent, key } = place;
  const pick = (present) => {
    const kept = setAside.get(parent.value) ?? {};
    if (isRecord(value)) setAside.set(parent.value, { ...kept, [key]: value });
    answer(place, present ? (kept[key] ?? {}) : NONE);
  };
  const current = isRecord(value) ? true : value === NONE ? false : undefined;
  return radios(place, props, yesOrNo(), current, pick);
}

function choice(place, props) {
  const { options } = place.field;
  const short = options.reduce((width, each) => width + each.label.length + 5, 0) <= 30;
  return short ? radios(place, props, options, String(place.value)) : select(place, props, options);
}

function choices(place, props) {
  const { options } = place.field;
  const picked = Array.isArray(place.value) ? place.value.map(String) : [];
  const add = ({ target: { value } }) => answer(place, value === "[]" ? [] : [...picked, value]);
  const drop = (id) => answer(place, picked.filter((each) => each !== id));
  const name = (id) => options.find((each) => each.id === id)?.label ?? id;
  const none = Array.isArray(place.value) && !picked.length;
  return h("div.picks", {},
    h("select", { ...props, value: none ? "[]" : "", onchange: add },
      option({ id: "", label: t(picked.length ? "addAnother" : "choose") }),
      option({ id: "[]", label: t("noneOfThem") }),
      options.filter((each) => !picked.includes(each.id)).map(option)),
    picked.map((id) =>
      button(".chip", `${name(id)} ×`, () => drop(id), { "aria-label": t("removeIt", name(id)) })));
}

/** A list of figures or texts, typed on one line. */
function series(place, props) {
  const unit = place.field.units?.[0]?.id;
  const type = (event) => {
    const items = event.target.value.split(";").map((each) => each.trim()).filter(Boolean);
    const read = items.map((each) => (unit ? withUnit(each, unit) : each));
    answer(place, read.length ? read : undefined, true);
  };
  const items = Array.isArray(place.value) ? place.value : [place.value];
  const placeholder = t("series", place.field.size, place.field.units?.[0]?.label);
  return textBox({ ...props, placeholder }, items.map(written).join(" ; "), type);
}

function reference(place, props) {
  const listed = state.project[place.field.list];
  const ids = (Array.isArray(listed) ? listed : []).map((each) => String(each?.id));
  return select(place, props, ids.map((id) => ({ id, label: id })));
}

export const CONTROLS = {
  text, date, quantity, choice, choices, series, reference,
  yes_no: (place, props) => radios(place, props, yesOrNo(), place.value),
  optional_group: optionalGroup,
};
