import { fstatSync, type Stats, statSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { InputError, messageOf } from "../../errors.js";
import { type ByteSource, endedEarly } from "./source.js";

export const TOO_MANY_OPEN =
  "too many files are open, as every input stays open during a run. " +
  "Raise the limit, for example with ulimit -n 4096, or give fewer files at a time";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  EMFILE: TOO_MANY_OPEN,
  ENFILE: TOO_MANY_OPEN,
};

/** A failure of the file system to open an input, in the user's terms. */
export function unreadable(path: string, problem: unknown): InputError {
  const reason = REASONS[(problem as NodeJS.ErrnoException).code ?? ""] ?? messageOf(problem);
  return new InputError(`Cannot read ${path}: ${reason}.`, { cause: problem, file: path });
}

export function changedMeanwhile(path: string): InputError {
  return new InputError(
    `${path} changed while it was being read, so the results could mix its old and new values. ` +
      "Run again once nothing writes to it, or on a copy.",
    { file: path },
  );
}

/** A file that must stay as it was when it was first opened. This part still serves after its source is closed. */
export interface WatchedFile extends Pick<ByteSource, "name" | "size"> {
  /** When it was last written [ms since 1970]. */
  readonly modified: number;
  /** Throws if the path no longer leads to the same contents. */
  checkUnchanged(): void;
  /** Opens it again for as long as `work` takes. */
  borrow<Result>(work: (source: ByteSource) => Promise<Result>): Promise<Result>;
}

/** A read fails if the file has been written to since it was opened. */
export async function fileSource(path: string): Promise<ByteSource & WatchedFile> {
  const openHandle = (): Promise<FileHandle> =>
    open(path).catch((problem: unknown) => Promise.reject(unreadable(path, problem)));
  const handle = await openHandle();
  const first = await handle.stat();
  const compare = (now: Stats | undefined): void => {
    if (now?.size !== first.size || now.mtimeMs !== first.mtimeMs) throw changedMeanwhile(path);
  };
  const source = handleSource(handle, path, first.size);
  return {
    ...source,
    modified: first.mtimeMs,
    readInto: (target, position) => source.readInto(target, position).finally(() => compare(fstatSync(handle.fd))),
    checkUnchanged: () => compare(statSync(path, { throwIfNoEntry: false })),
    async borrow(work) {
      const again = await openHandle();
      try {
        return await work(handleSource(again, path, first.size));
      } finally {
        await again.close();
      }
    },
  };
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
