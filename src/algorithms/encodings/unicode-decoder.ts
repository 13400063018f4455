import { joined, REPLACEMENT, type Decoded, type Decoder, type ErrorMode } from './decoder.js';

/**
 * Decodes UTF-8 and UTF-16, and drops the byte-order mark. It holds back a character's first bytes itself, rather
 * than stream through the platform's decoder: that is faster, and it tells where a bad byte stood.
 */
export class UnicodeDecoder implements Decoder {
  private platform: TextDecoder | undefined;
  private held = new Uint8Array();
  /** How many bytes of the stream came before `held`. */
  private offset = 0;

  constructor(
    public encoding: string,
    /** Let a UTF-16 byte-order mark choose the encoding. */
    private readonly sniff: boolean,
    private readonly errors: ErrorMode,
  ) {}

  decode(chunk: Uint8Array, last: boolean): Decoded {
    const bytes = this.held.length > 0 ? joined(this.held, chunk) : chunk;
    const undecided = !this.platform && bytes.length < 2 && !(bytes[0] < 0xfe) && !last;
    if (!undecided) this.platform ??= this.open(bytes);
    const end = undecided ? 0 : last ? bytes.length : this.wholeLength(bytes);
    const { offset } = this;
    this.held = new Uint8Array(bytes.subarray(end));
    this.offset += end;
    if (end === 0) return { text: '' };
    const { text, badAt } = this.read(bytes.subarray(0, end), offset);
    const marked = offset === 0 && (bytes[0] === 0xef || this.encoding !== 'utf-8') && text.startsWith('\ufeff');
    return { text: marked ? text.slice(1) : text, badAt };
  }

  private open([first, second]: Uint8Array): TextDecoder {
    if (this.sniff && first === 0xff && second === 0xfe) this.encoding = 'utf-16le';
    if (this.sniff && first === 0xfe && second === 0xff) this.encoding = 'utf-16be';
    return new TextDecoder(this.encoding, { ignoreBOM: true });
  }

  /** The length without a last character that is still incomplete. */
  private wholeLength(bytes: Uint8Array): number {
    const { length } = bytes;
    if (this.encoding !== 'utf-8') {
      const even = length - (length % 2);
      const highByte = bytes[this.encoding === 'utf-16le' ? even - 1 : even - 2];
      return (highByte & 0xfc) === 0xd8 ? even - 2 : even;
    }
    for (let back = 1; back <= 3 && bytes[length - back] >= 0x80; back++) {
      const lead = bytes[length - back];
      if (lead >= 0xc0) return back < (lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2) ? length - back : length;
    }
    return length;
  }

  /** The platform marks bad bytes with U+FFFD. Cutting out those that the text really has leaves only its marks. */
  private read(bytes: Uint8Array, offset: number): Decoded {
    const platform = this.platform as TextDecoder;
    const whole = platform.decode(bytes);
    if (this.errors === 'replace' || !whole.includes(REPLACEMENT)) return { text: whole };
    const utf8 = this.encoding === 'utf-8';
    const genuine = utf8 ? [0xef, 0xbf, 0xbd] : this.encoding === 'utf-16le' ? [0xfd, 0xff] : [0xff, 0xfd];
    let text = '';
    for (let from = 0; ; text += REPLACEMENT) {
      let to = from;
      while (to < bytes.length && genuine.some((byte, i) => bytes[to + i] !== byte)) to += utf8 ? 1 : 2;
      const runs = platform.decode(bytes.subarray(from, to)).split(REPLACEMENT);
      if (runs.length > 1 && this.errors === 'strict') {
        const size = utf8 ? new TextEncoder().encode(runs[0]).length : 2 * runs[0].length;
        return { text: text + runs[0], badAt: offset + from + size };
      }
      text += runs.join('');
      if (to >= bytes.length) return { text };
      from = to + genuine.length;
    }
  }
}
