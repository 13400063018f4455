import { tagOf } from './kinds.js';

/** The members of one object that are not scopes themselves, and its name. */
export interface Scope {
  readonly classname: string;
  readonly [member: string]: unknown;
}

/** A plain object, a class or an instance of one. Arrays, dates, maps and other built-ins are values. */
function isScope(value: unknown): value is object {
  if (typeof value !== 'function') return tagOf(value) === 'Object';
  // A method named `class` prints the same way, but has no prototype.
  return /^class\b/.test(Function.prototype.toString.call(value)) && 'prototype' in value;
}

function classNameOf(value: object): string {
  if (typeof value === 'function') return value.name;
  return (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object';
}

/** The scope of `root` and of everything nested in it, depth first, each once. */
export function scopesOf(root: object, test: (member: [string, unknown]) => unknown): Scope[] {
  const scopes: Scope[] = [];
  const entered = new Set<unknown>();
  const waiting: [string, unknown][] = [[classNameOf(root), root]];
  for (let next; (next = waiting.pop());) {
    const [classname, object] = next;
    if (entered.has(object)) continue;
    entered.add(object);
    const passing = Object.entries(object as Record<string, unknown>).filter((member) => test(member));
    scopes.push({ classname, ...Object.fromEntries(passing.filter(([, value]) => !isScope(value))) });
    for (const member of passing.reverse()) if (isScope(member[1])) waiting.push(member);
  }
  return scopes;
}
