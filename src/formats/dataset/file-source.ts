import { type FileHandle, open } from "node:fs/promises";
import { InputError, messageOf } from "../../errors.js";
import { type ByteSource, endedEarly } from "./source.js";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
};

/** A failure of the file system to open an input, in the user's terms. */
export function unreadable(path: string, problem: unknown): InputError {
  const reason = REASONS[(problem as NodeJS.ErrnoException).code ?? ""] ?? messageOf(problem);
  return new InputError(`Cannot read ${path}: ${reason}.`, { cause: problem });
}

export async function fileSource(path: string): Promise<ByteSource> {
  const handle = await open(path).catch((problem: unknown) => Promise.reject(unreadable(path, problem)));
  return handleSource(handle, path, (await handle.stat()).size);
}

export function handleSource(handle: FileHandle, path: string, size: number): ByteSource {
  return {
    name: path,
    size,
    async readInto(target, position) {
      for (let done = 0; done < target.length; ) {
        const { bytesRead } = await handle.read(target, done, target.length - done, position + done);
        if (bytesRead === 0) throw endedEarly(path, (await handle.stat()).size, position + target.length);
        done += bytesRead;
      }
    },
    close: () => handle.close(),
  };
}
