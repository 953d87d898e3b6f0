import { InputError } from "../errors.js";
import { excerpt } from "./lines.js";

/** More items than any MOM6 list has; it keeps a mistyped repeat count from filling the memory. */
const MOST_ITEMS = 1_000_000;
const LARGEST_INTEGER = 2 ** 31 - 1;

/** Turns one item into a value, or throws an InputError that says what it should be. */
export type ItemReader<Value> = (item: string) => Value;

/**
 * The items of Fortran's list-directed input. Spaces, commas and (in gfortran) semicolons part them and a slash ends the list.
 * `3*x` repeats x. An item left empty, as in `1,,3` or `2*`, is null: the reader keeps what it had there.
 */
function* listItems(text: string): Generator<string | null> {
  let count = 0;
  for (const [whole, word] of text.split("/", 1)[0].matchAll(/ *([^ ,;]*) *[,;]?/g)) {
    if (whole.trim() === "") return;
    const [, repeat = "1", item] = /^(?:(\d+)\*)?(.*)$/s.exec(word) as RegExpExecArray;
    if (Number(repeat) === 0) throw new InputError(`${excerpt(word)} has a repeat count of zero`);
    count += Number(repeat);
    if (count > MOST_ITEMS) throw new InputError(`${excerpt(word)} makes a list of over ${MOST_ITEMS} items`);
    for (let copy = 0; copy < Number(repeat); copy++) yield item === "" ? null : item;
  }
}

/** The first item of a list, which is all that Fortran reads of a single value. Undefined if it is empty. */
export function readFirst<Value>(text: string, read: ItemReader<Value>): Value | undefined {
  const [first = null] = listItems(text);
  return first === null ? undefined : read(first);
}

/** Every item of a list, without the empty ones at its end. */
export function readList<Value>(text: string, read: ItemReader<Value>): (Value | null)[] {
  const values = Array.from(listItems(text), (item) => (item === null ? null : read(item)));
  while (values.at(-1) === null) values.pop();
  return values;
}

/** Whether a single value is followed by text that Fortran drops, as in `1.0/3.0` or `2*86400.0`. */
export function hasIgnoredText(text: string): boolean {
  return /[ ,;/*]./.test(text);
}

export function readInteger(item: string): number {
  if (!/^[+-]?\d+$/.test(item)) throw new InputError(`${excerpt(item)} is not a whole number`);
  const value = Number(item) + 0;
  if (value > LARGEST_INTEGER || value < -LARGEST_INTEGER - 1) {
    throw new InputError(`${excerpt(item)} is too large for a 32-bit integer`);
  }
  return value;
}

/** A Fortran real: the exponent may be marked by E, D or Q, or by its sign alone (`1.5-3`). */
export function readReal(item: string): number {
  if (/^[+-]?inf(inity)?$/i.test(item)) return item.startsWith("-") ? -Infinity : Infinity;
  if (/^[+-]?nan(\(.*\))?$/i.test(item)) return NaN;
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d+))?$/i.exec(item);
  if (!match) throw new InputError(`${excerpt(item)} is not a number`);
  return Number(`${match[1]}e${match[2] ?? match[3] ?? 0}`);
}

/** Fortran looks only at the first letter, after an optional dot. */
export function readLogical(item: string): boolean {
  if (!/^\.?[tf]/i.test(item)) throw new InputError(`${excerpt(item)} is neither True nor False`);
  return /^\.?t/i.test(item);
}

/** MOM6 drops every quote mark, not only the outer pair. */
export function readString(text: string): string {
  return text.replace(/["']/g, "").trimEnd();
}

/** MOM6 splits at every comma, quoted or not. */
export function readStrings(text: string): string[] {
  const items = text.split(",").map((item) => readString(item.trimStart()));
  while (items.at(-1) === "") items.pop();
  return items;
}
