import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { serveFolder } from "../../src/cli/static-server.js";
import { decodePng } from "../plot/decode-png.js";
import { CLI, ROOT } from "../support/cli.js";
import { launchChromium } from "./browsers.js";

/**
 * Builds the demo, serves it both by the command and as a subfolder of a site, and starts Chromium.
 * A test fails on any console error, and on any request outside the demo's folder.
 */
export function useDemo() {
  let browser: Browser;
  let server: ReturnType<typeof spawn>;
  let host: Server;
  let addresses: { command: string; subfolder: string };
  const faults: string[] = [];

  beforeAll(async () => {
    execFileSync(process.execPath, ["scripts/build.js", "demo"], { cwd: ROOT, stdio: "inherit" });
    server = spawn(process.execPath, [CLI, "demo", "--port", "0"]);
    const command = String(await once(server.stdout as NodeJS.ReadableStream, "data")).trim();
    host = await serveFolder(join(ROOT, "dist"), 0);
    addresses = { command, subfolder: `http://127.0.0.1:${(host.address() as AddressInfo).port}/demo/` };
    browser = await launchChromium();
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    server?.kill();
    host?.close();
  });

  return async (
    from: keyof typeof addresses,
    hash: string,
    options: BrowserContextOptions,
    prepare: (page: Page) => unknown,
  ) => {
    const address = addresses[from];
    const page = await browser.newPage({ viewport: { width: 900, height: 620 }, reducedMotion: "reduce", ...options });
    page.setDefaultTimeout(120_000);
    page.on("console", (message) => void (message.type() === "error" && faults.push(message.text())));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(address) && !url.startsWith("blob:")) faults.push(`request for ${url}`);
    });
    await prepare(page);
    await page.goto(address + hash);
    await settled(page);
    return page;
  };
}

export async function settled(page: Page) {
  await page.locator("main[aria-busy=false]").waitFor();
}

/** Goes to other settings, as following a link does. */
export async function follow(page: Page, hash: string) {
  await page.evaluate((next) => {
    history.replaceState(null, "", next);
    dispatchEvent(new HashChangeEvent("hashchange"));
  }, hash);
  await settled(page);
}

/** What the screen shows of the map. `at` is measured from its middle. */
export async function photograph(page: Page) {
  const picture = decodePng(await page.screenshot({ clip: (await page.locator("#earth").boundingBox()) ?? undefined }));
  return {
    ...picture,
    at: (right = 0, down = 0) => picture.pixel(picture.width / 2 + right, picture.height / 2 + down),
  };
}

/** The value in the point's card, at full precision. */
export async function pointValue(page: Page) {
  await settled(page);
  return Number(await page.locator("#point-value data").getAttribute("value"));
}
