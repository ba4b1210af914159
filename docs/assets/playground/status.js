// The lines that say what is going on. While Python works, one of them has a Cancel button.
import { byId, element, words } from "./dom.js";
import { ask, cancel } from "./python.js";

export function say(id, message = "", kind = "") {
  byId(id).replaceChildren(...words(message));
  byId(id).dataset.kind = kind;
}

// Only the newest job's line is left standing. Returns the answer, or null if there is none.
let newest = null;
export async function work(id, doing, files, request) {
  const progress = element("span", { ariaHidden: "true" });
  const stop = element("button", { type: "button", className: "link" }, "Cancel");
  const line = element("span", {}, `${doing}… `, progress, " ", stop);
  stop.addEventListener("click", () => {
    cancel();
    say(id, "Cancelled.");
    byId(id).focus();
  });
  newest?.remove();
  say(id);
  byId(id).append((newest = line));
  const answer = await ask(files, request, (text) => (progress.textContent = text && `(${text})`));
  if (document.activeElement === stop) byId(id).focus();
  line.remove();
  if (answer?.failed) {
    const advice = "If the election is very large, use the command line.";
    answer.refused = `This could not be done here: ${answer.failed}. ${advice}`;
  }
  if (answer?.refused) say(id, answer.refused, "refused");
  return answer;
}

// To draw a seat does not count: any other job may take its place.
export const isWorking = () => newest?.isConnected && newest.parentNode.id !== "step-status";
