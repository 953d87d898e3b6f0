import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The path of a file in the package's data folder, wherever the package is installed. */
export function shippedData(name: string): string {
  return join(dirname(createRequire(import.meta.url).resolve("halocline/package.json")), "data", name);
}
