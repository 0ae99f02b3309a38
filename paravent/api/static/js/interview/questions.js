// The fields of one screen: questions, options with their pictures, or the rows of a list.

import { CONTROLS } from "../controls.js";
import { button, h, picture } from "../dom.js";
import { change, state } from "../state.js";
import { t } from "../translations.js";

/** The most options that are shown as cards: for a lone question, and for one of a group. */
const [MOST_ALONE, MOST_IN_GROUP] = [10, 4];

export const controlId = (key) => `q-${encodeURIComponent(key).replaceAll("%", "_")}`;

const refusalAt = (key) => state.refusals.find((each) => each.key === key)?.message;

/** A binding, as the form's controls take one, on the values entered on this screen. */
function entryBinding(field, values, path) {
  const { key } = field;
  const prefix = key.slice(0, key.lastIndexOf(".") + 1);
  return {
    field, key, path, id: controlId(path), parent: { value: values },
    get value() { return values[key] ?? undefined; },
    set: (value) => { values[key] = value; },
    setSibling: (name, value) => { values[prefix + name] = value; },
    changed: () => change(),
  };
}

/** Radio buttons as cards. Where some have a picture, those without are folded away. */
export function cards(name, options, current, pick) {
  const card = ({ id, label, help, picture: svg }) =>
    h("label.choice", { key: String(id), class: svg && "pictured" },
      svg && picture(svg, ""),
      h("span.words", {},
        h("input", { type: "radio", name, value: id, checked: id === current, onchange: () => pick(id) }),
        h("span", {}, h("strong", {}, label), help && h("small", {}, help))));
  const pictured = options.filter((each) => each.picture);
  const plain = options.filter((each) => !each.picture);
  if (!pictured.length) return h("div.choices", {}, plain.map(card));
  return [
    h("div.choices.gallery", {}, pictured.map(card)),
    plain.length > 0 && h("details.others", { open: plain.some(({ id }) => id === current) || null },
      h("summary", {}, t("otherChoices")), h("div.choices", {}, plain.map(card))),
  ];
}

function control(binding, props, mostCards) {
  const { type, options } = binding.field;
  const pick = (value) => {
    binding.set(value);
    binding.changed();
  };
  if (type !== "choice" || options.length > mostCards) return CONTROLS[type](binding, props);
  return h("div", { ...props, role: "radiogroup", "aria-labelledby": `${binding.id}--label` },
    cards(binding.id, options, String(binding.value), pick));
}

function question(field, values, path, { fault, advice, quiet } = {}) {
  const binding = entryBinding(field, values, path);
  const { id } = binding;
  const message = refusalAt(path) ?? fault;
  const props = {
    id, "aria-invalid": message ? "true" : null, "aria-describedby": `${id}--help ${id}--fault`,
  };
  return h("div.question", { key: path, "data-path": path, class: message && "refused" },
    h("label", { id: `${id}--label`, for: id, class: quiet && "visually-hidden" }, field.label),
    h("div.help", { id: `${id}--help` },
      field.help && h("p", {}, field.help), advice && h("p.advice", {}, advice)),
    message && h("p.fault", { id: `${id}--fault` }, message),
    control(binding, props, quiet ? MOST_ALONE : MOST_IN_GROUP));
}

/** What would pass, for the most demanding of the elements that are ticked. */
function adviceFor(field) {
  const hardest = field.advice.find(({ subject }) => !subject || state.entry.subjects.includes(subject));
  return hardest?.text && (hardest.of ? t("wouldPassAs", hardest.of, hardest.text) : t("wouldPass", hardest.text));
}

export function questions({ questions: asked, others }) {
  const { values } = state.entry;
  const one = (field) => {
    // The title already asks a lone choice.
    const alone = asked.length === 1 && field === asked[0];
    const quiet = alone && ["choice", "yes_no"].includes(field.type);
    return question(field, values, field.key, { fault: field.fault, advice: adviceFor(field), quiet });
  };
  const used = others.some(({ key, value, fault }) =>
    fault || refusalAt(key) || (value !== null && asked.every((each) => each.value === null)));
  return [
    asked.map(one),
    others.length > 0 && h("details.others", { open: used || null },
      h("summary", {}, t("otherWays", others.map((each) => each.label).join(", "))), others.map(one)),
  ];
}

export function options(screen) {
  const pick = (option) => change({ entry: { ...state.entry, option } });
  return h("div", { role: "radiogroup", "aria-labelledby": "screen-title", id: controlId("") },
    cards("option", screen.options, state.entry.option, pick));
}

/** The elements that one answer may stand for. */
export function subjects(screen) {
  const toggle = (path) => ({ target }) => {
    const others = state.entry.subjects.filter((each) => each !== path);
    change({ entry: { ...state.entry, subjects: target.checked ? [...others, path] : others } });
  };
  return h("fieldset.subjects", {},
    h("legend", {}, t("sameAnswerFor")),
    h("div.options", {}, screen.subjects.map(({ path, name }) =>
      h("label.option", { key: path },
        h("input", { type: "checkbox", checked: state.entry.subjects.includes(path), onchange: toggle(path) }),
        name))),
    h("p.help", {}, t("untickHelp")));
}

export function rows({ list }) {
  const { entry } = state;
  const edit = (changed, some = true) => change({ entry: { ...entry, rows: changed, some }, refusals: [] });
  const added = () => [...entry.rows, { values: {} }];
  const answer = (some) => edit(some && !entry.rows.length ? added() : entry.rows, some);
  const add = () => {
    edit(added());
    document.getElementById(controlId(`${entry.rows.length}.id`)).focus();
  };
  const remove = (index) => () => {
    const rest = entry.rows.toSpliced(index, 1);
    edit(rest, rest.length > 0 || null);
    document.getElementById("add-row")?.focus();
  };
  const name = { key: "id", type: "text", label: t("rowName") };
  const row = ({ values, faults }, index) =>
    h("fieldset.row", { key: `${index} of ${entry.rows.length}` },
      h("legend.visually-hidden", {}, t("row", index + 1)),
      [name, ...list.columns].map((field) =>
        question({ ...field, help: "" }, values, `${index}.${field.key}`, { fault: faults?.[field.key] })),
      button(".quiet.danger", t("remove"), remove(index), { "aria-label": t("removeRow", index + 1) }));
  const presence = [{ id: true, label: t("thereAreSome") }, { id: false, label: t("thereAreNone") }];
  return [
    h("div", { role: "radiogroup", "aria-labelledby": "screen-title", id: controlId("") },
      cards("presence", presence, entry.some, answer)),
    entry.some && [entry.rows.map(row), button(".add", t("addRow"), add, { id: "add-row" })],
  ];
}
