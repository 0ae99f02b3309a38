// A list of elements: derived, added, renamed, duplicated, removed, or declared absent.

import { edited, issuesUnder } from "./checking.js";
import { button, h } from "./dom.js";
import { blockProps, faultsAt, fields } from "./fields.js";
import { findingCard } from "./findings.js";
import { focusOn } from "./navigation.js";
import { derivedIn, isRecord, root, sameId } from "./bindings.js";
import { change, state } from "./state.js";
import { isBlocking, status } from "./verdicts.js";
import { t } from "./translations.js";

export function elements(list) {
  const listed = list.children;
  const declare = (event) => {
    list.set(event.target.checked ? [] : undefined);
    state.visiblePaths.add(list.path);
    edited();
  };
  const absent = Array.isArray(list.value) && !listed.length;
  return [
    listed.filter((binding) => isRecord(binding.value)).map(card),
    h("div.list-actions", {},
      button(".add", t("add"), () => insert(list, Infinity, {}), {
        id: `${list.id}--add`, "aria-label": `${t("add")} (${list.field.label})`,
      }),
      !listed.length && h("label.option", {},
        h("input", { type: "checkbox", checked: absent, onchange: declare }),
        t("thereAreNone"))),
  ];
}

function card(binding) {
  const element = binding.value;
  const open = state.openElements.has(element);
  const toggle = () => {
    if (!state.openElements.delete(element)) state.openElements.add(element);
    change();
  };
  const id = binding.children.find((each) => each.key === "id");
  const others = binding.children.filter((each) => each.key !== "id");
  const { derived } = binding.field;
  const name = derived?.label ?? String(element.id ?? "");
  return h("section.element", { ...blockProps(binding), "aria-label": name },
    h("h3", {},
      button(".fold", [h("span.name", {}, name), status(binding.path)], toggle,
        { "aria-expanded": String(open) })),
    open && h("div.body", {},
      faultsAt(binding),
      derived ? derivedInputs(binding) : identifier(binding, id),
      fields(binding, others.filter((each) => !derived?.given[each.key] || each.value !== undefined)),
      issuesUnder(binding.path).findings.filter(isBlocking).map((each) => findingCard(each, true)),
      !derived && h("div.element-actions", {},
        button(".quiet", t("duplicate"), () =>
          insert(binding.parent, binding.key + 1, structuredClone(element))),
        button(".quiet.danger", t("remove"), () => remove(binding)))));
}

/** What the rules give a derived element, which cannot be edited. */
function derivedInputs(binding) {
  const { id, given } = binding.field.derived;
  const shown = binding.children.map(({ key, field }) => [field.label, key === "id" ? id : given[key]]);
  return h("div.derived", {},
    h("p.help", {}, t("derivedHelp")),
    h("dl", {}, shown.filter(([, value]) => value).map(([label, value]) =>
      h("div", {}, h("dt", {}, label), h("dd", {}, value)))));
}

function identifier(element, binding) {
  const refused = state.invalidIds.get(element.value);
  const fault = faultsAt(binding, refused ? [t(refused)] : []);
  const onblur = (event) => {
    event.target.value = binding.value ?? "";
    if (state.invalidIds.delete(element.value)) change();
  };
  return h("div.field", blockProps(binding),
    h("div.caption", {}, h("label", { for: binding.id }, binding.field.label)),
    h("div.answer", {},
      h("input", {
        id: binding.id, type: "text", autocomplete: "off", value: binding.value ?? "",
        maxlength: 55, "aria-invalid": fault ? "true" : null,
        "aria-describedby": `${binding.id}--fault`,
        oninput: (event) => rename(element, event.target.value), onblur,
      }),
      fault),
    h("div.help", {}, h("p", {}, binding.field.help)));
}

/** Changes an element's id. Paths contain it, so an empty or a repeated one is refused. */
function rename(binding, typed) {
  const [element, list] = [binding.value, binding.parent];
  const id = typed.normalize("NFC").replace(/\s+/g, " ").trim();
  const others = [...list.value, ...derivedIn(list.path)].filter((other) => other !== element);
  const taken = others.some((other) => sameId(other?.id, id));
  if (!id || taken) {
    state.invalidIds.set(element, taken ? "idTaken" : "idNeeded");
    return change();
  }
  state.invalidIds.delete(element);
  for (const each of root().descendants()) {
    if (each.field.list === list.key && String(each.value) === String(element.id)) each.set(id);
  }
  followSubject(binding.path, `${list.path}.${id}`, id);
  const [before, after] = [`${list.path}.${element.id}.`, `${list.path}.${id}.`];
  const moved = (path) => (path.startsWith(before) ? after + path.slice(before.length) : path);
  state.visiblePaths = new Set([...state.visiblePaths].map(moved));
  element.id = id;
  edited({ typing: true });
}

/** Moves the figures of the elements that are derived for a renamed one to their new ids. */
function followSubject(before, after, id) {
  for (const derived of (state.result?.derived ?? []).filter((each) => each.subject === before)) {
    const typed = state.project[derived.list]?.find((each) => sameId(each?.id, derived.id));
    Object.assign(derived, { subject: after, id: derived.pattern.replaceAll("{}", () => id) });
    if (typed) typed.id = derived.id;
  }
}

function insert(list, index, element) {
  const listed = Array.isArray(list.value) ? list.value : [];
  const stem = element.id === undefined ? "" : `${String(element.id).replace(/-\d+$/, "")}-`;
  let number = stem ? 2 : 1;
  while (listed.some((each) => String(each?.id) === `${stem}${number}`)) number += 1;
  const added = { ...element, id: `${stem}${number}` };
  list.set(listed.toSpliced(index, 0, added));
  state.openElements.add(added);
  edited();
  focusOn(list.children.find((each) => each.value === added).children.find((each) => each.key === "id"));
  document.activeElement.select?.();
}

/** Removes an element. After the last one the list is unanswered again, not declared empty. */
function remove({ parent: list, key: index, value: element }) {
  const rest = list.value.toSpliced(index, 1);
  list.set(rest.length ? rest : undefined);
  state.visiblePaths.add(list.path);
  const undo = () => {
    list.set((list.value ?? []).toSpliced(index, 0, element));
    edited();
  };
  edited({ toast: { message: t("removed", element.id), undo } });
  document.getElementById(`${list.id}--add`).focus();
}
