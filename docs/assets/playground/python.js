// One question at a time for the worker. A newer one takes the place of the last.
const RUNTIME = {
  "worker.js": ["./", "text/javascript"],
  "pyodide.mjs": ["../pyodide/", "text/javascript"],
  "pyodide.asm.mjs": ["../pyodide/", "text/javascript"],
  "pyodide.asm.wasm": ["../pyodide/", "application/wasm"],
  "python_stdlib.zip": ["../pyodide/", "application/zip"],
  "pyodide-lock.json": ["../pyodide/", "application/json"],
  "package.zip": ["../pyodide/", "application/zip"],
};
// How long an abandoned job may run on. To start Python again takes about as long.
const PATIENCE = 3000;

let runtime = null; // Fetched once and kept, so that a new worker needs no network.
let session = null; // A worker, whether it is ready, the files that it holds, and its job.
let wanted = null;

async function fetched([name, [folder, type]]) {
  const response = await fetch(new URL(folder + name, import.meta.url));
  if (!response.ok) throw new Error(`${name} is missing (${response.status})`);
  return [name, new Blob([await response.arrayBuffer()], { type })];
}

async function start() {
  const own = (session = {});
  try {
    runtime ??= Promise.all(Object.entries(RUNTIME).map(fetched)).then(Object.fromEntries);
    const files = await runtime;
    if (session !== own) return;
    own.worker = new Worker(URL.createObjectURL(files["worker.js"]), { type: "module" });
    own.worker.onmessage = ({ data }) => session === own && receive(data);
    own.worker.onerror = () => session === own && receive({ failed: "Python did not start" });
    own.worker.postMessage({ runtime: files });
  } catch (error) {
    runtime = null;
    if (session === own) receive({ failed: `Python did not load: ${error.message}` });
  }
}

function discard() {
  clearTimeout(session?.deadline);
  session?.worker?.terminate();
  session = null;
}

function settle(answer) {
  wanted?.resolve(answer);
  wanted = null;
}

function receive({ ready, progress, answer, failed }) {
  const isWanted = !session.job || session.job === wanted;
  if (progress) return isWanted && wanted?.report(progress);
  if (isWanted && !ready) settle(answer ?? { failed });
  clearTimeout(session.deadline);
  Object.assign(session, { isReady: true, job: null, deadline: null });
  if (failed) discard();
  proceed();
}

function proceed() {
  if (!wanted || session?.job) return;
  if (!session) start();
  wanted.report(session.isReady ? "" : "loading Python");
  if (!session.isReady) return;
  const { files, request } = (session.job = wanted);
  session.worker.postMessage({ files: files === session.files ? null : files, request });
  session.files = files;
}

// The answer is null if the question is abandoned first.
export function ask(files, request, report) {
  abandon();
  return new Promise((resolve) => {
    wanted = { files, request, report, resolve };
    proceed();
  });
}

export function abandon() {
  settle(null);
  if (!session?.job) return;
  session.deadline ??= setTimeout(() => {
    discard();
    proceed();
  }, PATIENCE);
}

export function cancel() {
  settle(null);
  if (session?.job || !session?.isReady) discard();
}
