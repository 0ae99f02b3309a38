// Describing the page as plain objects, and updating the DOM to match them.
// Nodes are kept, so focus and selection survive. No markup is ever parsed: text stays text.

/** `h("p.note", {title}, ...children)`. A `key` tells siblings apart; `on…` is a listener. */
export function h(selector, props = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const names = [...classes, props.class].filter(Boolean).join(" ");
  return { tag, props: { ...props, class: names || null }, children };
}

const NOT_ATTRIBUTES = ["key", "value", "checked", "initial"];
const rendered = new WeakMap();

export function patch(parent, children) {
  const existing = new Map();
  for (const node of parent.childNodes) existing.set(rendered.get(node)?.key ?? node, node);
  const wanted = [...keyed(children, "")].map(([key, child]) => {
    const node = existing.get(key) ?? create(child);
    existing.delete(key);
    return [node, key, child];
  });
  existing.forEach((node) => node.remove());
  wanted.forEach(([node, key, child], index) => {
    const current = parent.childNodes[index] ?? null;
    if (current !== node) parent.insertBefore(node, current);
    update(node, key, child);
  });
}

// An absent child keeps its place in the count, so that its siblings' keys do not shift.
function* keyed(children, prefix) {
  for (const [index, child] of children.entries()) {
    if (Array.isArray(child)) yield* keyed(child, `${prefix}${index}.`);
    else if (child) yield [`${prefix}${child.props?.key ?? index} ${child.tag}`, child];
  }
}

function create(child) {
  if (!child.tag) return document.createTextNode("");
  const node = document.createElement(child.tag);
  if (child.props.initial) node.defaultValue = child.props.initial;
  return node;
}

function update(node, key, child) {
  const before = rendered.get(node)?.props ?? {};
  rendered.set(node, { key, props: child.props });
  if (!child.tag) {
    const words = String(child).replace(/ (?=[:;?!»›%])|(?<=[«§≥≤]) /g, "\u00a0");
    if (node.data !== words) node.data = words;
    return;
  }
  const { props } = child;
  const { value, checked } = props;
  for (const name of Object.keys({ ...before, ...props })) {
    if (NOT_ATTRIBUTES.includes(name) || props[name] === before[name]) continue;
    if (name.startsWith("on")) node[name] = props[name] ?? null;
    else if ((props[name] ?? false) === false) node.removeAttribute(name);
    else node.setAttribute(name, props[name] === true ? "" : props[name]);
  }
  patch(node, child.children);
  const beingTyped = child.tag === "input" && node === document.activeElement;
  if (value !== undefined && !beingTyped) {
    const differs = node.value !== String(value);
    if (differs || child.tag === "option") node.value = value;
  }
  if (checked !== undefined) node.checked = checked;
}

export function button(selector, label, onclick, props = {}) {
  return h(`button${selector}`, { type: "button", onclick, ...props }, label);
}

/** An SVG text as an image, which can run no script and load nothing. */
export function picture(svg, alt) {
  const standalone =
    svg.replace(/^<svg(?![^>]* xmlns=)/, '<svg xmlns="http://www.w3.org/2000/svg"');
  return h("img", { src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(standalone)}`, alt });
}

/** Moves to the top of a new screen, whose title a screen reader then reads. */
export function focusTitle() {
  scrollTo(0, 0);
  const title = document.getElementById("screen-title") ?? document.getElementById("main");
  title.focus({ preventScroll: true });
}
