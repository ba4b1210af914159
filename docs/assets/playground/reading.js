// How the ballots were read, with the menus that correct it.
import { byId, element, fill, items, name, table } from "./dom.js";
import { edit } from "./form.js";

// The edit comes first: the event then rises to the form, as that of any other option.
function menu(id, label, { menu, role }) {
  if (!menu) return role;
  const options = menu.choices.map((choice) => element("option", {}, choice.label));
  const select = element("select", { id, ariaLabel: label }, ...options);
  select.selectedIndex = menu.chosen;
  select.addEventListener("input", () => edit(menu.drop, menu.choices[select.selectedIndex].add));
  return select;
}

const small = (text) => element("small", {}, name(text));

function tableOf({ name: file, layout, unit, columns, marks, more_marks }, t) {
  const columnRow = (column) => [
    String(column.number),
    [name(column.heading), small(column.holds)],
    [
      menu(`column-${t}-${column.number}`, `Role of ${column.heading || column.number}`, column),
      small(column.why),
    ],
  ];
  const markRow = (each) => [
    name(each.mark), menu(`mark-${t}-${each.mark}`, `Mark ${each.mark}`, each),
  ];
  const more = more_marks ? ` ${more_marks} more marks are not listed.` : "";
  return element("div", {},
    element("p", {}, element("b", {}, name(file)), `. ${layout}.`),
    table("columns", ["No.", `${unit} and its first cells`, "Role"], columns.map(columnRow)),
    ...(marks.length ? [
      table("marks", ["Mark", "Meaning"], marks.map(markRow)),
      element("small", {}, `An empty cell does not approve.${more}`),
    ] : []));
}

function ballotsOf({ files, invalid, tally }) {
  const row = (each) => [
    name(each.name), each.approvals, menu(`status-${each.name}`, `Status of ${each.name}`, each),
  ];
  return [
    element("ul", {}, ...items(files)),
    table("tally", ["Candidate", "Approvals", "Status"], tally.map(row)),
    element("p", { hidden: !invalid.length }, "Set aside as invalid:"),
    element("ul", {}, ...items(invalid)),
  ];
}

// After a refusal that leaves no reading, the last menus stay, so that a choice can be taken back.
export function showReading(reading, warnings = []) {
  const focused = document.activeElement.id;
  fill("warnings", items(warnings));
  if (!reading?.tables.length && !reading?.ballots) return;
  fill("tables", reading.tables.map(tableOf));
  fill("ballots-read", reading.ballots ? ballotsOf(reading.ballots) : []);
  byId("totals").textContent = reading.ballots ? `: ${reading.ballots.totals}` : "";
  byId("reading").hidden = false;
  byId("reading").classList.remove("stale");
  byId(focused)?.focus({ preventScroll: true });
}

// The menus stay within reach while the files are read again. What was found is hidden.
export function outdateReading() {
  byId("reading").classList.add("stale");
  byId("totals").textContent = "";
  fill("warnings", []);
}

export function clearReading() {
  outdateReading();
  byId("reading").hidden = true;
  fill("tables", []);
  fill("ballots-read", []);
}
