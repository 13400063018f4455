import type { Things } from './things.js';

/** Chunks hold up to 2¹⁰ items, which bounds what a branch copies and what a trimmed log still holds. */
const CHUNK_BITS = 10;

/**
 * An immutable list with O(1) `push`: a range of chunks that only ever grow, shared with the lists it came from.
 * Pushing onto an older list branches off, and copies one chunk and the list of chunks, never the items before it.
 */
export class Log<T = unknown> implements Things {
  declare known?: Things['known'];

  constructor(
    private readonly chunks: T[][] = [],
    readonly length = 0,
    /** By default, a first chunk that is given may be an array of any length. */
    private readonly bits = 30,
    private readonly start = 0,
  ) {}

  at(index: number): T {
    const position = this.start + index;
    return this.chunks[position >> this.bits][position & ((1 << this.bits) - 1)];
  }

  continues(earlier: Log): boolean {
    return earlier.chunks === this.chunks && earlier.start === this.start && earlier.length <= this.length;
  }

  /** The list with more items, less its oldest past `limit`. A list keeps one limit for life. */
  push(items: readonly T[], limit = Infinity): Log<T> {
    let { chunks, start, length } = this;
    const bits = limit < 1 << CHUNK_BITS ? 31 - Math.clz32(limit | 1) : CHUNK_BITS;
    for (let i = 0; i < items.length; i++) {
      const last = (start + length) >> bits;
      const offset = start + length - (last << bits);
      if (offset > 0 ? chunks[last].length > offset : chunks.length > last || start > length) {
        // Another list has gone on from here, or most chunks are past the limit: take the live ones into a new list.
        const first = start >> bits;
        const tail = chunks[last]?.slice(0, offset);
        chunks = chunks.slice(first, last);
        if (offset > 0) chunks.push(tail);
        start -= first << bits;
      }
      if (offset > 0) chunks[chunks.length - 1].push(items[i]);
      else chunks.push([items[i]]);
      if (length < limit) length++;
      else start++;
    }
    return new Log(chunks, length, bits, start);
  }

  /** The list without its newest item. */
  pop(): Log<T> {
    return new Log(this.chunks, this.length - 1, this.bits, this.start);
  }
}
