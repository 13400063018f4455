import { isIterable, isObject } from '../../algorithms/kinds.js';

/** A web `ReadableStream`, for an app whose `lib` does not declare it as async iterable. */
interface WebStream<T> {
  getReader(): { read(): PromiseLike<{ done: false; value: T } | { done: true }> };
}

export type PullInput<T> = Iterable<T> | AsyncIterable<T> | WebStream<T>;

export type Item = IteratorResult<unknown, unknown>;

/** One pass over an input, whatever its kind. */
export interface InputReader {
  read(): Promise<Item>;
  /** Lets go of the input, and closes it if it has not ended. It does not wait for a pending read. */
  close(): Promise<void>;
}

export function isPullInput(input: unknown): input is PullInput<unknown> {
  return isWebStream(input) || isAsyncIterable(input) || isIterable(input);
}

export function openInput(input: PullInput<unknown>): InputReader {
  if (isWebStream(input)) return new WebStreamReader(input.getReader());
  const iterator = isAsyncIterable(input)
    ? input[Symbol.asyncIterator]()
    : (input as Iterable<unknown>)[Symbol.iterator]();
  return new IteratorReader(iterator, input);
}

/** A stream's own iterator would wait for a pending read before it cancels, and some browsers have none. */
class WebStreamReader implements InputReader {
  #hasFailed = false;

  constructor(private readonly reader: ReadableStreamDefaultReader<unknown>) {}

  async read(): Promise<Item> {
    try {
      return await this.reader.read();
    } catch (error) {
      this.#hasFailed = true;
      throw error;
    }
  }

  async close(): Promise<void> {
    // Cancelling a stream that has failed would give its error again, which an operator may have handled.
    const cancelled = this.#hasFailed ? undefined : this.reader.cancel();
    this.reader.releaseLock();
    await cancelled;
  }
}

class IteratorReader implements InputReader {
  #state: 'unread' | 'reading' | 'paused' | 'ended' = 'unread';

  constructor(
    private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>,
    private readonly input: unknown,
  ) {}

  async read(): Promise<Item> {
    this.#state = 'reading';
    try {
      const item = await this.iterator.next();
      this.#state = item.done ? 'ended' : 'paused';
      return item;
    } catch (error) {
      this.#state = 'ended';
      throw error;
    }
  }

  async close(): Promise<void> {
    const state = this.#state;
    if (state === 'ended') return;
    // A Node stream's iterator is a generator, which cleans up only if it is paused between two items.
    if (state !== 'paused' && isNodeStream(this.input)) this.input.destroy();
    const returned = Promise.resolve(this.iterator.return?.());
    // A generator returns only after its pending read, which may never end. Nobody is left to hear of a failure then.
    if (state === 'reading') returned.catch(() => {});
    else await returned;
  }
}

function isAsyncIterable(input: unknown): input is AsyncIterable<unknown> {
  return isObject(input) && typeof input[Symbol.asyncIterator] === 'function';
}

function isWebStream(input: unknown): input is ReadableStream<unknown> {
  return isObject(input) && typeof input.getReader === 'function';
}

function isNodeStream(input: unknown): input is { destroy(): void } {
  return isObject(input) && typeof input.pipe === 'function' && typeof input.destroy === 'function';
}
