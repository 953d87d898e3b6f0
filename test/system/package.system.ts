// The package as a stranger meets it: cloned, packed or installed from git, in folders outside the checkout.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { ROOT, scratchFolder } from "../support/cli.js";
import { BROWSERS, useBrowser } from "./browsers.js";

const scratch = scratchFolder();
const fromTarball = join(scratch, "from-tarball");

/** The environment of a new terminal in `folder`: none of the settings that our own npm script hands down. */
function environment(folder: string, extra = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD|NODE_ENV|VITEST)/.test(name));
  return {
    ...Object.fromEntries(inherited),
    PATH: join(folder, "node_modules", ".bin") + delimiter + process.env.PATH,
    ...extra,
  };
}

function run(folder: string, [program, ...args]: string[], extra = {}) {
  const env = environment(folder, extra);
  return execFileSync(program, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe", timeout: 280_000 });
}

function install(folder: string, source: string) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  run(folder, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source]);
}

async function expectMainJobAndDemo(folder: string) {
  expect(run(folder, ["halocline", "sample"])).toMatch(/lhf 79.2 W m-2.*PFu [\d.]+ Pa/s);
  expect(readdirSync(join(folder, "out"))).toEqual(
    expect.arrayContaining(["fluxes.nc", "pressure-force.nc", "lhf.png"]),
  );
  const server = spawn("halocline", ["demo", "--port", "0"], { cwd: folder, env: environment(folder) });
  try {
    const address = /http:\/\/\S+/.exec(String(await once(server.stdout, "data")))?.[0];
    expect(await (await fetch(String(address))).text()).toContain("<canvas");
  } finally {
    server.kill();
  }
}

beforeAll(() => {
  const packed = run(ROOT, ["npm", "pack", "--silent", "--pack-destination", scratch]).trim().split("\n").at(-1);
  install(fromTarball, join(scratch, String(packed)));
});

