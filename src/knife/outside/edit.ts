// What an outside batch can do to one control or one key, in a form that can be applied to any state.
import { sameFields } from '../../algorithms/fields.js';
import { sameKey } from '../../algorithms/same-data.js';
import { valueId } from '../../algorithms/value-map.js';
import { describe } from '../../core/errors.js';
import { originOf } from '../../views/query.js';
import type { Buffer } from '../state/buffer.js';
import { atPlace } from '../state/places.js';
import type { Setting } from '../state/setting.js';
import type { Row } from '../state/values.js';

export type OutsideEdit = ControlEdit | RowEdit;
export type RowEdit = Overwrite | Revision;

interface ControlEdit {
  readonly kind: 'control';
  readonly id: string;
  /** `undefined` is a reset. */
  readonly setting: Setting | undefined;
}

/** Gives a key one row in every state, or with `undefined` none. */
interface Overwrite {
  readonly kind: 'overwrite';
  readonly id: unknown;
  readonly row: Row | undefined;
}

/** Gives a key's new value for its old one, with `undefined` for absent. To change nothing it gives the old one. */
export type Revise = (value: unknown) => unknown;

/** Edits whichever value a state has for a key, as a `patch` does. States that shared a row still share one afterwards. */
export class Revision {
  readonly kind = 'revision';
  readonly id: unknown;
  /** What has become of each row, by its origin. The present's is the first. */
  readonly #results = new Map<Row | undefined, Row | undefined>();
  #twins: Map<Row, Row> | undefined;

  constructor(
    private readonly buffer: Buffer,
    private readonly key: unknown,
    private readonly revise: Revise,
    /** Where the row goes in a state that lacked the key. */
    readonly place?: number,
  ) {
    this.id = valueId(key);
  }

  apply(row: Row | undefined): Row | undefined {
    const origin = row && originOf(row);
    if (!this.#results.has(origin)) return this.become(row, this.revise(row?.thing));
    const result = this.#results.get(origin);
    if (!row || !result) return result;
    return originOf(result) === origin ? row : atPlace(result, row.place);
  }

  /** As `apply`, where `revise` has been asked already. */
  become(row: Row | undefined, value: unknown): Row | undefined {
    const result = value === row?.thing ? row : this.#rowOf(value, (row?.place ?? this.place) as number);
    this.#results.set(row && originOf(row), result);
    return result;
  }

  /**
   * Rows that are left with the same fields become one, so that nothing is left to take back between them. This gives
   * the row that one of its results becomes, which is the same whenever it is asked again.
   */
  merged(result: Row, beside: Row | undefined, baseline: Row | undefined): Row {
    const [present] = this.#results.values();
    if (result === present) return result;
    const origin = originOf(result);
    const isAlike = (other: Row | undefined): boolean =>
      other !== undefined && (originOf(other) === origin || sameFields(other.thing, result.thing));
    const twin =
      (this.#twins ??= new Map<Row, Row>()).get(origin) ?? [beside, present, baseline].find(isAlike) ?? result;
    this.#twins.set(origin, twin);
    return atPlace(twin, result.place);
  }

  #rowOf(value: unknown, place: number): Row | undefined {
    if (value === undefined) return undefined;
    const { buffer, key } = this;
    const arrival = buffer.arrivalOf(value);
    if (!sameKey(arrival.key, key)) {
      throw new TypeError(`patch: the fields would change the key ${describe(key)} to ${describe(arrival.key)}`);
    }
    return arrival.isTombstone || buffer.ages.hasExpired(arrival) ? undefined : buffer.patchedRowOf(arrival, place);
  }
}
