// The counting page. Names reach the page only as text nodes, never as markup.
const form = document.getElementById("counter");
const byId = (id) => document.getElementById(id);
const SWITCHES = ["simple_fractions", "update_quota", "drop_empty_votes", "negative_votes"];
let worker = null;
let busy = false;
let steps = [];
let shown = 0;

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function say(text, refused = false) {
  byId("status").textContent = text;
  byId("status").classList.toggle("refused", refused);
}

function bar([name, width, support, wins]) {
  const fill = element("i", { style: `width:${width}` });
  return element("tr", { className: wins ? "winner" : "" },
    element("th", { scope: "row" }, name),
    element("td", { className: "bar" }, fill),
    element("td", {}, support));
}

function show(index) {
  shown = index;
  const step = steps[index];
  byId("result").hidden = !step;
  if (!step) return;
  byId("previous").disabled = index === 0;
  byId("next").disabled = index === steps.length - 1;
  byId("heading").textContent = `Seat ${index + 1} of ${steps.length}: ${step.winner}`;
  byId("story").textContent = step.story;
  byId("supports").style.setProperty("--quota", step.quota);
  byId("supports").replaceChildren(...step.supports.map(bar));
  const cell = (text, j) => element("td", { style: j ? "text-align:right" : "" }, text);
  byId("votes").replaceChildren(...step.votes.map((row) => element("tr", {}, ...row.map(cell))));
}

function discardWorker() {
  worker?.terminate();
  worker = null;
  busy = false;
}

function receive({ data }) {
  busy = false;
  if (data.failed) discardWorker();
  steps = data.steps ?? [];
  say(data.summary ?? data.refused ?? `The count could not run: ${data.failed}`, !data.summary);
  show(0);
}

// A result must never stand beside ballots or rules that it does not belong to.
function clear() {
  if (busy) discardWorker();
  steps = [];
  show(0);
  say("");
}

form.addEventListener("input", clear);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  clear();
  say(worker ? "Counting…" : "Loading Python…");
  if (!worker) {
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = receive;
    worker.onerror = () => receive({ data: { failed: "Python did not load." } });
  }
  const fields = form.elements;
  const rules = Object.fromEntries(SWITCHES.map((name) => [name, fields[name].checked]));
  rules.quota = fields.quota.value.trim() || "droop";
  rules.threshold = fields.threshold.value.trim() || "0";
  busy = true;
  worker.postMessage({ ballots: fields.ballots.value, rules });
});

const loadExample = () => (form.elements.ballots.value = form.elements.example.value);
form.elements.example.addEventListener("change", loadExample);
if (!form.elements.ballots.value) loadExample();
byId("previous").addEventListener("click", () => show(shown - 1));
byId("next").addEventListener("click", () => show(shown + 1));
