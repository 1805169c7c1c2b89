// startReplay brings a replay's slider and play button to life.
function startReplay(root, { lines, frames }) {
  const frame = root.querySelector(".bj-frame");
  const slider = root.querySelector("input");
  const play = root.querySelector("button");
  const last = frames.length - 1;
  let timer;

  const show = (k) => {
    slider.value = k;
    slider.ariaValueText = slider.nextElementSibling.textContent = JSON.parse(slider.dataset.labels)[k];
    frame.style.minHeight = `${frame.offsetHeight}px`; // or the page would jump while pictures load
    frame.innerHTML = frames[k].map((i) => lines[i]).join("\n");
  };
  const pause = () => {
    timer = clearInterval(timer);
    play.textContent = "Play";
  };
  const advance = () => {
    show(Math.min(slider.valueAsNumber + 1, last));
    if (slider.valueAsNumber === last) pause();
  };

  slider.addEventListener("input", () => {
    pause();
    show(slider.valueAsNumber);
  });
  play.addEventListener("click", () => {
    if (timer) return pause();
    if (slider.valueAsNumber === last) show(0);
    play.textContent = "Pause";
    timer = setInterval(advance, last > 20 ? 250 : 800);
  });
  addEventListener("resize", () => (frame.style.minHeight = ""));
  slider.disabled = play.disabled = false;
}
