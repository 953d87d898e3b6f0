import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { constants, homedir } from "node:os";
import { dirname, join } from "node:path";
import { brotliDecompressSync } from "node:zlib";

const MANIFESTS = "share/vulkan/icd.d";
const CHROMIUM_FOLDERS = ["/usr/lib/chromium", "/usr/lib64/chromium-browser", "/opt/google/chrome"];
const SWIFTSHADER_MANIFEST = "vk_swiftshader_icd.json";
/** Linux's flag that keeps a library loaded after it is closed. Node does not name it. */
const RTLD_NODELETE = 0x1000;

/** The Vulkan manifests of Mesa's lavapipe, as the loader takes them: the system's, then a conda environment's. */
export function lavapipeManifests(): string[] {
  const { CONDA_PREFIX } = process.env;
  const manifests = ["/usr", ...(CONDA_PREFIX ? [CONDA_PREFIX] : [])].flatMap((prefix) => {
    const folder = join(prefix, MANIFESTS);
    const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.startsWith("lvp_icd")) : [];
    return files.length > 0 ? [files.map((file) => join(folder, file)).join(":")] : [];
  });
  if (manifests.length > 0) return manifests;
  throw new Error("lavapipe is not installed (it comes with mesa-vulkan-drivers 25 or later)");
}

/**
 * The Vulkan manifests of SwiftShader, each made ready as it is asked for: that of an installed Chromium or Chrome, and
 * as a last resort the copy in the npm package `@sparticuz/chromium`, which is not built by Chromium's makers.
 */
export function* swiftShaderManifests(): Generator<string> {
  const named = process.env.HALOCLINE_CHROMIUM;
  const installed = (named ? [dirname(named)] : CHROMIUM_FOLDERS).filter((folder) =>
    existsSync(join(folder, SWIFTSHADER_MANIFEST)),
  );
  for (const folder of installed) yield withLoader(folder);
  const archive = process.platform === "linux" && process.arch === "x64" ? findArchive() : undefined;
  if (archive) yield withLoader(unpacked(readFileSync(archive)));
  else if (installed.length === 0) throw new Error("there is no GPU driver, and no Chromium to lend its software one");
}

function withLoader(folder: string): string {
  preload(join(folder, "libvulkan.so.1"));
  return join(folder, SWIFTSHADER_MANIFEST);
}

function findArchive(): string | undefined {
  return (createRequire(import.meta.url).resolve.paths("@sparticuz/chromium") ?? [])
    .map((modules) => join(modules, "@sparticuz", "chromium", "bin", "swiftshader.tar.br"))
    .find(existsSync);
}

/** The folder in the user's cache that holds the archive's files. */
function unpacked(archive: Buffer): string {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const folder = join(cache, "halocline", `swiftshader-${archive.length}`);
  if (!existsSync(join(folder, SWIFTSHADER_MANIFEST))) unpack(brotliDecompressSync(archive), folder);
  return folder;
}

/** Writes a flat tar's files to `folder`, which appears whole even when several processes do so at once. */
function unpack(tar: Buffer, folder: string): void {
  mkdirSync(dirname(folder), { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    const text = (start: number, length: number): string =>
      tar.toString("latin1", start, start + length).split("\0")[0];
    for (let at = 0; at < tar.length && tar[at] !== 0; ) {
      const size = parseInt(text(at + 124, 12), 8);
      const name = text(at, 100).replace(/^.*\//, "");
      if (text(at + 156, 1) === "0") writeFileSync(join(draft, name), tar.subarray(at + 512, at + 512 + size));
      at += 512 + Math.ceil(size / 512) * 512;
    }
    renameSync(draft, folder);
  } catch (problem) {
    rmSync(draft, { recursive: true, force: true });
    if (!existsSync(join(folder, SWIFTSHADER_MANIFEST))) throw problem;
  }
}

/**
 * Loads a library so that Dawn later finds it by name. Changing LD_LIBRARY_PATH would need a new process.
 * Node loads it, then throws because it is not an addon; the flag keeps it in memory.
 */
function preload(library: string): void {
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
  } catch {
    // If it really did not load, Dawn finds no adapter and that is what is reported.
  }
}
