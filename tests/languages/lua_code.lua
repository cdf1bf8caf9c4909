-- lua_code.lua cut|read: Lua's side of lua_code_test.py. Texts come and go packed, as in
-- real_code.py. `cut` takes paths and gives expressions; `read` gives stripped bytecode.

package.path = package.path .. ";/usr/share/lua/5.1/?.lua"

local expressions = {}
for tag in ("Nil Dots True False Number String Function Table Op Paren Call Invoke Id Index")
    :gmatch("%a+") do
  expressions[tag] = true
end

local function write(text)
  io.write(#text, "\n", text)
end

local function holds_statement(node)
  if node.tag == "Function" then return #node[2] > 0 end
  for _, child in ipairs(node) do
    if type(child) == "table" and holds_statement(child) then return true end
  end
  return false
end

-- The expressions that are not inside another, or are so only by way of a statement.
local function collect(source, node, is_inside)
  if expressions[node.tag] and not holds_statement(node) then
    local text = not is_inside and source:get_substring(node.offset, node.end_offset)
    -- The function and the name of `function a:b() end` are no expressions as they stand.
    if text and load("return " .. text) then write(text) end
  elseif node.tag == "Function" then
    collect(source, node[2], false)
  else
    for _, child in ipairs(node) do
      if type(child) == "table" then collect(source, child, is_inside or expressions[node.tag]) end
    end
  end
end

-- Lua shows no syntax tree, so Luacheck's parser finds the expressions.
local function cut(path)
  local decoder, parser = require("luacheck.decoder"), require("luacheck.parser")
  local file <close> = assert(io.open(path, "rb"))
  local source = decoder.decode((file:read("a"):gsub("^#[^\n]*", "")))
  local ok, tree = pcall(parser.parse, source)
  if ok then collect(source, tree, false) end
end

local function read(text)
  local chunk = load("return " .. text)
  write(chunk and string.dump(chunk, true) or "")
end

for size in io.lines() do
  (arg[1] == "cut" and cut or read)(io.read(tonumber(size)))
end
