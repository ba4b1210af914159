// Clauses 9.2 and 9.4: what election-1.schema.json and election-2.schema.json demand.
import { refuse } from "./refusal.mjs";

const isText = (x) => typeof x === "string";
const isName = (x) => isText(x) && x !== "";
const isCount = (x) => Number.isInteger(x) && x >= 1;
const listOf = (isItem) => (x) => Array.isArray(x) && x.every(isItem);
const orNull = (isValue) => (x) => x === null || isValue(x);

function objectOf(required, optional = {}) {
  const tests = new Map(Object.entries({ ...required, ...optional }));
  return (x) =>
    x instanceof Object &&
    Object.keys(required).every((key) => Object.hasOwn(x, key)) &&
    Object.entries(x).every(([key, value]) => tests.has(key) && tests.get(key)(value));
}

const isNames = listOf(isName);
const isCandidate = objectOf({ id: isName, capacity: orNull(isCount) }, { label: isText });
const isCandidates = (x) => listOf(isCandidate)(x) && x.length > 0;

function format(version, approves, further) {
  const ballots = listOf(objectOf({ approves, weight: isText }));
  return objectOf(
    { format_version: (x) => x === version, seats: isCount, ballots },
    { title: isText, candidates: isCandidates, ...further },
  );
}

const isFormat1 = format(1, isNames, {});
const isFormat2 = format(2, orNull(isNames), {
  abstentions: isNames,
  max_approvals: isCount,
  invalid: (x) => x === "stop" || x === "set-aside",
  withdrawn: isNames,
  lot: isName,
});

export function checkElection(election, protocol) {
  if (isFormat1(election) || (protocol === 2 && isFormat2(election))) return;
  refuse("the election does not follow its schema");
}
