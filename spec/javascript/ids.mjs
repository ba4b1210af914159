// The form of an id, and the orders in which ids are put.
import { createHash } from "node:crypto";
import { order } from "./fractions.mjs";
import { refuse } from "./refusal.mjs";

const INVISIBLE = /[\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u206f\ufeff]/g;
const SPACE = /[\t-\r\x1c- \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+/;

// 2.7
export function toId(name) {
  const id = name.replace(INVISIBLE, "").normalize("NFC").split(SPACE).filter(Boolean).join(" ");
  if (id === "" || /\p{Surrogate}/u.test(id)) refuse(`not an id: ${JSON.stringify(name)}`);
  return id;
}

export const distinctIds = (names) => [...new Set(names.map(toId))];

export function compareLists(a, b, compareItems) {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const result = compareItems(a[i], b[i], i);
    if (result !== 0) return result;
  }
  return a.length - b.length;
}

// JavaScript's own order of strings is by UTF-16 units, which is not the same.
const codePoints = (text) => Array.from(text, (character) => character.codePointAt(0));
export const byCodePoints = (a, b) => compareLists(codePoints(a), codePoints(b), order);

// 4.3
const lowered = (id) => id.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
const runs = (id) => lowered(id).split(/([0-9]+)/);
const byRun = (a, b, i) => (i % 2 === 1 ? order(BigInt(a), BigInt(b)) : byCodePoints(a, b));
export const naturalOrder = (a, b) => compareLists(runs(a), runs(b), byRun) || byCodePoints(a, b);

// 4.7
const digest = (lot, id) => createHash("sha256").update(`${lot}\n${id}`, "utf8").digest("hex");
export const lotOrder = (lot) => (a, b) => order(digest(lot, a), digest(lot, b));
