// What is counted: the typed ballots, or else the visitor's files, or else a published folder.
import { byId, element, fill, name } from "./dom.js";
import { isPublished } from "./files.js";
import { setValues, values } from "./form.js";

const isElectionFile = (file) => /\.toml$/i.test(file.name);
let typed = { text: null };
let files = [];
let folder = null;
let isAdopting = false; // Until an election file has filled the form.

export const kind = () => (folder ? "folder" : files.length ? "files" : "typed");

// The same list for as long as the input is the same, so that the worker need not read it again.
export function currentFiles() {
  const text = byId("ballots").value;
  if (text !== typed.text) {
    typed = { text, files: [{ name: "Ballots", content: new Blob([text]) }] };
  }
  return folder ?? (files.length ? files : typed.files);
}

export function request() {
  if (folder) return { published: true, fingerprint: byId("fingerprint").value };
  return { form: values(), adopt: isAdopting };
}

export function adopt(form) {
  setValues(form);
  isAdopting = false;
}

// Returns what the visitor should be told about these files.
export function add(given, isFolder) {
  folder = isFolder || isPublished(given) ? given : null;
  if (folder) return "";
  const added = given.filter((file) => !file.name.includes("/.")); // What a folder hides.
  const replaced = files.filter((old) => added.some((file) => file.name === old.name));
  files = [...files.filter((old) => !replaced.includes(old)), ...added];
  isAdopting ||= added.some(isElectionFile);
  const names = replaced.map((file) => file.name).join(", ");
  return names && `${names} replaced the earlier file of that name. To count both, rename one.`;
}

// The options belong to the files, and go with the last of them.
export function remove(position) {
  const [gone] = files.slice(position);
  files = files.filter((file) => file !== gone);
  if (!files.length) setValues({});
  if (isElectionFile(gone)) isAdopting = files.some(isElectionFile);
}

export function closeFolder() {
  folder = null;
  byId("fingerprint").value = "";
}

export function closeAll() {
  closeFolder();
  files = [];
  isAdopting = false;
}

export function showInput() {
  for (const part of document.querySelectorAll("#playground [data-for]")) {
    part.hidden = !part.dataset.for.split(" ").includes(kind());
  }
  fill("file-list", files.map((file, position) => {
    const label = { type: "button", className: "link", ariaLabel: `Remove ${file.name}` };
    const button = element("button", { ...label, value: position }, "Remove");
    return element("li", {}, name(file.name), " ", button);
  }));
  const names = (folder ?? []).map((file) => file.name);
  const more = names.length > 8 ? ", …" : "";
  byId("folder-files").textContent = names.slice(0, 8).join(", ") + more;
}
