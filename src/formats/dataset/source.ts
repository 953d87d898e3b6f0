import { InputError } from "../../errors.js";

/** Random access to the bytes of a file, wherever they are. */
export interface ByteSource {
  /** The path or file name, for messages. */
  readonly name: string;
  readonly size: number;
  /** Fills `target` with the bytes from `position` on, or rejects. Calls may overlap. */
  readInto(target: Uint8Array, position: number): Promise<void>;
  close(): Promise<void>;
}

/** Up to `length` bytes: fewer if the file ends first. */
export async function readBytes(source: ByteSource, position: number, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - position)));
  await source.readInto(bytes, position);
  return bytes;
}

export function endedEarly(name: string, size: number, needed: number): InputError {
  return new InputError(
    `${name} is truncated or corrupt: it has ${size} bytes where at least ${needed} are needed. ` +
      "Download or copy it again, or wait until it has been written.",
  );
}

/** A Blob or File is read piece by piece, so it may be larger than memory. */
export function memorySource(data: Uint8Array | ArrayBuffer | Blob, name: string): ByteSource {
  const whole = data instanceof Blob || data instanceof Uint8Array ? data : new Uint8Array(data);
  const size = whole instanceof Blob ? whole.size : whole.length;
  return {
    name,
    size,
    async readInto(target, position) {
      const end = position + target.length;
      if (target.length > 0 && end > size) throw endedEarly(name, size, end);
      if (whole instanceof Blob) target.set(new Uint8Array(await whole.slice(position, end).arrayBuffer()));
      else target.set(whole.subarray(position, end));
    },
    close: async () => {},
  };
}
