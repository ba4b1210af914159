// Sections 8 and 9: from a request to its answer.
import { readElection } from "./election.mjs";
import { show } from "./fractions.mjs";
import { distinctIds, toId } from "./ids.mjs";
import { Refusal, refuse } from "./refusal.mjs";
import { quotaOf, readRules, showRules } from "./rules.mjs";
import { checkElection } from "./schema.mjs";
import { allOutcomes, countSeats, emptyHouse } from "./seats.mjs";
import { fillVacancies } from "./substitutes.mjs";

const isTie = (step) => step !== null && step.tied.length > 1;

// 7.8, 9.4
function roundsOf({ protocol, rounds, vacate, at_once }) {
  if (protocol === 1) {
    const groups = at_once && vacate.length > 0 ? [vacate] : vacate.map((name) => [name]);
    rounds = groups.map((group) => ({ vacate: group, unavailable: [] }));
  }
  return rounds.map((round) => ({
    vacate: round.vacate.map(toId),
    unavailable: distinctIds(round.unavailable),
  }));
}

// 8.4: whether `vacate` and `at_once` leave something unsaid.
const needsRounds = (rounds) =>
  rounds.some(
    (round) => round.unavailable.length > 0 || (rounds.length > 1 && round.vacate.length > 1),
  );

// 8.3
function withSubstitutes(record, count, rounds, request) {
  const { vacancies, members, stopped } = fillVacancies(count, rounds);
  const ties = vacancies.flatMap(({ seat, step }, j) =>
    isTie(step) ? [{ seat, among: step.tied, vacancy: j + 1 }] : [],
  );
  return {
    ...record,
    vacancies,
    members,
    stopped,
    vacate: rounds.flatMap((round) => round.vacate),
    at_once: request.at_once ?? (rounds.length === 1 && rounds[0].vacate.length > 1),
    substitutes: vacancies.map((vacancy) => vacancy.substitute),
    ties: [...record.ties, ...ties],
  };
}

// 8.1
function recordOf(request) {
  if (request?.protocol !== 1 && request?.protocol !== 2)
    refuse("not a request of protocol 1 or 2");
  checkElection(request.election, request.protocol);
  const [election, rules, rounds] = [
    readElection(request.election),
    readRules(request.rules),
    roundsOf(request),
  ];
  const start = emptyHouse(election, rules);
  const count = countSeats(start);
  const further = { ...election.further, ...(needsRounds(rounds) && { rounds }) };
  const record = {
    format_version: 1,
    standard: Object.keys(further).length > 0 ? "1.1" : "1.0",
    method: "enestrom-phragmen",
    seats: election.seats,
    candidates: election.candidates,
    rules: showRules(rules),
    valid_votes: show(election.valid),
    blank_votes: show(election.blank),
    quota: show(quotaOf(rules, election.valid, election.seats)),
    vote_types: election.types.map(({ approves, weight }) => ({ approves, weight: show(weight) })),
    steps: count.steps,
    elected: count.steps.map((step) => step.winner),
    ties: count.steps.filter(isTie).map((step) => ({ seat: step.seat, among: step.tied })),
    stopped: count.stopped,
    ...further,
    ...(request.all_outcomes && allOutcomes(start)),
  };
  return rounds.length > 0 ? withSubstitutes(record, count, rounds, request) : record;
}

// 9.2: a refusal is an answer too.
export function answer(text) {
  try {
    return recordOf(JSON.parse(text));
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof SyntaxError)) throw error;
    return { refused: error.message };
  }
}
