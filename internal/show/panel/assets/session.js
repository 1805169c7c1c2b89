// connectExplorer joins an explorer to the cell that draws its frames. The cell holds
// the kernel, so it is told to end as soon as the explorer is gone or in the way.
async function connectExplorer(id) {
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const find = () => document.querySelector(`.bj-explorer[data-id="${id}"]`);
  for (let tries = 0; tries < 100 && !(find() && globalThis.gonb_comm); tries++) await pause(30);
  const root = find();
  if (!root || !globalThis.gonb_comm || root.dataset.connected) return;
  root.dataset.connected = true;

  const address = `/bj/${id}`;
  let comm, subscription, latest, queued;
  const send = (request) => globalThis.gonb_comm?.send(address, JSON.stringify(request));
  const finish = () => send({ done: true });
  const link = {
    ask(request) {
      latest = request;
      // A drag fires more events than the server should have to relay.
      queued ??= setTimeout(() => {
        queued = undefined;
        send(latest);
      }, 20);
    },
    // Asking again for what is on the page cancels the slow frame.
    stop: () => root.isConnected && setTimeout(() => explorer.ask()),
  };
  const explorer = new Explorer(root, { hint: "This cell draws the frames, and stays busy until you press Done or run another." }, () => link);
  explorer.addButton("Done", finish);

  // GoNB replaces its connection whenever the page is slow to answer, and a reply may be lost with the old one.
  const listen = () => {
    if (!globalThis.gonb_comm || comm === globalThis.gonb_comm) return;
    comm = globalThis.gonb_comm;
    subscription = comm.subscribe(address, (_, message) => explorer.receive(JSON.parse(message)));
    explorer.ask();
  };
  listen();

  const waitingCells = () =>
    [...(root.closest(".jp-Notebook")?.querySelectorAll(".jp-InputPrompt") ?? [])].filter((p) => p.textContent.includes("*"));
  const alreadyWaiting = new Set(waitingCells());
  // The pulse shows that the page is still open. It comes from a Worker, whose timers a hidden tab does not slow.
  const pulse = new Worker(URL.createObjectURL(new Blob(["setInterval(() => postMessage(0), 500)"], { type: "text/javascript" })));
  addEventListener("pagehide", finish);
  pulse.onmessage = () => {
    if (root.isConnected && waitingCells().every((p) => alreadyWaiting.has(p))) {
      listen();
      return send({});
    }
    finish();
    pulse.terminate();
    comm.unsubscribe(subscription);
    removeEventListener("pagehide", finish);
  };
}
