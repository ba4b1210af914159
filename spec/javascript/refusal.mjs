// Clause 1.1: to refuse is to give no result, and to say why.
export class Refusal extends Error {}

export function refuse(reason) {
  throw new Refusal(reason);
}
