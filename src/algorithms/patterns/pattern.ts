import { Machine } from './machine.js';
import { firstChoices, type Step } from './native.js';
import { anything, capture, type Groups } from './parts.js';

/** Past these, the platform's engine may run out of stack or refuse to compile. */
const LONGEST_TEXT = 100_000;
const LONGEST_SOURCE = 10_000;

/** Matches steps in linear time: by the platform's engine where first choices will do, else by the machine. */
export class Pattern {
  private readonly machine: Machine;
  private readonly firstChoices: RegExp | undefined;
  /** Finds the literal text alone, in order. That rules out most lines of another kind. */
  private readonly landmarks: RegExp | undefined;

  /** Without `native`, the machine does all the work. */
  constructor(steps: readonly Step[], { ignoreCase, native }: { ignoreCase: boolean; native: boolean }) {
    this.machine = new Machine(steps, ignoreCase);
    if (!native) return;
    const landmarks = steps.flatMap((step) => (step.kind === 'literal' ? [capture(anything()), step] : []));
    this.firstChoices = compiled(firstChoices(steps), ignoreCase);
    this.landmarks = compiled(firstChoices(landmarks), ignoreCase);
  }

  match(text: string): Groups | null {
    if (text.length <= LONGEST_TEXT) {
      const groups = this.firstChoices?.exec(text);
      if (groups) return groups;
      if (this.landmarks?.test(text) === false) return null;
    }
    return this.machine.match(text);
  }
}

function compiled(source: string, ignoreCase: boolean): RegExp | undefined {
  return source.length <= LONGEST_SOURCE ? new RegExp(source, ignoreCase ? 'iu' : 'u') : undefined;
}
