import { chromium, type Browser } from "playwright-core";
import { chromiumPath } from "./toolchain.js";

/** The system's Chromium, kept from calling home. */
export function launchChromium(): Promise<Browser> {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath: chromiumPath(), args });
}
