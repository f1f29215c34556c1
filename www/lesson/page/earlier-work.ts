// An earlier edition of the lesson had other spiders. Work that a student did on those opens at the end of the page.
import { html, render } from "lit-html";

/** Each figure's `remember` name then, its mode, and what its author's view held. */
const OLD_FIGURES = [
  { name: "lesson-turn", title: "Your turn", view: { mode: "practice" } },
  {
    name: "lesson-untangle",
    title: "Two lemmas, as a game",
    view: { mode: "untangle", groups: [0, 2, 2, 0, 2, 1, 2, 2, 1, 1, 0, 2, 2] },
  },
  { name: "lesson-choices", title: "Algorithm 1", view: { mode: "choices" } },
];

function storedRecord(name: string, view: object): string | undefined {
  try {
    const { instance, work } = JSON.parse(localStorage.getItem(`spider-gather:work:${location.pathname}:${name}`)!);
    return instance && JSON.stringify({ version: 1, instance, view: { ...view, ...work } });
  } catch {
    return undefined;
  }
}

export function showEarlierWork(section: HTMLElement): void {
  const figures = OLD_FIGURES.flatMap(({ name, title, view }) => {
    const record = storedRecord(name, view);
    if (!record) return [];
    return html`<h3>${title}</h3>
      <spider-gather readonly controls="history panel" height="680" remember=${name} data=${record}></spider-gather>`;
  });
  section.hidden = figures.length === 0;
  render(figures, section);
}
