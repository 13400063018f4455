// The scripts that see each entry of the stream through to being done, once.
import { CHECK_JOB, COUNT_SKIPPED, GROUP, STREAM } from './checks.js';
import { RELEASE_FLUSHES } from './flush.js';
import { FORGET_CONSUMERS } from './job.js';
import { LINES, script, unguardedScript, WORKERS } from './script.js';

/** Invariant: an entry is acknowledged only together with a record in the log, which has what was made of it. */
const FINISH = `
local function finish(ids, record)
  for from = 1, #ids, 1000 do
    redis.call('XACK', stream, group, unpack(ids, from, math.min(from + 999, #ids)))
  end
  local pending, oldest = unpack(redis.call('XPENDING', stream, group))
  redis.call('HINCRBY', job, 'done', #ids)
  redis.call('HSET', job, 'delivered', groupInfo()['last-delivered-id'], 'pending', pending)
  redis.call('XADD', log, '*', 'json', record or '{}', 'oldestPending', oldest or '')
  noteSizes()
end
`;

/**
 * Invariant: a count of lost entries stays under one worker's name until that worker has gone, since a reply may never
 * reach it. One that leaves without having heard passes the count on to `nobody`, where the next worker finds it.
 */
const PASS_ON_LOSS = `
local function passOnLoss(from, to)
  local lost = redis.call('HGET', job, 'lost:' .. from)
  if not lost then return end
  redis.call('HINCRBY', job, 'lost:' .. to, lost)
  redis.call('HDEL', job, 'lost:' .. from)
end
`;

/** Invariant: entries that were trimmed before they were done are counted once, all together, for one worker. */
const WRITE_OFF = `
local function trimmedAmong(pending)
  local ids = {}
  for _, entry in ipairs(pending) do
    if not hasEntries(entry[1], entry[1]) then table.insert(ids, entry[1]) end
  end
  return ids
end
local function writeOff(skipped)
  local trimmed = trimmedAmong(redis.call('XPENDING', stream, group, '-', '+', 2 ^ 31))
  finish(trimmed)
  redis.call('HINCRBY', job, 'done', skipped)
  redis.call('HINCRBY', job, 'lost', skipped + #trimmed)
  redis.call('HINCRBY', job, 'lost:' .. me, skipped + #trimmed)
end
`;

/** Collects the entries that a script gives to its worker. `take` says whether there is room for more. */
const TAKE = `
local taken, bytes = {}, 0
local function take(entry)
  table.insert(taken, entry)
  for _, text in ipairs(entry[2]) do bytes = bytes + #text end
  return #taken < batchSize and bytes < 2 ^ 23
end
`;

/**
 * Invariant: a new job owes nothing for the entries before its first. It fixes that point in the script that takes
 * them, since a capped stream would have dropped the oldest by the time of another command.
 */
const TAKE_FIRST = `
local function takeFirst()
  local trimmed = streamInfo()['entries-added'] - redis.call('XLEN', stream)
  repeat
    local read = redis.call('XREADGROUP', 'GROUP', group, me, 'COUNT', 1, 'STREAMS', stream, '>')
  until not (read and take(read[1][2][1]))
  redis.call('HSET', job, 'done', trimmed, 'checked', groupInfo()['last-delivered-id'])
end
`;

/**
 * Invariant: it gives only entries that no worker is thought to be doing. A worker asks between batches, so its own
 * came with a reply that it never got. One that has left may have been given some before Redis saw its socket close.
 */
const FIND_STALE = `
local function findStale()
  for _, holder in ipairs(redis.call('XPENDING', stream, group)[4]) do
    local name = holder[1]
    if name == me or lastSeen(name) < 0 then return redis.call('XPENDING', stream, group, '-', '+', batchSize, name) end
  end
  return redis.call('XPENDING', stream, group, 'IDLE', reclaimAfter, '-', '+', batchSize)
end
`;

