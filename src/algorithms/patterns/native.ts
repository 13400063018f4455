import { ANY, capturesOf, escaped, type Capture, type End, type Literal, type PatternPart } from './parts.js';
import { QUOTED } from './quoted-field.js';

/** A part at the top level of a pattern. The platform must be able to match a capture, alone, in linear time. */
export type NativeStep = Literal | Capture | End;

/** Longer than any string. The platform cannot read a count such as 1e+21. */
const MOST_CHARS = 2 ** 30;

/** A part as the source of a regular expression with the flag `u`. */
export function sourceOf(part: PatternPart): string {
  switch (part.kind) {
    case 'literal':
      return escaped(part.text);
    case 'chars': {
      if (part.least === 1 && part.most === 1) return part.set;
      const most = part.most < MOST_CHARS ? part.most : '';
      return `${part.set}{${Math.min(part.least, MOST_CHARS)},${most}}${part.lazy ? '?' : ''}`;
    }
    case 'capture':
      return `(${sourceOf(part.part)})`;
    case 'end':
      return '$';
    case 'notBefore':
      return `(?!${part.set})`;
    case 'sequence':
      return part.parts.map(sourceOf).join('');
    case 'either':
      return `(?:${part.parts.map(sourceOf).join('|')})`;
    case 'many':
      return `(?:${sourceOf(part.part)})*`;
  }
}

/**
 * The source of a regular expression in which each step takes its first choice that the next step can follow, and
 * keeps to it. So it runs in linear time, and a match is the one that backtracking would find first. No match proves
 * nothing: a later choice might have led to one.
 */
export function firstChoices(steps: readonly NativeStep[]): string {
  let group = 1;
  const sources = steps.map((step, at) => {
    if (step.kind !== 'capture') return sourceOf(step);
    const next = steps.at(at + 1);
    const source =
      freeText(step, next) ?? (isFinal(step, next) ? sourceOf(step) : committed(step, group, startOf(steps, at + 1)));
    group += capturesOf(step).length;
    return source;
  });
  return `^${sources.join('')}`;
}

/**
 * Whether the platform can find no second choice for a capture. Nothing can fail after the last one, and quoted text can
 * end before a quote at only one place.
 */
function isFinal({ part }: Capture, next: NativeStep | undefined): boolean {
  if (!next || next.kind === 'end') return true;
  return part === QUOTED.part && next.kind === 'literal' && next.text.startsWith('"');
}

/** The platform never goes back into a lookahead. The reference to the group then moves past what that matched. */
function committed(step: Capture, group: number, ahead: string): string {
  return `(?=${sourceOf(step)}(?=${ahead}))(?:\\${group})`;
}

/** The commonest step, text of any length up to a literal or the end, can be written with one way to match. */
function freeText({ part }: Capture, next: NativeStep | undefined): string | undefined {
  if (part.kind !== 'chars' || part.set !== ANY || part.most < Infinity || !next || next.kind === 'capture') {
    return undefined;
  }
  const least = sourceOf({ ...part, most: part.least });
  if (next.kind === 'end') return `(${least}[^]*)`;
  const [first, ...rest] = Array.from(next.text, escaped);
  const falseStarts = rest.length > 0 ? `(?:${first}(?!${rest.join('')})[^${first}]*)*` : '';
  return `(${least}[^${first}]*${falseStarts})`;
}

/** Something short that the text must have wherever the steps from `at` on can match. */
function startOf(steps: readonly NativeStep[], at: number): string {
  const step = steps.at(at);
  if (!step) return '';
  if (step.kind !== 'capture') return sourceOf(step);
  const { part } = step;
  const isPadding = part.kind === 'chars' && part.least === 0 && !part.lazy;
  return isPadding ? `${part.set}|${startOf(steps, at + 1)}` : '';
}
