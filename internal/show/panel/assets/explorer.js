// An Explorer brings a still explorer to life. It keeps the reader's choices, sends
// them over a link to Go, and puts the controls and the frame of each reply in the page.
//
// A link has ask(request) and stop(), and calls the explorer's receive or fail.
// The root gets the events bj-choice, when the reader chooses, and bj-frame.
class Explorer {
  choices = {};
  #asked = 0;
  #pending = new Map(); // requests by number
  #shown; // the request and the reply that the page shows
  #unmet; // the choices that were stopped, or that failed
  #clock;

  constructor(root, { kind = "run", source = "", hint = "" }, makeLink) {
    Object.assign(this, { root, kind, source, hint });
    [this.controls, this.bar, this.status, this.frame] =
      ["controls", "bar", "status", "frame"].map((name) => root.querySelector(`.bj-${name}`));
    this.status.role = "status";
    this.status.textContent = "Starting…";
    this.stopButton = this.addButton("Stop", () => this.stop());
    this.resetButton = this.addButton("Reset", () => this.choose({}));
    this.retryButton = this.addButton("Try again", () => this.choose(this.#unmet));
    this.stopButton.hidden = this.resetButton.hidden = this.retryButton.hidden = true;
    this.controls.addEventListener("input", ({ target }) => {
      const position = target.type === "checkbox" ? Number(target.checked) : (target.selectedIndex ?? target.valueAsNumber);
      const label = JSON.parse(target.dataset.labels)[position];
      if (target.type === "range") target.nextElementSibling.textContent = label;
      this.choose({ ...this.choices, [target.dataset.control]: label });
    });
    this.link = makeLink(this);
  }

  addButton(label, action) {
    const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
    button.dataset.lmSuppressShortcuts = true; // or JupyterLab would take Enter
    button.addEventListener("click", action);
    return this.bar.appendChild(button);
  }

  choose(choices) {
    this.choices = choices;
    this.root.dispatchEvent(new Event("bj-choice", { bubbles: true }));
    this.ask();
  }

  // ask requests the state for the choices, with any more that hold for this request alone. It returns the request's number.
  ask(more = {}) {
    const request = { number: ++this.#asked, kind: this.kind, source: this.source, choices: { ...this.choices, ...more } };
    this.#pending.set(request.number, { source: this.source, choices: this.choices });
    this.root.ariaBusy = this.retryButton.hidden = true;
    const start = Date.now();
    this.#clock ??= setInterval(() => this.#showWork(Date.now() - start), 500);
    this.link.ask(request);
    return request.number;
  }

  #showWork(elapsed) {
    if (!this.root.isConnected) return this.link.stop(), this.#rest(this.hint);
    const seconds = elapsed < 2000 ? "" : ` ${Math.floor(elapsed / 1000)} s`;
    this.status.textContent = (this.link.waitingFor ?? "Working…") + seconds;
    this.stopButton.hidden = Boolean(this.link.waitingFor);
    this.root.classList.toggle("bj-stale", this.#shown !== undefined && this.#shown.reply.number !== this.#asked);
  }

  #rest(status) {
    this.#clock = clearInterval(this.#clock);
    this.#pending.clear();
    this.root.ariaBusy = false;
    this.root.classList.remove("bj-stale");
    this.status.textContent = status;
    this.stopButton.hidden = true;
    this.resetButton.hidden = Object.keys(this.choices).length === 0;
  }

  receive(reply) {
    const request = this.#pending.get(reply.number);
    if (!request) return;
    this.#shown = { ...request, reply };
    morph(this.frame, reply.frame);
    // The controls of an older reply would undo what the reader has done since.
    if (reply.number === this.#asked) {
      this.#showControls(reply.controls);
      if (!reply.partial) this.#rest(this.hint);
    }
    this.root.dataset.live = true;
    this.root.dispatchEvent(new CustomEvent("bj-frame", { bubbles: true, detail: reply }));
  }

  // Groups come and go, so one that is open is known by its name.
  #showControls(html) {
    const groups = () => [...this.controls.querySelectorAll("summary")];
    const open = groups().filter((group) => group.parentNode.open).map((group) => group.textContent);
    morph(this.controls, html, (template) => template.querySelectorAll(":disabled").forEach((c) => (c.disabled = false)));
    for (const group of groups()) group.parentNode.open = open.includes(group.textContent);
  }

  stop() {
    this.link.stop();
    this.fail("Stopped.");
  }

  // fail gives up on the choices that are not drawn yet, so that controls and frame agree.
  fail(message) {
    const shown = this.#shown;
    this.#unmet = this.choices;
    if (shown?.source === this.source) {
      this.choices = shown.choices;
      this.#showControls(shown.reply.controls);
      this.root.dispatchEvent(new Event("bj-choice", { bubbles: true }));
    } else if (shown) {
      this.frame.replaceChildren();
    }
    this.#rest(message);
    this.retryButton.hidden = false;
  }
}

// morph gives an element new contents, changing only what differs. So a slider stays
// in the reader's hand, a group stays open, and a picture stays until the next is ready.
function morph(element, html, prepare) {
  const template = document.createElement("template");
  template.innerHTML = html;
  prepare?.(template.content);
  morphChildren(element, template.content);
}

function morphChildren(old, fresh) {
  const wanted = [...fresh.childNodes];
  while (old.childNodes.length > wanted.length) old.lastChild.remove();
  wanted.forEach((node, i) => {
    const present = old.childNodes[i];
    if (!present) old.append(node);
    else if (present.nodeName !== node.nodeName || present.type !== node.type) present.replaceWith(node);
    else if (node.nodeType !== Node.ELEMENT_NODE) present.data === node.data || (present.data = node.data);
    else morphElement(present, node);
  });
}

function morphElement(old, fresh) {
  const { value, checked, selectedIndex } = fresh;
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const wanted = fresh.getAttribute(name);
    if (name === "open" || wanted === old.getAttribute(name)) continue;
    if (wanted === null) old.removeAttribute(name);
    else old.setAttribute(name, wanted);
  }
  morphChildren(old, fresh);
  if (old.nodeName === "INPUT") Object.assign(old, { value, checked });
  if (old.nodeName === "SELECT") old.selectedIndex = selectedIndex;
}

document.head.appendChild(document.createElement("style")).textContent = styleSheet;
