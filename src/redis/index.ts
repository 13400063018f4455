export { streamJob, type StreamJob } from './stream-job.js';

export type { RedisClient } from './clients/node-redis.js';
export type { JobWindowOptions, StreamJobOptions, WorkOptions } from './options.js';
export type { JobReject, JobResult } from './outputs.js';
export type { JobStatus } from './upkeep.js';
export type { Committed } from './worker.js';
