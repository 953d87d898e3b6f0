import { InputError } from "../errors.js";
import { gunzippedHead, isGzip } from "./dataset/gzip.js";
import { type ByteSource, memorySource, readBytes } from "./dataset/source.js";

/** "other" is left for the readers of tables. */
export type Container = "netcdf" | "hdf5" | "zip" | "grib" | "other";

const HDF5_SIGNATURE = "\x89HDF\r\n\x1a\n";
/** HDF5 lets a block of the user's own come first. */
const HDF5_OFFSETS = [0, 512, 1024, 2048];
const HEAD_BYTES = 4096;

const DECOMPRESS = "Decompress it first, for example with:";
const FAILED_DOWNLOAD =
  "The download probably failed, or needed a login. Open the file to see why, and download it again.";

/** Files that are often mistaken for data that can be read: a test of their first bytes, what they are and what to do. */
const MISTAKES: readonly (readonly [(head: string) => boolean, string])[] = [
  [(head) => head === "", "is empty. Download or write it again."],
  [(head) => head.startsWith("BUFR") && head.charCodeAt(7) < 5, "is BUFR. Convert it to NetCDF or CSV first."],
  [(head) => head.startsWith("\x1f\x8b"), `is compressed with gzip. ${DECOMPRESS} gunzip FILE.gz`],
  [(head) => head.startsWith("\x1f\x9d"), `is compressed with compress. ${DECOMPRESS} gunzip FILE.Z`],
  [(head) => /^BZh\d1AY/.test(head), `is compressed with bzip2. ${DECOMPRESS} bunzip2 FILE.bz2`],
  [(head) => head.startsWith("\xfd7zXZ"), `is compressed with xz. ${DECOMPRESS} unxz FILE.xz`],
  [(head) => head.startsWith("\x28\xb5\x2f\xfd"), `is compressed with Zstandard. ${DECOMPRESS} unzstd FILE.zst`],
  [
    (head) => head.startsWith("ustar", 257) && head.includes("\0"),
    "is a tar archive. Unpack it, and give the files inside.",
  ],
  [(head) => head.startsWith("\x0e\x03\x13\x01"), "is HDF4. Convert it to NetCDF, for example with h4tonccf_nc4."],
  [
    (head) => head.startsWith("MATLAB ") && head.includes("MAT-file"),
    "is a MATLAB file. Write its fields as NetCDF, or as CSV.",
  ],
  [(head) => head.startsWith("\xd0\xcf\x11\xe0"), "is an Excel workbook. Save the sheet as CSV, and give that file."],
  [
    (head) => head.startsWith("\x89HDF") && !head.startsWith(HDF5_SIGNATURE),
    "is a damaged NetCDF-4 file. Download or copy it again, as binary.",
  ],
  [
    (head) => /^(\xef\xbb\xbf)?\s*<(!doctype|html|head|body|\?xml|!--)/i.test(head),
    `is an HTML or XML page, not data. ${FAILED_DOWNLOAD}`,
  ],
  [
    (head) => /^\s*(\{\s*"|Error \{)/.test(head),
    `is JSON or a server's message, not data that can be read. ${FAILED_DOWNLOAD}`,
  ],
  [(head) => /^version \S+git-lfs/.test(head), "is a Git LFS pointer, not the data. Fetch it with: git lfs pull"],
  [(head) => /^netcdf \S+ \{/.test(head), "is CDL text. Turn it into NetCDF with: ncgen -o OUT.nc IN.cdl"],
  [
    (head) => /^\0+$/.test(head),
    "starts with nothing but zeros. It was probably never finished: download or write it again.",
  ],
];

/** A message may follow a bulletin's heading. Its edition, 1 or 2, is in its eighth byte. */
function isGrib(head: string): boolean {
  const start = head.indexOf("GRIB");
  return (
    (start === 0 && head.includes("\0")) || (start >= 0 && start < 256 && [1, 2].includes(head.charCodeAt(start + 7)))
  );
}

/** Tells a file's format by its content. One that is known, but cannot be read, gets an InputError with what to do. */
export async function recognize(source: ByteSource): Promise<Container> {
  if (await isGzip(source)) {
    // Only a table is read from start to end, as gzip demands.
    const inner = memorySource(await gunzippedHead(source, HEAD_BYTES), source.name);
    if (!(await isGzip(inner)) && (await recognize(inner).catch(() => undefined)) === "other") return "other";
  }
  const head = String.fromCharCode(...(await readBytes(source, 0, HEAD_BYTES)));
  // Text that happens to start with CDF goes on with a tab, a line end or something printable.
  if (head.startsWith("CDF") && !(head.charCodeAt(3) >= 9)) return "netcdf";
  if (head.startsWith("PK\x03\x04") || head.startsWith("PK\x05\x06")) return "zip";
  const isHdf5 = HDF5_OFFSETS.some((offset) => head.startsWith(HDF5_SIGNATURE, offset));
  if (isHdf5 && !head.startsWith("MATLAB")) return "hdf5";
  const mistake = MISTAKES.find(([matches]) => matches(head));
  if (mistake) throw new InputError(`${source.name} ${mistake[1]}`);
  return isGrib(head) ? "grib" : "other";
}
