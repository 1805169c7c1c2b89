// The page's state is the text and each explorer's choices. The link holds them all:
// #problem=TEXT&KIND.CONTROL=LABEL, each part percent-encoded.
const still = document.getElementById("still");
if (!globalThis.bjExplorer) {
  still.role = "alert";
  still.textContent = "The playground cannot start, because its script in the folder bj-assets did not load. " +
    "Keep that folder beside this page. What follows is the first example.";
  throw new Error(still.textContent);
}
still.remove();

const text = document.getElementById("text");
const examples = document.getElementById("examples");
const firstText = text.value;
const explorerOf = (kind) => bjExplorer(document.querySelector(`#${kind} .bj-explorer`), { kind });
const reading = explorerOf("reading");
const views = ["picture", "answer", "value", "algorithm"].map(explorerOf);
const [picture] = views;

let linkTimer;
let lastRead = 0; // the number of the last request that was no drag; an earlier drag is of another text

// decode leaves a % that starts no character as it is, since people edit links by hand.
function decode(part) {
  return part.replace(/(%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder().decode(Uint8Array.from(run.slice(1).split("%"), (byte) => parseInt(byte, 16))));
}

function readLink() {
  linkTimer = clearTimeout(linkTimer);
  const fields = location.hash.slice(1).split("&").map((field) => field.split(/=(.*)/s, 2).map(decode));
  text.value = fields.find(([name]) => name === "problem")?.[1] ?? firstText;
  for (const view of views) {
    const own = fields.filter(([name]) => name.startsWith(`${view.kind}.`));
    view.choices = Object.fromEntries(own.map(([name, label = ""]) => [name.slice(view.kind.length + 1), label]));
  }
  read();
  showAll(text.value); // without waiting for the reading, so that all start at once
}

function writeLink() {
  linkTimer = clearTimeout(linkTimer);
  const fields = [["problem", text.value]];
  for (const { kind, choices } of views) fields.push(...Object.entries(choices).map(([id, label]) => [`${kind}.${id}`, label]));
  history.replaceState(null, "", `#${fields.map((field) => field.map((part) => encodeURIComponent(part.toWellFormed())).join("=")).join("&")}`);
}
// Browsers refuse to change a link many times a second.
const writeLinkSoon = () => (linkTimer ??= setTimeout(writeLink, 350));

// remember makes the present state one to come Back to.
function remember() {
  writeLink();
  history.pushState(null, "", location.href);
}

function matchExample() {
  examples.value = [...examples.options].some(({ value }) => value === text.value) ? text.value : "";
}

function read() {
  matchExample();
  reading.source = text.value;
  lastRead = reading.ask();
}

let held; // the drag in progress
function showAll(source) {
  for (const view of views) {
    view.source = source;
    view.ask(view === picture && held ? { window: held.window } : {});
  }
}

reading.root.addEventListener("bj-frame", ({ detail: reply }) => {
  const fault = reading.frame.querySelector(".bj-fault");
  text.ariaInvalid = Boolean(fault);
  text.style.setProperty("--line", Number(fault?.dataset.line) || -1);
  for (const view of views) view.controls.inert = view.frame.inert = Boolean(fault);
  if (reply.source && reply.number > lastRead) {
    text.value = reply.source;
    matchExample();
    writeLinkSoon();
  }
  const isLatest = reading.root.ariaBusy === "false";
  if (!fault && (isLatest || reply.source) && picture.source !== text.value) showAll(text.value);
  if (isLatest) nudgeAgain();
});

let typing;
text.addEventListener("input", () => {
  clearTimeout(typing);
  typing = setTimeout(read, 200); // or every half-typed row would flash its error
  writeLinkSoon();
});
examples.addEventListener("change", () => {
  remember();
  text.value = examples.value;
  for (const view of views) view.choices = {};
  read();
  showAll(text.value);
  writeLink();
});
// A hard problem keeps every part busy, and most are out of sight.
for (const { stopButton } of views) {
  stopButton.addEventListener("click", () => views.forEach((view) => view.root.ariaBusy === "true" && view.stop()));
}
addEventListener("bj-choice", writeLinkSoon);
addEventListener("popstate", readLink);

// The grips are in the picture's own pixels, which a narrow page shrinks.
const image = () => picture.frame.querySelector("img");
const scale = () => image().getBoundingClientRect().width / image().naturalWidth;
const rescale = () => image()?.naturalWidth && picture.frame.style.setProperty("--scale", scale());
new ResizeObserver(rescale).observe(picture.frame);
picture.frame.addEventListener("load", rescale, true);

const gripOf = (event) => event.target.closest("[data-grip]")?.dataset.grip;
const move = (source, drag) => {
  reading.source = source;
  reading.ask({ drag: JSON.stringify(drag) });
};

picture.frame.addEventListener("pointerdown", (event) => {
  if (!gripOf(event) || event.button !== 0) return;
  event.preventDefault();
  event.target.closest("[data-grip]").querySelector("circle").focus({ preventScroll: true });
  picture.frame.setPointerCapture(event.pointerId);
  held = { grip: JSON.parse(gripOf(event)), source: text.value, window: image().parentElement.dataset.window, box: image().getBoundingClientRect(), scale: scale() };
});
// A finger on a knob drags it. Anywhere else it scrolls the page.
picture.frame.addEventListener("touchstart", (event) => event.target.matches("circle") && event.preventDefault(), { passive: false });
picture.frame.addEventListener("pointermove", ({ clientX, clientY }) => {
  if (!held) return;
  if (!held.moved) remember();
  held.moved = true;
  move(held.source, { Grip: held.grip, To: { X: (clientX - held.box.x) / held.scale, Y: (clientY - held.box.y) / held.scale } });
});
picture.frame.addEventListener("lostpointercapture", () => {
  const moved = held?.moved;
  held = undefined;
  if (moved) picture.ask(); // in a window that fits the new region
});

// Each key moves the text that the key before it left, so they wait their turn.
const nudges = [];
function nudgeAgain() {
  if (nudges.length > 0 && reading.root.ariaBusy === "false") move(text.value, nudges.shift());
}
picture.frame.addEventListener("keydown", (event) => {
  const step = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 }[event.key];
  if (!step || !gripOf(event) || event.altKey) return;
  event.preventDefault();
  if (!event.repeat) remember();
  nudges.push({ Grip: JSON.parse(gripOf(event)), Step: step });
  nudgeAgain();
});

examples.disabled = text.readOnly = false;
readLink();
// The page came with the first example's frames, which must not pass for those of a link's problem.
if (text.value !== firstText) for (const view of [reading, ...views]) view.frame.replaceChildren();
