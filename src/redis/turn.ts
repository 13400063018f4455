import { BEGIN_TURN, LIST_CELLS, READ_CELLS, SAVE_STEP } from './lua/steps.js';
import { parseProgress } from './progress.js';
import {
  nameOf,
  parseRecord,
  type Cell,
  type LogRecord,
  type Progress,
  type StoredReject,
  type StoredWindow,
} from './records.js';
import type { Scripts } from './scripts.js';

/** These bound the time for which one script holds Redis up: how many things it reads or writes, and their length. */
export const PAGE_SIZE = 1000;
const PAGE_LENGTH = 2 ** 21;
/** How many tasks have their cells read together, and so are in memory together. */
const TASKS_AHEAD = 200;

/** Another consumer has saved a step since this turn last did, so what the turn has read is out of date. */
export class Overtaken extends Error {}

/** What a step will write, as the lines that the script takes. */
class CombiningStep {
  readonly lines = { changed: [] as string[], spent: [] as string[], results: [] as string[], rejects: [] as string[] };
  private size = 0;
  private length = 0;

  get isFull(): boolean {
    return this.size >= PAGE_SIZE || this.length >= PAGE_LENGTH;
  }

  add(list: keyof CombiningStep['lines'], text: string): void {
    this.lines[list].push(text);
    this.size++;
    this.length += text.length;
  }
}

/** One consumer's turn at combining. It collects changes, and saves them in steps, each with the progress after it. */
export class Turn {
  private step = new CombiningStep();

  private constructor(
    private readonly scripts: Scripts,
    /** The progress as it is stored, by which a rival's step shows. */
    private stored: string,
    /** The log's next records by their ids, in order. There are none while closed windows wait to be written. */
    readonly records: ReadonlyMap<string, LogRecord>,
  ) {}

  /** Gives nothing if there is nothing to combine, or if another is doing it. */
  static async begin(scripts: Scripts): Promise<Turn | undefined> {
    type Reply = [progress: string, records: [id: string, json: string, oldestPending: string][]];
    const reply = await scripts.run<Reply | null>(BEGIN_TURN);
    if (!reply) return undefined;
    const [progress, records] = reply;
    return new Turn(scripts, progress, new Map(records.map(([id, ...fields]) => [id, parseRecord(...fields)])));
  }

  get progress(): Progress {
    return parseProgress(this.stored);
  }

  /** Whether it is time to save. */
  get isFull(): boolean {
    return this.step.isFull;
  }

  /** A page of the names of all cells, in the order of their first windows. */
  listCells(from: number): Promise<string[]> {
    return this.run(LIST_CELLS, from, from + PAGE_SIZE - 1);
  }

  /** Gives each task with those of the cells that it names that exist. It reads ahead, and holds none it is past. */
  async *withCells<Task extends { readonly names: readonly string[] }>(
    tasks: Iterable<Task>,
  ): AsyncGenerator<[Task, Cell[]]> {
    for (const group of groupsOf(tasks, TASKS_AHEAD)) {
      const lastUsers = new Map<string, Task>();
      for (const task of group) for (const name of task.names) lastUsers.set(name, task);
      const unread = [...lastUsers.keys()];
      const cells = new Map<string, Cell | undefined>();

      for (const task of group) {
        while (!task.names.every((name) => cells.has(name))) {
          const found = await this.run<string[]>(READ_CELLS, unread.slice(0, PAGE_SIZE).join('\n'));
          const names = unread.splice(0, found.length);
          found.forEach((json, i) => cells.set(names[i], json ? (JSON.parse(json) as Cell) : undefined));
        }
        yield [task, task.names.flatMap((name) => cells.get(name) ?? [])];
        for (const name of task.names) if (lastUsers.get(name) === task) cells.delete(name);
      }
    }
  }

  setCell(cell: Cell): void {
    this.step.add('changed', `${nameOf(cell)}\n${cell.first}\n${JSON.stringify(cell)}`);
  }

  deleteCell(cell: Cell): void {
    this.step.add('spent', nameOf(cell));
  }

  addResult(result: StoredWindow): void {
    this.step.add('results', JSON.stringify(result));
  }

  addReject(reject: StoredReject): void {
    this.step.add('rejects', JSON.stringify(reject));
  }

  async save(progress: Progress): Promise<void> {
    const text = JSON.stringify(progress);
    const { changed, spent, results, rejects } = this.step.lines;
    await this.run(SAVE_STEP, text, ...[changed, spent, results, rejects].map((lines) => lines.join('\n')));
    this.stored = text;
    this.step = new CombiningStep();
  }

  private async run<Reply>(script: string, ...args: (string | number)[]): Promise<Reply> {
    const reply = await this.scripts.run<Reply | null>(script, this.stored, ...args);
    if (!reply) throw new Overtaken();
    return reply;
  }
}

function* groupsOf<T>(things: Iterable<T>, size: number): Generator<T[]> {
  let group: T[] = [];
  for (const thing of things) {
    if (group.push(thing) < size) continue;
    yield group;
    group = [];
  }
  yield group;
}
