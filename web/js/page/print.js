// On paper nothing can be opened, so every line prints with its working.

/** Done here and not in the app, whose next render could come after the browser has taken its picture. */
export function openLinesForPrinting() {
  addEventListener("beforeprint", () => {
    const closed = [...document.querySelectorAll(".lines details:not([open])")];
    /** @param {boolean} open */
    const setAll = (open) => closed.forEach((line) => line.toggleAttribute("open", open));
    setAll(true);
    addEventListener("afterprint", () => setAll(false), { once: true });
  });
}
