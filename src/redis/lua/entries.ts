// The scripts that see each entry of the stream through to being done, once.
import { CHECK_SETTINGS, LINES, NAMES, script } from './shared.js';

const INFO = `
local function named(flat)
  local fields = {}
  for i = 1, #flat, 2 do fields[flat[i]] = flat[i + 1] end
  return fields
end
local function hasEntries(from, to)
  return #redis.call('XRANGE', stream, from, to, 'COUNT', 1) > 0
end
local function streamInfo()
  return named(redis.call('XINFO', 'STREAM', stream))
end
local function groupInfo()
  for _, flat in ipairs(redis.call('XINFO', 'GROUPS', stream)) do
    if named(flat).name == group then return named(flat) end
  end
end
`;

// Redis skips a trimmed entry without a word, but it counts those added: each is done, pending, waiting, or skipped.
// It does not count those that wait. We can, cheaply, when none does, or when trimming has passed the last check.
// It also gives the id of the last entry delivered, which is where the next check starts.
const COUNT_SKIPPED = `
local function countSkipped()
  local pending = redis.call('XPENDING', stream, group)[1]
  local done, checked = unpack(redis.call('HMGET', job, 'done', 'checked'))
  local delivered, waiting = groupInfo()['last-delivered-id'], 0
  if hasEntries('(' .. delivered, '+') then
    if hasEntries('-', checked) then return 0, delivered end
    waiting = redis.call('XLEN', stream) - #redis.call('XRANGE', stream, '-', delivered)
  end
  return math.max(0, streamInfo()['entries-added'] - done - pending - waiting), delivered
end
`;

// Deleting a consumer would drop what it holds. One that holds nothing comes back by itself if it is alive.
const FORGET_CONSUMERS = `
local function forget(name)
  redis.call('XGROUP', 'DELCONSUMER', stream, group, name)
  redis.call('HDEL', job, 'committed:' .. name, 'lost:' .. name)
end
local function forgetConsumers(leastIdle)
  for _, flat in ipairs(redis.call('XINFO', 'CONSUMERS', stream, group)) do
    local consumer = named(flat)
    if consumer.pending == 0 and consumer.idle >= leastIdle then forget(consumer.name) end
  end
end
`;

// Acknowledges entries, and tells the combining of that and of what was made of them.
const FINISH = `
local function finish(ids, batch)
  for from = 1, #ids, 1000 do
    redis.call('XACK', stream, group, unpack(ids, from, math.min(from + 999, #ids)))
  end
  redis.call('HINCRBY', job, 'done', #ids)
  local oldest = redis.call('XPENDING', stream, group)[2]
  local members = {}
  if batch then table.insert(members, '"batch":' .. batch) end
  if oldest then table.insert(members, '"oldestPending":"' .. oldest .. '"') end
  redis.call('XADD', log, '*', 'json', '{' .. table.concat(members, ',') .. '}')
end
`;

/** Creates the job if it is new, and gives the id of the stream's last entry. */
export const OPEN = `${NAMES}${INFO}${FORGET_CONSUMERS}
if redis.call('EXISTS', job) == 0 then
  if not redis.REDIS_VERSION_NUM then return redis.error_reply('ERR streamJob needs Redis 7.0 or later') end
  if redis.call('EXISTS', log, cells, panes, results, rejects) > 0 then return redis.error_reply('LEFTOVER keys') end
  if redis.call('EXISTS', stream) == 0 or not groupInfo() then
    redis.call('XGROUP', 'CREATE', stream, group, '0', 'MKSTREAM')
  end
  -- A group that was there already will do, unless it has passed over or acknowledged an entry.
  local found, done = groupInfo(), 0
  if found['last-delivered-id'] == '0-0' then
    done = streamInfo()['entries-added'] - redis.call('XLEN', stream)
  elseif found['entries-read'] ~= found.pending then
    return redis.error_reply('USEDGROUP of that name')
  end
  redis.call('HSET', job, 'settings', settings, 'done', done, 'checked', '0-0')
end
${CHECK_SETTINGS}
-- Unlike XINFO, this says NOGROUP when the stream is gone too.
redis.call('XPENDING', stream, group)
forgetConsumers(60000)
return streamInfo()['last-generated-id']
`;

