import { InputError } from "../../errors.js";
import {
  bytesOf,
  convertTo,
  type FixedType,
  type NumericArray,
  swapBytes,
  typeOfArray,
} from "../dataset/data-types.js";
import type { Plan } from "../dataset/plan.js";
import type { Attributes } from "../dataset/types.js";
import { CLASSIC_TYPES, extentOf, type Header, padded, TAGS, TYPES, type VariableLayout } from "./layout.js";

/** The 64-bit offset format's limits on a variable or one record of it [bytes], and on a dimension. */
const MAX_EXTENT = 2 ** 32 - 4;
const MAX_LENGTH = 2 ** 31 - 1;

/** Places every variable: in the 64-bit offset format, which all tools read, unless a type or a size needs CDF-5. */
export function layOut(plan: Plan): Header {
  const unlimited = [...plan.dimensions].find(([, length]) => length === 0)?.[0] ?? plan.unlimited;
  const unplaced = plan.variables.map((v) => ({
    ...v,
    isRecord: v.dimensions[0] === unlimited && v.shape.length > 0,
    begin: 0,
  }));
  for (const [name, length] of plan.dimensions) {
    if (length === 0 && (name !== unlimited || unplaced.some((v) => v.dimensions.lastIndexOf(name) > 0))) {
      throw new InputError(`Dimension ${name} is empty, so there is nothing to write.`);
    }
  }
  const fits =
    unplaced.every((variable) => CLASSIC_TYPES.includes(variable.type) && extentOf(variable) <= MAX_EXTENT) &&
    [...plan.dimensions.values()].every((length) => length <= MAX_LENGTH);
  const header = { ...plan, version: fits ? 2 : 5, unlimited, variables: unplaced } as const;
  let free = encodeHeader(header).length;
  for (const variable of [...unplaced.filter((v) => !v.isRecord), ...unplaced.filter((v) => v.isRecord)]) {
    variable.begin = free;
    free += padded(extentOf(variable));
  }
  return header;
}

export function encodeHeader({ version, dimensions, unlimited, attributes, variables }: Header): Uint8Array {
  const out = new HeaderBuilder(version === 5);
  const dimensionNames = [...dimensions.keys()];
  out.bytes(Uint8Array.of(0x43, 0x44, 0x46, version));
  out.count(unlimited === undefined ? 0 : (dimensions.get(unlimited) ?? 0));
  out.list("dimension", [...dimensions], ([name, length]) => {
    out.text(name);
    out.count(name === unlimited ? 0 : length);
  });
  out.attributes(attributes);
  out.list("variable", variables, (variable: VariableLayout) => {
    out.text(variable.name);
    out.count(variable.dimensions.length);
    for (const name of variable.dimensions) out.count(dimensionNames.indexOf(name));
    out.attributes(variable.attributes);
    out.type(variable.type);
    out.count(padded(extentOf(variable)));
    out.long(variable.begin);
  });
  return out.finish();
}

/** An attribute's numbers in a type that the formats before CDF-5 have. */
function inClassicType(values: NumericArray): NumericArray {
  if (CLASSIC_TYPES.includes(typeOfArray(values))) return values;
  const fitsInt32 = values.every((value) => Math.abs(Number(value)) <= MAX_LENGTH);
  return convertTo(fitsInt32 ? "int32" : "float64", values);
}

class HeaderBuilder {
  private readonly parts: Uint8Array[] = [];

  constructor(private readonly isCdf5: boolean) {}

  bytes(bytes: Uint8Array): void {
    this.parts.push(bytes);
  }

  numbers(values: NumericArray): void {
    const copy = values.slice();
    swapBytes(copy);
    this.bytes(bytesOf(copy));
  }

  word(value: number): void {
    this.numbers(Uint32Array.of(value));
  }

  long(value: number): void {
    this.numbers(BigUint64Array.of(BigInt(value)));
  }

  count(value: number): void {
    if (this.isCdf5) this.long(value);
    else this.word(value);
  }

  type(type: FixedType): void {
    this.word(TYPES.indexOf(type) + 1);
  }

  text(text: string): void {
    const bytes = new TextEncoder().encode(text);
    this.count(bytes.length);
    this.bytes(bytes);
  }

  list<Item>(kind: keyof typeof TAGS, items: readonly Item[], add: (item: Item) => void): void {
    this.word(items.length === 0 ? 0 : TAGS[kind]);
    this.count(items.length);
    items.forEach(add);
  }

  attributes(attributes: Attributes): void {
    this.list("attribute", Object.entries(attributes), ([name, value]) => {
      this.text(name);
      if (typeof value === "string") {
        this.type("char");
        this.text(value);
      } else {
        const values = this.isCdf5 ? value : inClassicType(value);
        this.type(typeOfArray(values));
        this.count(values.length);
        this.numbers(values);
      }
    });
  }

  finish(): Uint8Array {
    const whole = new Uint8Array(this.parts.reduce((sum, part) => sum + padded(part.length), 0));
    let at = 0;
    for (const part of this.parts) {
      whole.set(part, at);
      at += padded(part.length);
    }
    return whole;
  }
}
