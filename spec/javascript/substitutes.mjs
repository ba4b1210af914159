// Section 7: vacancies, round by round.
import { add } from "./fractions.mjs";
import { refuse } from "./refusal.mjs";
import { contestIn, eligibleIn, give, seatsOf, withoutEmptyVotes } from "./seats.mjs";

// 7.1, 7.6: the seat that `ID@S` names, unless `name` is not to be read so.
function namedSeat(house, name) {
  const match = /^(.+)@([1-9][0-9]*)$/su.exec(name);
  if (!match || seatsOf(house, name).length > 0) return undefined;
  return seatsOf(house, match[1]).find(({ seat }) => seat === Number(match[2]));
}

// 7.1, 7.5, 7.6: the seat that each leaver of one round gives up.
function seatsGivenUp(house, leavers) {
  const named = leavers.map((name) => namedSeat(house, name));
  const taken = [];
  leavers.forEach((name, j) => {
    const isFree = (seat) => !named.includes(seat) && !taken.includes(seat);
    const seat = named[j] ?? seatsOf(house, name).findLast(isFree);
    if (!seat || taken.includes(seat)) refuse(`${name} holds no seat to give up`);
    taken.push(seat);
  });
  return taken;
}

// 7.1 to 7.3: one leaver goes.
function vacated(house, seat) {
  const keeps = eligibleIn(house).includes(seat.winner);
  const capacities = new Map(house.capacities).set(
    seat.winner,
    house.capacities.get(seat.winner) - 1,
  );
  if (keeps) return { ...house, capacities };
  const values = house.values.map((value, k) => add(value, seat.paid[k]));
  return { ...house, capacities, values, held: house.held.filter((other) => other !== seat) };
}

// 7.3, 7.5, 7.7
function afterRound(term, { vacate, unavailable }) {
  let [house, stopped] = [{ ...term.house, unavailable }, null];
  const seats = seatsGivenUp(house, vacate);
  house = seats.reduce(vacated, house);
  const open = seats.filter((seat) => !house.held.includes(seat));
  house = open.reduce((h, seat) => withoutEmptyVotes(h, seat.winner), house);
  const vacancies = [...term.vacancies];
  for (const old of seats) {
    const { seat, winner: leaver } = old;
    if (!open.includes(old)) {
      vacancies.push({ seat, leaver, substitute: leaver, step: null });
    } else if (!stopped) {
      if (eligibleIn(house).length === 0) refuse(`nobody can replace ${leaver}`);
      const lead = contestIn(house);
      if (lead.stop) {
        stopped = { seat, reason: lead.stop };
      } else {
        let step;
        [house, step] = give(house, seat, lead);
        vacancies.push({ seat, leaver, substitute: step.winner, step });
      }
    }
  }
  return { house, vacancies, stopped };
}

// 7.4, 7.8. `count` has the house and the stop, if any, that the count ended with.
export function fillVacancies(count, rounds) {
  const ids = count.house.election.candidates.map((c) => c.id);
  for (const id of rounds.flatMap((round) => round.unavailable)) {
    if (!ids.includes(id)) refuse(`${id} is unavailable, but is no candidate`); // 7.9
  }
  let term = { house: count.house, vacancies: [], stopped: count.stopped };
  for (const round of rounds) if (!term.stopped) term = afterRound(term, round);
  const members = [...term.house.held].sort((a, b) => a.seat - b.seat).map((seat) => seat.winner);
  return { vacancies: term.vacancies, members, stopped: term.stopped };
}
