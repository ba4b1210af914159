// The quota, the factor and the threshold: section 3, and the variations of section 5.
import {
  ONE,
  ZERO,
  ceiling,
  compare,
  div,
  mul,
  parse,
  show,
  sign,
  sub,
  whole,
} from "./fractions.mjs";
import { refuse } from "./refusal.mjs";

// 5.7
export function readRules(given) {
  const isNamed = given.quota === "droop" || given.quota === "hare";
  const rules = {
    ...given,
    fixed: isNamed ? null : parse(given.quota),
    alpha: parse(given.threshold),
  };
  if (rules.fixed && sign(rules.fixed) <= 0) refuse("a quota must be positive");
  if (compare(rules.alpha, ONE) > 0) refuse("a threshold cannot be above 1");
  if (rules.update_quota && rules.fixed) refuse("a given quota cannot be updated");
  if (rules.drop_empty_votes && !rules.update_quota) refuse("empty votes need the updated quota");
  if (rules.simple_fractions && rules.negative_votes) refuse("two factors are asked for");
  return rules;
}

// 8.1
export function showRules({ fixed, alpha, ...rules }) {
  return { ...rules, quota: fixed ? show(fixed) : rules.quota, threshold: show(alpha) };
}

// 3.1, 5.1
export function quotaOf(rules, votes, seats) {
  return rules.fixed ?? div(votes, whole(rules.quota === "hare" ? seats : seats + 1));
}

export function factorOf(rules, support, quota) {
  if (sign(support) === 0) return ONE; // 3.8
  if (rules.simple_fractions) return sub(ONE, div(ONE, ceiling(div(support, quota)))); // 5.2
  if (compare(support, quota) < 0 && !rules.negative_votes) return ZERO; // 3.6, 5.6
  return sub(ONE, div(quota, support)); // 3.5
}

// 5.5
export function isWithheld({ alpha }, support, quota) {
  if (sign(alpha) === 0) return false;
  return sign(support) <= 0 || compare(support, mul(alpha, quota)) < 0;
}
