import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { changedMeanwhile, fileSource, unreadable } from "../dataset/file-source.js";
import { readBytes } from "../dataset/source.js";
import { STORE_MARKERS, type Store, startOf } from "./store.js";

/** Whether a path is a folder that holds a Zarr store. */
export async function isZarrFolder(path: string): Promise<boolean> {
  const found = await Promise.all(STORE_MARKERS.map((name) => stat(join(path, name)).catch(() => undefined)));
  return found.some((entry) => entry?.isFile());
}

export function folderStore(path: string): Store {
  const opened = Date.now() + 1;
  // A date in the future comes from a wrong clock.
  const isNewer = (modified: number): boolean => modified > opened && modified <= Date.now() + 1;
  return {
    name: path,
    async children() {
      const entries = await readdir(path, { withFileTypes: true }).catch((problem) =>
        Promise.reject(unreadable(path, problem)),
      );
      return entries
        .filter((entry) => !entry.isFile())
        .map(({ name }) => name)
        .sort();
    },
    async get(key, part) {
      const source = await fileSource(join(path, key)).catch((problem: Error) => {
        const { code } = problem.cause as NodeJS.ErrnoException;
        if (code !== "ENOENT" && code !== "ENOTDIR") throw problem;
      });
      if (!source) return undefined;
      try {
        if (isNewer(source.modified)) throw changedMeanwhile(path);
        return await readBytes(source, part ? startOf(part, source.size) : 0, part?.length ?? source.size);
      } finally {
        await source.close();
      }
    },
    async checkUnchanged(key) {
      const entry = await stat(join(path, key)).catch(() => undefined);
      if (!entry || isNewer(entry.mtimeMs)) throw changedMeanwhile(path);
    },
    close: async () => {},
  };
}
