// Opens a page in headless Chromium or Firefox, each with WebGPU on a software adapter.
import { existsSync } from "node:fs";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, vi } from "vitest";
import { serveFolder } from "../../src/cli/static-server.js";
import { startFirefox } from "./firefox.js";

export const BROWSERS = ["Chromium", "Firefox"] as const;

const QUIET = "--disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";
/** With fewer of these the canvas stays blank, and nothing reports it. */
const SOFTWARE_WEBGPU =
  "--enable-unsafe-webgpu --enable-features=Vulkan --use-vulkan=swiftshader --use-angle=swiftshader";
const VIEWPORT = { width: 900, height: 620 };

function findProgram(variable: string, names: string[]) {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env[variable] ?? onPath.find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on the PATH. Install it, or set ${variable} to its program.`);
  return found;
}

export function launchChromium() {
  const executablePath = findProgram("HALOCLINE_CHROMIUM", [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "chrome.exe",
  ]);
  return chromium.launch({ executablePath, args: `${QUIET} ${SOFTWARE_WEBGPU}`.split(" ") });
}

const DRIVERS = {
  async Chromium(onFault: (text: string) => void) {
    const browser = await launchChromium();
    const page = await browser.newPage({ viewport: VIEWPORT });
    page.on("pageerror", (error) => onFault(error.message));
    page.on("console", (message) => {
      if (message.type() === "error" && !message.location().url.endsWith("/favicon.ico")) onFault(message.text());
    });
    return {
      go: (url: string) => page.goto(url),
      evaluate: (expression: string) => page.evaluate(expression),
      screenshot: () => page.screenshot(),
      close: () => browser.close(),
    };
  },

  async Firefox(onFault: (text: string) => void) {
    const { send, close } = await startFirefox(findProgram("HALOCLINE_FIREFOX", ["firefox-esr", "firefox"]), onFault);
    await send("WebDriver:SetWindowRect", { ...VIEWPORT, height: VIEWPORT.height + 90 });
    return {
      go: (url: string) => send("WebDriver:Navigate", { url }),
      // The script itself runs in a realm of its own, whose arrays are not the page's.
      evaluate: (expression: string) =>
        send("WebDriver:ExecuteScript", { script: "return window.eval(arguments[0])", args: [expression] }),
      screenshot: async () => Buffer.from(await send("WebDriver:TakeScreenshot", { full: false }), "base64"),
      close,
    };
  },
};

/**
 * Starts a browser for the enclosing file or `describe`. The result serves a folder on loopback and opens a page of
 * it, in place of the last. A test fails if the page logs or throws an error.
 */
export function useBrowser(name: (typeof BROWSERS)[number]) {
  let driver: Awaited<ReturnType<(typeof DRIVERS)[typeof name]>>;
  const servers: Server[] = [];
  const faults: string[] = [];
  beforeAll(async () => {
    driver = await DRIVERS[name]((text) => faults.push(text));
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await driver?.close();
    for (const server of servers) server.close();
  });

  /** Runs a function in the page. It sees only its arguments, and they and its result must be JSON. */
  const evaluate = (work: (...args) => unknown, ...args: unknown[]) =>
    driver.evaluate(`(${work})(...${JSON.stringify(args)})`);
  return async (folder: string, path = "") => {
    const server = await serveFolder(folder, 0);
    servers.push(server);
    await driver.go(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${path}`);
    return {
      evaluate,
      /** Waits until the function gives something true, and gives that. It gives up if the page has an error. */
      until: (work: (...args) => unknown, ...args: unknown[]) =>
        vi.waitUntil(async () => (faults.length > 0 ? expect.unreachable(faults[0]) : evaluate(work, ...args)), {
          timeout: 200_000,
          interval: 100,
        }),
      /** The window, as a PNG. */
      screenshot: () => driver.screenshot(),
    };
  };
}
