/** A piece of a pattern, as plain data. `instructions.ts` compiles it for the machine, `native.ts` for a `RegExp`. */
export type PatternPart = Literal | Chars | Capture | End | NotBefore | Choice | Sequence | Many;

export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
}

/** From `least` to `most` characters of a regular expression's class: as many as will do or, if `lazy`, as few. */
export interface Chars {
  readonly kind: 'chars';
  readonly set: string;
  readonly least: number;
  readonly most: number;
  readonly lazy: boolean;
  /** Case counts here even in a pattern that ignores it. Such a part must be the whole of a capture. */
  readonly keepsCase?: boolean;
}

/** A part whose text is wanted. It must not stand inside `many`. */
export interface Capture {
  readonly kind: 'capture';
  readonly part: PatternPart;
  readonly label?: string;
}

/** The end of the text. */
export interface End {
  readonly kind: 'end';
}

/** A place where no character of the class comes next. It takes none. */
interface NotBefore {
  readonly kind: 'notBefore';
  readonly set: string;
}

interface Choice {
  readonly kind: 'either';
  readonly parts: readonly PatternPart[];
}

interface Sequence {
  readonly kind: 'sequence';
  readonly parts: readonly PatternPart[];
}

interface Many {
  readonly kind: 'many';
  readonly part: PatternPart;
}

/** The text of each capture, as in a `RegExp`'s result: numbered from 1, and `undefined` if it took no part. */
export type Groups = readonly (string | undefined)[];

/** The class of all characters. */
export const ANY = '[^]';

export const END: End = { kind: 'end' };

export function literal(text: string): Literal {
  return { kind: 'literal', text };
}

/** From `least` to `most` of the characters that a regular expression's brackets would list so. */
export function oneOf(members: string, least = 1, most = least): Chars {
  return { kind: 'chars', set: `[${members}]`, least, most, lazy: false };
}

/** From `least` to `most` capitals of ASCII, whether or not the pattern ignores case. */
export function capitals(least: number, most: number): Capture {
  return capture({ ...oneOf('A-Z', least, most), keepsCase: true });
}

/** Any text, as little as will do. */
export function anything(least = 0, most = Infinity): Chars {
  return { kind: 'chars', set: ANY, least, most, lazy: true };
}

export function notBefore(members: string): PatternPart {
  return { kind: 'notBefore', set: `[${members}]` };
}

export function sequence(...parts: PatternPart[]): PatternPart {
  return { kind: 'sequence', parts };
}

/** The first of the parts that leads to a match. */
export function either(...parts: PatternPart[]): PatternPart {
  return { kind: 'either', parts };
}

export function optional(...parts: PatternPart[]): PatternPart {
  return either(sequence(...parts), sequence());
}

/** Any number of the parts in turn, which must not match nothing. */
export function many(...parts: PatternPart[]): PatternPart {
  return { kind: 'many', part: sequence(...parts) };
}

export function capture(part: PatternPart, label?: string): Capture {
  return { kind: 'capture', part, label };
}

/** The captures in a part, in the order of their groups. */
export function capturesOf(part: PatternPart): Capture[] {
  if (part.kind === 'capture') return [part, ...capturesOf(part.part)];
  return 'parts' in part ? part.parts.flatMap(capturesOf) : [];
}

/** Plain text as it may stand anywhere in a regular expression with the flag `u`. */
export function escaped(text: string): string {
  return text.replace(/\W/gu, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`);
}
