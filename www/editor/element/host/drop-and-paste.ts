import type { App } from "../../state/app.js";

/** With `ownsPage`, a paste with nothing focused is the widget's too. */
export function listenForFiles(
  app: App,
  open: (sources: (File | string)[]) => void,
  frame: HTMLElement,
  ownsPage: boolean,
  signal: AbortSignal,
): void {
  function takesDrop(event: DragEvent): boolean {
    const takes = !app.readonly && !!event.dataTransfer?.types.includes("Files");
    if (takes) event.preventDefault();
    return takes;
  }

  function onPaste(event: ClipboardEvent): void {
    const focused = (frame.getRootNode() as ShadowRoot).activeElement;
    const wholePage = ownsPage && document.activeElement === document.body;
    if (!(focused ? !focused.matches("input, textarea") : wholePage) || app.readonly || !event.clipboardData) return;
    event.preventDefault();
    // A spreadsheet puts a picture of the cells on the clipboard beside their text.
    const text = event.clipboardData.getData("text/plain");
    const { files } = event.clipboardData;
    if (files.length > 0 && !(text && files[0].type.startsWith("image/"))) open([...files]);
    else open([text]);
  }

  frame.addEventListener("dragover", takesDrop, { signal });
  frame.addEventListener("drop", (event) => takesDrop(event) && open([...event.dataTransfer!.files]), {
    signal,
  });
  // Browsers aim a paste at the body unless a text field has the focus.
  document.addEventListener("paste", onPaste, { signal });
}
