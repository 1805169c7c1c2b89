// The delimiters are JupyterLab's. The packages left out would let a formula
// load a script or inject markup.
window.MathJax = {
  tex: {
    inlineMath: [["$", "$"], ["\\(", "\\)"]],
    displayMath: [["$$", "$$"], ["\\[", "\\]"]],
    packages: { "[-]": ["html", "require", "autoload"] },
  },
  svg: { fontCache: "global" },
  options: { enableMenu: false, ignoreHtmlClass: "mathjax_ignore|tex2jax_ignore" },
};

// The theme follows the system until the reader presses the button. It is marked
// on the body as JupyterLab marks it, so that outputs can style for both alike.
(() => {
  const button = document.getElementById("theme");
  const system = matchMedia("(prefers-color-scheme: dark)");
  const show = (dark) => {
    document.documentElement.style.colorScheme = dark ? "dark" : "light";
    document.body.dataset.jpThemeLight = !dark;
    button.textContent = dark ? "Light theme" : "Dark theme";
  };
  let chosen = null;
  try {
    chosen = sessionStorage.getItem("bj-theme");
  } catch {
    // Without storage the choice lasts for one page.
  }
  show(chosen ? chosen === "dark" : system.matches);
  system.addEventListener("change", () => chosen || show(system.matches));
  let darkOnScreen = false;
  addEventListener("beforeprint", () => {
    darkOnScreen = document.body.dataset.jpThemeLight === "false";
    show(false);
  });
  addEventListener("afterprint", () => show(darkOnScreen));
  button.hidden = false;
  button.addEventListener("click", () => {
    const dark = document.body.dataset.jpThemeLight === "true";
    show(dark);
    chosen = dark ? "dark" : "light";
    sessionStorage.setItem("bj-theme", chosen);
  });
})();
