import { InputError } from "../../errors.js";
import { fileSource } from "../../formats/dataset/file-source.js";
import { readText } from "../../formats/table/text.js";

/** MOM6's fullest documentation file has under half a megabyte [bytes]. */
const LARGEST_FILE = 2 ** 24;

/** The text of a parameter file or namelist, whether it was saved as UTF-8, UTF-16 or Latin-1. */
export async function readParameterText(path: string): Promise<{ name: string; text: string }> {
  const source = await fileSource(path);
  try {
    const notText = new InputError(`${path} is not a parameter file: it does not hold text.`);
    if (source.size > LARGEST_FILE) throw notText;
    let text = "";
    for await (const chunk of readText(source, () => {})) text += chunk.text;
    if (text.includes("\0")) throw notText;
    return { name: path, text };
  } finally {
    await source.close();
  }
}
