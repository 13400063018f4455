// The scripts of a flush. Its request is the id of the stream's last entry, and waits in the job's hash.
import { CHECK_JOB, COUNT_SKIPPED, GROUP, STREAM } from './checks.js';
import { OPEN_JOB } from './job.js';
import { script } from './script.js';

/**
 * Invariant: a request goes into the log once every entry up to it is done, and `flushed` is the last that has.
 * The caller must have dealt with skipped entries, whose error a flush would otherwise hide.
 */
export const RELEASE_FLUSHES = `
local function isDoneUpTo(id, delivered)
  return #redis.call('XPENDING', stream, group, '-', id, 1) == 0 and not hasEntriesAfter(delivered, id)
end
local function releaseFlushes(delivered)
  while true do
    local request, rest = string.match(redis.call('HGET', job, 'flushes') or '', '^(%S+) (.*)')
    if not request or not isDoneUpTo(request, delivered) then return end
    local record = redis.call('XADD', log, '*', 'json', '{"flush":true}')
    redis.call('HSET', job, 'flushes', rest, 'flushed', request, 'flushRecord', record)
    noteSizes()
  end
end
`;

/** Invariant: the requests rise, and all are after `flushed`. It gives `false` for one that is in the log already. */
const KEEP_REQUEST = `
local function keepRequest(id)
  local flushed, requests = unpack(redis.call('HMGET', job, 'flushed', 'flushes'))
  if flushed and not isBefore(flushed, id) then return false end
  local last = string.match(string.sub(requests or '', -43), '(%S+) $')
  if not last or isBefore(last, id) then redis.call('HSET', job, 'flushes', (requests or '') .. id .. ' ') end
  return true
end
`;

/** Opens the job, and stores a request that workers honour even if its caller goes. It gives the ids of both. */
export const REQUEST_FLUSH = script(
  ...[OPEN_JOB, KEEP_REQUEST],
  `
local request = streamInfo()['last-generated-id']
keepRequest(request)
return { jobId, request }
`,
);

/**
 * Gives what a request waits for: 'entries' to be done, the 'log' to be combined, or 'nothing'.
 * Invariant: it never takes a request for done because a failover lost it, but stores it again.
 */
export const AWAIT_FLUSH = script(
  ...[CHECK_JOB, STREAM, GROUP, COUNT_SKIPPED, RELEASE_FLUSHES, KEEP_REQUEST],
  `
local request = ARGV[5]
local delivered, pending = checkGroup()
local skipped = countSkipped(delivered, pending)
if keepRequest(request) and skipped == 0 then releaseFlushes(delivered) end
if keepRequest(request) then return 'entries' end
local record = redis.call('HGET', job, 'flushRecord')
return #redis.call('XRANGE', log, record, record) > 0 and 'log' or 'nothing'
`,
);
