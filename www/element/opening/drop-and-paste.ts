import { openFiles, openSource } from "../transfer.js";
import type { Widget } from "../widget.js";

export function listenForFiles(widget: Widget, frame: HTMLElement, signal: AbortSignal): void {
  function takesDrop(event: DragEvent): boolean {
    const takes = !widget.readonly && !!event.dataTransfer?.types.includes("Files");
    if (takes) event.preventDefault();
    return takes;
  }

  function onPaste(event: ClipboardEvent): void {
    const focused = (frame.getRootNode() as ShadowRoot).activeElement;
    const wholePage = widget.surroundings.session && document.activeElement === document.body;
    if (!(focused ? !focused.matches("input, textarea") : wholePage) || widget.readonly || !event.clipboardData) return;
    event.preventDefault();
    // A spreadsheet puts a picture of the cells on the clipboard beside their text.
    const text = event.clipboardData.getData("text/plain");
    const { files } = event.clipboardData;
    if (files.length > 0 && !(text && files[0].type.startsWith("image/"))) openFiles(widget, files);
    else openSource(widget, text);
  }

  frame.addEventListener("dragover", takesDrop, { signal });
  frame.addEventListener("drop", (event) => takesDrop(event) && openFiles(widget, event.dataTransfer!.files), {
    signal,
  });
  // Browsers aim a paste at the body unless a text field has the focus.
  document.addEventListener("paste", onPaste, { signal });
}
