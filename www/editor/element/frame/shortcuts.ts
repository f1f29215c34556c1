// Routes key presses, and keeps them from reaching the host page.
import { stepR } from "../../modes/answer.js";
import { canvasKey, latinKey } from "../../stage/keys.js";
import { setPresenting } from "./presenting.js";
import type { Shell } from "../../plugin/shell.js";

const CLICKER: Record<string, 1 | -1> = { PageDown: 1, PageUp: -1 };
const CLICKER_ON_CANVAS: Record<string, 1 | -1> = { ArrowRight: 1, ArrowDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1 };

const isTyping = (target: EventTarget | null): boolean =>
  (target as Element).matches("textarea, input:not([type=range], [type=file], [type=checkbox], [type=radio])");

/** Many layouts type brackets with Option, or with AltGr, which Windows reports as Ctrl and Alt. */
const isAltTyped = ({ altKey, metaKey, key }: KeyboardEvent): boolean => altKey && !metaKey && /^[[\]?+=-]$/.test(key);

function undoKey(event: KeyboardEvent, { store, pointer }: Shell): boolean {
  const letter = latinKey(event).toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (letter !== "z" && letter !== "y")) return false;
  pointer.cancel();
  if (letter === "y" || event.shiftKey) store.redo();
  else store.undo();
  return true;
}

function escapeKey(shell: Shell): boolean {
  if (shell.sheets.isOpen) shell.sheets.close();
  else if (shell.pointer.cancel()) return true;
  else if (shell.store.view.present) setPresenting(shell, false);
  else return false;
  return true;
}

function use(event: KeyboardEvent, shell: Shell): boolean {
  const { store, stage, mode, controls } = shell;
  const key = latinKey(event);
  const onCanvas = event.target === stage.canvas;
  // Keys that confirm or cancel composed text are the input method's. Safari marks them only by this code.
  if (event.isComposing || event.keyCode === 229) return false;
  if (key === "Escape" && escapeKey(shell)) return true;
  if (isTyping(event.target)) return false;
  if ((event.ctrlKey || event.metaKey || event.altKey) && !isAltTyped(event)) return undoKey(event, shell);
  const click = store.view.present && (CLICKER[key] || (onCanvas && CLICKER_ON_CANVAS[key]));
  if (click) mode.advance(click);
  // A clicker's start button sends F5, which would reload the page.
  else if (store.view.present && key === "F5") return true;
  else if (key === "?") shell.openSheet("help");
  else if (!onCanvas || stage.dragging) return false;
  else if ((key === "[" || key === "]") && (controls.has("r") || !shell.readonly)) stepR(shell, key === "]" ? 1 : -1);
  else {
    // With something selected, the arrows are the editor's. A mode that points at places may have them without Shift.
    const editing = store.selection && key.startsWith("Arrow") && (event.shiftKey || !mode.places);
    if (editing || !mode.key?.(key)) return canvasKey(event, shell, stage, mode);
    if (mode.places?.pointed) stage.reveal(mode.places.pointed);
  }
  return true;
}

export function listenForKeys(frame: HTMLElement, shell: Shell): void {
  // Tab has to move on, and a clicker that the widget has no use for should still turn slides.
  const contain = (event: KeyboardEvent): void => {
    const target = event.target as Element;
    const hostsOwn =
      event.key === "Tab" || target === frame || (target.matches("canvas, button") && event.key in CLICKER);
    if (event.defaultPrevented || !hostsOwn) event.stopPropagation();
  };
  frame.addEventListener("keydown", (event) => {
    if (!event.defaultPrevented) shell.attempt(() => use(event, shell) && event.preventDefault());
    contain(event);
  });
  frame.addEventListener("keyup", contain);
  frame.addEventListener("keypress", contain);
}

/** In the full app, undo works with nothing focused, as after a button has removed itself. */
export function listenForStrayUndo(shell: Shell, signal: AbortSignal): void {
  const page = shell.host.ownerDocument;
  const onKey = (event: KeyboardEvent): void => {
    if (event.target === page.body && undoKey(event, shell)) event.preventDefault();
  };
  page.addEventListener("keydown", onKey, { signal });
}
