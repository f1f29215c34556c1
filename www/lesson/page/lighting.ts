// Pointing at a word or a shape, or focusing it, lights everything in its section that stands for the same thing.

/** The things that the editor's own figures can light too. */
const SPOTLIGHTS = ["u", "v", "S", "ball", "segment", "R", "cost"];

function light(target: EventTarget | null): void {
  for (const lit of document.querySelectorAll(".lit")) lit.classList.remove("lit");
  for (const figure of document.querySelectorAll("[spotlight]")) figure.removeAttribute("spotlight");
  // Focusing a word can scroll the page under a resting pointer, which must not put the light out.
  const source =
    (target as Element | null)?.closest<HTMLElement>("[data-thing]") ??
    document.querySelector<HTMLElement>("b[data-thing]:focus");
  const section = source?.closest("section");
  if (!section) return;
  const thing = source!.dataset.thing!;
  for (const twin of section.querySelectorAll(`[data-thing="${thing}"]`)) twin.classList.add("lit");
  if (!SPOTLIGHTS.includes(thing)) return;
  for (const figure of section.querySelectorAll("spider-gather")) figure.setAttribute("spotlight", thing);
}

export function tieProseToPictures(): void {
  for (const word of document.querySelectorAll<HTMLElement>("b[data-thing]")) word.tabIndex = 0;
  for (const type of ["pointerover", "focusin"]) document.addEventListener(type, ({ target }) => light(target));
  document.addEventListener("focusout", () => light(null));
}
