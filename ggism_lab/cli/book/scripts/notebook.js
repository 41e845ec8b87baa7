// The page's lesson as a notebook, with the student's answers typed in.

const notebookPath = document.querySelector("#notebook")?.getAttribute("href");
let notebookText;

async function myNotebook() {
  notebookText ??= await load(notebookPath.replace(/ipynb$/, "js"));
  const notebook = JSON.parse(notebookText);
  for (const exercise of document.querySelectorAll(".exercise")) {
    const { value, defaultValue } = exercise.querySelector("textarea");
    if (value === defaultValue) continue;
    const { checkedCode, printed, verdict } = storedWork(exercise.dataset.number);
    const cell = notebook.cells.find(({ id }) => id === exercise.dataset.cell);
    cell.source = `${value.trimEnd()}\n\n${exercise.dataset.call}`.split(/(?<=\n)/);
    cell.outputs = checkedCode === value ? [{ output_type: "stream", name: "stdout", text: `${printed}${verdict}\n` }] : [];
  }
  return notebook;
}

// Made here, since from a folder a browser would show the notebook's file as text.
async function downloadNotebook(event) {
  event.preventDefault();
  const text = await myNotebook().then((notebook) => JSON.stringify(notebook, null, 1), (error) => alert(error.message));
  if (!text) return;
  const href = URL.createObjectURL(new Blob([text, "\n"], { type: "application/x-ipynb+json" }));
  Object.assign(document.createElement("a"), { href, download: notebookPath.split("/").pop() }).click();
}

for (const control of document.querySelectorAll(`#my-notebook, a[href="${notebookPath}"]`)) control.onclick = downloadNotebook;
