/** WebKitGTK, which has Safari's engine, driven by WebDriver on a virtual display. */

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";
import { onPath } from "./browser.ts";

export interface WebKit {
  /** Sends a WebDriver command to the session, and gives its value. */
  command(path: string, body?: object): Promise<unknown>;
  /** Runs `action` in the page, and waits for its value. */
  evaluate(action: (...values: never[]) => unknown, ...values: unknown[]): Promise<unknown>;
  close(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

async function end(child: ChildProcess): Promise<void> {
  if (child.exitCode === null && child.kill()) await once(child, "exit");
}

/** `home` takes the files that the browser writes. */
export async function launchWebKit(home: string): Promise<WebKit> {
  const screen = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x1024x24"];
  const display = spawn(onPath("Xvfb"), screen, { stdio: ["ignore", "pipe", "ignore"] });
  const [number] = await once(display.stdout, "data");
  const port = await freePort();
  const env = { ...process.env, HOME: home, DISPLAY: `:${Number(number)}` };
  const driver = spawn(onPath("WebKitWebDriver"), [`--port=${port}`], {
    stdio: "ignore",
    env: { ...env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  });
  const stop = async (): Promise<void> => {
    await end(driver);
    await end(display);
  };

  async function send(method: string, path: string, body?: object): Promise<unknown> {
    const init = { method, body: body && JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, init);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit, ${path}: ${value.error}. ${value.message}`);
    return value;
  }

  try {
    while (driver.exitCode === null && !(await send("GET", "/status").catch(() => false))) {
      await pause(50);
    }
    const capabilities = { alwaysMatch: { timeouts: { script: 100_000 } } };
    const { sessionId } = (await send("POST", "/session", { capabilities })) as never;
    const command: WebKit["command"] = (path, body) =>
      send(body ? "POST" : "GET", `/session/${sessionId}/${path}`, body);
    return {
      command,
      evaluate: (action, ...args) =>
        command("execute/sync", { script: `return (${action})(...arguments)`, args }),
      close: () => send("DELETE", `/session/${sessionId}`).then(stop, stop),
    };
  } catch (error) {
    await stop();
    throw error;
  }
}
