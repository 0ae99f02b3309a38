// A list of elements: added, renamed, duplicated, removed, or declared absent.

import { edited, outstanding } from "./checking.js";
import { button, h } from "./dom.js";
import { blockProps, faultsAt, fields } from "./fields.js";
import { findingCard } from "./findings.js";
import { focusOn } from "./navigation.js";
import { isRecord, root } from "./places.js";
import { change, state } from "./state.js";
import { blocks, status } from "./verdicts.js";
import { t } from "./words.js";

export function elements(list) {
  const listed = list.children;
  const declare = (event) => {
    list.set(event.target.checked ? [] : undefined);
    state.shown.add(list.path);
    edited();
  };
  const absent = Array.isArray(list.value) && !listed.length;
  return [
    listed.filter((place) => isRecord(place.value)).map(card),
    h("div.list-actions", {},
      button(".add", t("add"), () => insert(list, listed.length, {}), {
        id: `${list.id}--add`, "aria-label": `${t("add")} (${list.field.label})`,
      }),
      !listed.length && h("label.option", {},
        h("input", { type: "checkbox", checked: absent, onchange: declare }),
        t("thereAreNone"))),
  ];
}

function card(place) {
  const element = place.value;
  const open = state.unfolded.has(element);
  const toggle = () => {
    if (!state.unfolded.delete(element)) state.unfolded.add(element);
    change();
  };
  const id = place.children.find((each) => each.key === "id");
  const others = place.children.filter((each) => each.key !== "id");
  const name = String(element.id ?? "");
  return h("section.element", { ...blockProps(place), "aria-label": name },
    h("h3", {},
      button(".fold", [h("span.name", {}, name), status(place.path)], toggle,
        { "aria-expanded": String(open) })),
    open && h("div.body", {},
      faultsAt(place),
      identifier(place, id),
      fields(place, others),
      outstanding(place.path).findings.filter(blocks).map((each) => findingCard(each, true)),
      h("div.element-actions", {},
        button(".quiet", t("duplicate"), () =>
          insert(place.parent, place.key + 1, structuredClone(element))),
        button(".quiet.danger", t("remove"), () => remove(place)))));
}

function identifier(element, place) {
  const refused = state.refusedIds.get(element.value);
  const fault = faultsAt(place, refused ? [t(refused)] : []);
  const settle = (event) => {
    event.target.value = place.value ?? "";
    if (state.refusedIds.delete(element.value)) change();
  };
  return h("div.field", blockProps(place),
    h("div.caption", {}, h("label", { for: place.id }, place.field.label)),
    h("div.answer", {},
      h("input", {
        id: place.id, type: "text", autocomplete: "off", value: place.value ?? "", maxlength: 55,
        "aria-invalid": fault ? "true" : null, "aria-describedby": `${place.id}--fault`,
        oninput: (event) => rename(element, event.target.value), onblur: settle,
      }),
      fault),
    h("div.help", {}, h("p", {}, place.field.help)));
}

/** Paths hold the id, so an empty or a repeated one never enters the project. */
function rename(place, typed) {
  const [element, list] = [place.value, place.parent];
  const id = typed.normalize("NFC").replace(/\s+/g, " ").trim();
  const same = (other) => String(other?.id).toLowerCase() === id.toLowerCase();
  const taken = list.value.some((other) => other !== element && same(other));
  if (!id || taken) {
    state.refusedIds.set(element, taken ? "idTaken" : "idNeeded");
    return change();
  }
  state.refusedIds.delete(element);
  for (const each of root().everything()) {
    if (each.field.list === list.key && String(each.value) === String(element.id)) each.set(id);
  }
  const [before, after] = [`${list.path}.${element.id}.`, `${list.path}.${id}.`];
  const moved = (path) => (path.startsWith(before) ? after + path.slice(before.length) : path);
  state.shown = new Set([...state.shown].map(moved));
  element.id = id;
  edited({ typing: true });
}

function insert(list, index, element) {
  const listed = Array.isArray(list.value) ? list.value : [];
  const stem = element.id === undefined ? "" : `${String(element.id).replace(/-\d+$/, "")}-`;
  let number = stem ? 2 : 1;
  while (listed.some((each) => String(each?.id) === `${stem}${number}`)) number += 1;
  const added = { ...element, id: `${stem}${number}` };
  list.set(listed.toSpliced(index, 0, added));
  state.unfolded.add(added);
  edited();
  focusOn(list.children[index].children.find((each) => each.key === "id"));
  document.activeElement.select?.();
}

/** Removing the last one does not declare that there are none: the question is open again. */
function remove({ parent: list, key: index, value: element }) {
  const rest = list.value.toSpliced(index, 1);
  list.set(rest.length ? rest : undefined);
  state.shown.add(list.path);
  const undo = () => {
    list.set((list.value ?? []).toSpliced(index, 0, element));
    edited();
  };
  edited({ toast: { message: t("removed", element.id), undo } });
  document.getElementById(`${list.id}--add`).focus();
}
