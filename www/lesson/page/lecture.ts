// Presents the page one slide at a time. A clicker goes through a slide's stops, and then on to the next.
import type { LectureSlide } from "./slide.js";

const CLICKER: Record<string, 1 | -1> = { PageDown: 1, PageUp: -1 };
/** These are left to a field or a slider that has the focus. */
const ARROWS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

export class Lecture {
  readonly #slides: LectureSlide[];
  readonly #counter = document.querySelector("#slide-number")!;
  #at?: number;

  constructor(slides: LectureSlide[]) {
    this.#slides = slides;
    const onClick = (id: string, action: () => void): void =>
      document.getElementById(id)!.addEventListener("click", action);
    onClick("present", () => this.#start());
    onClick("leave", () => this.#leave());
    onClick("back", () => this.#advance(-1));
    onClick("forward", () => this.#advance(1));
    // Capturing comes before an embedded figure, which would keep the clicker for itself.
    addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
    document.addEventListener("fullscreenchange", () => document.fullscreenElement ?? this.#leave());
  }

  /** While presenting, goes to a section's first slide. */
  visit(section: Element): void {
    const first = this.#slides.findIndex(({ element }) => section.contains(element));
    if (this.#at === undefined) return;
    if (first < 0) this.#leave();
    else this.#show(first, "start");
  }

  #start(): void {
    const inView = this.#slides.findIndex(({ element }) => element.getBoundingClientRect().bottom > innerHeight / 4);
    this.#show(inView < 0 ? this.#slides.length - 1 : inView, "start");
    // Where full screen is refused, the slides still fill the window.
    document.documentElement.requestFullscreen?.().catch(() => {});
    document.getElementById("forward")!.focus();
  }

  #leave(): void {
    if (this.#at === undefined) return;
    const { element } = this.#slides[this.#at];
    this.#show(undefined, undefined);
    if (document.fullscreenElement) void document.exitFullscreen();
    document.getElementById("present")!.focus();
    element.scrollIntoView({ block: "center" });
  }

  #show(at: number | undefined, from: "start" | "end" | undefined): void {
    if (this.#at !== undefined) this.#slides[this.#at].present?.(undefined);
    this.#at = at;
    this.#slides.forEach(({ element }, index) => element.classList.toggle("current", index === at));
    document.body.classList.toggle("presenting", at !== undefined);
    if (at === undefined) return;
    this.#slides[at].present?.(from);
    this.#counter.textContent = `${at + 1} / ${this.#slides.length}`;
    scrollTo(0, 0);
  }

  #advance(by: 1 | -1): void {
    const at = this.#at!;
    if (!this.#slides[at].advance?.(by) && this.#slides[at + by]) this.#show(at + by, by > 0 ? "start" : "end");
  }

  #onKey(event: KeyboardEvent): void {
    const { key, altKey, ctrlKey, metaKey } = event;
    if (this.#at === undefined || altKey || ctrlKey || metaKey) return;
    const isInField = (event.composedPath()[0] as Element).matches("input, select, canvas");
    const by = CLICKER[key] ?? (isInField ? undefined : ARROWS[key]);
    if (by) this.#advance(by);
    else if (key === "Escape") this.#leave();
    // A clicker's start button sends F5, which would reload the page.
    else if (key !== "F5") return;
    event.preventDefault();
    event.stopPropagation();
  }
}
