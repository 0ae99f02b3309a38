// A binding reads and writes the value of one field, in one record of the project.

import { edited } from "./checking.js";
import { state } from "./state.js";

export const isRecord = (value) => value?.constructor === Object;

/** For each project, by path: the derived elements that it gives no figure to yet. */
const blanks = new WeakMap();

export const sameId = (one, other) => String(one).toLowerCase() === String(other).toLowerCase();

/**
 * The elements that the rules derive for a list, as of the last check.
 * @param {string} list
 * @returns {{id: string, label: string, subject: string, pattern: string, given: Object}[]}
 */
export function derivedIn(list) {
  return (state.result?.derived ?? []).filter((each) => each.list === list);
}

class Binding {
  /** `key` is a field's name or, for an element, its index; for a derived one, its id. */
  constructor(parent, key, field) {
    Object.assign(this, { parent, key, field });
    const name = this.isElement ? (this.value?.id ?? `#${key + 1}`) : key;
    this.path = parent?.path ? `${parent.path}.${name}` : name;
    // Unlike the path, this does not change when an element is renamed.
    this.id = parent ? `${parent.id}-${field.derived ? `d-${encodeURIComponent(key)}` : key}` : "f";
  }

  get isElement() {
    return this.field.type === "element";
  }

  get value() {
    if (this.field.derived) return this.#typed ?? this.#blank;
    return this.parent ? (this.parent.value?.[this.key] ?? undefined) : state.project;
  }

  get #typed() {
    const listed = Array.isArray(this.parent.value) ? this.parent.value : [];
    return listed.find((each) => sameId(each?.id, this.key));
  }

  get #blank() {
    if (!blanks.has(state.project)) blanks.set(state.project, new Map());
    const [known, path] = [blanks.get(state.project), `${this.parent.path}.${this.key}`];
    if (!known.has(path)) known.set(path, { id: this.key });
    return known.get(path);
  }

  /** Keeps a derived element in the project for as long as it has a figure. */
  #store() {
    const [element, list] = [this.value, this.parent];
    const others = (list.value ?? []).filter((each) => each !== element);
    if (Object.keys(element).length > 1) {
      if (this.#typed) return;
      list.set([...others, element]);
      blanks.get(state.project).delete(this.path);
    } else if (this.#typed) {
      list.set(others.length ? others : undefined);
      if (state.openElements.has(element)) state.openElements.add(this.#blank);
    }
  }

  /** A record's fields, or a list's elements. */
  get children() {
    const { type, members = [] } = this.field;
    if (type !== "elements") return members.map((each) => new Binding(this, each.key, each));
    const elements = Array.isArray(this.value) ? this.value : [];
    const derived = derivedIn(this.path);
    const element = (key, more) => new Binding(this, key, { type: "element", members, ...more });
    const isOwn = (index) => !derived.some(({ id }) => sameId(id, elements[index]?.id));
    return [
      ...derived.map((each) => element(each.id, { derived: each })),
      ...[...elements.keys()].filter(isOwn).map((index) => element(index)),
    ];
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
    for (let each = parent; each; each = each.parent) if (each.field.derived) each.#store();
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
