/** What to do with what an encoding cannot read or write: fail, leave it out, or put a mark in its place. */
export type ErrorMode = 'strict' | 'ignore' | 'replace';

export const REPLACEMENT = '\ufffd';

/** The text of a chunk. With `badAt`, it is the text before that byte of the stream, where decoding failed. */
export interface Decoded {
  readonly text: string;
  readonly badAt?: number;
}

/** Decodes a stream of bytes chunk by chunk. It keeps no reference to a chunk, since sources reuse their buffers. */
export interface Decoder {
  /** The encoding, once it is known. */
  readonly encoding: string;
  /** With `last`, no more is coming of a character that has begun. */
  decode(chunk: Uint8Array, last: boolean): Decoded;
}

export function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
