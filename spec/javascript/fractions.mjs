// Clause 2.1: exact fractions of BigInts, in lowest terms and with a positive denominator.
import { refuse } from "./refusal.mjs";

const abs = (n) => (n < 0n ? -n : n);

export function fraction(num, den = 1n) {
  let [gcd, rest] = [abs(den), abs(num)];
  while (rest !== 0n) [gcd, rest] = [rest, gcd % rest];
  if (den < 0n) gcd = -gcd;
  return { num: num / gcd, den: den / gcd };
}

export const whole = (n) => fraction(BigInt(n));
export const ZERO = whole(0);
export const ONE = whole(1);

export const add = (a, b) => fraction(a.num * b.den + b.num * a.den, a.den * b.den);
export const sub = (a, b) => fraction(a.num * b.den - b.num * a.den, a.den * b.den);
export const mul = (a, b) => fraction(a.num * b.num, a.den * b.den);
export const div = (a, b) => fraction(a.num * b.den, a.den * b.num);
export const sum = (terms) => terms.reduce(add, ZERO);

export const order = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
export const compare = (a, b) => order(a.num * b.den, b.num * a.den);
export const sign = (a) => order(a.num, 0n);

// Of a positive number.
export const ceiling = (a) => whole((a.num + a.den - 1n) / a.den);

// 8.2
export const show = (a) => (a.den === 1n ? `${a.num}` : `${a.num}/${a.den}`);

// 2.6: "21", "7/2" or "0.35". None of a request's numbers can be negative.
export function parse(text) {
  const match = typeof text === "string" && /^([0-9]+)(?:\.([0-9]+)|\/([0-9]+))?$/.exec(text);
  if (!match) refuse(`not a number from 0 up: ${JSON.stringify(text)}`);
  const [, units, decimals, denominator = "1"] = match;
  if (decimals) return fraction(BigInt(units + decimals), 10n ** BigInt(decimals.length));
  if (BigInt(denominator) === 0n) refuse(`${text} divides by zero`);
  return fraction(BigInt(units), BigInt(denominator));
}
