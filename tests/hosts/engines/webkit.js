// Safari's engine: WebKitGTK's MiniBrowser on a display of its own, driven by WebDriver on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { systemProgram } from "../../../scripts/toolchain.ts";
import { eventually } from "../../support/widget.js";

const KEYS = { Control: "\uE009", Escape: "\uE00C", Delete: "\uE017", ArrowDown: "\uE015", PageDown: "\uE00F" };

function miniBrowser() {
  const places = readdirSync("/usr/lib").flatMap((folder) =>
    ["4.1", "4.0"].map((version) => `/usr/lib/${folder}/webkit2gtk-${version}/MiniBrowser`),
  );
  return places.find(existsSync);
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** `home` takes everything that the browser writes. */
export async function launchWebKit(home) {
  const driverPath = systemProgram("WebKitWebDriver", "webkit2gtk-driver");
  const screen = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1400x24"];
  const display = spawn(systemProgram("Xvfb", "xvfb"), screen, { stdio: ["ignore", "pipe", "ignore"] });
  const DISPLAY = `:${parseInt((await once(display.stdout, "data"))[0])}`;
  const port = await freePort();
  const env = { ...process.env, DISPLAY, GDK_BACKEND: "x11", HOME: home };
  const driver = spawn(driverPath, ["--host=127.0.0.1", `--port=${port}`], { env, stdio: "ignore" });
  const stop = () => [driver, display].forEach((child) => child.kill());

  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  let session;
  const post = (path, body = {}) => send("POST", session + path, body);
  try {
    await eventually(() => send("GET", "/status"));
    const alwaysMatch = { "webkitgtk:browserOptions": { binary: miniBrowser(), args: ["--automation"] } };
    session = `/session/${(await send("POST", "/session", { capabilities: { alwaysMatch } })).sessionId}`;
  } catch (error) {
    stop();
    throw error;
  }

  const evaluate = (action, ...args) => post("/execute/sync", { script: `return (${action})(...arguments)`, args });
  return {
    evaluate,
    async goto(url) {
      // The window's bars take from the page's height, and each download adds one.
      const { height } = await send("GET", `${session}/window/rect`);
      const lacking = 800 - (await evaluate(() => innerHeight));
      if (lacking !== 0) await post("/window/rect", { width: 1280, height: height + lacking });
      await post("/url", { url });
    },
    reload: () => post("/refresh"),
    back: () => post("/back"),
    stroke(points) {
      const [first, ...rest] = points.map(([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) }));
      const actions = [first, { type: "pointerDown", button: 0 }, ...rest, { type: "pointerUp", button: 0 }];
      return post("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
    chord(keys) {
      const all = (type, names) => names.map((name) => ({ type, value: KEYS[name] ?? name }));
      const actions = [...all("keyDown", keys), ...all("keyUp", keys.toReversed())];
      return post("/actions", { actions: [{ type: "key", id: "keyboard", actions }] });
    },
    async upload(findInput, path) {
      const [id] = Object.values(await evaluate(findInput));
      await post(`/element/${id}/value`, { text: path });
    },
    screenshot: async () => Buffer.from(await send("GET", `${session}/screenshot`), "base64"),
    close: () => send("DELETE", session).finally(stop),
  };
}
