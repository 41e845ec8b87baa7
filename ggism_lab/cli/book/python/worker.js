// The worker in which Python runs, so that the page stays alive and can end a loop that never does.
// Its first message is the files of packing.py, by name. Each later one is a request for marking.py.

const PRETEND_FOLDER = "https://python.invalid/";
const LAB = "/home/pyodide/lab";

async function start(files) {
  // Pyodide fetches its own parts, which a page on disk may not do. So they are answered from memory.
  self.fetch = async (url) => {
    const name = String(url).replace(PRETEND_FOLDER, "");
    if (!(name in files)) throw new TypeError("The book's Python has no network.");
    return new Response(files[name], { headers: { "Content-Type": "application/wasm" } });
  };
  const imported = (name) => {
    const text = `${new TextDecoder().decode(files[name])}\n//# sourceURL=${name}`;
    return import(`data:text/javascript;charset=utf-8,${encodeURIComponent(text)}`);
  };
  const { loadPyodide } = await imported("pyodide.mjs");
  const createPyodideModule = (await imported("pyodide.asm.mjs")).default;
  const pyodide = await loadPyodide({ indexURL: PRETEND_FOLDER, createPyodideModule, stdin: () => null });
  for (const name of ["numpy.zip", "networkx.zip", "lab.zip"]) pyodide.unpackArchive(files[name], "zip", { extractDir: LAB });
  return pyodide.runPython(`
    import os, sys
    sys.path.insert(0, "${LAB}")
    os.mkdir("${LAB}/notebooks")
    os.chdir("${LAB}/notebooks")
    import marking
    marking.start()
    marking.respond
  `);
}

let respond;
self.onmessage = async ({ data }) => {
  try {
    if (respond) return postMessage({ reply: JSON.parse(respond(JSON.stringify(data))) });
    respond = await start(data);
    postMessage({});
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
