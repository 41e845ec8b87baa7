// On the front page: which exercises are done.

function showProgress() {
  const counted = (within) => `${within.querySelectorAll("[data-number].done").length} of ${within.querySelectorAll("[data-number]").length}`;
  for (const link of document.querySelectorAll(".progress [data-number]")) {
    const { number } = link.dataset;
    const isDone = storedWork(number).verdict?.startsWith("✓") ?? false;
    link.classList.toggle("done", isDone);
    link.textContent = isDone ? `✓ ${number}` : number;
    link.ariaLabel = `Exercise ${number}, ${isDone ? "done" : "still to do"}`;
  }
  for (const lesson of document.querySelectorAll(".progress")) {
    lesson.querySelector(".count").textContent = lesson.querySelector(".done") ? `${counted(lesson)} done` : "";
  }
  document.querySelector("#done").textContent = `You have done ${counted(document)} exercises that the book can check.`;
}

if (document.querySelector("#done")) {
  showProgress();
  // The reader may come back by the Back button, or work in another tab.
  for (const type of ["pageshow", "storage"]) addEventListener(type, showProgress);
}