/**
 * Looks for what went wrong: trimmed entries, and those that were delivered and not committed. It gives the length of
 * the log, the number of entries just found to be lost, and the entries that the worker has now taken over.
 */
export const RECLAIM = script(
  INFO,
  COUNT_SKIPPED,
  FORGET_CONSUMERS,
  FINISH,
  `
local batchSize, reclaimAfter, maxDeliveries = ARGV[4], ARGV[5], tonumber(ARGV[6])
local function trimmedAmong(pending)
  local ids = {}
  for _, entry in ipairs(pending) do
    if not hasEntries(entry[1], entry[1]) then table.insert(ids, entry[1]) end
  end
  return ids
end

-- A worker asks between batches, so what is in its own name came with a reply that it never got.
local stale = redis.call('XPENDING', stream, group, '-', '+', batchSize, me)
if #stale == 0 then stale = redis.call('XPENDING', stream, group, 'IDLE', reclaimAfter, '-', '+', batchSize) end

local skipped, delivered = countSkipped()
if redis.call('HGET', job, 'checked') ~= delivered then redis.call('HSET', job, 'checked', delivered) end
if skipped > 0 or #trimmedAmong(stale) > 0 then
  -- All that the trimming took is written off at once, so that it makes one error.
  local trimmed = trimmedAmong(redis.call('XPENDING', stream, group, '-', '+', 2 ^ 31))
  finish(trimmed)
  redis.call('HINCRBY', job, 'done', skipped)
  redis.call('HINCRBY', job, 'lost', skipped + #trimmed)
  redis.call('HINCRBY', job, 'lost:' .. me, skipped + #trimmed)
end
-- Kept under the worker's name until it has gone, since this reply may never reach it.
local lost = redis.call('HGET', job, 'lost:' .. me)
if lost then return { redis.call('XLEN', log), tonumber(lost), {} } end

local taken = {}
for _, entry in ipairs(stale) do
  local id, deliveries = entry[1], entry[4]
  if deliveries >= maxDeliveries then
    local message = 'the entry was delivered ' .. deliveries .. ' times, and no worker finished it'
    redis.call('XADD', rejects, '*', 'json', cjson.encode({ reason = 'unreadable', entry = id, message = message }))
    finish({ id })
  else
    -- From the third delivery on, and for the last, an entry goes alone: only one that kills workers is given up.
    local alone = deliveries >= math.min(2, maxDeliveries - 1)
    if alone and #taken > 0 then break end
    table.insert(taken, redis.call('XCLAIM', stream, group, me, 0, id)[1])
    if alone then break end
  end
end
if #stale > 0 then forgetConsumers(tonumber(reclaimAfter)) end
return { redis.call('XLEN', log), 0, taken }
`,
);

/** Publishes a batch and acknowledges its entries, if the worker still holds them all. It gives 1 if that is done. */
export const COMMIT = script(
  LINES,
  FINISH,
  `
local ids, batch, unreadable = lines(ARGV[4]), ARGV[5], ARGV[6]
local held = {}
for _, entry in ipairs(redis.call('XPENDING', stream, group, ids[1], ids[#ids], 2 ^ 31, me)) do
  held[entry[1]] = true
end
for _, id in ipairs(ids) do
  if not held[id] then return redis.call('HGET', job, 'committed:' .. me) == ids[#ids] and 1 or 0 end
end
addEach(rejects, unreadable)
finish(ids, batch)
redis.call('HSET', job, 'committed:' .. me, ids[#ids])
return 1
`,
);

/** Hands back what a worker holds, as if it had been idle since 1970 and this delivery had not happened. */
export const LEAVE = script(
  INFO,
  FORGET_CONSUMERS,
  `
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

/** If every entry up to an id is done, asks for all open windows to be closed, and gives the id of that record. */
export const REQUEST_FLUSH = script(
  INFO,
  COUNT_SKIPPED,
  `
local upTo = ARGV[4]
if #redis.call('XPENDING', stream, group, '-', upTo, 1) > 0 or countSkipped() > 0 then return '' end
if hasEntries('(' .. groupInfo()['last-delivered-id'], upTo) then return '' end
return redis.call('XADD', log, '*', 'json', '{"flush":true}')
`,
);
