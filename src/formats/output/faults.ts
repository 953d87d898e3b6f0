import { statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../../errors.js";
import { TOO_MANY_OPEN } from "../dataset/file-source.js";

export function errorCode(problem: unknown): string | undefined {
  return (problem as NodeJS.ErrnoException | undefined)?.code;
}

function isMissing(folder: string): boolean {
  try {
    return !statSync(folder).isDirectory();
  } catch (problem) {
    return errorCode(problem) !== "EACCES";
  }
}

/** A failure of the file system while writing `path`, in the user's terms. Other errors pass through. */
export function unwritable(path: string, problem: unknown): unknown {
  const say = (reason: string): [string, ErrorOptions] => [`Cannot write ${path}: ${reason}.`, { cause: problem }];
  switch (errorCode(problem)) {
    case "ENOENT":
    case "ENOTDIR":
    case "EACCES":
    case "EPERM":
    case "EROFS": {
      const fault = isMissing(dirname(path)) ? "does not exist. Create it, or choose" : "is not writable. Choose";
      return new InputError(...say(`the folder ${dirname(path)} ${fault} another output`));
    }
    case "ENAMETOOLONG":
      return new InputError(...say("the name is too long"));
    case "EMFILE":
    case "ENFILE":
      return new InputError(...say(TOO_MANY_OPEN));
    case "ENOSPC":
      return new Error(...say("the disk is full. Free some space, or write to another disk"));
    case "EDQUOT":
      return new Error(...say("the disk quota is used up. Free some space, or write to another disk"));
    case "EFBIG":
      return new Error(...say("the file is larger than this disk or account allows. Write Zarr, or to another disk"));
    default:
      return problem;
  }
}

/** A handler for `catch` that rejects with `unwritable`. */
export function rejectAsUnwritable(path: string): (problem: unknown) => Promise<never> {
  return (problem) => Promise.reject(unwritable(path, problem));
}
