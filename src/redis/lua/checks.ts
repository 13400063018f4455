// The checks that keep a script from working on another job, or on one that has been damaged from outside.

/** `readSettings` gives the stored settings, if there are any. Those of format 1 differ only in their number. */
export const SETTINGS = `
local function readSettings()
  local stored = redis.call('HGET', job, 'settings')
  if stored and string.gsub(stored, '^{"format":1,', '{"format":2,') ~= settings then refuse('OTHERJOB is stored') end
  return stored
end
local function hasLeftovers() return redis.call('EXISTS', log, cells, panes, results, rejects) > 0 end
`;

/**
 * Invariant: the job's hash has the size of each other key, as the last script left it, so an evicted key shows.
 * Readers may trim their streams, so for those it is only whether they exist. A key of the wrong type fails here too.
 */
export const KEY_SIZES = `
local function presence(key) return redis.call('XLEN', key) > 0 and 1 or redis.call('EXISTS', key) end
local function sizes()
  return redis.call('HLEN', cells), redis.call('ZCARD', panes), redis.call('XLEN', log), presence(results), presence(rejects)
end
local function checkKeys()
  local stored = redis.call('HMGET', job, 'has:cells', 'has:cells', 'has:log', 'has:results', 'has:rejects')
  for i, size in ipairs({ sizes() }) do
    if size < tonumber(stored[i] or 0) then refuse('LOSTKEY ' .. ({ 'cells', 'panes', 'log', 'results', 'rejects' })[i]) end
  end
end
local function noteSizes()
  local ofCells, ofPanes, ofLog, ofResults, ofRejects = sizes()
  redis.call('HSET', job, 'has:cells', math.max(ofCells, ofPanes), 'has:log', ofLog, 'has:results', ofResults, 'has:rejects', ofRejects)
end
`;

/** Runs the rest of a script only on the job that its caller opened, and not on a later one of the same name. */
export const CHECK_JOB = `
local storedSettings, storedId = unpack(redis.call('HMGET', job, 'settings', 'id'))
if storedSettings ~= settings or storedId ~= jobId then refuse('OTHERJOB is stored') end
${KEY_SIZES}
checkKeys()
`;

/** The two parts of an id have 64 bits each, which is more than Lua's numbers hold. */
export const STREAM = `
local LAST_ID = '18446744073709551615-18446744073709551615'
local function isBefore(id, other)
  local time, sequence = string.match(id, '(%d+)%-(%d+)')
  local otherTime, otherSequence = string.match(other, '(%d+)%-(%d+)')
  if time == otherTime then time, otherTime = sequence, otherSequence end
  return #time < #otherTime or (#time == #otherTime and time < otherTime)
end
local function hasEntries(from, to) return #redis.call('XRANGE', stream, from, to, 'COUNT', 1) > 0 end
local function hasEntriesAfter(id, to) return id ~= LAST_ID and hasEntries('(' .. id, to) end
local function named(flat)
  local fields = {}
  for i = 1, #flat, 2 do fields[flat[i]] = flat[i + 1] end
  return fields
end
local function streamInfo() return named(redis.call('XINFO', 'STREAM', stream)) end
local function groupInfo()
  if redis.call('EXISTS', stream) == 0 then return nil end
  for _, flat in ipairs(redis.call('XINFO', 'GROUPS', stream)) do
    if named(flat).name == group then return named(flat) end
  end
end
`;

/**
 * Invariant: no entry that is done is delivered again. Whenever entries are done, the job's hash takes the group's last
 * delivered id and how many entries are pending. Only a group that was moved back can then be before that id, or have
 * more pending up to it. `checkGroup` gives the last delivered id and the number pending.
 */
export const GROUP = `
local function checkGroup()
  -- Unlike XINFO, this says NOGROUP when the stream is gone too.
  local pending, oldest, newest = unpack(redis.call('XPENDING', stream, group))
  local delivered = groupInfo()['last-delivered-id']
  local noted, notedPending, checked = unpack(redis.call('HMGET', job, 'delivered', 'pending', 'checked'))
  -- A job of format 1 has only the id of its last check for trimmed entries.
  if isBefore(delivered, noted or checked) or isBefore(delivered, newest or delivered) then refuse('REWOUND group') end
  if noted and pending > tonumber(notedPending) and not isBefore(noted, oldest) then
    local newer = noted == delivered and 0 or #redis.call('XPENDING', stream, group, '(' .. noted, '+', 2 ^ 31)
    if pending - newer > tonumber(notedPending) then refuse('REWOUND group') end
  end
  return delivered, pending
end
`;

/**
 * Invariant: each entry that was ever added is done, pending, waiting, or skipped, as a trimmed one is without a word.
 * Redis counts those added, but not those that wait. That is cheap when none does, or when trimming has passed the last
 * check. Otherwise this gives 0, and a later call finds them. It also gives 0 until the job has a first entry.
 */
export const COUNT_SKIPPED = `
local function countSkipped(delivered, pending)
  local done, checked = unpack(redis.call('HMGET', job, 'done', 'checked'))
  if not checked then return 0 end
  local waiting = 0
  if hasEntriesAfter(delivered, '+') then
    if hasEntries('-', checked) then return 0 end
    waiting = redis.call('XLEN', stream) - #redis.call('XRANGE', stream, '-', delivered)
  end
  local skipped = streamInfo()['entries-added'] - done - pending - waiting
  if skipped < 0 then refuse('REWOUND stream') end
  return skipped
end
`;
