import type { Shell } from "../../plugin/shell.js";

export function setPresenting(shell: Shell, present: boolean): void {
  const { store, host } = shell;
  if (present === store.view.present) return;
  shell.notices.clear();
  store.select(null);
  store.setView({ present });
  // Where full screen is refused, the large type and the keys still work in place.
  if (present) host.requestFullscreen?.().catch(() => {});
  else if (host.matches(":fullscreen")) void host.ownerDocument.exitFullscreen();
  shell.focus("canvas");
}
