// Drives a stock Firefox through Marionette, its own remote protocol. Playwright needs a patched or a newer one.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { vi } from "vitest";
import { lavapipeManifests } from "../../src/engine/platform/software-drivers.js";

/** Everything but loopback goes to `proxy`, which is the test's own and hangs up. */
const preferences = (proxy: number) => ({
  "dom.webgpu.enabled": true,
  "dom.webgpu.wgpu-backend": "vulkan",
  "gfx.webgpu.ignore-blocklist": true,
  "devtools.console.stdout.content": true,
  "marionette.port": 0,
  "network.proxy.type": 1,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": proxy,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": proxy,
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
});

/** Starts Firefox with WebGPU on lavapipe. `onFault` hears of each error that a page logs or throws. */
export async function startFirefox(program: string, onFault: (text: string) => void) {
  const proxy = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  const profile = mkdtempSync(join(tmpdir(), "halocline-firefox-"));
  const lines = Object.entries(preferences((proxy.address() as AddressInfo).port)).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(profile, "user.js"), lines.join("\n"));
  const env = { ...process.env, HOME: profile, VK_DRIVER_FILES: lavapipeManifests()[0] };
  const firefox = spawn(program, ["--headless", "--no-remote", "--marionette", "--profile", profile], { env });
  const ended = once(firefox, "exit");
  for (const input of [firefox.stdout, firefox.stderr]) {
    createInterface({ input }).on("line", (line) => {
      if (/^JavaScript error: (blob:)?http|^console\.error: "|panicked/.test(line)) onFault(line);
    });
  }
  const close = async () => {
    firefox.kill();
    await ended;
    proxy.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const read = () => Number(readFileSync(join(profile, "MarionetteActivePort"), "utf8")) || Promise.reject();
    const send = marionette(await vi.waitFor(read, { timeout: 120_000 }));
    await send("WebDriver:NewSession", { timeouts: { script: 240_000 } });
    return { send, close };
  } catch (problem) {
    await close();
    throw problem;
  }
}

/** A message is its length in bytes, a colon and JSON: [0, id, command, parameters], answered by [1, id, error, result]. */
function marionette(port: number) {
  const socket = connect(port, "127.0.0.1");
  const waiting = new Map<number, (error, result?) => void>();
  let [received, sent] = [Buffer.alloc(0), 0];
  socket.on("data", (chunk) => {
    received = Buffer.concat([received, chunk]);
    for (let start = received.indexOf(":") + 1; start > 0; start = received.indexOf(":") + 1) {
      const end = start + parseInt(received.toString("latin1", 0, start), 10);
      if (received.length < end) return;
      const message = JSON.parse(received.toString("utf8", start, end));
      received = received.subarray(end);
      if (Array.isArray(message)) waiting.get(message[1])?.(message[2], message[3]);
    }
  });
  const gone = { message: "Firefox has ended." };
  socket.on("error", () => {}).on("close", () => waiting.forEach((settle) => void settle(gone)));
  return (command: string, parameters: object) =>
    new Promise((resolve, reject) => {
      waiting.set(++sent, (error, result) => (error ? reject(new Error(error.message)) : resolve(result?.value)));
      if (socket.destroyed) return waiting.get(sent)?.(gone);
      const text = JSON.stringify([0, sent, command, parameters]);
      socket.write(`${Buffer.byteLength(text)}:${text}`);
    });
}
