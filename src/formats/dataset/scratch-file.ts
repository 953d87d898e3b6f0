import { open, statfs, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { handleSource } from "./file-source.js";
import type { ScratchFile } from "./read-ahead.js";

/** How Linux marks a file system that lives in memory, where a scratch file would save none. */
const TMPFS = 0x01021994;
/** The output may be on the same disk, so a file takes no more than this part of the free space. */
const MAX_SHARE = 1 / 16;

/** A nameless file in the temporary folder, which not even a killed process leaves behind. */
export async function openScratchFile(size: number): Promise<ScratchFile | undefined> {
  const disk = await statfs(tmpdir()).catch(() => undefined);
  if (!disk || disk.type === TMPFS || size > MAX_SHARE * disk.bavail * disk.bsize) return undefined;
  const path = join(tmpdir(), `halocline-${process.pid}-${Math.random().toString(36).slice(2)}`);
  const handle = await open(path, "wx+", 0o600).catch(() => undefined);
  if (!handle) return undefined;
  await unlink(path);
  return {
    ...handleSource(handle, path, size),
    write: (bytes, position) =>
      handle.write(bytes, 0, bytes.length, position).then(
        ({ bytesWritten }) => bytesWritten === bytes.length,
        () => false,
      ),
  };
}
