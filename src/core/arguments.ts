import { isName, isPlainObject } from '../algorithms/kinds.js';
import { badArgument, describe } from './errors.js';

/** Throws unless `value` will do as the argument or option `name`. */
export type Check = (operator: string, name: string, value: unknown) => void;

/** A check for every option an operator has. */
export type Checks<Options> = { readonly [Name in keyof Options]-?: Check };

export const checkFunction: Check = (operator, name, value) => {
  if (typeof value !== 'function') throw badArgument(operator, name, 'a function', value);
};

export const checkBoolean: Check = (operator, name, value) => {
  if (typeof value !== 'boolean') throw badArgument(operator, name, 'true or false', value);
};

export const checkString: Check = (operator, name, value) => {
  if (typeof value !== 'string') throw badArgument(operator, name, 'a string', value);
};

export const checkName: Check = (operator, name, value) => {
  if (!isName(value)) throw badArgument(operator, name, 'a property name', value);
};

export const checkArray: Check = (operator, name, value) => {
  if (!Array.isArray(value)) throw badArgument(operator, name, 'an array', value);
};

export const checkPlainObject: Check = (operator, name, value) => {
  if (!isPlainObject(value)) throw badArgument(operator, name, 'a plain object', value);
};

/** A number that passes `test`: another type is a `TypeError`, another number a `RangeError`. */
export function numberThat(expected: string, test: (value: number) => boolean): Check {
  return (operator, name, value) => {
    if (typeof value !== 'number') throw badArgument(operator, name, expected, value);
    if (!test(value)) throw badArgument(operator, name, expected, value, RangeError);
  };
}

export function countFrom(least: number): Check {
  return numberThat(`a whole number from ${least}`, (n) => n % 1 === 0 && n >= least);
}

/** A count, or `Infinity` for no limit. */
export function limitFrom(least: number): Check {
  return numberThat(`a whole number from ${least} or Infinity`, (n) => Math.trunc(n) === n && n >= least);
}

export function oneOf(...choices: string[]): Check {
  return (operator, name, value) => {
    if (choices.includes(value as string)) return;
    const Kind = typeof value === 'string' ? RangeError : TypeError;
    throw badArgument(operator, name, `"${choices.join('" or "')}"`, value, Kind);
  };
}

/** Checks an options object and copies it. An unknown option is refused: a misspelt one would change results. */
export function readOptions<Options extends object>(
  operator: string,
  given: unknown,
  checks: Checks<Options>,
): Options {
  if (given !== undefined) checkPlainObject(operator, 'options', given);
  const options = { ...(given as Options) };
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(checks, name)) {
      throw new TypeError(
        `${operator}: unknown option "${name}"; it takes ${Object.keys(checks).join(', ') || 'none'}`,
      );
    }
    if (value !== undefined) checks[name as keyof Options](operator, name, value);
  }
  return options;
}

/** A user's function as an implementation sees it. The public signatures say what it is given. */
export type Callback = (...args: unknown[]) => unknown;

/** Reads `(callback?, options?)`, where the options may also come alone. */
export function readArguments<Options extends object>(
  operator: string,
  [first, second]: readonly unknown[],
  checks: Checks<Options>,
): [Callback | undefined, Options] {
  if (isPlainObject(first) && second === undefined) return [undefined, readOptions(operator, first, checks)];
  if (first !== undefined) checkFunction(operator, 'the callback', first);
  return [first as Callback | undefined, readOptions(operator, second, checks)];
}

/** For an operator with no options. A caller in JavaScript who gives it more expects another result. */
export function refuseExtra(operator: string, [extra]: readonly unknown[]): void {
  if (extra !== undefined) throw new TypeError(`${operator}: got an argument too many, ${describe(extra)}`);
}

/** For an operator whose namesake in RxJS takes streams, which would be dropped here without a word. */
export function refuseArguments(operator: string, args: readonly unknown[]): void {
  if (args.length > 0) throw new TypeError(`${operator}: takes no arguments; to join streams, use RxJS's ${operator}`);
}
