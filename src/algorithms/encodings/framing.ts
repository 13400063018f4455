/** How many bytes the sequence at `at` takes, going by the bytes before `end`. It may reach past them. */
export type Framing = (bytes: Uint8Array, at: number, end: number) => number;

const ESCAPE = 0x1b;
/** A run of broken sequences is held only up to this length. */
const LONGEST_RUN = 16;

/** The legacy encodings in which a sequence can be longer than two bytes. */
export const FRAMINGS: Partial<Record<string, Framing>> = {
  gb18030: (bytes, at, end) => {
    if (!fits(bytes, at, end, 0x81, 0xfe)) return 1;
    if (!fits(bytes, at + 1, end, 0x30, 0x39)) return 2;
    return fits(bytes, at + 2, end, 0x81, 0xfe) && fits(bytes, at + 3, end, 0x30, 0x39) ? 4 : 2;
  },
  'euc-jp': (bytes, at, end) => {
    if (bytes[at] !== 0x8f || !fits(bytes, at + 1, end, 0xa1, 0xfe)) return 1;
    return fits(bytes, at + 2, end, 0xa1, 0xfe) ? 3 : 2;
  },
  'iso-2022-jp': (bytes, at, end) => {
    if (bytes[at] !== ESCAPE) return 1;
    let length = 1;
    while (length < 3 && fits(bytes, at + length, end, 0x20, 0x2f)) length++;
    return fits(bytes, at + length, end, 0x20, 0x7e) ? length + 1 : length;
  },
};

/** A byte that has yet to come may be anything. */
function fits(bytes: Uint8Array, at: number, end: number, least: number, most: number): boolean {
  return at >= end || (bytes[at] >= least && bytes[at] <= most);
}

/** The length without an unfinished last sequence, and without those before it that only the next one shows broken. */
export function settledLength(bytes: Uint8Array, framing: Framing): number {
  let settled = 0;
  let previous = 0;
  for (let at = 0; at < bytes.length;) {
    const next = at + framing(bytes, at, bytes.length);
    if (next > bytes.length) return at - settled < LONGEST_RUN ? settled : previous;
    if (at + framing(bytes, at, next) === next) settled = next;
    previous = at;
    at = next;
  }
  return bytes.length;
}
