// loadModule returns a promise of the compiled module, and the address of a Worker's script for it.
// The module comes inside a script, since a page that is opened from disk may fetch nothing else.
let loading;
function loadModule(address) {
  loading ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: address });
    globalThis.bjModuleLoaded = resolve;
    script.onerror = script.onload = () => reject(new Error(`${address} is missing or damaged`));
    document.head.append(script);
  }).then(async ({ error, runtime, gzip }) => {
    if (error) throw new Error(error);
    const bytes = Uint8Array.fromBase64?.(gzip) ?? (await (await fetch(`data:;base64,${gzip}`)).blob());
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    return {
      compiled: await WebAssembly.compileStreaming(new Response(stream, { headers: { "Content-Type": "application/wasm" } })),
      script: URL.createObjectURL(new Blob([runtime, `\n(${workerMain})();`], { type: "text/javascript" })),
    };
  });
  loading.catch(() => (loading = undefined)); // so that the reader can try again
  return loading;
}

// workerMain runs in the Worker. Its first message is the module, whose main function takes over the rest.
function workerMain() {
  onmessage = async ({ data }) => {
    try {
      const go = new Go();
      await go.run(await WebAssembly.instantiate(data, go.importObject));
      throw new Error("its Go program has ended, perhaps for lack of memory");
    } catch (error) {
      reportError(error);
    }
  };
}

// A WorkerLink has one request at a time answered in a Worker, and keeps only the latest of the rest.
// Go cannot hear a message while it works, so the way to stop it is to end the Worker.
class WorkerLink {
  static patience = 1500; // ms for which work goes on that is no longer wanted
  static idleLife = 300_000; // ms for which a Worker with nothing to do keeps its memory

  waitingFor; // a sentence, while the module is on its way
  #worker;
  #state = "absent"; // or starting, idle or busy
  #next;
  #timer;

  constructor(explorer, address, waitingFor = "Starting…") {
    Object.assign(this, { explorer, address, whileLoading: waitingFor });
  }

  ask(request) {
    this.#next = request;
    if (this.#state === "absent") this.#start();
    else if (this.#state === "idle") this.#sendNext();
    else if (this.#state === "busy") this.#timer ??= setTimeout(() => (this.#end(), this.#start()), WorkerLink.patience);
  }

  stop() {
    this.#next = undefined;
    if (this.#state === "busy") this.#end();
  }

  async #start() {
    [this.#state, this.waitingFor] = ["starting", this.whileLoading];
    try {
      const { compiled, script } = await loadModule(this.address);
      // A Worker that is refused throws, or else has an error with no message.
      const refusal = "this page's security policy forbids a Worker from a blob: address";
      try {
        this.#worker = new Worker(script);
      } catch {
        throw new Error(refusal);
      }
      this.#worker.onerror = ({ message }) => this.#fail(message || refusal);
      this.#worker.onmessage = ({ data }) => {
        const reply = JSON.parse(data); // the first has no number, and says that Go is ready
        if (!reply.partial) this.#sendNext();
        this.explorer.receive(reply);
      };
      this.#worker.postMessage(compiled);
    } catch (error) {
      this.#fail(error.message);
    }
    this.waitingFor = undefined;
  }

  #sendNext() {
    this.#timer = clearTimeout(this.#timer);
    this.#state = this.#next ? "busy" : "idle";
    if (this.#next) this.#worker.postMessage(JSON.stringify(this.#next));
    else this.#timer = setTimeout(() => this.#end(), WorkerLink.idleLife);
    this.#next = undefined;
  }

  #end() {
    this.#timer = clearTimeout(this.#timer);
    this.#worker?.terminate();
    this.#state = "absent";
  }

  #fail(cause) {
    this.#end();
    this.explorer.fail(`The explorer cannot go on: ${cause.replace(/^(Uncaught )?Error: |\.$/g, "")}.`);
  }
}

// awaken starts each explorer below an element that carries its course, unless it has started.
const awake = new WeakSet();
function awaken(element, address, waitingFor) {
  for (const course of element.querySelectorAll(".bj-explorer > .bj-course")) {
    if (awake.has(course)) continue;
    awake.add(course);
    new Explorer(course.parentElement, { source: course.title }, (e) => new WorkerLink(e, address, waitingFor)).ask();
  }
}
