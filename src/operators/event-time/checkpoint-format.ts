import { fromJsonSafe, toJsonSafe, type Json } from '../../algorithms/json-safe.js';
import { isPlainObject } from '../../algorithms/kinds.js';
import { checkState, field, isFiniteNumber } from '../../algorithms/statistics/state.js';
import { TimeZone } from '../../algorithms/time-zone.js';
import { badArgument, describe } from '../../core/errors.js';
import { signatureOf } from '../math/partial-format.js';
import { checkKeys, SHAPES } from './checkpoint-shapes.js';
import type { CheckpointBounds, Owner, CheckpointProgress } from './keeper.js';
import type { SavedCheckpoint } from './options.js';

const FORMAT = 1;

/** What a checkpoint holds once an operator has run with it. The shape is a stored format. */
export interface Contents {
  readonly operator: string;
  readonly bounds: CheckpointBounds;
  /** It is absent for an operator that has no aggregate. */
  readonly aggregate?: string;
  readonly progress: CheckpointProgress;
  readonly open: unknown;
}

export function contentsOf(
  { operator, bounds, definition }: Owner,
  progress: CheckpointProgress,
  open: unknown,
): Contents {
  return { operator, bounds, ...(definition && { aggregate: signatureOf(definition) }), progress, open };
}

/** `owner` is the operator that made the contents, unless they were read from saved data. */
export function writeCheckpoint(contents: Contents | undefined, owner: Owner | undefined): SavedCheckpoint {
  if (!contents) return { format: FORMAT, unused: true };
  try {
    const written = toJsonSafe(contents) as Record<string, Json>;
    if (owner) checkKeys(SHAPES[owner.operator].keyed(contents.open), owner.definition);
    return { format: FORMAT, ...written };
  } catch (cause) {
    const what = contents.aggregate
      ? `a key, or the state of ${contents.aggregate}`
      : `what ${contents.operator} holds`;
    throw new TypeError(`checkpoint: cannot save ${what}: ${(cause as Error).message}`, { cause });
  }
}

/** Checks the shape. Whether the contents make sense is for the operator that loads them to say. */
export function readCheckpoint(saved: unknown): Contents | undefined {
  if (!isPlainObject(saved) || typeof saved.format !== 'number') {
    const form = typeof saved === 'string' ? 'not its JSON text, so call JSON.parse first' : 'with its format number';
    throw badArgument('checkpoint', 'the saved data', `what save() gave, ${form}`, saved);
  }
  if (saved.format !== FORMAT) {
    throw new TypeError(`checkpoint: the data has format ${saved.format}, and this version reads format ${FORMAT}`);
  }
  if (saved.unused === true && !('open' in saved)) return undefined;
  try {
    const data = fromJsonSafe(saved);
    const operator = field(data, 'operator');
    checkState(typeof operator === 'string' && Object.hasOwn(SHAPES, operator), 'operator');
    const shape = SHAPES[operator];
    const progress = readProgress(field(data, 'progress'));
    return {
      operator,
      bounds: field(data, 'bounds', isPlainObject) as CheckpointBounds,
      ...(shape.hasAggregate && { aggregate: field(data, 'aggregate', (text) => typeof text === 'string') }),
      progress,
      open: shape.read(field(data, 'open'), progress.latest),
    };
  } catch (cause) {
    throw damaged(cause);
  }
}

export function damaged(cause: unknown): TypeError {
  return new TypeError(`checkpoint: the data cannot be read: ${(cause as Error).message}`, { cause });
}

/** Throws unless an operator can go on from these contents. */
export function checkOwner(contents: Contents, { operator, bounds, definition }: Owner): void {
  const refuse = (theirs: string, ours: string): TypeError =>
    new TypeError(`${operator}: the checkpoint was made with ${theirs}, and cannot go on with ${ours}`);
  if (contents.operator !== operator) throw refuse(contents.operator, `${operator}; give each operator its own`);
  for (const name of Object.keys({ ...bounds, ...contents.bounds })) {
    const [theirs, ours] = [contents.bounds[name], bounds[name]];
    if (theirs === ours || (name === 'timeZone' && isSameZone(theirs, ours))) continue;
    throw refuse(describeBound(name, theirs), describeBound(name, ours));
  }
  const signature = definition && signatureOf(definition);
  if (signature && contents.aggregate !== signature) throw refuse(`the aggregate ${contents.aggregate}`, signature);
}

function describeBound(name: string, value: unknown): string {
  if (value === undefined || value === false) return `no ${name}`;
  return value === true ? `a ${name}` : `${name} ${describe(value)}`;
}

/** A zone may have two names, as Asia/Calcutta is Asia/Kolkata, and runtimes differ on which of them they give. */
function isSameZone(theirs: unknown, ours: unknown): boolean {
  if (typeof theirs !== 'string' || typeof ours !== 'string') return false;
  try {
    return new TimeZone(theirs).isSameAs(new TimeZone(ours));
  } catch {
    // The runtime does not know the saved name.
    return false;
  }
}

const isTime = (value: unknown): value is number => value === -Infinity || isFiniteNumber(value);

function readProgress(data: unknown): CheckpointProgress {
  const latest = field(data, 'latest', isTime);
  const streamTime = field(data, 'streamTime', isTime);
  const idleTime = field(data, 'idleTime', isFiniteNumber);
  checkState(latest <= streamTime, 'streamTime');
  checkState(idleTime >= 0, 'idleTime');
  return { latest, streamTime, watermark: field(data, 'watermark', isTime), idleTime };
}
