import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileSource, unreadable } from "../dataset/file-source.js";
import { readBytes } from "../dataset/source.js";
import { STORE_MARKERS, type Store, startOf } from "./store.js";

/** Whether a path is a folder that holds a Zarr store. */
export async function isZarrFolder(path: string): Promise<boolean> {
  const found = await Promise.all(STORE_MARKERS.map((name) => stat(join(path, name)).catch(() => undefined)));
  return found.some((entry) => entry?.isFile());
}

export function folderStore(path: string): Store {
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
        return await readBytes(source, part ? startOf(part, source.size) : 0, part?.length ?? source.size);
      } finally {
        await source.close();
      }
    },
    close: async () => {},
  };
}