it("runs the main job in WGSL from a fresh clone, with no system driver", () => {
  run(scratch, ["git", "clone", "--quiet", ROOT, "clone"]);
  const bare = {
    VK_DRIVER_FILES: join(scratch, "none.json"),
    XDG_CACHE_HOME: join(scratch, "cache"),
    HALOCLINE_ADAPTER: "",
    HALOCLINE_CHROMIUM: join(scratch, "none"),
  };
  const printed = run(join(scratch, "clone"), ["sh", "-c", "npm start 2>&1"], bare);
  expect(printed).toMatch(/SwiftShader \(software adapter.*99,235 valid.*PFu [\d.]+ Pa/s);
  expect(printed).not.toMatch(/^Warning:|vkCreateInstance/m);
  expect(readdirSync(join(scratch, "cache", "halocline"))).toHaveLength(1);
});

it("installs from a git URL, runs the main job and serves the demo", async () => {
  install(join(scratch, "from-git"), `git+${pathToFileURL(ROOT)}`);
  await expectMainJobAndDemo(join(scratch, "from-git"));
});

describe("installed from its tarball", () => {
  it("runs the main job and serves the demo", () => expectMainJobAndDemo(fromTarball));

  it("goes on with the CPU if the webgpu package cannot load", () => {
    const webgpu = join(fromTarball, "node_modules", "webgpu");
    renameSync(webgpu, `${webgpu}-away`);
    try {
      expect(run(fromTarball, ["halocline", "doctor"])).toMatch(
        /webgpu package did not load.*run on: CPU.*npm install webgpu/s,
      );
      const coads = "node_modules/halocline/data/coads_climatology.nc";
      expect(run(fromTarball, ["halocline", "flux", coads, "-o", "cpu.nc"])).toContain("lhf 79.2");
    } finally {
      renameSync(`${webgpu}-away`, webgpu);
    }
  });

  it.each(["gpu", "cpu"])("lets the process exit when a %s engine is never destroyed", (backend) => {
    const script = `import { createEngine, findQ } from "halocline";
      const engine = await createEngine({ backend: "${backend}" });
      const { q } = await engine.run(findQ, { moist_prm: 0, moist_val: 0.0625, press: 1e5, temperature: 50 }, { grid: { nx: 1e5 } });
      console.log(q.at(-1));`;
    expect(run(fromTarball, ["node", "--input-type=module", "-e", script])).toBe("0.0625\n");
  });

  it.each(["es2022,dom", "es2022"])("has types that resolve in a strict project with lib %s", (lib) => {
    writeFileSync(
      join(fromTarball, "typed.ts"),
      `import { bvwFlux, createEngine, density } from "halocline";
      const engine = await createEngine({ backend: "cpu" });
      const flux = await engine.run(bvwFlux, { wind_spd: 5 }, { outputs: ["lhf"], options: { preset: "mft" } });
      export const sum: number = flux.lhf.length + density("TEOS10", 10, 35, 0);
      // @ts-expect-error It was not asked for.
      flux.shf;
      // @ts-expect-error There is no such input.
      engine.run(bvwFlux, { wind: 5 });`,
    );
    const types = lib.includes("dom") ? [] : ["--types", "node", "--typeRoots", join(ROOT, "node_modules", "@types")];
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "--lib", lib, ...types];
    expect(run(fromTarball, [join(ROOT, "node_modules", ".bin", "tsc"), ...flags, "typed.ts"])).toBe("");
  });

  async function bundle(contents: string, name: string, platform: "browser" | "node" = "browser") {
    const outfile = join(fromTarball, `${name}.js`);
    await build({
      stdin: { contents, resolveDir: fromTarball },
      bundle: true,
      minify: true,
      format: "esm",
      platform,
      external: platform === "node" ? ["webgpu", "h5wasm"] : [],
      outfile,
    });
    return { size: readFileSync(outfile).length, path: outfile };
  }

  it("bundles density alone for a browser in under 30 KB", async () => {
    const { size, path } = await bundle(
      'import { density } from "halocline"; console.log(density("WRIGHT", 25, 35, 1e7));',
      "density",
    );
    expect(size).toBeLessThan(30_000);
    expect(Number(run(fromTarball, ["node", path]))).toBeCloseTo(1027.543, 3);
  });

  it("bundles whole for a browser with no Node shims, and every export defined", async () => {
    const list = 'import * as all from "halocline"; console.log(Object.keys(all).join())';
    const names = run(fromTarball, ["node", "--conditions=browser", "--input-type=module", "-e", list]).trim();
    const { path } = await bundle(
      `import { ${names} } from "halocline"; console.log([${names}].includes(undefined));`,
      "whole",
    );
    expect(run(fromTarball, ["node", path])).toBe("false\n");
  });

  // esbuild starts a module late if a lazy import also reaches it, and forgets to when it has dropped the `export *`
  // that leads there. So package.json lists the modules that hold one as having side effects.
  it("bundles for Node with its kernels defined", async () => {
    const script = 'import { ncarFlux } from "halocline"; console.log(ncarFlux.name);';
    expect(run(fromTarball, ["node", (await bundle(script, "for-node", "node")).path])).toBe("ncar\n");
  });

  // Blocks that start with npm or git are for a checkout, and are what the tests above and CI itself run.
  const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((file) => `docs/${file}`)].filter((it) =>
    it.endsWith(".md"),
  );
  const blocksOf = (page: string) =>
    Array.from(readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w+)\n(.*?)^```/gms), ([, language, code]) => ({
      language,
      code,
    }));
  const examples = pages.flatMap((page) =>
    blocksOf(page)
      .map((block, n, all) => ({
        ...block,
        page,
        n: n + 1,
        shown: all[n + 1]?.language === "output" ? all[n + 1].code : "",
      }))
      .filter(({ language, code }) => ["js", "sh", "python"].includes(language) && !/^(npm|git) /.test(code)),
  );

  /** A folder for a page's examples. The README and the tutorials start from nothing, and the rest from the samples. */
  function folderFor(page: string) {
    const folder = join(fromTarball, page.replace(/\W/g, "-"));
    if (existsSync(folder)) return folder;
    mkdirSync(folder);
    if (!/README|tutorial/.test(page)) run(folder, ["npx", "halocline", "sample", "--copy"]);
    return folder;
  }

  it.each(examples)("runs block $n of $page, which prints what the page shows", ({ page, language, code, shown }) => {
    const command = {
      js: ["node", "--input-type=module", "-e", code],
      sh: ["bash", "-euo", "pipefail", "-c", `exec 2>&1\n${code}`],
      python: ["/usr/bin/python3", "-c", code],
    }[language];
    const printed = run(folderFor(page), command, { PATH: environment(fromTarball).PATH });
    // Three dots stand for anything, and lines may be left out.
    const lines = shown.split("\n").filter((line) => line.trim() !== "" && line.trim() !== "...");
    const patterns = lines.map((line) => line.replace(/[.*+?^$()[\]{}|\\]/g, "\\$&").replaceAll("\\.\\.\\.", ".*"));
    expect(printed).toMatch(new RegExp(patterns.map((pattern) => `^${pattern}$`).join("[^]*"), "m"));
  });

  describe.each(BROWSERS)("the web tutorial in %s", (name) => {
    const open = useBrowser(name);

    it("draws each month", async () => {
      const blocks = Object.fromEntries(blocksOf("docs/tutorial-web.md").map(({ language, code }) => [language, code]));
      const folder = join(fromTarball, `web-${name}`);
      mkdirSync(folder);
      writeFileSync(join(folder, "index.html"), blocks.html);
      writeFileSync(join(folder, "main.js"), blocks.javascript);
      run(folder, ["bash", "-euc", blocks.sh]);
      const page = await open(folder, "index.html");
      const label = () => page.evaluate(() => document.querySelector("output")?.textContent);
      await page.until(() => document.querySelector("output")?.textContent?.startsWith("Up to"));
      expect(await label()).toMatch(/^Up to 286 W\/m², on /);
      if (process.env.HALOCLINE_PICTURES)
        writeFileSync(join(process.env.HALOCLINE_PICTURES, `${name}.png`), await page.screenshot());
      await page.evaluate(() => {
        const slider = document.querySelector("input") as HTMLInputElement;
        slider.value = "6";
        slider.dispatchEvent(new Event("input"));
      });
      await expect.poll(label, { timeout: 60_000 }).toMatch(/^Up to 271 W/);
    });
  });
});
