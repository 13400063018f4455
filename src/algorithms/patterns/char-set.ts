import { ANY } from './parts.js';

const UNKNOWN = 0;
const YES = 1;
const NO = 2;

/** A test on code points that remembers its answers for ASCII. */
export class CharSet {
  private readonly ascii = new Uint8Array(128);

  constructor(private readonly test: (code: number) => boolean) {}

  has(code: number): boolean {
    const known = code < 128 ? this.ascii[code] : UNKNOWN;
    return known === UNKNOWN ? this.learn(code) : known === YES;
  }

  // Apart from `has`, so that `has` is small enough to be inlined everywhere.
  private learn(code: number): boolean {
    const answer = this.test(code);
    if (code < 128) this.ascii[code] = answer ? YES : NO;
    return answer;
  }
}

/** The set that a regular expression's class, such as `[0-9]`, stands for. */
export function charSet(source: string, ignoreCase: boolean): CharSet {
  if (source === ANY) return new CharSet(() => true);
  const regex = new RegExp(source, ignoreCase ? 'iu' : 'u');
  return new CharSet((code) => regex.test(String.fromCodePoint(code)));
}
