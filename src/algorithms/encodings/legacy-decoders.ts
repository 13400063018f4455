import { REPLACEMENT, type Decoded, type Decoder, type ErrorMode } from './decoder.js';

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
    let text = '';
    // In pieces, since a call takes only so many arguments.
    for (let from = 0; from < chunk.length; from += 4096) {
      text += Reflect.apply(String.fromCharCode, undefined, chunk.subarray(from, from + 4096)) as string;
    }
    const bad = this.encoding === 'ascii' ? text.search(/\P{ASCII}/u) : -1;
    if (bad < 0) return { text };
    if (errors === 'strict') return { text: text.slice(0, bad), badAt: offset + bad };
    return { text: text.replace(/\P{ASCII}/gu, errors === 'replace' ? REPLACEMENT : '') };
  }
}

/** Node 20 misreads windows-1252 unless it is streaming. */
const STREAMING = { stream: true };

/** Decodes any other encoding that the platform has. */
export class PlatformDecoder implements Decoder {
  private readonly platform: TextDecoder;
  /** The platform does not say where it failed, so this one stays a chunk behind and takes that chunk byte by byte. */
  private readonly shadow: TextDecoder | undefined;
  private offset = 0;

  constructor(
    readonly encoding: string,
    private readonly errors: ErrorMode,
  ) {
    const fatal = errors === 'strict';
    this.platform = new TextDecoder(encoding, { fatal });
    if (fatal) this.shadow = new TextDecoder(encoding, { fatal });
  }

  decode(chunk: Uint8Array, last: boolean): Decoded {
    let text: string;
    try {
      text = feed(this.platform, chunk, last);
    } catch (error) {
      if (!this.shadow) throw error;
      return this.findFault(this.shadow, chunk);
    }
    if (this.shadow) feed(this.shadow, chunk, last);
    this.offset += chunk.length;
    return { text: this.errors === 'ignore' ? text.replaceAll(REPLACEMENT, '') : text };
  }

  private findFault(shadow: TextDecoder, chunk: Uint8Array): Decoded {
    let text = '';
    let at = 0;
    try {
      for (; at < chunk.length; at++) text += shadow.decode(chunk.subarray(at, at + 1), STREAMING);
    } catch {
      // `at` is the byte that showed the fault.
    }
    return { text, badAt: this.offset + at };
  }
}

function feed(decoder: TextDecoder, chunk: Uint8Array, last: boolean): string {
  return decoder.decode(chunk, STREAMING) + (last ? decoder.decode() : '');
}
