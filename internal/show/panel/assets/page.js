const moduleAddress = new URL("module.js", document.currentScript.src).href;
awaken(document, moduleAddress);

// bjExplorer is for a page that makes explorers of other kinds.
globalThis.bjExplorer = (root, options) => new Explorer(root, options, (e) => new WorkerLink(e, moduleAddress));
