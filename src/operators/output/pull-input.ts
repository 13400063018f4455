import { noop } from 'rxjs';
import { isIterable, isObject } from '../../algorithms/kinds.js';

/** A web `ReadableStream`, for an app whose `lib` does not declare it as async iterable. */
interface WebStream<T> {
  getReader(): { read(): PromiseLike<{ done: false; value: T } | { done: true }> };
}

interface NodeStream {
  on(event: 'error', listener: () => void): void;
  destroy(): void;
}

export type PullInput<T> = Iterable<T> | AsyncIterable<T> | WebStream<T>;

export type PulledItem = IteratorResult<unknown, unknown>;

export function isPullInput(input: unknown): input is PullInput<unknown> {
  return isWebStream(input) || isAsyncIterable(input) || isIterable(input);
}

/** One pass over an input, whatever its kind. */
export class InputReader {
  readonly #iterator: Iterator<unknown> | AsyncIterator<unknown>;
  #state: 'unread' | 'reading' | 'paused' | 'ended' = 'unread';

  constructor(private readonly input: PullInput<unknown>) {
    if (isWebStream(input)) this.#iterator = webStreamIterator(input);
    else if (isAsyncIterable(input)) this.#iterator = input[Symbol.asyncIterator]();
    else this.#iterator = (input as Iterable<unknown>)[Symbol.iterator]();
    // Its iterator listens only from the first read, and reports an earlier error then. Unheard, that would end the process.
    if (isNodeStream(input)) input.on('error', noop);
  }

  async read(): Promise<PulledItem> {
    this.#state = 'reading';
    try {
      const item = await this.#iterator.next();
      this.#state = item.done ? 'ended' : 'paused';
      return item;
    } catch (error) {
      this.#state = 'ended';
      throw error;
    }
  }

  /** Closes the input, unless it has ended. It does not wait for a pending read. */
  async close(): Promise<void> {
    const state = this.#state;
    if (state === 'ended') return;
    // A Node stream's iterator is a generator, which cleans up only if it is paused between two items.
    if (state !== 'paused' && isNodeStream(this.input)) this.input.destroy();
    const returned = Promise.resolve(this.#iterator.return?.());
    // A generator returns only after its pending read, which may never end. Nobody is left to hear of a failure then.
    if (state === 'reading') returned.catch(noop);
    else await returned;
  }
}

/** A stream's own iterator would wait for a pending read before it cancels, and some browsers have none. */
function webStreamIterator(stream: ReadableStream<unknown>): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    async next() {
      let item: PulledItem | undefined;
      try {
        return (item = await reader.read());
      } finally {
        if (!item || item.done) reader.releaseLock();
      }
    },
    return() {
      // It is not awaited: a branch of `tee` would wait for the other one, and a failed stream would throw its error.
      reader.cancel().catch(noop);
      reader.releaseLock();
      return Promise.resolve({ done: true, value: undefined });
    },
  };
}

function isAsyncIterable(input: unknown): input is AsyncIterable<unknown> {
  return isObject(input) && typeof input[Symbol.asyncIterator] === 'function';
}

function isWebStream(input: unknown): input is ReadableStream<unknown> {
  return isObject(input) && typeof input.getReader === 'function';
}

function isNodeStream(input: unknown): input is NodeStream {
  return isObject(input) && ['pipe', 'on', 'destroy'].every((method) => typeof input[method] === 'function');
}
