// What the page keeps across reloads. Where storage is refused, it lasts as long as the page.
import { pageAddress } from "../../classroom/page-address.js";

const PREFIX = `spider-gather:lesson:${pageAddress(document)}:`;

const own = new Map<string, string>();

export function recall(key: string): string | undefined {
  try {
    return own.get(key) ?? localStorage.getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function keep(key: string, value: string): void {
  own.set(key, value);
  try {
    localStorage.setItem(PREFIX + key, value);
  } catch {
    document.querySelector<HTMLElement>("#no-storage")!.hidden = false;
  }
}
