// The extension watches the page for explorers. So an output needs no script of
// its own, and works after a reload whether or not its notebook is trusted.
function activate(app) {
  const address = `${app.serviceManager.serverSettings.baseUrl}bj/module.js`;
  const waitingFor = "Starting. The first time, Go builds the explorer, which may take a minute…";
  new MutationObserver((changes) => {
    for (const node of changes.flatMap((change) => [...change.addedNodes])) {
      if (node.querySelectorAll) awaken(node, address, waitingFor);
    }
  }).observe(document.body, { childList: true, subtree: true });
  awaken(document, address, waitingFor);
}

// This is the shape in which JupyterLab loads a prebuilt extension.
(globalThis._JUPYTERLAB ??= {}).bj = {
  init() {},
  get: async () => () => ({ __esModule: true, default: { id: "bj:explorer", autoStart: true, activate } }),
};
