-- Edits "mitt hus.lcc" with the keys that the manual names, and looks at what
-- Neovim then shows. Neovim counts columns in bytes, so each step also tests
-- the conversion to and from UTF-16.

local function await(what, condition)
  if not vim.wait(30000, condition, 10) then
    error("waited in vain for " .. what .. vim.inspect({ vim.fn.getline(1, "$"), vim.diagnostic.get(0) }))
  end
end

local function expect(got, want)
  assert(vim.deep_equal(got, want), "got " .. vim.inspect(got) .. ", want " .. vim.inspect(want))
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "mtx", false)
end

local function go_to(line, text)
  vim.api.nvim_win_set_cursor(0, { line, assert(vim.fn.getline(line):find(text, 1, true)) - 1 })
end

local function from_cursor()
  return vim.fn.getline("."):sub(vim.fn.col("."))
end

local function diagnostics()
  await("a diagnostic", function() return #vim.diagnostic.get(0) == 1 end)
  local d = vim.diagnostic.get(0)[1]
  expect(vim.fn.getline(d.lnum + 1):sub(d.col + 1, d.end_col), "efficiensy")
  assert(d.message:find("did you mean efficiency?", 1, true), d.message)
  go_to(4, "efficiensy")
  press("cwefficiency<Esc>")
  await("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)
end

local function hover()
  go_to(4, "efficiency")
  press("K")
  await("a hover", function() return #vim.api.nvim_list_wins() == 2 end)
  local window = vim.api.nvim_list_wins()[2]
  local text = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), "\n")
  assert(text:find("Default: 0.9", 1, true), text)
  vim.api.nvim_win_close(window, true)
end

local function definition()
  go_to(4, "värde")
  press("gd")
  await("the param", function() return vim.fn.line(".") == 3 end)
  expect(from_cursor(), "värde = 55_000")
  go_to(4, "elnät")
  press("gd")
  await("the used file", function() return vim.fn.expand("%:t") == "elnät ö.lcc" end)
  expect(from_cursor(), "elnät energy 𝛽")
  press("<C-^>")
  go_to(2, "reference")
  press("gd")
  await("the snippet", function() return vim.fn.expand("%:t") == "reference.lcc" end)
  expect(vim.bo.readonly, true)
  press("<C-^>")
end

-- The menu comes while Neovim waits for a key, so the keys are sent as a
-- terminal would, and the steps go on from a timer.
local function complete(keys, want)
  local steps = coroutine.running()
  local function await_idle(what, condition)
    for _ = 1, 3000 do
      if condition() then return end
      vim.defer_fn(function() assert(coroutine.resume(steps)) end, 10)
      coroutine.yield()
    end
    error("waited in vain for " .. what .. ", at " .. vim.fn.getline("$"))
  end
  vim.api.nvim_input(keys .. "<C-x><C-o>")
  await_idle(want, function() return vim.fn.getline("$") == want end)
  vim.api.nvim_input("<Esc>")
  await_idle("normal mode", function() return vim.fn.mode() == "n" end)
end

local function formatting()
  press("ggO param  𝛿=2   # 🏠<CR><Esc>")
  press("gQ")
  await("the layout", function() return vim.fn.getline(1) == "param 𝛿 = 2  # 🏠" end)
  expect(vim.bo.fileformat, "dos")
  local text = table.concat(vim.fn.getline(1, "$"), "\n")
  assert(not text:find("\r") and text:find("boiler oil +cost 1$"), text)
end

local function all()
  diagnostics()
  hover()
  definition()
  formatting()
  complete("Goboiler 𝜀 cost vä", "boiler 𝜀 cost värde")
  complete("A tar", "boiler 𝜀 cost värde tariff")
  complete("A eln", "boiler 𝜀 cost värde tariff elnät")
  complete("orequire 𝛾_panna.h", "require 𝛾_panna.heat")
  complete('ouse "std/tariffs/time-o', 'use "std/tariffs/time-of-use"')
end

vim.schedule(coroutine.wrap(function()
  local ok, failure = xpcall(all, debug.traceback)
  io.stdout:write(ok and "all steps passed\n" or failure .. "\n")
  vim.cmd(ok and "qall!" or "cquit!")
end))
