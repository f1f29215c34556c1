// Routes key presses, and keeps them from reaching the host page.
import { stepR } from "../modes/shared/answer.js";
import { canvasKey } from "../stage/keys.js";
import { setPresenting } from "./presenting.js";
import type { Shell } from "./shell.js";

const CLICKER: Record<string, 1 | -1> = { PageDown: 1, PageUp: -1 };
const CLICKER_ON_CANVAS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1 };

const isTyping = (target: EventTarget | null): boolean =>
  (target as Element).matches("textarea, input:not([type=range], [type=file])");

function use(event: KeyboardEvent, shell: Shell): boolean {
  const { store, stage, sheets, mode, controls } = shell;
  const { key } = event;
  const onCanvas = event.target === stage.canvas;
  if (key === "Escape" && sheets.isOpen) sheets.close();
  else if (key === "Escape" && shell.pointer.cancel()) return true;
  else if (key === "Escape" && store.view.present) setPresenting(shell, false);
  else if (event.altKey && !event.ctrlKey) return false;
  else if (isTyping(event.target)) return false;
  else if ((event.ctrlKey || event.metaKey) && !event.altKey) {
    const letter = key.toLowerCase();
    if (letter !== "z" && letter !== "y") return false;
    shell.pointer.cancel();
    if (letter === "y" || event.shiftKey) store.redo();
    else store.undo();
  } else if (store.view.present && (CLICKER[key] || (onCanvas && CLICKER_ON_CANVAS[key])))
    mode.advance(CLICKER[key] ?? CLICKER_ON_CANVAS[key]);
  // A clicker's start button sends F5, which would reload the page.
  else if (store.view.present && key === "F5") return true;
  else if (key === "?") shell.openSheet("help");
  else if (!onCanvas || stage.dragging) return false;
  else if ((key === "[" || key === "]") && (controls.has("r") || !shell.readonly)) stepR(shell, key === "]" ? 1 : -1);
  else {
    // With something selected, the arrows are the editor's.
    const editing = store.selection && key.startsWith("Arrow");
    return (!editing && mode.key?.(key)) || canvasKey(event, shell, stage, mode);
  }
  return true;
}

export function listenForKeys(frame: HTMLElement, shell: Shell): void {
  // Tab has to move on, and a clicker that the widget has no use for should still turn slides.
  const contain = (event: KeyboardEvent): void => {
    const hostsOwn =
      event.key === "Tab" ||
      ((event.target === shell.stage.canvas || (event.target as Element).matches("button")) && event.key in CLICKER);
    if (event.defaultPrevented || !hostsOwn) event.stopPropagation();
  };
  frame.addEventListener("keydown", (event) => {
    if (!event.defaultPrevented) shell.attempt(() => use(event, shell) && event.preventDefault());
    contain(event);
  });
  frame.addEventListener("keyup", contain);
  frame.addEventListener("keypress", contain);
}
