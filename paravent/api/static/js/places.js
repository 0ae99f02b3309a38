// A place is one field of one record of the project: it reads and writes the value there.

import { state } from "./state.js";

export const isRecord = (value) => value?.constructor === Object;

export class Place {
  /** `key` is a field's name or, for an element, its index. */
  constructor(parent, key, field) {
    Object.assign(this, { parent, key, field });
    const name = this.isElement ? (this.value?.id ?? `#${key + 1}`) : key;
    this.path = parent?.path ? `${parent.path}.${name}` : name;
    // Unlike the path, this does not change when an element is renamed.
    this.id = parent ? `${parent.id}-${key}` : "f";
  }

  get isElement() {
    return typeof this.key === "number";
  }

  get value() {
    return this.parent ? (this.parent.value?.[this.key] ?? undefined) : state.project;
  }

  /** A record's fields, or a list's elements. */
  get children() {
    const { type, members = [] } = this.field;
    if (type !== "elements") return members.map((each) => new Place(this, each.key, each));
    const elements = Array.isArray(this.value) ? this.value : [];
    return elements.map((_, index) => new Place(this, index, { type: "element", members }));
  }

  /** Undefined clears it. An emptied group goes too, or the rules would take it as given. */
  set(value) {
    const { parent, key } = this;
    if (value !== undefined) {
      if (typeof parent.value !== "object") parent.set({});
      parent.value[key] = value;
    } else if (isRecord(parent.value)) {
      delete parent.value[key];
      if (parent.field.type === "group" && !Object.keys(parent.value).length) parent.set(undefined);
    }
  }

  *everything() {
    for (const child of this.children) {
      yield child;
      yield* child.everything();
    }
  }
}

export function root() {
  return new Place(null, "", { type: "project", members: state.form.fields });
}

export function find(path) {
  for (const place of root().everything()) if (place.path === path) return place;
  return null;
}

/** A value that no field stands for, such as a misspelt one in an opened file. */
export function stray(path) {
  for (const place of [root(), ...root().everything()]) {
    const keys = isRecord(place.value) ? Object.keys(place.value) : [];
    const strays = keys.map((key) => new Place(place, key, {}));
    const found = strays.find((each) => each.path === path);
    if (found) return found;
  }
  return null;
}

export function answeredCount() {
  const isAnswer = ({ field, value, key }) =>
    value !== undefined && key !== "id" && field.type !== "group" && field.type !== "element";
  const faulty = new Set(state.sheet?.faults.map((fault) => fault.path));
  return [...root().everything()].filter((each) => isAnswer(each) && !faulty.has(each.path)).length;
}
