import { mkdir, readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { messageOf } from "../../errors.js";
import { writeOutputFile } from "../../formats/output/file.js";
import type { Model } from "../../inputs/mom6/model.js";
import { setting } from "../../mention.js";
import { DOCUMENT_MARK, parameterDocument } from "../../params/document.js";
import { documentPolicy } from "../../params/unused.js";

/**
 * Writes MOM_parameter_doc.all and .short for the options that a job read. Unless a folder is `chosen`, only a job that was given
 * parameters gets them. The result is complete by now, so a failure here is only a warning.
 */
export async function writeParameterDocuments(
  model: Model,
  output: string,
  chosen: string | undefined,
  inputs: readonly string[],
): Promise<void> {
  if (chosen === "none" || (chosen === undefined && model.parameterFiles.length === 0)) return;
  const folder = chosen ?? dirname(output);
  const heading = `${DOCUMENT_MARK} for ${basename(output)}`;
  const written: string[] = [];
  try {
    await mkdir(folder, { recursive: true });
    for (const form of documentPolicy(model.parameters)) {
      const name = `MOM_parameter_doc.${form}`;
      // In a run directory the plain name is MOM6's, even before it has run.
      const isRunFolder = model.run?.outputFolders.some((each) => resolve(each) === resolve(folder));
      const choices = [...(isRunFolder ? [] : [name]), `${basename(output)}.${name}`].map((each) => join(folder, each));
      const path = await firstFree(choices, heading, inputs);
      const text = parameterDocument([...model.records.values()], form, `${heading}\n! Version ${HALOCLINE_VERSION}`);
      await writeOutputFile(path, text);
      written.push(path);
    }
  } catch (problem) {
    model.warn(`The parameter documentation was not written. ${messageOf(problem)}`);
  }
  if (written.length > 0) model.note(`Wrote ${written.join(" and ")}`);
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
  throw new Error(`${choices.join(" and ")} must not be replaced. Choose a folder with ${setting("doc")}.`);
}
