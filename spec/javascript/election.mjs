// Section 2: from the election of a request to the ballots and the candidates that are counted.
import { add, parse, show, sign, sum } from "./fractions.mjs";
import { byCodePoints, compareLists, distinctIds, lotOrder, naturalOrder, toId } from "./ids.mjs";
import { refuse } from "./refusal.mjs";

const totalWeight = (ballots) => sum(ballots.map((ballot) => ballot.weight));
const without = (ids, struck) => ids.filter((id) => !struck.includes(id));
const isBlank = (ballot) => ballot.approves.length === 0; // 2.4

// 2.3, 2.8
function readBallot({ approves, weight }, k, abstentions) {
  return {
    place: `ballot ${k + 1}`,
    readable: approves !== null,
    approves: without(distinctIds(approves ?? []), abstentions),
    weight: parse(weight),
  };
}

// 2.2, 4.2, 4.3
function readCandidates(declared, ballots, abstentions) {
  if (declared === undefined) {
    const names = [...new Set(ballots.flatMap((ballot) => ballot.approves))];
    return names.sort(naturalOrder).map((id) => ({ id, capacity: 1 }));
  }
  const candidates = declared.map(({ id, capacity }) => ({ id: toId(id), capacity }));
  if (new Set(candidates.map((c) => c.id)).size < declared.length)
    refuse("an id is declared twice");
  return candidates.filter((c) => !abstentions.includes(c.id));
}

// 2.3, 2.9: why the ballot is invalid, if it is.
function faultOf(ballot, ids, { invalid, max_approvals: limit = Infinity }) {
  const unknown = ballot.approves.find((id) => !ids.has(id));
  const fault = !ballot.readable ? "an unreadable mark" : unknown && `${unknown} is no candidate`;
  if (fault && invalid !== "set-aside") refuse(`${ballot.place}: ${fault}`);
  return fault ?? (ballot.approves.length > limit ? "too many approvals" : undefined);
}

// 8.3. Equal ballots always have the same share of their weight left, so they are counted as one.
function voteTypes(ballots) {
  const types = new Map();
  for (const { approves: ids, weight } of ballots) {
    const approves = [...ids].sort(byCodePoints);
    const key = JSON.stringify(approves);
    types.set(key, {
      approves,
      weight: types.has(key) ? add(types.get(key).weight, weight) : weight,
    });
  }
  return [...types.values()]
    .filter((type) => sign(type.weight) > 0)
    .sort((a, b) => compareLists(a.approves, b.approves, byCodePoints));
}

// 2.5: the capacity of each candidate who is eligible at the start, in tie order.
function eligibleAtStart(candidates, types, seats) {
  const approved = new Set(types.flatMap((type) => type.approves));
  const eligible = candidates.filter((c) => approved.has(c.id));
  const capacities = new Map(eligible.map((c) => [c.id, c.capacity ?? Infinity]));
  const room = [...capacities.values()].reduce((a, b) => a + b, 0);
  if (room < seats) refuse("the eligible candidates cannot fill the seats");
  return capacities;
}

// 8.4
function furtherMembers({ max_approvals, lot }, abstentions, withdrawn, invalid) {
  const entry = ({ place, reason, weight }) => ({ place, reason, weight: show(weight) });
  return {
    ...(abstentions.length > 0 && { abstentions }),
    ...(max_approvals && { max_approvals }),
    ...((max_approvals || invalid.length > 0) && {
      invalid_votes: show(totalWeight(invalid)),
      invalid_ballots: invalid.map(entry),
    }),
    ...(withdrawn.length > 0 && { withdrawn }),
    ...(lot && { lot }),
  };
}

export function readElection(given) {
  const abstentions = distinctIds(given.abstentions ?? []);
  const withdrawn = distinctIds(given.withdrawn ?? []);
  const cast = given.ballots.map((ballot, k) => readBallot(ballot, k, abstentions));
  const candidates = readCandidates(given.candidates, cast, abstentions);
  if (given.lot) candidates.sort((a, b) => lotOrder(given.lot)(a.id, b.id));
  const ids = new Set(candidates.map((c) => c.id));
  for (const id of withdrawn) if (!ids.has(id)) refuse(`${id} is withdrawn, but is no candidate`);
  const judged = cast.map((ballot) => ({ ...ballot, reason: faultOf(ballot, ids, given) }));
  const ballots = judged
    .filter((ballot) => !ballot.reason)
    .map((ballot) => ({ ...ballot, approves: without(ballot.approves, withdrawn) })); // 2.10
  const types = voteTypes(ballots.filter((ballot) => !isBlank(ballot)));
  return {
    seats: given.seats,
    candidates,
    capacities: eligibleAtStart(candidates, types, given.seats),
    types,
    valid: totalWeight(types),
    blank: totalWeight(ballots.filter(isBlank)),
    further: furtherMembers(
      given,
      abstentions,
      withdrawn,
      judged.filter((ballot) => ballot.reason),
    ),
  };
}
