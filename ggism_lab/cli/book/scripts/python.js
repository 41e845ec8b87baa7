// The book's Python, which is loaded at the first check. It runs in a worker, one check at a time.

// The checks stop a function by counting its steps. This is for a loop that they do not see.
const SECONDS_FOR_A_CHECK = 30;
const OVERDUE = `Your code was stopped after ${SECONDS_FOR_A_CHECK} seconds. Does a loop never end?`;

const pythonFiles = {};
let pythonWorker;
let lastCheck = Promise.resolve();

// What has come is kept, so that a failed load goes on from there.
async function loadPython(report) {
  const parts = JSON.parse(document.querySelector("#python-parts").textContent);
  const total = parts.reduce((sum, [, size]) => sum + size, 0);
  let loaded = 0;
  for (const [path, size] of parts) {
    report(`Loading Python: ${Math.round(loaded / 1e6)} of ${Math.round(total / 1e6)} MB…`, loaded / total);
    const name = path.match(/^python\/(.*)\.js\?/)[1];
    pythonFiles[name] ??= await expand(await load(path)).arrayBuffer();
    loaded += size;
  }
}

// The worker's reply. If there is none, the worker is ended, and the next check starts another.
async function askWorker(message, stopped) {
  try {
    return await new Promise((resolve, reject) => {
      pythonWorker.onmessage = ({ data }) => (data.error ? reject(new Error(`Python broke down: ${data.error}`)) : resolve(data.reply));
      pythonWorker.onerror = (event) => reject(new Error(`Python could not run in this browser. ${event.message ?? ""}`));
      stopped.catch(reject);
      pythonWorker.postMessage(message);
    });
  } catch (error) {
    pythonWorker.terminate();
    pythonWorker = null;
    throw error;
  }
}

async function startPython(report, stopped) {
  await Promise.race([loadPython(report), stopped]);
  report("Starting Python. Only the first check on a page waits for this…", null);
  const source = new TextDecoder().decode(pythonFiles["worker.js"]);
  pythonWorker = new Worker(`data:text/javascript;charset=utf-8,${encodeURIComponent(source)}`, { type: "module" });
  await askWorker(pythonFiles, stopped);
}

// The result of `mark` in marking.py. `report(words, fraction)` is told of progress; rejecting `stopped` ends it.
function markInPython(request, report, stopped) {
  const turn = lastCheck;
  const check = Promise.race([stopped, turn]).then(async () => {
    if (!pythonWorker) await startPython(report, stopped);
    report("Checking…", null);
    const overdue = new Promise((_, reject) => setTimeout(reject, SECONDS_FOR_A_CHECK * 1000, new Error(OVERDUE)));
    return askWorker(request, Promise.race([stopped, overdue]));
  });
  lastCheck = Promise.allSettled([turn, check]);
  return check;
}
