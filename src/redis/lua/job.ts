// The scripts that act on a job as a whole.
import { COUNT_SKIPPED, GROUP, KEY_SIZES, SETTINGS, STREAM } from './checks.js';
import { readingScript, script, WORKERS } from './script.js';

/** Deleting a consumer would drop what it holds. One that holds nothing comes back by itself if it is alive. */
export const FORGET_CONSUMERS = `
local function forget(name)
  redis.call('XGROUP', 'DELCONSUMER', stream, group, name)
  redis.call('HDEL', job, 'committed:' .. name)
end
local function forgetConsumers(leastIdle)
  for _, flat in ipairs(redis.call('XINFO', 'CONSUMERS', stream, group)) do
    local consumer = named(flat)
    if consumer.pending == 0 and consumer.idle >= leastIdle then forget(consumer.name) end
  end
end
`;

/**
 * Invariant: a new job has no leftovers, and its group has finished no entry and passed over none by accident.
 * `checked` stays unset if the job is to begin at whichever entry is the oldest when a worker comes.
 */
const CREATE = `
local function create(startsNow)
  if hasLeftovers() then refuse('LEFTOVER keys') end
  local found = groupInfo()
  if found and found['last-delivered-id'] ~= '0-0' then
    if startsNow or found['entries-read'] ~= found.pending then refuse('USEDGROUP of that name') end
    redis.call('HSET', job, 'done', 0, 'checked', '0-0')
  else
    if found and startsNow then redis.call('XGROUP', 'DESTROY', stream, group) end
    if startsNow or not found then redis.call('XGROUP', 'CREATE', stream, group, startsNow and '$' or '0', 'MKSTREAM') end
    local info = streamInfo()
    redis.call('HSET', job, 'done', startsNow and info['entries-added'] or info['entries-added'] - info.length)
    if startsNow or info.length == 0 then redis.call('HSET', job, 'checked', groupInfo()['last-delivered-id']) end
  end
end
`;

/**
 * Creates the job if it is new, or brings it from format 1 to format 2, and leaves its id in `jobId`.
 * Invariant: the settings change with the rest, so a worker that knows only format 1 writes nothing more.
 */
export const OPEN_JOB = [SETTINGS, KEY_SIZES, STREAM, GROUP, WORKERS, FORGET_CONSUMERS, CREATE].join('').concat(`
local stored = readSettings()
if stored then
  checkKeys()
  checkGroup()
else
  create(ARGV[5] == 'now')
end
if stored ~= settings then
  local found = groupInfo()
  redis.call('HSET', job, 'settings', settings, 'id', me, 'delivered', found['last-delivered-id'], 'pending', found.pending)
  noteSizes()
end
forgetConsumers(60000)
for field, time in pairs(workers()) do
  if now() - math.abs(time) > 60000 then redis.call('HDEL', job, field, (string.gsub(field, '^worker', 'lost'))) end
end
jobId = redis.call('HGET', job, 'id')
`);

export const OPEN = script(OPEN_JOB, 'return jobId');

/**
 * Gives the progress, how many entries wait and are pending, how many workers run, and how many entries are lost: those
 * that workers have written off, and those that the next worker will. Invariant: it writes nothing.
 */
export const STATUS = readingScript(
  ...[SETTINGS, KEY_SIZES, STREAM, GROUP, COUNT_SKIPPED, WORKERS],
  `
local length = redis.call('XLEN', stream)
if not readSettings() then
  if hasLeftovers() then refuse('LEFTOVER keys') end
  return { '', ARGV[5] == 'now' and 0 or length, 0, 0, 0 }
end
checkKeys()
local delivered, pending = checkGroup()
local done, lost, progress = unpack(redis.call('HMGET', job, 'done', 'lost', 'progress'))
local waiting, running = 0, 0
if hasEntriesAfter(delivered, '+') then waiting = math.min(length, streamInfo()['entries-added'] - done - pending) end
for _, time in pairs(workers()) do
  if now() - time <= 60000 then running = running + 1 end
end
return { progress or '', waiting, pending, running, (lost or 0) + countSkipped(delivered, pending) }
`,
);

/**
 * Removes some of the stream's oldest entries, and gives how many, and 1 if there may be more.
 * Invariant: an entry stays while any group has it pending or has yet to be given it, or while this job has no group.
 */
export const TRIM = script(
  ...[SETTINGS, STREAM],
  `
if readSettings() then redis.call('XPENDING', stream, group) elseif not groupInfo() then return { 0, 0 } end
local needed
for _, flat in ipairs(redis.call('XINFO', 'GROUPS', stream)) do
  local other = named(flat)
  local delivered, candidates = other['last-delivered-id'], {}
  if other.pending > 0 then table.insert(candidates, redis.call('XPENDING', stream, other.name)[2]) end
  if hasEntriesAfter(delivered, '+') then
    table.insert(candidates, redis.call('XRANGE', stream, '(' .. delivered, '+', 'COUNT', 1)[1][1])
  end
  for _, id in ipairs(candidates) do
    if not needed or isBefore(id, needed) then needed = id end
  end
end
-- Only a trim of whole nodes of the stream takes a limit, so those go first.
local rule, bound = needed and 'MINID' or 'MAXLEN', needed or 0
local removed = redis.call('XTRIM', stream, rule, '~', bound, 'LIMIT', 10000)
if removed > 5000 then return { removed, 1 } end
return { removed + redis.call('XTRIM', stream, rule, bound), 0 }
`,
);

/**
 * Gives 1 if there was a job to delete.
 * Invariant: a group goes only with keys of the job, since one that has none may be another program's.
 */
export const DELETE = script(
  ...[SETTINGS, STREAM],
  `
if not readSettings() and not hasLeftovers() then return 0 end
if redis.call('EXISTS', stream) == 1 then redis.call('XGROUP', 'DESTROY', stream, group) end
redis.call('UNLINK', unpack(KEYS, 2))
return 1
`,
);
