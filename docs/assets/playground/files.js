// Taking files from the visitor, and giving them back.
import { element } from "./dom.js";

// As MAX_FILE_BYTES in the package. Here it holds for all the files together.
const MOST_BYTES = 500_000_000;
const MOST_FILES = 2_000;
const TYPES = { html: "text/html", json: "application/json", zip: "application/zip" };

const baseName = ({ name }) => name.split("/").pop();

export function isPublished(files) {
  const marks = ["SHA256SUMS", "settings.json"];
  const isZip = files.length === 1 && /\.zip$/i.test(files[0].name);
  return isZip || files.some((file) => marks.includes(baseName(file)));
}

export function chosen(input) {
  const files = [...input.files].map((file) => [file.webkitRelativePath || file.name, file]);
  input.value = ""; // So that the same file can be chosen again.
  return copied(files);
}

export async function dropped({ items }) {
  const given = [...items].filter((item) => item.kind === "file");
  const found = [];
  // The items are gone after the first await.
  for (const [entry, file] of given.map((item) => [item.webkitGetAsEntry(), item.getAsFile()])) {
    if (entry?.isDirectory) await collect(entry, found);
    else found.push([file.name, file]);
  }
  return copied(found);
}

async function collect(entry, found) {
  const promised = (owner, method) => new Promise((done, fail) => owner[method](done, fail));
  if (entry.isFile) return found.push([entry.fullPath.slice(1), await promised(entry, "file")]);
  const reader = entry.createReader();
  for (let batch; (batch = await promised(reader, "readEntries")).length; ) {
    for (const child of batch) if (found.length <= MOST_FILES) await collect(child, found);
  }
}

// A copy in memory, since a browser refuses to read a file again once it has changed on disk.
async function copied(files) {
  if (files.length > MOST_FILES) throw new Error(`there are more than ${MOST_FILES} of them`);
  if (files.reduce((bytes, [, file]) => bytes + file.size, 0) > MOST_BYTES) {
    throw new Error(`they are larger than the limit of ${MOST_BYTES.toLocaleString("en")} bytes`);
  }
  const names = files.map(([name]) => name).sort();
  const twice = names.find((name, k) => name === names[k + 1]);
  if (twice) throw new Error(`two of them are called ${twice}`);
  const copy = async ([name, file]) => ({ name, content: new Blob([await file.arrayBuffer()]) });
  return Promise.all(files.sort(([a], [b]) => (a < b ? -1 : 1)).map(copy));
}

export function save(name, base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, k) => text.charCodeAt(k));
  const href = URL.createObjectURL(new Blob([bytes], { type: TYPES[name.split(".").pop()] }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
