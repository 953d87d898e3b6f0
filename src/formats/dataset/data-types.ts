const ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
  char: Uint8Array,
} as const;

/** A type whose values all take the same number of bytes. */
export type FixedType = keyof typeof ARRAYS;
export type DataType = FixedType | "string";

export type FloatArray = Float32Array | Float64Array;
export type NumberArray = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | FloatArray;
export type NumericArray = NumberArray | BigInt64Array | BigUint64Array;

/** What NetCDF leaves in cells that were never written. Bytes have none: all their values are too likely to be data. */
export const DEFAULT_FILLS: Partial<Record<DataType, number>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -(2 ** 63),
  uint64: 2 ** 64,
  float32: Math.fround(9.969209968386869e36),
  float64: 9.969209968386869e36,
};

export function isFixedType(name: string): name is FixedType {
  return Object.hasOwn(ARRAYS, name);
}

export function bytesPerValue(type: FixedType): number {
  return ARRAYS[type].BYTES_PER_ELEMENT;
}

export function newArray(type: FixedType, length: number): NumericArray {
  return new ARRAYS[type](length);
}

/** Room for stored values: zeros, or empty strings. */
export function newValues(type: DataType, length: number): NumericArray | string[] {
  return type === "string" ? new Array<string>(length).fill("") : newArray(type, length);
}

export function filledArray(type: FixedType, length: number, value: number): NumericArray {
  // As a number, the default fill of a uint64 is rounded up to one that would wrap round to 0.
  const stored = type === "uint64" && value === 2 ** 64 ? 2n ** 64n - 2n : convertTo(type, [value])[0];
  return (newArray(type, length) as Float64Array).fill(stored as number);
}

export function typeOfArray(values: NumericArray): FixedType {
  return (Object.keys(ARRAYS) as FixedType[]).find((type) => values instanceof ARRAYS[type]) ?? "uint8";
}

export function isBigIntArray(values: unknown): values is BigInt64Array | BigUint64Array {
  return values instanceof BigInt64Array || values instanceof BigUint64Array;
}

/** The memory of an array, not copied. */
export function bytesOf(values: ArrayBufferView): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** Bytes seen as values of a type. They are copied only if they are not aligned for it. */
export function viewAs(type: FixedType, bytes: Uint8Array): NumericArray {
  const size = bytesPerValue(type);
  const { buffer, byteOffset } = bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  return new ARRAYS[type](buffer as ArrayBuffer, byteOffset, Math.floor(bytes.length / size));
}

/** A copy of the values in another type. */
export function convertTo(type: FixedType, values: NumericArray | readonly number[]): NumericArray {
  const result = newArray(type, values.length);
  if (isBigIntArray(result)) {
    result.set(isBigIntArray(values) ? values : Array.from(values, (x) => BigInt(Math.trunc(x) || 0)));
  } else if (isBigIntArray(values)) {
    for (let i = 0; i < values.length; i++) result[i] = Number(values[i]);
  } else {
    result.set(values);
  }
  return result;
}

/** Turns big-endian values into little-endian ones or back, in place. */
export function swapBytes(values: NumericArray): void {
  const size = values.BYTES_PER_ELEMENT;
  if (size === 1) return;
  // Node has a native swap, several times as fast as any loop.
  const native = globalThis.Buffer?.from(values.buffer, values.byteOffset, values.byteLength);
  if (native) return void native[size === 2 ? "swap16" : size === 4 ? "swap32" : "swap64"]();
  const bytes = bytesOf(values);
  for (let first = 0; first < bytes.length; first += size) {
    for (let low = first, high = first + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}
