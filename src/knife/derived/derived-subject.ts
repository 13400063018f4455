import { readOptions } from '../../core/arguments.js';
import { KnifeSubject, storeOf } from '../knife-subject.js';
import { GivenRules, readSubjectOptions, subjectChecks, type KnifeSubjectOptions } from '../options.js';
import type { SavedSubject, SaveOptions } from '../saving/format.js';
import { Follower, type Derivation } from './follower.js';

/** The options of a subject that `leftJoin` or `groupRows` makes. */
export type JoinOptions = Pick<KnifeSubjectOptions, 'snapshots' | 'coalesce' | 'scheduler' | 'verify'>;

interface DerivedKind {
  /** The function that makes it. */
  readonly name: string;
  readonly isKeyed: boolean;
  /** Why its values cannot be changed, and what to do instead. */
  readonly refusal: string;
}

/** A live subject whose values follow those of others. It has controls, steps and a history of its own. */
export function derive<T>(kind: DerivedKind, derivation: Derivation, options: unknown): KnifeSubject<T> {
  const { snapshots, coalesce, scheduler, verify } = subjectChecks;
  const given = readOptions<JoinOptions>(kind.name, options, { snapshots, coalesce, scheduler, verify });
  const { rules } = readSubjectOptions({ ...given, rewind: 'steps' });
  const subject = new DerivedSubject<T>(
    new GivenRules({ ...rules, isKeyed: kind.isKeyed, dropsValues: true }),
    kind.refusal,
  );
  new Follower(storeOf(subject), derivation).start();
  return subject;
}

/** It refuses whatever would change its values. */
class DerivedSubject<T> extends KnifeSubject<T> {
  readonly #refusal: string;

  constructor(rules: GivenRules, refusal: string) {
    super(rules as KnifeSubjectOptions);
    this.#refusal = refusal;
  }

  override next(): never {
    this.#refuse('next');
  }

  override delete(): never {
    this.#refuse('delete');
  }

  override patch(): never {
    this.#refuse('patch');
  }

  override replaceAll(): never {
    this.#refuse('replaceAll');
  }

  override clear(): never {
    this.#refuse('clear');
  }

  override save(options?: SaveOptions): SavedSubject<T> {
    return super.save({ ...options, values: false });
  }

  override restore(saved: unknown): KnifeSubject<T> {
    const { rows, buffers } = Object(saved) as Partial<SavedSubject>;
    return rows === undefined && buffers === undefined ? super.restore(saved) : this.#refuse('restore');
  }

  #refuse(name: string): never {
    throw new TypeError(`${name}: ${this.#refusal}`);
  }
}
