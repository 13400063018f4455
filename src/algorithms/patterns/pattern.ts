import { Machine } from './machine.js';
import { firstChoices, sourceOf, type NativeStep } from './native.js';
import { anything, capture, capturesOf, type Groups } from './parts.js';

/** Past these, the platform's engine may run out of stack or refuse to compile. */
const LONGEST_TEXT = 100_000;
const LONGEST_SOURCE = 10_000;

/** Matches steps in linear time: by the platform's engine where first choices will do, else by the machine. */
export class Pattern {
  private readonly machine: Machine;
  private readonly firstChoices: RegExp | undefined;
  /** Finds the literal text alone, in order. That rules out most lines of another kind. */
  private readonly landmarks: RegExp | undefined;
  /** The captures in which case counts. A `RegExp` ignores case everywhere or nowhere, so they are tested afterwards. */
  private readonly cased: readonly { readonly group: number; readonly whole: RegExp }[];

  /** Without `native`, the machine does all the work. */
  constructor(steps: readonly NativeStep[], { ignoreCase, native }: { ignoreCase: boolean; native: boolean }) {
    this.machine = new Machine(steps, ignoreCase);
    this.cased = steps
      .flatMap(capturesOf)
      .flatMap(({ part }, at) =>
        part.kind === 'chars' && part.keepsCase
          ? [{ group: at + 1, whole: new RegExp(`^${sourceOf(part)}$`, 'u') }]
          : [],
      );
    if (!native) return;
    const landmarks = steps.flatMap((step) => (step.kind === 'literal' ? [capture(anything()), step] : []));
    this.firstChoices = compiled(firstChoices(steps), ignoreCase);
    this.landmarks = compiled(firstChoices(landmarks), ignoreCase);
  }

  match(text: string): Groups | null {
    if (text.length <= LONGEST_TEXT) {
      const groups = this.firstChoices?.exec(text);
      if (groups && this.keepsCase(groups)) return groups;
      if (this.landmarks?.test(text) === false) return null;
    }
    return this.machine.match(text);
  }

  private keepsCase(groups: Groups): boolean {
    for (const { group, whole } of this.cased) {
      const text = groups[group];
      if (text !== undefined && !whole.test(text)) return false;
    }
    return true;
  }
}

function compiled(source: string, ignoreCase: boolean): RegExp | undefined {
  return source.length <= LONGEST_SOURCE ? new RegExp(source, ignoreCase ? 'iu' : 'u') : undefined;
}
