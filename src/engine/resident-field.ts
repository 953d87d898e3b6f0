import { InputError } from "../errors.js";
import type { FloatArray } from "../grid/grid.js";
import type { DeviceField } from "./types.js";

/** Where a back end keeps a field: in a buffer, or in an array. */
export interface FieldStorage {
  readonly length: number;
  readonly buffer?: GPUBuffer;
  /** The values, if the host has them without a read-back. */
  values?: FloatArray;
  /** Why the field can no longer be used, if it cannot. */
  fault(): string | undefined;
  read(): Promise<FloatArray>;
  release(): void;
}

/** A field held on a device that has since been lost or destroyed. */
export class FieldLostError extends Error {
  override readonly name = "FieldLostError";
}

let fieldsMade = 0;

/**
 * A field is constant, so what the host has learnt of it holds, until its buffer is handed out: the caller's own
 * shaders may then write to it.
 */
export class ResidentField implements DeviceField {
  readonly length: number;
  #storage: FieldStorage | undefined;
  #token: string | undefined = `field ${++fieldsMade}`;
  #readBack: Promise<FloatArray> | undefined;

  constructor(storage: FieldStorage) {
    this.length = storage.length;
    this.#storage = storage;
  }

  get buffer(): GPUBuffer | undefined {
    const storage = this.storage("This field");
    if (!storage.buffer) return undefined;
    storage.values = undefined;
    this.#token = undefined;
    this.#readBack = undefined;
    return storage.buffer;
  }

  /** Stands for its values, while they are known to be constant. */
  get token(): string | undefined {
    return this.#token;
  }

  /** The values, if the host has them without a read-back. Never write to them. */
  get values(): FloatArray | undefined {
    return this.storage("This field").values;
  }

  /** The values, read back at most once while they are constant. Never write to them. */
  async onHost(): Promise<FloatArray> {
    if (this.#token === undefined) return this.read();
    if (this.values) return this.values;
    this.#readBack ??= this.read().catch((problem: unknown) => {
      this.#readBack = undefined;
      throw problem;
    });
    return this.#readBack;
  }

  /** This field, or an error that calls it `name` if it is gone. */
  checked(name: string): this {
    this.storage(name);
    return this;
  }

  /** Where it is kept, or an error that calls it `name` if it is gone. */
  storage(name: string): FieldStorage {
    if (!this.#storage) throw new InputError(`${name} was used after destroy().`);
    const fault = this.#storage.fault();
    if (fault !== undefined) throw new FieldLostError(`${name} is gone: ${fault}.`);
    return this.#storage;
  }

  async read(): Promise<FloatArray> {
    return this.storage("This field").read();
  }

  destroy(): void {
    this.#storage?.release();
    this.#storage = undefined;
    this.#readBack = undefined;
  }
}
