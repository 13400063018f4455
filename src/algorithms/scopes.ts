import { tagOf } from './kinds.js';

/** The members of one object that are not scopes themselves, and its name. */
export interface Scope {
  readonly classname: string;
  readonly [member: string]: unknown;
}

/** The word after `class` or `function`, past any comments. */
const DECLARED_NAME = /^(?:class|function)\b(?:\s|\/\*[^]*?\*\/|\/\/.*)*([$\p{ID_Continue}]*)/u;

/** A plain object, a class or an instance of one. Arrays, dates, maps and other built-ins are values. */
function isScope(value: unknown): value is object {
  if (typeof value !== 'function') return tagOf(value) === 'Object';
  // A method named `class` prints the same way, but has no prototype.
  return /^class\b/.test(Function.prototype.toString.call(value)) && 'prototype' in value;
}

/** The name of a class, or of an instance's class. */
function classNameOf(value: object): string {
  const type = typeof value === 'function' ? value : (Object.getPrototypeOf(value) as object | null)?.constructor;
  if (typeof type !== 'function') return 'Object';
  const name = Object.getOwnPropertyDescriptor(type, 'name');
  if (typeof name?.value === 'string' && !name.enumerable) return name.value;
  // A static field, method or getter has replaced the built-in name, which now survives in the source text alone.
  const declared = DECLARED_NAME.exec(Function.prototype.toString.call(type))?.[1] ?? '';
  return declared === 'extends' ? '' : declared;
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
