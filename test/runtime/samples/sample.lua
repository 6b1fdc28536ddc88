-- Counts words.
local function count(lines)
  local seen = {
    total = 0,
  }
  for _, line in ipairs(lines) do
    if line == "end" then
      break
    elseif line ~= "" then
      each(line, function(word)
        seen[word] = true
      end)
    end
  end
  return seen
end
