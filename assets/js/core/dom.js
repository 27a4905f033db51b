// Small DOM tools. Text only ever goes in as text.

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.filter((child) => child != null));
  return node;
}

export function svg(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** Writes only what differs, so that an unchanged text costs no layout and is not announced again. */
export function setText(node, text) {
  if (node.textContent === text) return;
  // Changing a text node, unlike replacing it, spares the browser from matching styles again.
  if (text && node.firstChild instanceof Text && !node.firstChild.nextSibling) node.firstChild.data = text;
  else node.textContent = text;
}

/** Keeps one child of `parent` per item, reusing those already there. */
export function fillList(parent, items, create, update) {
  while (parent.children.length > items.length) parent.lastChild.remove();
  items.forEach((item, index) => update(parent.children[index] ?? parent.appendChild(create()), item));
}

/** A list of listeners. `listen` returns the function that stops listening. */
export function signal() {
  const listeners = new Set();
  return {
    listen(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    emit: (...values) => listeners.forEach((listener) => listener(...values)),
  };
}

/** Storage is refused in some frames and private windows; what it would keep then lasts for this visit only. */
export function withStorage(action, kind = "localStorage") {
  try {
    return action(window[kind]);
  } catch {
    return null;
  }
}

const watchers = [];

function visit(root, { selector, seen, action }) {
  for (const node of [root, ...root.querySelectorAll(selector)]) {
    if (node.matches(selector) && !seen.has(node)) {
      seen.add(node);
      action(node);
    }
  }
}

/** Calls `action` once for each element that matches, now or whenever Dash draws one. */
export function onMount(selector, action) {
  const watcher = { selector, action, seen: new WeakSet() };
  watchers.push(watcher);
  visit(document.body, watcher);
}

new MutationObserver((records) => {
  for (const node of records.flatMap((record) => [...record.addedNodes])) {
    // Plotly's drawings are large and hold nothing to mount.
    if (node instanceof HTMLElement && node.isConnected) watchers.forEach((watcher) => visit(node, watcher));
  }
}).observe(document.body, { childList: true, subtree: true });
