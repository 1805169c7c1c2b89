// connectExplorer joins an explorer's controls to the cell that draws its frames.
// It sends the cell numbered requests, and gets back the frame of the latest.
async function connectExplorer(id) {
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const find = () => document.querySelector(`.bj-explorer[data-id="${id}"]`);
  for (let tries = 0; tries < 100 && !find(); tries++) await pause(30);
  const root = find();
  const comm = globalThis.gonb_comm;
  if (!root || !comm || root.dataset.live) return;

  const frame = root.querySelector(".bj-frame");
  const status = root.querySelector(".bj-status");
  const done = root.querySelector("button");
  const controls = [];
  for (const box of root.querySelectorAll("[data-control]")) {
    controls[box.dataset.control] = box.querySelector("input, select");
  }
  const position = (c) => (c.type === "checkbox" ? Number(c.checked) : c.selectedIndex ?? Number(c.value));

  let asked = 0;
  let slow, queued;
  const send = (finished = false) =>
    comm.send(`/bj/${id}`, JSON.stringify({ number: asked, positions: controls.map(position), done: finished }));

  root.addEventListener("input", ({ target }) => {
    if (target.type === "range") {
      target.nextElementSibling.textContent = target.dataset.labels.split("|")[target.value];
    }
    asked++;
    // A drag fires more events than the server should have to relay.
    queued ??= setTimeout(() => {
      queued = undefined;
      send();
    }, 20);
    slow ??= setTimeout(() => (frame.style.opacity = 0.4), 400);
  });

  // The kernel runs one cell at a time, so give way when the reader runs another.
  const waitingCells = () =>
    [...(root.closest(".jp-Notebook")?.querySelectorAll(".jp-InputPrompt") ?? [])].filter((p) => p.textContent.includes("*"));
  const alreadyWaiting = new Set(waitingCells());
  const timers = [
    setInterval(() => root.isConnected && waitingCells().some((p) => !alreadyWaiting.has(p)) && send(true), 250),
    setInterval(send, 5000), // shows that the page is still open
  ];
  done.addEventListener("click", () => send(true));

  comm.subscribe(`/bj/${id}`, (_, message) => {
    const reply = JSON.parse(message);
    if (reply.done) return timers.forEach(clearInterval);
    frame.style.minHeight = `${frame.offsetHeight}px`; // or the page would jump while pictures load
    frame.innerHTML = reply.html;
    if (reply.number === asked) {
      clearTimeout(slow);
      slow = undefined;
      frame.style.opacity = 1;
    }
  });

  send();
  for (const c of [...controls, done]) c.disabled = false;
  status.textContent = "This cell stays busy until you press Done or run another.";
  root.dataset.live = "true";
}
