// Counts off the page's thread, so that a long count can be abandoned.
import { loadPyodide } from "./pyodide/pyodide.mjs";

async function fetched(path) {
  const response = await fetch(new URL(path, import.meta.url));
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response;
}

async function start() {
  const python = await loadPyodide({ indexURL: new URL("pyodide/", import.meta.url).href });
  python.unpackArchive(await (await fetched("pyodide/package.zip")).arrayBuffer(), "zip");
  python.runPython(await (await fetched("playground.py")).text());
  return python.globals.get("answer");
}

const ready = start();
onmessage = async ({ data }) => {
  try {
    postMessage(JSON.parse((await ready)(JSON.stringify(data))));
  } catch (error) {
    postMessage({ failed: String(error) });
  }
};
