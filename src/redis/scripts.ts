import type { Sender } from './connection.js';
import { codeOf, failureOf, messageOf } from './errors.js';
import type { Job } from './options.js';
import type { Settings } from './records.js';

/** Runs scripts on a job as one of its consumers, and turns their refusals into advice. */
export class Scripts {
  private jobId = '';
  private readonly settings: string;
  /** The digests of the scripts that were sent whole, and that Redis is therefore likely to have. */
  private readonly digests = new Map<string, string | undefined>();

  constructor(
    readonly sender: Sender,
    readonly job: Job,
    readonly consumer: string = crypto.randomUUID(),
  ) {
    this.settings = JSON.stringify(job.settings);
  }

  /** From now on, scripts refuse to run on any other job, such as a new one of the same name. */
  bindTo(jobId: string): void {
    this.jobId = jobId;
  }

  run<Reply>(script: string, ...args: (string | number)[]): Promise<Reply> {
    return this.send(script, args, false);
  }

  /** Runs a script whose reply has entries of the stream, and so has bytes for strings if the job is `binary`. */
  runForEntries<Reply>(script: string, ...args: (string | number)[]): Promise<Reply> {
    return this.send(script, args, this.job.binary);
  }

  /** Whether a job of this name is stored. It throws if that has other settings, and needs no right to run scripts. */
  async isStored(): Promise<boolean> {
    const text = await this.sender.send((redis) => redis.hGet(this.job.keys.job, 'settings'));
    const difference = text !== null && differenceOf(JSON.parse(text) as Settings, this.job.settings);
    if (difference) throw failureOf(this.job, `differs from the stored job of that name: ${difference}`);
    return text !== null;
  }

  /** A script is sent whole the first time, and at once, so that it keeps its place among the app's commands. */
  private async send<Reply>(script: string, args: (string | number)[], binary: boolean): Promise<Reply> {
    const input = {
      keys: Object.values(this.job.keys),
      arguments: [this.settings, this.job.name, this.consumer, this.jobId, ...args.map(String)],
      binary,
    };
    const digest = this.digests.has(script) ? (this.digests.get(script) ?? (await digestOf(script))) : undefined;
    this.digests.set(script, digest);
    try {
      return (await this.sender.send(async (redis) => {
        try {
          if (digest) return await redis.evalSha(digest, input);
        } catch (error) {
          if (codeOf(error) !== 'NOSCRIPT') throw error;
        }
        return redis.eval(script, input);
      })) as Reply;
    } catch (error) {
      throw await this.explain(error);
    }
  }

  private async explain(error: unknown): Promise<unknown> {
    if (codeOf(error) === 'OTHERJOB') await this.isStored();
    const problem = problemOf(error);
    if (!problem) return error;
    const keys = this.job.keys.job.replace(/job$/, '*');
    return failureOf(
      this.job,
      `${problem}. Use another name, or delete the group and the keys ${keys} to start over`,
      error,
    );
  }
}

function problemOf(error: unknown): string | undefined {
  switch (codeOf(error)) {
    case 'OTHERJOB':
      return 'has been deleted';
    case 'NOGROUP':
      return 'has lost its stream or its consumer group';
    case 'REWOUND':
      return 'has a consumer group that was moved back or made again, so it is behind entries that are done';
    case 'LOSTKEY':
      return `has lost its key ending in ":${messageOf(error).split(' ')[1]}", which was evicted or deleted`;
    case 'USEDGROUP':
      return 'is not stored, but a consumer group of that name is already past some entries';
    case 'LEFTOVER':
      return 'is not stored, but some of its keys exist';
    default:
      return undefined;
  }
}

function differenceOf(stored: Settings, given: Settings): string | undefined {
  // The settings of format 1 are the same but for their number.
  const current = stored.format === 1 ? { ...stored, format: given.format } : stored;
  for (const part of Object.keys(given) as (keyof Settings)[]) {
    const [was, is] = [current, given].map((settings) => JSON.stringify(settings[part]));
    if (was !== is) return `its ${part} is ${is}, and the stored ${part} is ${was}`;
  }
  return undefined;
}

/** The name by which Redis knows a script. */
async function digestOf(script: string): Promise<string> {
  const bytes = await crypto.subtle.digest('SHA-1', new TextEncoder().encode(script));
  return Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
