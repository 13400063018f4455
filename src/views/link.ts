import { Memo } from './memo.js';
import { canStayOpen, OpenRun } from './open-run.js';
import { isWorthAView, outlookAfter } from './outlook.js';
import type { Operator, Part } from './parts.js';
import { Reruns } from './run.js';
import type { Outcome } from './things.js';
import { viewOf, type StartView, type View } from './view.js';

/** Some operators that are worked out as one. */
export interface Stretch {
  /** The operators themselves, which define the right answer. */
  readonly operator: Operator;
  readonly parts: readonly Part[];
  readonly startView: StartView | undefined;
}

/** How far a link has got, and what it would go on with. */
interface Progress {
  readonly input: Outcome;
  readonly output: Outcome;
  readonly view?: View;
  readonly run?: OpenRun;
}

/** What a vast link and some that follow it gave when they were run as one. */
export interface Drawn {
  readonly links: readonly Link[];
  readonly outcome: Outcome;
}

/**
 * Says what a stretch gives for any input, in the cheapest way that is right: by advancing its view or its open run,
 * by starting one of those over, or by running the operators afresh.
 */
export class Link {
  /** The draws from a vast link that ended with this one. */
  readonly draws = new Memo<Drawn>();
  readonly #earlier = new Memo<Progress>();
  #reruns: Reruns | undefined;
  #last: Progress | undefined;
  #busy = false;

  constructor(
    readonly stretch: Stretch,
    /** This stretch and those after it in its step, as one link that stands for `count`. */
    readonly toEndOfStep?: () => { readonly link: Link; readonly count: number },
  ) {}

  /** Whether it could answer with no work. */
  knows(input: Outcome): boolean {
    return this.#last?.input === input || this.#earlier.recall(input) !== undefined;
  }

  /** Lets go of its last input and output. It will then start over, unless it has remembered the next input. */
  rest(): void {
    this.#last = undefined;
  }

  outcomeOf(input: Outcome, remember: boolean): Outcome {
    const last = this.#last;
    const known = this.#earlier.recall(input);
    if (known?.view && last?.input !== input) this.#last = known;
    if (known) return known.output;
    const { output, view } = last?.input === input ? last : this.#workOut(input, remember);
    if (remember) this.#earlier.keep(input, { input, output, view: view?.immutable ? view : undefined });
    return output;
  }

  #workOut(input: Outcome, remember: boolean): Progress {
    if (this.#busy) throw new TypeError('KnifeSubject: a step reads its own subject, whose things depend on that step');
    const last = this.#last;
    this.#busy = true;
    this.#last = undefined;
    try {
      return (this.#last = this.#goOn(input, last) ?? this.#startView(input, remember) ?? this.#startRun(input));
    } finally {
      this.#busy = false;
    }
  }

  #goOn(input: Outcome, last: Progress | undefined): Progress | undefined {
    if (!last) return undefined;
    const { view, run, input: before } = last;
    if (run) {
      const output = input.exact === before.exact ? run.advance(input) : undefined;
      return output && { input, output: unlessSame(output, last.output), run };
    }
    if (!view || input.things.order !== before.things.order) return undefined;
    return this.#byView(input, () => view.advance(input.things, before.things, input.exact), last.output);
  }

  #startView(input: Outcome, remember: boolean): Progress | undefined {
    const { startView, parts } = this.stretch;
    if (!startView || !isWorthAView(parts[0], input, remember)) return undefined;
    return this.#byView(input, () => viewOf(startView, input.things, input.exact));
  }

  /**
   * A view knows nothing of failures: only a real run can tell whether a throw is reached, and at which index. A list's
   * own complaints are caught too, since a user's `compare` that contradicts itself causes them.
   */
  #byView(input: Outcome, advance: () => View | undefined, earlier?: Outcome): Progress | undefined {
    if (input.failure) return undefined;
    try {
      const view = advance();
      const outlook = outlookAfter(this.stretch.parts[0], input.outlook);
      return view && { input, output: unlessSame({ things: view.things, exact: input.exact, outlook }, earlier), view };
    } catch {
      return undefined;
    }
  }

  #startRun(input: Outcome): Progress {
    const { operator, parts } = this.stretch;
    if (!canStayOpen(parts)) return { input, output: (this.#reruns ??= new Reruns(operator)).outcomeOf(input) };
    const run = new OpenRun(operator);
    return { input, output: run.advance(input) as Outcome, run };
  }
}

/** An outcome that has not changed stays the same object, so the links after it have nothing to do. */
function unlessSame(output: Outcome, earlier: Outcome | undefined): Outcome {
  const same =
    earlier?.things === output.things && earlier.failure === output.failure && earlier.exact === output.exact;
  return same ? earlier : output;
}
