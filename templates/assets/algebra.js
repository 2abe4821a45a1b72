// The mathematics of the identify page. A table is its rows, over the elements 0, 1, ….
// biome-ignore-all lint/correctness/noUnusedVariables: other scripts use these, and file:// allows no modules.

/**
 * @typedef {number[][]} Table
 * @typedef {{ names: string[], table: Table }} Named
 */

const MAX_ORDER = 256;

/**
 * The words of each line, without rules, fonts or other markup.
 * @param {string} text
 */
function wordsOf(text) {
  const lines = text
    .replace(/(?<!\\)%.*/g, "")
    .replace(/\\begin\{\w+\*?\}(\[\w\])?(\{([^{}]|\{([^{}]|\{[^{}]*\})*\})*\})?|\\end\{\w+\*?\}/g, " ")
    .replace(/\\(hline|toprule|midrule|bottomrule|math[a-z]+|text[a-z]{2}\b|mbox)|\\cline\{.*?\}|\\[[\]]|[${}`"]/g, "")
    .replace(/\*\*(\S+?)\*\*/g, "$1")
    .split(text.includes("\\\\") ? /\\\\(?:\[\d[^\]]*\])?/ : /[\r\n]|\]\s*,?\s*\[/);
  return lines
    .filter((line) => !/^[\s|+\-=_:\u2500-\u257f]*$/.test(line))
    .map(
      (line) =>
        line.match(/(\([^()]{1,20}\)|[^\s,;|&[\]\u2500-\u257f])+/g)?.map((word) => word.replaceAll(" ", "")) ?? [],
    )
    .filter((words) => words.length > 0);
}

/**
 * Reads a table with or without headers. Throws an error that says what is wrong with it.
 * @param {string} text
 * @returns {Named}
 */
function parseTable(text) {
  let rows = wordsOf(text);
  if (rows.length === 0) throw new Error("There is no table here.");
  const root = Math.sqrt(rows[0].length);
  if (rows.length === 1 && Number.isInteger(root))
    rows = Array.from({ length: root }, (_, x) => rows[0].slice(x * root, (x + 1) * root));
  if (rows.length > MAX_ORDER + 1)
    throw new Error(`This has ${rows.length} rows, and the largest order is ${MAX_ORDER}.`);
  const numeric = rows[0].every((word) => /^\d+$/.test(word));
  /** @type {string[]} */
  let names;
  if (numeric && !(rows.length === rows[0].length + 1 && rows[1].length === rows.length)) {
    const first = rows.some((row) => row.includes("0")) ? 0 : 1;
    names = rows.map((_, x) => String(x + first));
  } else {
    const [header, ...body] = rows;
    names = body.some((row) => row[0] === header[0]) && header.length <= body.length ? header : header.slice(1);
    const repeated = names.find((name, x) => names.indexOf(name) !== x);
    if (repeated) throw new Error(`The column header ${repeated} is repeated.`);
    if (body.length !== names.length || body.length === 0)
      throw new Error(`There are ${names.length} column headers and ${body.length} rows.`);
    rows = names.map((name) => {
      const row = body.find((row) => row[0] === name);
      if (!row) throw new Error(`There is a column for ${name}, but no row.`);
      return row.slice(1);
    });
  }
  const table = rows.map((row, x) => {
    if (row.length !== names.length)
      throw new Error(`The row of ${names[x]} has ${row.length} entries, and should have ${names.length}.`);
    return row.map((name, y) => {
      if (!names.includes(name))
        throw new Error(`${names[x]} ∗ ${names[y]} is ${name}, which is not one of the elements.`);
      return names.indexOf(name);
    });
  });
  return { names, table };
}

/** @param {Table} table */
const transposed = (table) => table.map((row, x) => row.map((_, y) => table[y][x]));

/**
 * The element that is most often `x ∗ x`.
 * @param {Table} table
 */
function constantOf(table) {
  const diagonal = table.map((row, x) => row[x]);
  const votes = diagonal.map((_, value) => diagonal.filter((other) => other === value).length);
  return votes.indexOf(Math.max(...votes));
}

/**
 * The first BCI axiom that fails, with the values of its variables.
 * @param {Table} t
 * @returns {{ axiom: string, at: number[] } | undefined}
 */
function violation(t) {
  const zero = constantOf(t);
  /** @type {[string, number, (x: number, y: number, z: number) => boolean][]} */
  const axioms = [
    ["x ∗ x = 0", 1, (x) => t[x][x] === zero],
    ["(x ∗ (x ∗ y)) ∗ y = 0", 2, (x, y) => t[t[x][t[x][y]]][y] === zero],
    ["x ∗ y = y ∗ x = 0 ⇒ x = y", 2, (x, y) => x === y || t[x][y] !== zero || t[y][x] !== zero],
    ["((x ∗ y) ∗ (x ∗ z)) ∗ (z ∗ y) = 0", 3, (x, y, z) => t[t[t[x][y]][t[x][z]]][t[z][y]] === zero],
  ];
  for (const [axiom, variables, holds] of axioms) {
    for (let x = 0; x < t.length; x++) {
      for (let y = 0; y < (variables > 1 ? t.length : 1); y++) {
        for (let z = 0; z < (variables > 2 ? t.length : 1); z++) {
          if (!holds(x, y, z)) return { axiom, at: [x, y, z].slice(0, variables) };
        }
      }
    }
  }
}

/**
 * A number for each element, which every isomorphism preserves.
 * @param {Table} table
 */
function colours(table) {
  /** @type {(a: number, b: number) => number} */
  const mix = (a, b) => Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) ^ Math.imul(b + 0x9e3779b9, 0x297a2d39);
  let colour = table.map((row, x) => Number(row[x] === x));
  for (let round = 0; round < 3; round++) {
    const old = colour;
    /** @type {(x: number, y: number) => number} */
    const cell = (x, y) => mix(mix(old[y], old[table[x][y]] + Number(table[x][y] === x)), old[table[y][x]]);
    colour = table.map((row, x) => row.reduce((sum, _, y) => (sum + mix(cell(x, y), 0)) | 0, old[x]));
  }
  return colour;
}

/**
 * Whether two tables are isomorphic, given their colours.
 * @param {Table} a
 * @param {number[]} ofA
 * @param {Table} b
 * @param {number[]} ofB
 */
function isomorphic(a, ofA, b, ofB) {
  /**
   * Extends a partial map by x ↦ image and all that follows from it, or fails.
   * @type {(map: number[], x: number, image: number) => boolean}
   */
  const assign = (map, x, image) => {
    if (map[x] >= 0) return map[x] === image;
    if (ofA[x] !== ofB[image] || map.includes(image)) return false;
    map[x] = image;
    return map.every(
      (other, y) => other < 0 || (assign(map, a[x][y], b[image][other]) && assign(map, a[y][x], b[other][image])),
    );
  };
  /** @type {(map: number[]) => boolean} */
  const complete = (map) => {
    const x = map.indexOf(-1);
    return (
      x < 0 ||
      b.some((_, image) => {
        const larger = [...map];
        return assign(larger, x, image) && complete(larger);
      })
    );
  };
  return complete(a.map(() => -1));
}
