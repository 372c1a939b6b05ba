// Keeps wide formulas, tables and listings within the page: they scroll on a screen, and shrink on paper.
"use strict";

(() => {
  /** The width of a line of print in ems, less the indentation of a block: see paper.css. */
  const PRINTED_LINE = 42;

  /** The characters of code that fit between the margins of a screen: see code.css. */
  const COLUMNS = 92;

  /**
   * The width of the widest piece that cannot be broken.
   * @param {Element} box
   */
  function neededWidth(box) {
    const pieces = box.matches("table") ? [box] : [...box.querySelectorAll(".katex-html > .base")];
    return Math.max(0, ...pieces.map((piece) => piece.getBoundingClientRect().width));
  }

  function fit() {
    const main = document.querySelector("main");
    if (!main) return;
    const paper = PRINTED_LINE * parseFloat(getComputedStyle(main).fontSize);
    const boxes = /** @type {NodeListOf<HTMLElement>} */ (
      main.querySelectorAll(".katex-display, .katex, table")
    );
    // All measuring comes before any change, so that the page is laid out once.
    const measured = [...boxes]
      .filter((box) => !box.parentElement?.closest(".katex-display, table"))
      .map((box) => ({ box, width: neededWidth(box), room: box.closest("p, li, div")?.clientWidth ?? 0 }));
    for (const { box, width, room } of measured) {
      if (box.matches(".katex")) box.classList.toggle("overlong", room > 0 && width > room - 12);
      if (width > paper) box.style.setProperty("--fit", String(paper / width));
    }
  }

  let pending = 0;
  function fitSoon() {
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(fit);
  }

  for (const listing of document.querySelectorAll("main > :is(pre, .code)")) {
    const lines = listing.querySelector("code")?.textContent?.split("\n") ?? [];
    listing.classList.toggle(
      "wide",
      lines.some((line) => line.length > COLUMNS),
    );
  }

  addEventListener("load", fit);
  document.fonts.addEventListener("loadingdone", fitSoon);
  document.addEventListener("toggle", fitSoon, true);
  new ResizeObserver(fitSoon).observe(document.querySelector("main") ?? document.body);
})();
