// What the search and identify pages share.
// biome-ignore-all lint/correctness/noUnusedVariables: other scripts use these, and file:// allows no modules.

/**
 * Loads `data/NAME.js`. It is a script, because a page under file:// may not fetch.
 * @param {string} name
 * @returns {Promise<unknown>}
 */
function loadData(name) {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: `data/${name}.js`, payload: undefined });
    script.onload = () => resolve(script.payload);
    script.onerror = () => reject(new Error(`The file data/${name}.js could not be loaded.`));
    document.head.append(script);
  });
}

/**
 * An element with these children. Strings stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {(Node | string)[]} children
 */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * The part of the page that `selector` finds, which must be there and of this type.
 * @template {Element} Part
 * @param {string} selector
 * @param {new () => Part} type
 */
function part(selector, type) {
  const found = document.querySelector(selector);
  if (found instanceof type) return found;
  throw new Error(`The page has no ${selector}.`);
}
