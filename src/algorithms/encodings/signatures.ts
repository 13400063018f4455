/** How data that is no UTF-8 or UTF-16 starts, and what to do with it. */
interface Signature {
  readonly bytes: readonly number[];
  readonly cause: string;
}

const compressed = (format: string): string => `the data is compressed with ${format}; decompress it first`;
const UTF_32 = 'the text starts with a UTF-32 byte-order mark, and UTF-32 is not supported; convert it to UTF-8 first';

const SIGNATURES: readonly Signature[] = [
  { bytes: [0xff, 0xfe, 0, 0], cause: UTF_32 },
  { bytes: [0, 0, 0xfe, 0xff], cause: UTF_32 },
  { bytes: [0x1f, 0x8b], cause: /* @__PURE__ */ compressed('gzip') },
  { bytes: [0x28, 0xb5, 0x2f, 0xfd], cause: /* @__PURE__ */ compressed('zstd') },
  { bytes: [0xfd, 0x37, 0x7a, 0x58], cause: /* @__PURE__ */ compressed('xz') },
];

const LONGEST = 4;

/** Watches the first bytes of a stream, wherever its chunks are cut, for the signature of another format. */
export class SignatureWatch {
  /** Once a signature has been seen, what it means. */
  cause: string | undefined;
  private readonly head: number[] = [];

  see(chunk: Uint8Array): void {
    const { head } = this;
    if (head.length === LONGEST) return;
    head.push(...chunk.subarray(0, LONGEST - head.length));
    this.cause = SIGNATURES.find(({ bytes }) => bytes.every((byte, at) => head[at] === byte))?.cause;
  }
}