/** Invariant: from its third delivery on, and for its last, an entry goes alone, so only one that kills is given up. */
const TAKE_OVER = `
local function takeOver(stale)
  for _, entry in ipairs(stale) do
    local id, deliveries = entry[1], entry[4]
    if deliveries >= maxDeliveries then
      local message = 'the entry was delivered ' .. deliveries .. ' times, and no worker finished it'
      redis.call('XADD', rejects, '*', 'json', cjson.encode({ reason = 'unreadable', entry = id, message = message }))
      finish({ id })
    else
      local alone = deliveries >= math.min(2, maxDeliveries - 1)
      if alone and #taken > 0 then break end
      if not take(redis.call('XCLAIM', stream, group, me, 0, id)[1]) or alone then break end
    end
  end
  if #stale > 0 then forgetConsumers(reclaimAfter) end
end
`;

/**
 * A worker runs this before each batch. Invariant: every entry that is not done is found, as lost or to be taken over.
 * It gives the length of the log, the number of entries found to be lost, and the entries that the worker now holds.
 */
export const RECLAIM = script(
  'local batchSize, reclaimAfter, maxDeliveries = tonumber(ARGV[5]), tonumber(ARGV[6]), tonumber(ARGV[7])',
  ...[CHECK_JOB, STREAM, GROUP, COUNT_SKIPPED, WORKERS, FORGET_CONSUMERS, RELEASE_FLUSHES],
  ...[FINISH, PASS_ON_LOSS, WRITE_OFF, TAKE, TAKE_FIRST, FIND_STALE, TAKE_OVER],
  `
-- A worker's last call may arrive after its leaving, which comes by another connection.
if lastSeen(me) < 0 then return { 0, 0, {} } end
local delivered, pending = checkGroup()
local skipped = countSkipped(delivered, pending)
redis.call('HSET', job, 'worker:' .. me, now())
if delivered == '0-0' and not redis.call('HGET', job, 'checked') then
  takeFirst()
  return { redis.call('XLEN', log), 0, taken }
end
redis.call('HSET', job, 'checked', delivered)

local stale = pending > 0 and findStale() or {}
if skipped > 0 or #trimmedAmong(stale) > 0 then writeOff(skipped) end
passOnLoss('nobody', me)
local lost = tonumber(redis.call('HGET', job, 'lost:' .. me) or 0)
if lost == 0 then takeOver(stale) end
releaseFlushes(delivered)
return { redis.call('XLEN', log), lost, taken }
`,
);

/** Invariant: a batch counts only if its worker still holds all of its entries. It gives 1 if the batch counts. */
export const COMMIT = script(
  ...[CHECK_JOB, STREAM, GROUP, LINES, FINISH],
  `
local ids, record, unreadable = lines(ARGV[5]), ARGV[6], ARGV[7]
checkGroup()
local held = {}
for _, entry in ipairs(redis.call('XPENDING', stream, group, ids[1], ids[#ids], 2 ^ 31, me)) do
  held[entry[1]] = true
end
for _, id in ipairs(ids) do
  if not held[id] then return redis.call('HGET', job, 'committed:' .. me) == ids[#ids] and 1 or 0 end
end
addEach(rejects, unreadable)
finish(ids, record)
redis.call('HSET', job, 'committed:' .. me, ids[#ids])
return 1
`,
);

/**
 * Hands back what a worker holds, as if it had been idle since 1970 and this delivery had not happened.
 * Invariant: no entry stops being pending.
 */
export const LEAVE = unguardedScript(
  "local hasReportedLoss = ARGV[5] == 'true'",
  ...[STREAM, WORKERS, FORGET_CONSUMERS, PASS_ON_LOSS],
  `
if redis.call('HGET', job, 'settings') ~= settings then return end
redis.call('HSET', job, 'worker:' .. me, -now())
if hasReportedLoss then redis.call('HDEL', job, 'lost:' .. me) else passOnLoss(me, 'nobody') end
for _, entry in ipairs(redis.call('XPENDING', stream, group, '-', '+', 2 ^ 31, me)) do
  -- XCLAIM would drop a trimmed entry before anyone was told of it.
  if hasEntries(entry[1], entry[1]) then
    redis.call('XCLAIM', stream, group, 'nobody', 0, entry[1], 'TIME', 0, 'RETRYCOUNT', entry[4] - 1, 'JUSTID')
  end
end
if redis.call('GET', lease) == me then redis.call('DEL', lease) end
if #redis.call('XPENDING', stream, group, '-', '+', 1, me) == 0 then forget(me) end
`,
);
