// The scripts that see each record of the log through to the results, once. Each handles a bounded amount of data.
import { CHECK_JOB } from './checks.js';
import { LINES, readingScript, script, WORKERS } from './script.js';

/** Invariant: every step changes the progress, so while that is as the caller last saw it, so are the cells. */
const UNLESS_OVERTAKEN = `
if (redis.call('HGET', job, 'progress') or '') ~= ARGV[5] then return false end
`;

/**
 * Gives the progress and about two megabytes of the log, or nothing if there is no log or another has the lease.
 * Invariant: while records are partly merged, it gives those same records.
 * The lease only spares the others the same work: it is `SAVE_STEP` that keeps a step from counting twice.
 */
export const BEGIN_TURN = script(
  CHECK_JOB,
  `
if redis.call('XLEN', log) == 0 or (redis.call('GET', lease) or me) ~= me then return false end
redis.call('SET', lease, me, 'PX', 1000)
local progress = redis.call('HGET', job, 'progress')
local state = progress and cjson.decode(progress) or {}
local records, bytes, from, to = {}, 0, '-', state.merging and state.merging.upTo or '+'
while state.written == state.closed and bytes < 2 ^ 21 and #records < 1000 do
  local record = redis.call('XRANGE', log, from, to, 'COUNT', 1)[1]
  if not record then break end
  local id, json = record[1], record[2][2]
  from, bytes = '(' .. id, bytes + #json
  table.insert(records, { id, json, record[2][4] or '' })
end
return { progress or '', records }
`,
);

/** Gives the cells of these names, with '' for one that does not exist. It stops after about two megabytes. */
export const READ_CELLS = readingScript(
  ...[CHECK_JOB, UNLESS_OVERTAKEN, LINES],
  `
local found, bytes = {}, 0
for i, name in ipairs(lines(ARGV[6])) do
  found[i] = redis.call('HGET', cells, name) or ''
  bytes = bytes + #found[i]
  if bytes >= 2 ^ 21 then break end
end
return found
`,
);

/** Gives the names of the cells from one rank to another, in the order of their first windows. */
export const LIST_CELLS = readingScript(
  ...[CHECK_JOB, UNLESS_OVERTAKEN],
  `return redis.call('ZRANGE', panes, ARGV[6], ARGV[7])`,
);

/**
 * Saves all that a step did, and gives 1, unless another step came first.
 * Invariant: a record stays until the windows that it closed are written, so an empty log means that nothing is left.
 */
export const SAVE_STEP = script(
  ...[CHECK_JOB, UNLESS_OVERTAKEN, LINES, WORKERS],
  `
local progress, changed, spent, newResults, newRejects = unpack(ARGV, 6)
local state, isMine = cjson.decode(progress), redis.call('GET', lease) == me
-- After a failover the progress may be the same and the records that were merged gone, their entries pending again.
-- Reading a record may be slow, and those that the stored progress names are known to be there.
local function lastRecordOf(some) return some.merging and some.merging.upTo or some.cursor end
local lastRecord = lastRecordOf(state)
local isKnown = ARGV[5] ~= '' and lastRecordOf(cjson.decode(ARGV[5])) == lastRecord
if not isKnown and #redis.call('XRANGE', log, lastRecord, lastRecord) == 0 then return false end

changed = lines(changed)
for i = 1, #changed, 3 do
  local name, first, json = unpack(changed, i, i + 2)
  redis.call('HSET', cells, name, json)
  redis.call('ZADD', panes, first, name)
end
for _, name in ipairs(lines(spent)) do
  redis.call('HDEL', cells, name)
  redis.call('ZREM', panes, name)
end
addEach(results, newResults)
addEach(rejects, newRejects)
redis.call('HSET', job, 'progress', progress)
if lastSeen(me) > 0 then redis.call('HSET', job, 'worker:' .. me, now()) end

if state.merging or state.written ~= state.closed then
  redis.call('SET', lease, me, 'PX', 1000)
else
  if isMine then redis.call('DEL', lease) end
  redis.call('XTRIM', log, 'MINID', state.cursor)
  redis.call('XDEL', log, state.cursor)
end
noteSizes()
return 1
`,
);
