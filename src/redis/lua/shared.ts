// What the Lua scripts of a job share. Redis runs each as one transaction, and each is safe to repeat after a lost reply.
// They go by EVAL, so nothing depends on the script cache. A list travels as one argument, a line for each member.

export const NAMES = `
local stream, job, log, cells, panes, lease, results, rejects = unpack(KEYS)
local settings, group, me = unpack(ARGV, 1, 3)
`;

export const CHECK_SETTINGS = `
if redis.call('HGET', job, 'settings') ~= settings then return redis.error_reply('OTHERJOB the settings differ') end
`;

export const LINES = String.raw`
local function lines(text)
  local list, from = {}, 1
  while from <= #text do
    local to = string.find(text, '\n', from, true) or #text + 1
    list[#list + 1] = string.sub(text, from, to - 1)
    from = to + 1
  end
  return list
end
local function addEach(key, text)
  for _, json in ipairs(lines(text)) do redis.call('XADD', key, '*', 'json', json) end
end
`;

/** A script that runs only on the job that its caller means. */
export const script = (...parts: string[]): string => NAMES + CHECK_SETTINGS + parts.join('');
