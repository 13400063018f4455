import { joined, REPLACEMENT, type Decoded, type Decoder, type ErrorMode } from './decoder.js';
import { FRAMINGS, settledLength, type Framing } from './framing.js';
import { latin1Text } from './latin-1.js';

/** Decodes Latin-1 and ASCII as Python does: each byte is the character of that number. */
export class ByteDecoder implements Decoder {
  private offset = 0;

  constructor(
    readonly encoding: string,
    private readonly errors: ErrorMode,
  ) {}

  decode(chunk: Uint8Array): Decoded {
    const { offset, errors } = this;
    this.offset += chunk.length;
    const text = latin1Text(chunk);
    const bad = this.encoding === 'ascii' ? text.search(/\P{ASCII}/u) : -1;
    if (bad < 0) return { text };
    if (errors === 'strict') return { text: text.slice(0, bad), badAt: offset + bad };
    return { text: text.replace(/\P{ASCII}/gu, errors === 'replace' ? REPLACEMENT : '') };
  }
}

/** Node 20 misreads windows-1252 unless it is streaming. */
const STREAMING = { stream: true };

/** Decodes any other encoding that the platform has, up to the first bad byte. */
export class StrictDecoder implements Decoder {
  private readonly platform: TextDecoder;
  /** The platform does not say where it failed, so this one stays a chunk behind and takes that chunk byte by byte. */
  private readonly shadow: TextDecoder;
  private offset = 0;

  constructor(readonly encoding: string) {
    this.platform = new TextDecoder(encoding, { fatal: true });
    this.shadow = new TextDecoder(encoding, { fatal: true });
  }

  decode(chunk: Uint8Array, last: boolean): Decoded {
    let text: string;
    try {
      text = feed(this.platform, chunk, last);
    } catch {
      return this.findFault(chunk);
    }
    feed(this.shadow, chunk, last);
    this.offset += chunk.length;
    return { text };
  }

  private findFault(chunk: Uint8Array): Decoded {
    let text = '';
    let at = 0;
    try {
      for (; at < chunk.length; at++) text += this.shadow.decode(chunk.subarray(at, at + 1), STREAMING);
    } catch {
      // `at` is the byte that showed the fault.
    }
    return { text, badAt: this.offset + at };
  }
}

/** U+FFFD as gb18030 writes it. No other legacy encoding has it. */
const GB_REPLACEMENT = [0x84, 0x31, 0xa4, 0x37];

/**
 * Decodes the same encodings, and marks or drops bad bytes. Node allows each chunk two characters a byte, and throws
 * if a tiny one ends a long, bad sequence that gives more. So an unfinished sequence waits here for its end.
 */
export class LenientDecoder implements Decoder {
  private readonly platform: TextDecoder;
  private readonly framing: Framing | undefined;
  private held = new Uint8Array();

  constructor(
    readonly encoding: string,
    private readonly errors: ErrorMode,
  ) {
    this.platform = new TextDecoder(encoding);
    this.framing = FRAMINGS[encoding];
  }

  decode(chunk: Uint8Array, last: boolean): Decoded {
    const { framing } = this;
    if (!framing) return { text: this.read(chunk, last) };
    const bytes = this.held.length > 0 ? joined(this.held, chunk) : chunk;
    const end = last ? bytes.length : settledLength(bytes, framing);
    this.held = new Uint8Array(bytes.subarray(end));
    const settled = bytes.subarray(0, end);
    return { text: this.encoding === 'gb18030' ? this.readGb18030(settled, framing, last) : this.read(settled, last) };
  }

  /** Keeps each U+FFFD that the text really has away from `read`, which cannot tell it from a mark. */
  private readGb18030(bytes: Uint8Array, framing: Framing, last: boolean): string {
    let text = '';
    let from = 0;
    for (let at = 0; at < bytes.length; at += framing(bytes, at, bytes.length)) {
      if (bytes[at] !== GB_REPLACEMENT[0] || GB_REPLACEMENT.some((byte, i) => bytes[at + i] !== byte)) continue;
      text += this.read(bytes.subarray(from, at), true) + REPLACEMENT;
      from = at + GB_REPLACEMENT.length;
    }
    return text + this.read(bytes.subarray(from), last);
  }

  private read(bytes: Uint8Array, last: boolean): string {
    // A last call is also allowed characters for the bytes that the platform holds.
    const text = last && this.framing ? this.platform.decode(bytes) : feed(this.platform, bytes, last);
    return this.errors === 'ignore' ? text.replaceAll(REPLACEMENT, '') : text;
  }
}

function feed(decoder: TextDecoder, chunk: Uint8Array, last: boolean): string {
  return decoder.decode(chunk, STREAMING) + (last ? decoder.decode() : '');
}
