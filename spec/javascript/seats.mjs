// Section 3: giving one seat, and clause 4.5: every way of giving them all.
//
// A `house` is never changed in place. It has the `values` of the vote types, the `capacities`,
// who is `unavailable`, and the seats that are `held`, in the order in which they were won.
import { ZERO, add, compare, mul, show, sign, sub, sum } from "./fractions.mjs";
import { factorOf, isWithheld, quotaOf } from "./rules.mjs";

// 3.9: fractions are the only arithmetic here, so a count gives up when they pass this.
const TOO_LONG = 2n ** 8000n;

export function emptyHouse(election, rules) {
  const values = election.types.map((type) => type.weight);
  return { election, rules, values, capacities: election.capacities, unavailable: [], held: [] };
}

export const seatsOf = (house, id) => house.held.filter((seat) => seat.winner === id);

// 3.4, 7.9: in tie order.
export function eligibleIn(house) {
  const hasRoom = (id) => seatsOf(house, id).length < house.capacities.get(id);
  return [...house.capacities.keys()].filter(
    (id) => hasRoom(id) && !house.unavailable.includes(id),
  );
}

// 3.2
function supportsIn(house) {
  const supports = new Map(eligibleIn(house).map((id) => [id, ZERO]));
  house.election.types.forEach(({ approves }, k) => {
    for (const id of approves) {
      if (supports.has(id)) supports.set(id, add(supports.get(id), house.values[k]));
    }
  });
  return supports;
}

// 5.3
function quotaIn({ election, rules, values, held }) {
  if (!rules.update_quota) return quotaOf(rules, election.valid, election.seats);
  return quotaOf(rules, sum(values), election.seats - held.length);
}

// 3.3, 4.1: who leads for the next seat, or the reason to `stop`.
export function contestIn(house) {
  if (house.values.some((value) => value.den > TOO_LONG)) return { stop: "undecided" };
  const supports = supportsIn(house);
  const support = [...supports.values()].reduce((a, b) => (compare(b, a) > 0 ? b : a));
  const tied = [...supports.keys()].filter((id) => compare(supports.get(id), support) === 0);
  const quota = quotaIn(house);
  if (isWithheld(house.rules, support, quota)) return { stop: "threshold" };
  return { tied, support, quota, supports };
}

// 5.4, for the ballots that approve `id`.
export function withoutEmptyVotes(house, id) {
  if (!house.rules.drop_empty_votes) return house;
  const eligible = eligibleIn(house);
  const isEmpty = ({ approves }) =>
    approves.includes(id) && !approves.some((i) => eligible.includes(i));
  const values = house.values.map((value, k) => (isEmpty(house.election.types[k]) ? ZERO : value));
  return { ...house, values };
}

// 3.4 to 3.8: the house after the seat, and the step (8.1) that records it. Clause 4.2 picks the winner.
export function give(house, seat, contest, winner = contest.tied[0]) {
  const { tied, support, quota, supports } = contest;
  const factor = factorOf(house.rules, support, quota);
  const pays = (k) => house.election.types[k].approves.includes(winner);
  const reduced = house.values.map((value, k) => (pays(k) ? mul(value, factor) : value));
  const charged = { ...house, values: reduced, held: [...house.held, { winner }] };
  const { values } = sign(support) === 0 ? charged : withoutEmptyVotes(charged, winner);
  const paid = house.values.map((value, k) => sub(value, values[k]));
  const step = {
    winner,
    tied,
    support: show(support),
    quota: show(quota),
    factor: show(factor),
    supports: Object.fromEntries([...supports].map(([id, w]) => [id, show(w)])),
    paid: paid.map(show),
    values: values.map(show),
  };
  return [{ ...house, values, held: [...house.held, { seat, winner, paid }] }, step];
}

export function countSeats(house) {
  const steps = [];
  for (let seat = 1; seat <= house.election.seats; seat++) {
    const contest = contestIn(house);
    if (contest.stop) return { house, steps, stopped: { seat, reason: contest.stop } };
    let step;
    [house, step] = give(house, seat, contest);
    steps.push({ seat, ...step });
  }
  return { house, steps, stopped: null };
}

// 4.5, 8.3. Two paths that reach the same seats with the same values have the same future.
export function allOutcomes(start) {
  const [found, seen, pending] = [new Map(), new Set(), [start]];
  let cut = null;
  while (pending.length > 0) {
    const house = pending.pop();
    const ids = [...house.capacities.keys()].flatMap((id) => seatsOf(house, id).map(() => id));
    const state = JSON.stringify([ids, house.values.map(show)]);
    if (seen.has(state)) continue;
    seen.add(state);
    const contest = ids.length < house.election.seats ? contestIn(house) : { stop: "full" };
    if (contest.stop === "undecided") cut = "the fractions grew too long";
    else if (contest.stop) found.set(JSON.stringify(ids), ids);
    else pending.push(...contest.tied.map((id) => give(house, ids.length + 1, contest, id)[0]));
  }
  return { outcomes: [...found.values()], outcomes_cut: cut };
}
