// Answers many requests in one process, each with its own changed copy of spec/javascript.
// Reads [[source, [request, ...]], ...], and writes the answers in the same shape.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

function answers([source, requests]) {
  const answer = new Function("createHash", `${source}\nreturn answer;`)(createHash);
  return requests.map((request) => {
    try {
      return answer(request);
    } catch (error) {
      // BigInt divides by zero, or cannot take a fraction. Any other error is a broken change.
      if (error instanceof RangeError) return "crashed";
      return `broken: ${error}`;
    }
  });
}

console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(answers)));
