import { copyFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { common } from "../../scripts/bundling.js";
import { openInput } from "../../src/formats/open.js";
import { fixture, ROOT, scratchFolder } from "../support/cli.js";
import { BROWSERS, useBrowser } from "./browsers.js";

const folder = scratchFolder();
const SAMPLES = [
  fixture("grib", "ifs2.grib"),
  fixture("grib", "era5.grib"),
  fixture("formats", "codecs.zarr.zip"),
  fixture("formats", "netcdf4.nc"),
];

beforeAll(async () => {
  const contents = 'import { openInput } from "./src/formats/open-bytes.ts"; Object.assign(window, { openInput });';
  await build({
    ...common,
    stdin: { contents, resolveDir: ROOT },
    outdir: folder,
    splitting: true,
    entryNames: "main",
  });
  writeFileSync(join(folder, "index.html"), '<!doctype html><script type="module" src="main.js"></script>');
  writeFileSync(join(folder, "table.csv.gz"), gzipSync(`n,x\n${"1,2.5\n".repeat(30_000)}`));
  for (const path of SAMPLES) copyFileSync(path, join(folder, basename(path)));
});

describe.each(BROWSERS)("%s", (browser) => {
  const open = useBrowser(browser);

  test.each([...SAMPLES.map((path) => basename(path)), "table.csv.gz"])("reads %s as Node does", async (name) => {
    const page = await open(folder);
    await page.until(() => "openInput" in window);
    const found = await page.evaluate(async (url) => {
      const { variables } = await window.openInput(await (await fetch(url)).blob());
      return Promise.all([...variables.values()].map(async ({ read }) => String(await read())));
    }, name);
    const dataset = await openInput(join(folder, name));
    expect(found).toEqual(
      await Promise.all([...dataset.variables.values()].map(async ({ read }) => String(await read()))),
    );
    await dataset.close();
  });
});
