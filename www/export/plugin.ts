// The exports: files, figures, links and embed code, and the app's autosave with its earlier drawings.
import { toggle } from "../editor/controls/parts.js";
import { isOn } from "../editor/element/host/attributes.js";
import type { Hooks, MenuPart, MenuSection, Plugin } from "../editor/plugin/plugin.js";
import type { Shell } from "../editor/plugin/shell.js";
import { EarlierDrawingsList } from "./drawings/earlier-drawings.js";
import { Session } from "./drawings/session.js";
import styles from "./export.css";
import { SAVE_FORMATS, save, type SaveFormat } from "./menu/saving.js";
import { copyEmbedCode, copyLink } from "./menu/sharing.js";

function attach(shell: Shell): Hooks {
  const { host, sheets } = shell;
  /** Only the full app has one. */
  let session: Session | undefined;
  let withCaption = false;

  function saveSection(): MenuSection {
    const flipCaption = (): void => {
      withCaption = !withCaption;
      shell.refresh();
    };
    const formats = Object.entries(SAVE_FORMATS).map(([format, label]) =>
      sheets.command(label, () => save(shell, format as SaveFormat, withCaption)),
    );
    return ["Save", [formats, toggle("Caption on figures", withCaption, flipCaption)]];
  }

  function shareSection(): MenuSection {
    const appUrl = host.getAttribute("app-url") ?? (session && location.href);
    const link = appUrl === undefined ? undefined : sheets.command("Copy share link", () => copyLink(shell, appUrl));
    return ["Share", [link, sheets.command("Copy embed code", () => copyEmbedCode(shell))]];
  }

  return {
    connect(signal) {
      if (isOn(host, "app")) session ??= new Session(shell);
      session?.listen(signal);
    },
    startApp: async () => session?.start(),
    openMenu() {
      const earlier = session && new EarlierDrawingsList(shell, session);
      return (): MenuPart => ({ sections: [saveSection(), shareSection()], footer: earlier?.render() });
    },
  };
}

export const exporter = { styles, attach } satisfies Plugin;
