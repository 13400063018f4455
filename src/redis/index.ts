export { streamJob, type StreamJob } from './stream-job.js';

export type { RedisClient } from './connection.js';
export type { JobWindowOptions, StreamJobOptions, WorkOptions } from './options.js';
export type { JobReject, JobResult } from './outputs.js';
export type { Committed } from './worker.js';
