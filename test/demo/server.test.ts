import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { request, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { serveFolder } from "../../src/cli/static-server.js";
import { halocline, scratchFolder } from "../support/cli.js";

const folder = scratchFolder();
let server: Server;

beforeAll(async () => {
  for (const name of ["site/data", "site-private"]) mkdirSync(join(folder, name), { recursive: true });
  writeFileSync(join(folder, "site", "index.html"), "page");
  writeFileSync(join(folder, "site", "data", "a b.js"), "script");
  writeFileSync(join(folder, "site-private", "note.txt"), "private");
  symlinkSync(join(folder, "site-private"), join(folder, "site", "link"), "junction");
  server = await serveFolder(join(folder, "site"), 0);
});
afterAll(() => void server.close());

/** Sends the path as it is written, which `fetch` would tidy first. */
function ask(path: string, method = "GET") {
  const { address: host, port } = server.address() as AddressInfo;
  return new Promise((resolve, reject) => {
    request({ host, port, path, method, agent: false }, async (reply) =>
      resolve({ status: reply.statusCode, type: reply.headers["content-type"], body: await text(reply) }),
    )
      .on("error", reject)
      .end();
  });
}

test("it listens on loopback alone", () => {
  expect(server.address()).toMatchObject({ address: "127.0.0.1" });
});

test("it serves the files of its folder, with their types", async () => {
  expect(await ask("/?field=shf")).toEqual({ status: 200, type: "text/html; charset=utf-8", body: "page" });
  expect(await ask("/data/a%20b.js")).toEqual({ status: 200, type: "text/javascript; charset=utf-8", body: "script" });
  expect(await ask("/", "HEAD")).toMatchObject({ status: 200, body: "" });
});

test.each([
  "/../site-private/note.txt",
  "/%2e%2e%2fsite-private%2fnote.txt",
  "/data/..%5c..%5csite-private%5cnote.txt",
  "/link/note.txt",
  "/data",
  "/data/",
  "/%00",
  "/%",
])("%s is not found", async (path) => {
  expect(await ask(path)).toMatchObject({ status: 404, body: "Not found.\n" });
});

test("it takes no uploads", async () => {
  expect(await ask("/index.html", "PUT")).toMatchObject({ status: 405 });
});

test("the command refuses a port that is no number", () => {
  expect(halocline(["demo", "--port", "http"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--port http/),
  });
});
