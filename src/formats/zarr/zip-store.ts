import { InputError } from "../../errors.js";
import type { ByteSource } from "../dataset/source.js";
import { STORE_MARKERS, type Store } from "./store.js";
import { openZip } from "./zip.js";

const NAMES_SHOWN = 6;

/** The Zarr store in an archive, at its root or in a folder. Any other archive is refused, with what to do. */
export async function zipStore(source: ByteSource): Promise<Store> {
  const zip = await openZip(source);
  const folderOf = (name: string): string => name.slice(0, name.lastIndexOf("/") + 1);
  const names = zip.names.filter((name) => !name.startsWith("__MACOSX/") && !name.endsWith("/"));
  const nodes = [
    ...new Set(names.filter((name) => STORE_MARKERS.includes(name.slice(folderOf(name).length))).map(folderOf)),
  ];
  if (nodes.length === 0) throw new InputError(`${source.name} is ${describeArchive(names)}`);
  const root = nodes.reduce((shortest, node) => (node.length < shortest.length ? node : shortest));
  if (!nodes.every((node) => node.startsWith(root))) {
    throw new InputError(`${source.name} holds more than one Zarr store. Unzip it, and give the stores that you need.`);
  }
  const children = nodes.map((node) => node.slice(root.length, -1)).filter((child) => /^[^/]+$/.test(child));
  return {
    name: source.name,
    children: async () => children.sort(),
    get: (key, part) => zip.read(root + key, part),
    close: () => source.close(),
  };
}

function describeArchive(names: readonly string[]): string {
  if (names.includes("xl/workbook.xml")) return "an Excel workbook. Save the sheet as CSV, and give that file.";
  if (names.includes("mimetype") && names.includes("content.xml"))
    return "an OpenDocument file. Save the sheet as CSV, and give that file.";
  if (names.length === 0) return "an empty ZIP archive.";
  const netcdf = names.filter((name) => /\.(nc4?|cdf|netcdf)$/i.test(name));
  const listed = netcdf.length > 0 ? netcdf : names;
  const list = listed.slice(0, NAMES_SHOWN).join(", ") + (listed.length > NAMES_SHOWN ? ", ..." : "");
  return `a ZIP archive ${netcdf.length > 0 ? "of NetCDF files" : "with no Zarr store in it"} (${list}). Unzip it, and give the files inside.`;
}
