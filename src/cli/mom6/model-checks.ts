import { errorAt } from "../../params/lines.js";
import type { Job } from "./job.js";

/** An ice shelf is a model of its own, so what it does to the ocean must come from the files. */
export function requireShelfInput(job: Job, input: string): void {
  const setting = job.parameters.get("ICE_SHELF", "logical") ? job.parameters.setting("ICE_SHELF") : undefined;
  if (!setting || job.has(input)) return;
  throw errorAt(
    setting.statement,
    `ICE_SHELF = True, but there is no ${input} in ${job.catalog.describeFiles()}. Add a file that holds it, ` +
      "or pass --set ICE_SHELF=False to compute without the ice.",
  );
}
