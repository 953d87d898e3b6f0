import { InputError } from "../errors.js";
import type { FloatArray } from "../grid/grid.js";
import type { DeviceField } from "./types.js";

/** Where a back end keeps a field: in a buffer, or in an array. */
export interface FieldStorage {
  readonly length: number;
  readonly buffer?: GPUBuffer;
  readonly values?: FloatArray;
  /** Why the field can no longer be used, if it cannot. */
  fault(): string | undefined;
  read(): Promise<FloatArray>;
  release(): void;
}

/** A field held on a device that has since been lost or destroyed. */
export class FieldLostError extends Error {
  override readonly name = "FieldLostError";
}

export class ResidentField implements DeviceField {
  readonly length: number;
  #storage: FieldStorage | undefined;

  constructor(storage: FieldStorage) {
    this.length = storage.length;
    this.#storage = storage;
  }

  get buffer(): GPUBuffer | undefined {
    return this.#live("This field").buffer;
  }

  /** The array, on the CPU back end. */
  get values(): FloatArray | undefined {
    return this.#live("This field").values;
  }

  /** This field, or an error that calls it `name` if it is gone. */
  checked(name: string): this {
    this.#live(name);
    return this;
  }

  async read(): Promise<FloatArray> {
    return this.#live("This field").read();
  }

  destroy(): void {
    this.#storage?.release();
    this.#storage = undefined;
  }

  #live(name: string): FieldStorage {
    if (!this.#storage) throw new InputError(`${name} was used after destroy().`);
    const fault = this.#storage.fault();
    if (fault !== undefined) throw new FieldLostError(`${name} is gone: ${fault}.`);
    return this.#storage;
  }
}
