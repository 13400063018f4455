import type { OperatorFunction } from 'rxjs';
import { isPlainObject } from '../../algorithms/kinds.js';
import { checkArray, checkBoolean, checkFunction, checkPlainObject, countFrom } from '../../core/arguments.js';
import { readArguments, readOptions, type Callback } from '../../core/arguments.js';
import { argmap } from '../../operators/map/argmap.js';
import { invoke } from '../../operators/map/invoke.js';
import { kwargmap } from '../../operators/map/kwargmap.js';
import { reduce } from '../../operators/reduce/reduce.js';
import { repeat } from '../../operators/repeat/repeat.js';
import { PLAIN, WORKING } from './operators.js';

/** What a knife has stored for its next methods. */
export interface Work {
  readonly worker?: Callback;
  readonly params?: readonly unknown[];
  readonly keywords?: object;
}

/** Makes the operator for one call of a method. */
type Method = (work: Work, args: unknown[]) => OperatorFunction<unknown, unknown>;
/** Turns a method's arguments into its operator's. */
type Adapt = (work: Work, args: unknown[]) => unknown[];
type Factory = (...args: unknown[]) => OperatorFunction<unknown, unknown>;

function withWorker({ worker }: Work, args: unknown[]): unknown[] {
  if (!worker) return args;
  return args[0] === undefined ? [worker, ...args.slice(1)] : isPlainObject(args[0]) ? [worker, ...args] : args;
}

function spreadArguments(name: 'argmap' | 'kwargmap'): Adapt {
  const checks = {
    merge: checkBoolean,
    params: checkArray,
    ...(name === 'kwargmap' && { keywords: checkPlainObject }),
  };
  return (work, args) => {
    const [fn, { merge, ...own }] = readArguments<Work & { merge?: boolean }>(
      name,
      withWorker(work, args),
      checks as never,
    );
    if (!merge) return [fn, own];
    const params = [...(own.params ?? []), ...(work.params ?? [])];
    const keywords = { ...own.keywords, ...work.keywords };
    return [fn, name === 'kwargmap' ? { params, keywords } : { params }];
  };
}

/** Given a name alone, it passes on what is stored: the params, then the keywords if there are any. */
const invokeArguments: Adapt = ({ params = [], keywords = {} }, args) => {
  if (args.length !== 1) return args;
  return Reflect.ownKeys(keywords).length > 0 ? [...args, ...params, { ...keywords }] : [...args, ...params];
};

const reduceArguments: Adapt = (work, args) => {
  const [fn, options] = readArguments<{ initial?: unknown; reverse?: boolean }>('reduce', withWorker(work, args), {
    initial: () => {},
    reverse: checkBoolean,
  });
  checkFunction('reduce', 'fn or the worker', fn);
  const swapped: Callback = (result, thing, index) => fn?.(thing, result, index);
  return [options.reverse ? swapped : fn, ...('initial' in options ? [options.initial] : [])];
};

const repeatArguments: Adapt = ({ worker }, [n, how]) => {
  countFrom(0)('repeat', 'n', n);
  if (typeof how === 'function') return [n, how];
  const { call } = readOptions<{ call?: boolean }>('repeat', how, { call: checkBoolean });
  if (call) checkFunction('repeat', 'the worker', worker);
  return [n, call ? worker : undefined];
};

/** Every method of a knife that adds one step, by name. */
export const METHODS: Record<string, Method> = {
  ...methodsOf(PLAIN, (_, args) => args),
  ...methodsOf(WORKING, withWorker),
  ...methodsOf({ invoke }, invokeArguments),
  ...methodsOf({ argmap }, spreadArguments('argmap')),
  ...methodsOf({ kwargmap }, spreadArguments('kwargmap')),
  ...methodsOf({ reduce }, reduceArguments),
  ...methodsOf({ repeat }, repeatArguments),
};

function methodsOf(factories: object, adapt: Adapt): Record<string, Method> {
  const entries = Object.entries(factories as Record<string, Factory>);
  return Object.fromEntries(
    entries.map(([name, factory]): [string, Method] => [name, (work, args) => factory(...adapt(work, args))]),
  );
}
