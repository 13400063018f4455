import fc from 'fast-check';
import * as rx from 'rxjs';
import * as k from '../../../src/index.js';
import { expectEqual, record } from '../../support/run.js';
import { attempt, OPERATORS, perform, sideOf } from './subject-actions.js';
import { NaiveSubject, outputOf } from './subject-model.js';
import { NaiveSubscriber } from './subscriber-model.js';

const view = (readable) => [
  attempt(() => readable.toArray()),
  readable.canUndo,
  readable.canRedo,
  Object.entries((readable.current ?? readable).controls).sort(),
];

/** Changes the model, brings all who listen to it up to date, and then does what a subscriber has asked for. */
function advance(model, change) {
  const { subject } = model;
  const { version } = subject;
  const result = attempt(change);
  const hasChanged = subject.version !== version;
  for (const watcher of model.watchers) watcher.show?.(hasChanged);
  for (const watcher of model.watchers) watcher.catchUp?.();
  for (const action of hasChanged ? model.asked.splice(0) : []) advance(model, () => perform(model, action));
  return result;
}

/** Subscribes to both sides. `read` gives what the model expects after a change, or throws. */
function watch(model, observable, read, { distinct = false } = {}) {
  const expected = { values: [], ending: undefined };
  const watcher = {
    expected,
    actual: record(observable),
    show(hasChanged) {
      try {
        if (hasChanged && !expected.ending) add(expected.values, read(), distinct);
      } catch (error) {
        expected.ending = { error };
      }
    },
    catchUp: () => model.subject.ending?.error && (expected.ending ??= model.subject.ending),
  };
  watcher.show(true);
  watcher.catchUp();
  model.watchers.push(watcher);
}

/** As `watch`, for an observable that never fails and emits only what differs. */
function watchFact(model, observable, read) {
  const expected = { values: [read()], ending: undefined };
  model.watchers.push({ expected, actual: record(observable), show: () => add(expected.values, read(), true) });
}

function add(values, value, distinct) {
  if (!distinct || values.length === 0 || JSON.stringify(value) !== JSON.stringify(values.at(-1))) values.push(value);
}

const COMMANDS = {
  act(model, real, action) {
    expectEqual(
      attempt(() => perform(real, action)),
      advance(model, () => perform(model, action)),
    );
  },
  wait(model, { scheduler }, ms) {
    scheduler.maxFrames = scheduler.frame + ms;
    scheduler.flush();
    scheduler.frame = scheduler.maxFrames;
    for (let left = ms; left > 0; left--) advance(model, () => model.subject.tick());
  },
  /** The actions are made from inside a subscriber, as it hears of what a command did, and must wait their turn. */
  fromInside(model, real, [name, argument], actions) {
    if (model.subject.ending) return;
    const asking = real.subject.snapshots$.pipe(rx.skip(1), rx.take(1)).subscribe({
      next: () => actions.forEach((action) => attempt(() => perform(real, action))),
      error: () => {},
    });
    model.asked = [...actions];
    COMMANDS[name](model, real, argument);
    model.asked = [];
    asking.unsubscribe();
  },
  read({ subject: naive }, { subject, controls }, start, end) {
    expectEqual([view(subject), subject.atBaseline], [view(naive), naive.atBaseline]);
    for (const [name, control] of Object.entries(controls)) expectEqual(control.value, naive.controls[name]);
    const { current } = subject;
    expectEqual(
      attempt(() => [subject.length, current.at(-1), current.slice(start, end), [...subject]]),
      attempt(() => {
        const things = naive.toArray();
        return [things.length, things.at(-1), things.slice(start, end), things];
      }),
    );
  },
  /** It is first read at the very end, when the subject has long moved on. */
  keep(model, real) {
    model.kept.push([real.subject.current, view(model.subject)]);
  },
  save(model, real, values) {
    expectEqual(
      attempt(() => void (real.saved = JSON.parse(JSON.stringify(real.subject.save({ values }))))),
      attempt(() => void (model.saved = model.subject.save({ values }))),
    );
  },
  /** What was last saved goes into a new subject with other limits, whose whole history is then walked. */
  reopen(model, real, limits) {
    const options = { ...model.options, ...limits };
    const [naive, reopened] = sidesOf(options, real.scheduler);
    naive.saved = model.saved;
    reopened.saved = real.saved;
    for (const name of ['restore', 'redo', 'redo', 'redo', ...Array(6).fill('undo'), 'baseline']) {
      COMMANDS.act(naive, reopened, [name]);
      COMMANDS.read(naive, reopened);
    }
  },
  subscribe(model, real) {
    const expected = new NaiveSubscriber(model.subject);
    model.watchers.push({ expected, actual: record(real.subject), catchUp: () => expected.catchUp(model.subject) });
  },
  snapshots(model, real) {
    watch(model, real.subject.snapshots$.pipe(rx.map(view)), () => view(model.subject));
  },
  select(model, real, chosen) {
    const operators = chosen.map((name) => OPERATORS[name]);
    watch(model, real.subject.select(...operators), () => outputOf(model.subject.toArray(), operators).at(-1));
  },
  selectAll(model, real, chosen) {
    const operators = chosen.map((name) => OPERATORS[name]);
    const read = () => outputOf(model.subject.toArray(), operators);
    watch(model, real.subject.selectAll(...operators), read, { distinct: true });
  },
  value(model, real, name) {
    watchFact(model, real.controls[name].value$.pipe(rx.map((value) => ({ value }))), () => ({
      value: model.subject.controls[name],
    }));
  },
  atBaseline(model, real) {
    watchFact(model, real.subject.atBaseline$, () => model.subject.atBaseline);
  },
};

const printed = ({ values, ending }) => `${JSON.stringify(values)} ${ending?.error ?? ending}`;

export const command = (name, ...args) => fc.tuple(...args).map((given) => commandOf(name, given));

export const commandOf = (name, given) => ({
  check: () => true,
  toString: () => `${name}${JSON.stringify(given)}`,
  run(model, real) {
    COMMANDS[name](model, real, ...given);
    expectEqual(
      model.watchers.map(({ actual }) => printed(actual)),
      model.watchers.map(({ expected }) => printed(expected)),
    );
  },
});

/** With `lazy`, true or false, the real subject is a `Knife`. */
function sidesOf(options, scheduler) {
  const { lazy, ...common } = options;
  const given = { ...common, scheduler };
  const subject = lazy === undefined ? new k.KnifeSubject(given) : new k.Knife({ ...given, lazy });
  const naive = new NaiveSubject(options, scheduler.now());
  return [
    { ...sideOf(naive, options.key), options, watchers: [], kept: [], asked: [] },
    { ...sideOf(subject, options.key), scheduler },
  ];
}

/**
 * Gives the commands to a subject and to its model. It needs fake timers: a call from inside a subscriber has nobody
 * to throw to, so RxJS reports its error from a timer.
 */
export function compareWithModel(commands, options) {
  const [model, real] = sidesOf(options, new rx.VirtualTimeScheduler());
  fc.modelRun(() => ({ model, real }), commands);
  COMMANDS.read(model, real);
  for (const [snapshot, expected] of model.kept) expectEqual(view(snapshot), expected);
  jest.clearAllTimers();
}
