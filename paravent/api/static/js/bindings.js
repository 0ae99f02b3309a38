// A binding reads and writes the value of one field, in one record of the project.

import { edited } from "./checking.js";
import { state } from "./state.js";

export const isRecord = (value) => value?.constructor === Object;

class Binding {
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
    if (type !== "elements") return members.map((each) => new Binding(this, each.key, each));
    const elements = Array.isArray(this.value) ? this.value : [];
    return elements.map((_, index) => new Binding(this, index, { type: "element", members }));
  }

  /** Sets the value, or clears it. An emptied group is removed, or it would count as given. */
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

  setSibling(key, value) {
    this.parent.children.find((each) => each.key === key).set(value);
  }

  changed(typing) {
    state.visiblePaths.add(this.path);
    edited({ typing });
  }

  *descendants() {
    for (const child of this.children) {
      yield child;
      yield* child.descendants();
    }
  }
}

export function root() {
  return new Binding(null, "", { type: "project", members: state.form.fields });
}

export function find(path) {
  for (const binding of root().descendants()) if (binding.path === path) return binding;
  return null;
}

/** A value that matches no field, such as a misspelt one in an opened file. */
export function findUnknownField(path) {
  for (const binding of [root(), ...root().descendants()]) {
    const keys = isRecord(binding.value) ? Object.keys(binding.value) : [];
    const candidates = keys.map((key) => new Binding(binding, key, {}));
    const found = candidates.find((each) => each.path === path);
    if (found) return found;
  }
  return null;
}

export function answeredCount() {
  const isAnswer = ({ field, value, key }) =>
    value !== undefined && key !== "id" && field.type !== "group" && field.type !== "element";
  const invalid = new Set(state.result?.faults.map((fault) => fault.path));
  const answers = [...root().descendants()].filter(isAnswer);
  return answers.filter((each) => !invalid.has(each.path)).length;
}
