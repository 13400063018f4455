import { compileGlob } from '../../algorithms/patterns/glob.js';
import { tagOf } from '../../algorithms/kinds.js';
import { checkString, oneOf, readOptions } from '../../core/arguments.js';
import { badArgument, describe } from '../../core/errors.js';
import { readTemplate } from './parse.js';
import { withoutState } from './regex.js';

export interface MatcherOptions {
  /** How to read the pattern: as a `parse` template (the default), a glob or a regular expression. */
  readonly type?: 'parse' | 'glob' | 'regex';
  /** The flags of a regular expression, on top of its own. Globs and templates take `i` alone. */
  readonly flags?: string;
}

export const matcherChecks = { type: /* @__PURE__ */ oneOf('parse', 'glob', 'regex'), flags: checkString };

/**
 * A predicate on strings, for `filter` or a switch case. A template is found anywhere, ignoring case; a glob must match
 * the whole string, as in Python's `fnmatchcase`; a regular expression is found anywhere, and keeps no state.
 *
 * @example
 * of('GET /a/b', 'PUT /a').pipe(filter(matcher('GET *', { type: 'glob' }))); // → 'GET /a/b'
 * matcher('took {:d} ms')('It TOOK 12 ms.'); // → true
 */
export function matcher(pattern: string | RegExp, options?: MatcherOptions): (text: string) => boolean {
  const test = compileTest('matcher', pattern, readOptions<MatcherOptions>('matcher', options, matcherChecks));
  return (text) => {
    checkString('matcher', 'the text', text);
    return test(text);
  };
}

export function compileTest(
  operator: string,
  pattern: string | RegExp,
  { type = typeof pattern === 'string' ? 'parse' : 'regex', flags = '' }: MatcherOptions,
): (text: string) => boolean {
  if (type === 'regex') {
    const regex = compileRegex(operator, pattern, flags);
    return (text) => regex.test(text);
  }
  if (typeof pattern !== 'string') throw badArgument(operator, `a ${type} pattern`, 'a string', pattern);
  if (/[^giy]/.test(flags)) throw new SyntaxError(`${operator}: a ${type} pattern takes the flag i, got "${flags}"`);
  if (type === 'glob') {
    const machine = compileGlob(pattern, flags.includes('i'));
    return (text) => machine.matches(text);
  }
  const template = readTemplate(operator, pattern, { search: true });
  return (text) => template.pattern.match(text) !== null;
}

function compileRegex(operator: string, pattern: string | RegExp, flags: string): RegExp {
  if (typeof pattern !== 'string' && tagOf(pattern) !== 'RegExp') {
    throw badArgument(operator, 'the pattern', 'a string or a RegExp', pattern);
  }
  try {
    return withoutState(pattern, flags);
  } catch (cause) {
    throw new SyntaxError(`${operator}: ${describe(pattern)} does not compile: ${(cause as Error).message}`, { cause });
  }
}
