// The `basic` part (9.1) of the Eneström-Phragmén standard 1.0, written from its text alone.
// It speaks the protocol of clause 9.2: node count.mjs < request.json
import { readFileSync } from "node:fs";

class Refusal extends Error {}
function refuse(reason) {
  throw new Refusal(reason);
}

// 2.1: exact fractions, in lowest terms. Every denominator passed here is positive.
function fraction(num, den = 1n) {
  let [gcd, rest] = [den, num < 0n ? -num : num];
  while (rest !== 0n) [gcd, rest] = [rest, gcd % rest];
  return { num: num / gcd, den: den / gcd };
}
const ZERO = fraction(0n);
const ONE = fraction(1n);
const add = (a, b) => fraction(a.num * b.den + b.num * a.den, a.den * b.den);
const sub = (a, b) => fraction(a.num * b.den - b.num * a.den, a.den * b.den);
const mul = (a, b) => fraction(a.num * b.num, a.den * b.den);
const div = (a, b) => fraction(a.num * b.den, a.den * b.num);
const sum = (terms) => terms.reduce(add, ZERO);
const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const compare = (a, b) => order(a.num * b.den, b.num * a.den);
const show = (a) => (a.den === 1n ? `${a.num}` : `${a.num}/${a.den}`); // 8.2

// 2.1: "21", "7/2" or "0.35". A decimal stands for exactly what it spells.
function parseNumber(text) {
  const match = typeof text === "string" && /^(-?\d+)(?:\.(\d+)|\/(0*[1-9]\d*))?$/.exec(text);
  if (!match) refuse(`not an exact number: ${JSON.stringify(text)}`);
  const [, whole, decimals, denominator = "1"] = match;
  if (decimals) return fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length));
  return fraction(BigInt(whole), BigInt(denominator));
}

// 4.3: natural order. JavaScript's own string order is by UTF-16 units, not by code points.
function compareLists(a, b, compareItems) {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const result = compareItems(a[i], b[i], i);
    if (result !== 0) return result;
  }
  return a.length - b.length;
}
const codePoints = (text) => Array.from(text, (character) => character.codePointAt(0));
const byCodePoints = (a, b) => compareLists(codePoints(a), codePoints(b), order);
const runs = (id) => id.replace(/[A-Z]/g, (letter) => letter.toLowerCase()).split(/([0-9]+)/);
const byRun = (a, b, i) => (i % 2 === 1 ? order(BigInt(a), BigInt(b)) : byCodePoints(a, b));
const naturalOrder = (a, b) => compareLists(runs(a), runs(b), byRun) || byCodePoints(a, b);

const isId = (id) => typeof id === "string" && id !== "";
const isCount = (number) => Number.isSafeInteger(number) && number >= 1;
const isCandidate = (c) => isId(c?.id) && (c.capacity === null || isCount(c.capacity));

// 2.3
function readBallot(ballot) {
  if (!Array.isArray(ballot?.approves) || !ballot.approves.every(isId)) refuse("malformed ballot");
  const approves = [...new Set(ballot.approves)];
  const weight = parseNumber(ballot.weight);
  if (weight.num < 0n) refuse("a weight is negative");
  return { approves, weight };
}

// 2.2, 4.2: all candidates, in tie order.
function readCandidates(declared, ballots) {
  const names = [...new Set(ballots.flatMap((ballot) => ballot.approves))];
  if (declared === undefined) return names.sort(naturalOrder).map((id) => ({ id, capacity: 1 }));
  if (!Array.isArray(declared) || !declared.every(isCandidate)) refuse("malformed candidates");
  const ids = new Set(declared.map((c) => c.id));
  if (ids.size < declared.length) refuse("an id is declared twice");
  for (const name of names) if (!ids.has(name)) refuse(`${name} is not a candidate`); // 2.3
  return declared.map(({ id, capacity }) => ({ id, capacity }));
}

const capacityOf = (candidate) => candidate.capacity ?? Infinity; // 2.2
const isBlank = (ballot) => ballot.approves.length === 0; // 2.4
const totalWeight = (ballots) => sum(ballots.map((ballot) => ballot.weight));

