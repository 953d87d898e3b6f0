/** A cyclic redundancy check of 32 bits, from its polynomial with the bits reversed. */
function checksum(polynomial: number): (bytes: Uint8Array) => number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? polynomial : 0);
    return remainder;
  });
  return (bytes) => {
    let remainder = -1;
    for (let i = 0; i < bytes.length; i++) remainder = (remainder >>> 8) ^ table[(remainder ^ bytes[i]) & 255];
    return ~remainder >>> 0;
  };
}

export const crc32 = checksum(0xedb88320);
export const crc32c = checksum(0x82f63b78);
