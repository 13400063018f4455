import { isIterable, isPlainObject } from '../algorithms/kinds.js';
import { badArgument, describe } from '../core/errors.js';

type CaseTest = (key: unknown, item: unknown) => unknown;

/** What one case matches, and what it leads to. With neither `values` nor `predicate`, it is the default. */
export interface Case<Target = unknown> {
  readonly values?: readonly unknown[];
  readonly predicate?: CaseTest;
  readonly target: Target;
}

/**
 * The error for an item that no case of `switchCase` or `route` matches, when there is no fallback.
 *
 * @example
 * const keyOfError = catchError((error: UnmatchedError) => of(error.key));
 * from(['up', 'left']).pipe(switchCase((move) => move, { up: 1, down: -1 }), keyOfError); // → 1, 'left'
 */
export class UnmatchedError extends Error {
  override readonly name = 'UnmatchedError';

  constructor(
    /** The key that had no case. */
    readonly key: unknown,
    /** The item that the key came from. */
    readonly item: unknown,
    message = `no case for key ${describe(key)}`,
  ) {
    super(message);
  }
}

export function unmatched(operator: string, key: unknown, item: unknown, index?: number): UnmatchedError {
  const where = index === undefined ? '' : ` at index ${index}`;
  return new UnmatchedError(key, item, `${operator}: no case for key ${describe(key)}${where}, and no fallback`);
}

export function caseFor(when: unknown, target: unknown): Case {
  return typeof when === 'function' ? { predicate: when as CaseTest, target } : { values: [when], target };
}

/** The cases of a `Map`, a list of pairs or a plain object, in table order. */
export function readTable(operator: string, table: unknown): Case[] {
  if (typeof table === 'object' && isIterable(table)) {
    return Array.from(table, (pair, index) => {
      if (!Array.isArray(pair) || pair.length !== 2) {
        throw badArgument(operator, `entry ${index} of the table`, 'a [key, result] pair', pair);
      }
      const [when, target] = pair as unknown[];
      return when === null ? { target } : caseFor(when, target);
    });
  }
  if (!isPlainObject(table))
    throw badArgument(operator, 'the table', 'a Map, a list of pairs or a plain object', table);
  const entries: Record<PropertyKey, unknown> = { ...table };
  return Reflect.ownKeys(entries).map((name) => ({ values: keysPrintedAs(name), target: entries[name] }));
}

/** Listing these once, rather than printing each key, keeps it to one lookup for each item. */
function keysPrintedAs(name: string | symbol): unknown[] {
  if (typeof name === 'symbol') return [name];
  return [name, Number(name), name === 'true'].filter((key) => String(key) === name);
}

/** Small whole numbers (enums, status codes) are the usual keys, and an array finds them faster than a `Map`. */
function isSmall(key: unknown): key is number {
  return typeof key === 'number' && (key & 1023) === key;
}

/** Cases made ready to look up: values in O(1), then predicates in order, then the default. */
export class CaseIndex<Target extends object> {
  private readonly byValue = new Map<unknown, Target>();
  private readonly bySmallValue: (Target | undefined)[] = [];
  private readonly predicates: [CaseTest, Target][] = [];
  private fallback: Target | undefined;

  constructor(cases: Iterable<Case<Target>>) {
    for (const { values, predicate, target } of cases) {
      if (values) for (const value of values) this.byValue.set(value, target);
      else if (predicate) this.predicates.push([predicate, target]);
      else this.fallback = target;
    }
    for (const [value, target] of this.byValue) if (isSmall(value)) this.bySmallValue[value] = target;
  }

  find(key: unknown, item: unknown): Target | undefined {
    const target = isSmall(key) ? this.bySmallValue[key] : this.byValue.get(key);
    if (target !== undefined) return target;
    for (const [predicate, target] of this.predicates) if (predicate(key, item)) return target;
    return this.fallback;
  }

  /** The targets that no later case has replaced. */
  reachable(): Set<Target | undefined> {
    return new Set([...this.byValue.values(), ...this.predicates.map(([, target]) => target), this.fallback]);
  }
}