// 2.5
function eligibleAtStart(candidates, ballots, seats) {
  const approved = new Set(ballots.filter((b) => b.weight.num > 0n).flatMap((b) => b.approves));
  const eligible = candidates.filter((c) => approved.has(c.id));
  const room = eligible.reduce((total, c) => total + capacityOf(c), 0);
  if (room < seats) refuse("the eligible candidates cannot fill the seats");
  return eligible;
}

// 3.2
function supportsOf(eligible, ballots, values) {
  const supports = new Map(eligible.map((c) => [c.id, ZERO]));
  ballots.forEach((ballot, k) => {
    for (const id of ballot.approves) {
      if (supports.has(id)) supports.set(id, add(supports.get(id), values[k]));
    }
  });
  return supports;
}

function factorOf(support, quota) {
  if (support.num === 0n) return ONE; // 3.8
  if (compare(support, quota) < 0) return ZERO; // 3.6
  return sub(ONE, div(quota, support)); // 3.5
}

// Section 3: one step (8.1) for each seat.
function giveSeats(eligible, ballots, seats, quota) {
  let values = ballots.map((ballot) => ballot.weight);
  const steps = [];
  for (let seat = 1; seat <= seats; seat++) {
    const supports = supportsOf(eligible, ballots, values);
    const greatest = [...supports.values()].reduce((a, b) => (compare(b, a) > 0 ? b : a)); // 3.3
    const tied = eligible.filter((c) => compare(supports.get(c.id), greatest) === 0); // 4.1
    const winner = tied[0]; // 4.2
    const factor = factorOf(greatest, quota);
    const pays = (ballot) => ballot.approves.includes(winner.id); // 3.7
    values = values.map((value, k) => (pays(ballots[k]) ? mul(value, factor) : value));
    steps.push({
      seat, winner: winner.id, tied: tied.map((c) => c.id),
      support: show(greatest), quota: show(quota), factor: show(factor),
      supports: Object.fromEntries([...supports].map(([id, support]) => [id, show(support)])),
    });
    const held = steps.filter((step) => step.winner === winner.id).length;
    if (held >= capacityOf(winner)) eligible = eligible.filter((c) => c !== winner); // 3.4
  }
  return steps;
}

// 9.1. A threshold of 0 sets no condition (5.5), and `at_once` is idle without a vacancy.
const SWITCHES = ["simple_fractions", "update_quota", "drop_empty_votes", "negative_votes"];
const isBasic = ({ rules, all_outcomes, vacate }) =>
  rules.quota === "droop" && parseNumber(rules.threshold).num === 0n &&
  !SWITCHES.some((name) => rules[name]) && !all_outcomes && !vacate?.length;

// 8.1
function count(request) {
  if (request?.protocol !== 1 || !request.rules) refuse("not a request of protocol 1");
  if (!isBasic(request)) refuse("only the basic part is implemented");
  const { election, rules } = request;
  if (election?.format_version !== 1) refuse("not an election of format 1");
  const { seats } = election;
  if (!isCount(seats)) refuse("the seats must be a whole number, at least 1"); // 2.2
  if (!Array.isArray(election.ballots)) refuse("malformed ballots");
  const ballots = election.ballots.map(readBallot);
  const candidates = readCandidates(election.candidates, ballots);
  const valid = totalWeight(ballots.filter((ballot) => !isBlank(ballot))); // 2.4
  const blank = totalWeight(ballots.filter(isBlank));
  const quota = div(valid, fraction(BigInt(seats + 1))); // 3.1
  const steps = giveSeats(eligibleAtStart(candidates, ballots, seats), ballots, seats, quota);
  return {
    format_version: 1, standard: "1.0", method: "enestrom-phragmen", seats, candidates, rules,
    valid_votes: show(valid), blank_votes: show(blank), quota: show(quota), steps,
    elected: steps.map((step) => step.winner),
    ties: steps.filter((s) => s.tied.length > 1).map((s) => ({ seat: s.seat, among: s.tied })),
    stopped: null,
  };
}

// 9.2: a refusal is an answer too, and exits with status 0.
try {
  console.log(JSON.stringify(count(JSON.parse(readFileSync(0, "utf8")))));
} catch (error) {
  if (!(error instanceof Refusal || error instanceof SyntaxError)) throw error;
  console.log(JSON.stringify({ refused: error.message }));
}
