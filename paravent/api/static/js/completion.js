// A text box that suggests entries as one types.

import { h } from "./dom.js";
import { callJson } from "./server.js";
import { change, state } from "./state.js";

const PAUSE_MS = 120;
let timer;
const picked = new Map();

const close = () => {
  clearTimeout(timer);
  if (state.suggested) change({ suggested: null });
};

function suggest(binding, box) {
  const typed = box.value.trim();
  clearTimeout(timer);
  if (typed.length < 2) return close();
  timer = setTimeout(async () => {
    // Without suggestions, the field can still be typed in full.
    const found = await callJson("checklist/suggestions", { name: binding.field.suggests, typed }).catch(() => null);
    if (box.value.trim() !== typed || box !== document.activeElement) return;
    change({ suggested: { id: binding.id, items: found?.suggestions ?? [], active: -1 } });
  }, PAUSE_MS);
}

/** A picked suggestion also fills the inputs that tell it from its namesakes; typing clears them. */
export function completingBox(binding, props) {
  const { id, field } = binding;
  const { items = [], active = -1 } = state.suggested?.id === id ? state.suggested : {};
  const enter = (value, fills, typing) => {
    for (const key of field.fills) binding.setSibling(key, fills[key]);
    binding.set(value);
    binding.changed(typing);
  };
  const pick = (item) => {
    document.getElementById(id).value = item.value;
    picked.set(id, item);
    close();
    enter(item.value, item.fills, false);
  };
  const oninput = ({ target }) => {
    picked.delete(id);
    enter(target.value.trim() || undefined, {}, true);
    suggest(binding, target);
  };
  const onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: active < 0 ? 0 : -1 }[event.key];
    if (event.key === "Escape") close();
    else if (event.key === "Enter" && items[active]) pick(items[active]);
    else if (step === undefined || !items.length) return;
    else change({ suggested: { id, items, active: (active + step + items.length) % items.length } });
    event.preventDefault();
  };
  // Keeping the focus in the box stops its blur from closing the list before the click.
  const onmousedown = (event) => event.preventDefault();
  const chosen = picked.get(id);
  return h("div.completion", {},
    h("input", {
      ...props, type: "text", autocomplete: "off", spellcheck: "false", value: String(binding.value ?? ""),
      role: "combobox", "aria-autocomplete": "list", "aria-controls": `${id}--list`,
      "aria-expanded": String(items.length > 0), "aria-activedescendant": active >= 0 && `${id}--${active}`,
      oninput, onkeydown, onblur: close,
    }),
    h("ul", { id: `${id}--list`, role: "listbox", "aria-label": field.label, hidden: !items.length, onmousedown },
      items.map((item, index) => h("li",
        { id: `${id}--${index}`, role: "option", "aria-selected": String(index === active), onclick: () => pick(item) },
        item.label))),
    chosen && chosen.value === binding.value && h("small", { role: "status" }, chosen.label));
}
