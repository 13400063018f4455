/** How data that is no UTF-8 or UTF-16 starts, and what to do with it. */
interface Signature {
  /** Where it has `null`, any byte will do. */
  readonly bytes: readonly (number | null)[];
  readonly cause: string;
}

const compressed = (format: string): string => `the data is compressed with ${format}; decompress it first`;
const archive = (format: string): string => `the data is a ${format} archive; extract its files first`;
const UTF_32 = 'the text starts with a UTF-32 byte-order mark, and UTF-32 is not supported; convert it to UTF-8 first';

const SIGNATURES: readonly Signature[] = [
  { bytes: [0xff, 0xfe, 0, 0], cause: UTF_32 },
  { bytes: [0, 0, 0xfe, 0xff], cause: UTF_32 },
  { bytes: [0x1f, 0x8b], cause: /* @__PURE__ */ compressed('gzip') },
  { bytes: [0x28, 0xb5, 0x2f, 0xfd], cause: /* @__PURE__ */ compressed('zstd') },
  { bytes: [0xfd, 0x37, 0x7a, 0x58], cause: /* @__PURE__ */ compressed('xz') },
  { bytes: [0x04, 0x22, 0x4d, 0x18], cause: /* @__PURE__ */ compressed('lz4') },
  // Text may start with "BZh" too, so this goes on past the block size, to the mark of a block or of the end.
  { bytes: [0x42, 0x5a, 0x68, null, 0x31, 0x41, 0x59, 0x26, 0x53, 0x59], cause: /* @__PURE__ */ compressed('bzip2') },
  { bytes: [0x42, 0x5a, 0x68, null, 0x17, 0x72, 0x45, 0x38, 0x50, 0x90], cause: /* @__PURE__ */ compressed('bzip2') },
  // An archive with files, an empty one, and the first part of a split one.
  { bytes: [0x50, 0x4b, 3, 4], cause: /* @__PURE__ */ archive('zip') },
  { bytes: [0x50, 0x4b, 5, 6], cause: /* @__PURE__ */ archive('zip') },
  { bytes: [0x50, 0x4b, 7, 8], cause: /* @__PURE__ */ archive('zip') },
  { bytes: [0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c], cause: /* @__PURE__ */ archive('7z') },
];

const LONGEST = 10;

/** Watches the first bytes of a stream, wherever its chunks are cut, for the signature of another format. */
export class SignatureWatch {
  /** Once a signature has been seen, what it means. */
  cause: string | undefined;
  private readonly head: number[] = [];

  see(chunk: Uint8Array): void {
    const { head } = this;
    if (head.length === LONGEST) return;
    head.push(...chunk.subarray(0, LONGEST - head.length));
    this.cause = SIGNATURES.find(({ bytes }) => bytes.every((byte, at) => byte === null || head[at] === byte))?.cause;
  }
}
