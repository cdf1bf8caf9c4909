-- Answers each line with a digest of what Lua does when it evaluates it.
--
--     siding check -g lua --answer value --operands a,b,c,d,e -- lua5.4 lua_values.lua
--
-- Numbers would hide most groupings: (1 + 2) + 3 equals 1 + (2 + 3), and (1 < 2) + 3 is an error.
-- So a name stands for a symbol, and metamethods give every operator a result for any operands.

local ROUNDS = 12 -- In each, other names are true or false, for `and`, `or` and `not` to act on.

local round, digest
local hashes = setmetatable({}, { __mode = "k" })
local operators = {}

local function mix(state, number)
  state = (state ~ number) * 0x9E3779B97F4A7C15 + 1
  return state ~ (state >> 29)
end

local function hash(value)
  if type(value) == "function" then return 1 end -- All have an empty body.
  local key = type(value) == "table" and value or tostring(value)
  if not hashes[key] then
    local state = 0
    if type(key) == "table" then
      for field, item in next, key do state = state + mix(mix(1, hash(field)), hash(item)) end
    else
      for i = 1, #key do state = mix(state, string.byte(key, i)) end
    end
    hashes[key] = state
  end
  return hashes[key]
end

local function symbol(state)
  local value = setmetatable({}, operators)
  hashes[value] = state
  return value
end

for name in string.gmatch([[add sub mul div idiv mod pow unm band bor bxor bnot shl shr
                            concat len index call lt le eq]], "%a+") do
  local compares = name == "lt" or name == "le" or name == "eq"
  operators["__" .. name] = function(...)
    local state = mix(hash(name), round)
    for i = 1, select("#", ...) do
      state = mix(state, hash((select(i, ...))))
    end
    digest = mix(digest, state)
    if compares then return state < 0 end
    return symbol(state)
  end
end
debug.setmetatable(nil, operators)
debug.setmetatable(true, operators)
debug.setmetatable(0, operators)
debug.setmetatable(print, operators)

local names = setmetatable({}, {
  __index = function(_, name)
    local state = mix(hash(name), round)
    if round > 1 and state % 3 < 2 then return state % 3 == 1 end
    return symbol(state)
  end,
})

-- Lua 5.4.4 reads freed memory if its stack moves during a __concat. So the stack is grown
-- beforehand, and the collector, which would shrink it, runs only between lines.
local function evaluate(chunk)
  table.unpack({}, 1, 200)
  return pcall(chunk)
end
collectgarbage("stop")

local function answer(line)
  -- With and without parentheses, only a single whole expression compiles.
  local chunk, message = load("return (" .. line .. "\n)", "=line", "t", names)
  if not chunk or not load("return " .. line) then return "error: " .. (message or "unbalanced") end
  digest = 0
  local evaluated = false
  for number = 1, ROUNDS do
    round = number
    local ok, value = evaluate(chunk) -- A new table has no metamethods, so -{} still fails.
    digest = mix(digest, ok and hash(value) or 0)
    evaluated = evaluated or ok
  end
  return evaluated and string.format("#%016x", digest) or "error: no value"
end

for line in io.lines() do
  print(answer(line))
  collectgarbage()
end
