import { SPACE, spaces, type Refuse } from '../field.js';
import { either, literal, oneOf, sequence, type PatternPart } from '../parts.js';
import { directive, DIRECTIVES, type Directive, type Letter, type NumberRange } from './directives.js';
import { endOfZoneName } from './zone-names.js';

/** A directive, or any one character. */
const TOKEN = /%?[^]/gu;

/**
 * The layout of a `strptime` format, twice, with the same captures. In `inRange`, a number takes only as many digits
 * as keep it possible, which is how `%H%M` reads 930.
 */
export function formatLayouts(
  format: string,
  endsSearch: boolean,
  refuse: Refuse,
): { layout: PatternPart; inRange: PatternPart } {
  // As in `strptime`, any white space is one gap. Two gaps in a row could also share a run in quadratic time.
  const spaced = format.replace(new RegExp(`[${SPACE}]+`, 'gu'), ' ');
  const tokens = Array.from(spaced.matchAll(TOKEN), ([token]) => token);
  const letters = tokens.filter(isDirective).map((token) => token.slice(1));
  letters.forEach((letter, at) => {
    if (!Object.hasOwn(DIRECTIVES, letter)) throw refuse(`the unknown date directive "%${letter}"`);
    if (letters.indexOf(letter) < at) throw refuse(`the repeated date directive "%${letter}"`);
  });

  const layoutWith = (partFor: (known: Directive, letter: Letter) => PatternPart): PatternPart => {
    const parts = tokens.map((token) => {
      if (token === ' ') return spaces();
      if (!isDirective(token)) return literal(token === '%%' ? '%' : token);
      const letter = token[1] as Letter;
      // AM and PM say nothing of an hour on the 24-hour clock.
      if (letter === 'p' && !letters.includes('I')) return DIRECTIVES.p.part;
      return directive(letter, partFor(DIRECTIVES[letter], letter));
    });
    if (endsSearch && tokens.at(-1) === '%Z') parts.push(endOfZoneName());
    return { kind: 'sequence', parts };
  };
  return {
    layout: layoutWith(({ part }) => part),
    inRange: layoutWith(({ part, range }, letter) =>
      range ? sequence(oneOf(' ', 0, letter === 'e' ? 1 : 0), numbersIn(range)) : part,
    ),
  };
}

function isDirective(token: string): boolean {
  return token.startsWith('%') && token !== '%%';
}

/** Each way to write a number of the range, longest first. */
function numbersIn({ least, most }: NumberRange): PatternPart {
  const spellings: PatternPart[] = [];
  for (let length = String(most).length; length > 0; length--) {
    for (let n = least; n <= most && n < 10 ** length; n++) spellings.push(literal(String(n).padStart(length, '0')));
  }
  return either(...spellings);
}
