import { Things } from './things.js';

/** Chunks hold up to 2¹⁰ items, which bounds what a branch copies and what a trimmed log still holds. */
const CHUNK_BITS = 10;
/** One chunk of this size takes in any array. */
export const WHOLE_ARRAY = 30;

/**
 * An immutable list with O(1) `push`: a range of chunks that only ever grow, shared with the lists it came from.
 * Pushing onto an older list branches off, and copies one chunk and the list of chunks, never the items before it.
 */
export class Log<T = unknown> extends Things<T> {
  constructor(
    private readonly chunks: T[][] = [],
    readonly length = 0,
    private readonly bits = CHUNK_BITS,
    private readonly start = 0,
  ) {
    super();
  }

  at(index: number): T {
    const position = this.start + index;
    return this.chunks[position >> this.bits][position & ((1 << this.bits) - 1)];
  }

  continues(earlier: Log): boolean {
    return earlier.chunks === this.chunks && earlier.start === this.start && earlier.length <= this.length;
  }

  /** The list with one more item, less its oldest if that takes it past `limit`. A list keeps one limit for life. */
  push(item: T, limit = Infinity): Log<T> {
    let { chunks, start } = this;
    const { length } = this;
    const bits = limit < 1 << CHUNK_BITS ? 31 - Math.clz32(limit | 1) : CHUNK_BITS;
    const end = start + length;
    const last = end >> bits;
    const offset = end - (last << bits);
    const isNewest = offset > 0 ? chunks[last].length === offset : chunks.length === last;
    if (!isNewest || (offset === 0 && start > length)) {
      // A list of chunks of its own, without those that the limit has passed.
      const first = start >> bits;
      const tail = offset > 0 ? [chunks[last].slice(0, offset)] : [];
      chunks = chunks.slice(first, last).concat(tail);
      start -= first << bits;
    }
    if (offset > 0) chunks[chunks.length - 1].push(item);
    else chunks.push([item]);
    return length < limit ? new Log(chunks, length + 1, bits, start) : new Log(chunks, length, bits, start + 1);
  }

  /** The list without its newest item. */
  pop(): Log<T> {
    return new Log(this.chunks, this.length - 1, this.bits, this.start);
  }
}
