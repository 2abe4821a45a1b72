// Counts the BCK-algebras up to order 9 with the WebAssembly engine whose path is given, and prints the seconds
// that the count alone took.
import assert from "node:assert/strict";
import fs from "node:fs";

const replies = [];
let input = [];
const memory = (start, length) => Buffer.from(instance.exports.memory.buffer, start, length);
const host = {
  read: (start, length) => memory(start, length).set(input.shift() ?? []),
  write: (start, length) => replies.push(JSON.parse(memory(start, length))),
};
// As in templates/assets/workbench-engine.js, every other import does nothing.
const imports = new Proxy({}, { get: (_, name) => (name === "host" ? host : new Proxy({}, { get: () => () => 0 })) });
const { instance } = await WebAssembly.instantiate(fs.readFileSync(process.argv[2]), imports);

function answer(request) {
  input = [Buffer.from(JSON.stringify(request))];
  instance.exports.answer(input[0].length, 0);
}

answer({ open: { config: "", templates: {}, pages: [] } });
const start = performance.now();
answer({ find: { query: "", family: "bck", "max-order": "9", by: "" } });
console.log((performance.now() - start) / 1000);
assert.equal(replies.at(-1).count.count, 2_974_655);
