// Python, off the page's thread, so that a long job can be abandoned.
// The page hands over every file of the runtime. Nothing here asks the network for anything.
let python;
let desk;

async function start(runtime) {
  self.fetch = async (address) => new Response(runtime[String(address).split("/").pop()]);
  const script = (name) => import(URL.createObjectURL(runtime[name]));
  const { loadPyodide } = await script("pyodide.mjs");
  const createPyodideModule = (await script("pyodide.asm.mjs")).default;
  python = await loadPyodide({ indexURL: `${location.origin}/`, createPyodideModule });
  python.unpackArchive(await runtime["package.zip"].arrayBuffer(), "zip", { extractDir: "/app" });
  python.runPython("import sys; sys.path.insert(0, '/app'); sys.dont_write_bytecode = True");
  desk = python.pyimport("docs.tools.playground.desk").Desk("/files", report);
}

let reported = 0;
function report(progress) {
  if (Date.now() - reported < 200) return;
  reported = Date.now();
  postMessage({ progress });
}

async function answer({ files, request }) {
  if (files) desk.clear();
  for (const { name, content } of files ?? []) {
    python.FS.writeFile(desk.add(name), new Uint8Array(await content.arrayBuffer()));
  }
  return JSON.parse(desk.answer(JSON.stringify(request)));
}

onmessage = async ({ data }) => {
  try {
    if (data.runtime) await start(data.runtime);
    postMessage(data.runtime ? { ready: true } : { answer: await answer(data) });
  } catch (error) {
    console.warn(error);
    postMessage({ failed: String(error.message ?? error).trim().split("\n").pop() });
  }
};
