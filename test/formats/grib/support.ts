import { readFileSync } from "node:fs";
import { fixture } from "../../support/cli.js";

export const grib = (name: string) => readFileSync(fixture("grib", `${name}.grib`));

/** A sample's messages, each as bytes of its own. */
export function messagesOf(name: string) {
  const bytes = grib(name);
  const messages: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += messages.at(-1).length)
    messages.push(
      bytes.subarray(at, at + (bytes[at + 7] === 1 ? bytes.readUIntBE(at + 4, 3) : bytes.readUInt32BE(at + 12))),
    );
  return messages;
}

/** Where a section of a GRIB 2 message starts. */
export function sectionStart(message: Buffer, number: number) {
  let at = 16;
  while (message[at + 4] !== number) at += message.readUInt32BE(at);
  return at;
}

/** A copy of a GRIB 2 message with one octet of a section changed. */
export function edited(message: Buffer, section: number, octet: number, value: number) {
  const copy = Buffer.from(message);
  copy[sectionStart(copy, section) + octet - 1] = value;
  return copy;
}
