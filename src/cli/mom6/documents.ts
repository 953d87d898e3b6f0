import { mkdir, readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { messageOf } from "../../errors.js";
import { writeOutputFile } from "../../formats/output/file.js";
import { DOCUMENT_MARK, parameterDocument } from "../../params/document.js";
import { documentPolicy } from "../../params/unused.js";
import type { Job } from "./job.js";

/**
 * Writes MOM_parameter_doc.all and .short for the options that a job read. Without `--doc`, only a job that was given
 * parameters gets them. The result is complete by now, so a failure here is only a warning.
 */
export async function writeParameterDocuments(job: Job, output: string): Promise<void> {
  const chosen = job.args.value("doc");
  if (chosen === "none" || (chosen === undefined && job.parameterFiles.length === 0)) return;
  const folder = chosen ?? dirname(output);
  const heading = `${DOCUMENT_MARK} for ${basename(output)}`;
  const written: string[] = [];
  try {
    await mkdir(folder, { recursive: true });
    for (const form of documentPolicy(job.parameters)) {
      const name = `MOM_parameter_doc.${form}`;
      // In a run directory the plain name is MOM6's, even before it has run.
      const isRunFolder = job.run?.outputFolders.some((each) => resolve(each) === resolve(folder));
      const choices = [...(isRunFolder ? [] : [name]), `${basename(output)}.${name}`].map((each) => join(folder, each));
      const path = await firstFree(choices, heading, job.paths());
      const text = parameterDocument([...job.records.values()], form, `${heading}\n! Version ${HALOCLINE_VERSION}`);
      await writeOutputFile(path, text);
      written.push(path);
    }
  } catch (problem) {
    job.context.warn(`The parameter documentation was not written. ${messageOf(problem)}`);
  }
  if (written.length > 0) job.context.log(`Wrote ${written.join(" and ")}`);
}

/** The first path that holds nothing, or only the documentation of an earlier output of the same name. */
async function firstFree(choices: readonly string[], heading: string, inputs: readonly string[]): Promise<string> {
  for (const path of choices) {
    if (inputs.some((input) => resolve(input) === resolve(path))) continue;
    const text = await readFile(path, "utf8").catch((problem: NodeJS.ErrnoException) => {
      return problem.code === "ENOENT" ? undefined : "";
    });
    if (text === undefined || text.startsWith(`! ${heading}\n`)) return path;
  }
  throw new Error(`${choices.join(" and ")} must not be replaced. Choose a folder with --doc.`);
}
