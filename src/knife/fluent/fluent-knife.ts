import type { OperatorFunction, Subscription } from 'rxjs';
import { checkBoolean, checkFunction, checkPlainObject, readOptions, type Callback } from '../../core/arguments.js';
import { badArgument } from '../../core/errors.js';
import { ascii } from '../../operators/text/ascii.js';
import { bytes } from '../../operators/text/bytes.js';
import type { EncodingOptions, ErrorsOptions } from '../../operators/text/conversion.js';
import { matcher, type MatcherOptions } from '../../operators/text/matcher.js';
import { unicode } from '../../operators/text/unicode.js';
import type { BatchOptions } from '../batch.js';
import { KnifeSubject, storeOf } from '../knife-subject.js';
import { subjectChecks, type KnifeSubjectOptions } from '../options.js';
import { withFirstStepsDone } from './direct-steps.js';
import { follow, handOver } from './follow.js';
import { METHODS, type Work } from './methods.js';
import { converter, present, type Reading } from './reading.js';

export interface KnifeOptions<T = unknown, Initial = unknown extends T ? never : T> extends KnifeSubjectOptions<
  T,
  Initial
> {
  /** Run no step before a read, where its errors then surface. */
  readonly lazy?: boolean;
}

/** What a `Knife` does. Its types, which follow the things from step to step, are declared apart. */
export class Knife extends KnifeSubject {
  readonly #lazy: boolean;
  #work: Work = {};
  #reading: Reading = {};
  /** The knife that piped into this one, and the subscription by which its live values follow. */
  #origin: { readonly knife: Knife; readonly following: Subscription } | undefined;

  static {
    const define = (name: string, value: (this: Knife, ...args: unknown[]) => unknown): unknown =>
      Object.defineProperty(this.prototype, name, { value, writable: true, configurable: true });
    for (const [name, method] of Object.entries(METHODS)) {
      define(name, function (...args) {
        return this.step(method(this.#work, args));
      });
    }
    for (const name of ['undo', 'redo', 'baseline', 'original', 'clear', 'restore'] as const) {
      define(name, function (argument) {
        Reflect.apply(KnifeSubject.prototype[name], this, [argument]);
        return this.#set({}, {});
      });
    }
  }

  constructor(options?: KnifeOptions) {
    const { lazy = false, ...rest } = readOptions<KnifeOptions>('Knife', options, {
      ...subjectChecks,
      lazy: checkBoolean,
    });
    super(rest);
    this.#lazy = lazy;
    storeOf(this).views.shorten = withFirstStepsDone;
  }

  worker(worker: Callback | null): this {
    if (worker === null) return this.#set({});
    checkFunction('worker', 'fn', worker);
    return this.#set({ worker });
  }

  pattern(pattern: string | RegExp, options?: MatcherOptions): this {
    return this.worker(matcher(pattern, options) as Callback);
  }

  params(...params: unknown[]): this {
    return this.#set({ ...this.#work, params });
  }

  keywords(keywords: object): this {
    checkPlainObject('keywords', 'the keywords', keywords);
    return this.#set({ ...this.#work, keywords: { ...keywords } });
  }

  apply(worker: Callback, ...params: unknown[]): this {
    return this.worker(worker).params(...params);
  }

  wrap(wrapper: Callback): this {
    checkFunction('wrap', 'fn', wrapper);
    return this.#set(this.#work, { wrapper, each: this.#reading.each });
  }

  oneach(...none: unknown[]): this {
    if (none.length > 0) throw new TypeError('oneach: takes no function on a knife; write wrap(fn).oneach()');
    return this.#set(this.#work, { ...this.#reading, each: !this.#reading.each });
  }

  ascii(options?: ErrorsOptions): this {
    return this.#convert(ascii(options));
  }

  bytes(options?: EncodingOptions): this {
    return this.#convert(bytes(options));
  }

  unicode(options?: EncodingOptions): this {
    return this.#convert(unicode(options));
  }

  get(): unknown {
    const things = this.toArray();
    const reading = this.#reading;
    this.#reading = {};
    return present(things, reading);
  }

  peek(): unknown {
    return this.get();
  }

  override batch(fn: () => void, options?: BatchOptions): this {
    checkFunction('batch', 'fn', fn);
    return super.batch(() => {
      const [work, reading] = [this.#work, this.#reading];
      try {
        fn();
      } catch (error) {
        this.#set(work, reading);
        throw error;
      }
    }, options);
  }

  override pipe(...args: unknown[]): never {
    const [other] = args;
    if (typeof other !== 'object') return super.pipe(...(args as [])) as never;
    if (!(other instanceof Knife)) throw badArgument('pipe', 'the argument', 'an operator or a Knife', other);
    if (other.#leadsTo(this)) throw new TypeError('pipe: the state came from that knife; return it with back()');
    other.#origin?.following.unsubscribe();
    other.#takeOver(this);
    other.#origin = { knife: this, following: follow(storeOf(other), storeOf(this)) };
    return other as never;
  }

  back(): Knife {
    const origin = this.#origin;
    if (!origin) throw new TypeError('back: no knife was piped into this one');
    this.#origin = undefined;
    origin.following.unsubscribe();
    origin.knife.#takeOver(this);
    return origin.knife;
  }

  /** @internal */
  protected override checksSteps(): boolean {
    return !this.#lazy;
  }

  #leadsTo(knife: Knife | undefined): boolean {
    while (knife && knife !== this) knife = knife.#origin?.knife;
    return knife === this;
  }

  #takeOver(giver: Knife): void {
    this.#work = giver.#work;
    handOver(storeOf(this), storeOf(giver));
  }

  #convert(operator: OperatorFunction<unknown, unknown>): this {
    return this.#set(this.#work, { wrapper: converter(operator), converts: true, each: this.#reading.each });
  }

  #set(work: Work, reading = this.#reading): this {
    this.#work = work;
    this.#reading = reading;
    return this;
  }
}
