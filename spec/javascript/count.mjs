// A second implementation of the Eneström-Phragmén standard, 1.0 and 1.1, in every part but `long`.
// It follows the text clause by clause, and shares no code with the reference or the derivation.
// It speaks the protocols of clauses 9.2 and 9.4: node count.mjs < request.json
import { readFileSync } from "node:fs";
import { answer } from "./record.mjs";

console.log(JSON.stringify(answer(readFileSync(0, "utf8"))));
