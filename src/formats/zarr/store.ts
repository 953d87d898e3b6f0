/** The files of a Zarr store, by their paths from its root, such as "sst/.zarray". */
export interface Store {
  /** The path or file name, for messages. */
  readonly name: string;
  /** The folders at its root. */
  children(): Promise<string[]>;
  /**
   * Undefined if there is no such file.
   * @param part A range of its bytes. A negative offset counts from the end.
   */
  get(key: string, part?: Part): Promise<Uint8Array | undefined>;
  /** Throws if a file that was there has gone or been written since the store was opened. */
  checkUnchanged?(key: string): Promise<void>;
  close(): Promise<void>;
}

export interface Part {
  readonly offset: number;
  readonly length: number;
}

/** The files that mark a folder as Zarr. */
export const STORE_MARKERS = [".zgroup", ".zarray", ".zmetadata", "zarr.json"];

export function startOf({ offset }: Part, size: number): number {
  return offset < 0 ? Math.max(0, size + offset) : offset;
}
