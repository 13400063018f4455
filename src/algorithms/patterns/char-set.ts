const UNKNOWN = 0;
const YES = 1;
const NO = 2;

/** A test on code points that remembers its answers for ASCII. */
export class CharSet {
  private readonly ascii = new Uint8Array(128);

  constructor(private readonly test: (code: number) => boolean) {}

  has(code: number): boolean {
    if (code >= 128) return this.test(code);
    if (this.ascii[code] === UNKNOWN) this.ascii[code] = this.test(code) ? YES : NO;
    return this.ascii[code] === YES;
  }
}

/** The set that a regular expression's class, such as `[0-9]`, stands for. */
export function charSet(source: string, ignoreCase = false): CharSet {
  const regex = new RegExp(source, ignoreCase ? 'iu' : 'u');
  return new CharSet((code) => regex.test(String.fromCodePoint(code)));
}

export function anyChar(): CharSet {
  return new CharSet(() => true);
}

/** A character as it may stand anywhere in a regular expression. */
export function escaped(char: string): string {
  return `\\u{${char.codePointAt(0)?.toString(16)}}`;
}
