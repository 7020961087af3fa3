local kPatience = 60000

local function say(text)
  io.stdout:write(text, "\n")
end

local function awaitDiagnostics(count, severity)
  assert(vim.wait(kPatience, function()
    return #vim.diagnostic.get(0, { severity = severity }) == count
  end))
  return vim.diagnostic.get(0, { severity = severity })[1]
end

local function ask(method, cursor, more)
  vim.api.nvim_win_set_cursor(0, cursor)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(), more or {})
  local _, response = next(vim.lsp.buf_request_sync(0, method, params, kPatience))
  return response.result
end

local warning = awaitDiagnostics(1)
say(("warning on line %d: %s"):format(warning.lnum + 1, warning.code))
say("hover: " .. ask("textDocument/hover", { 1, 14 }).contents.value)

local third = { line = 2, character = 5 }
local actions = ask("textDocument/codeAction", { 3, 5 }, { range = { start = third, ["end"] = third } })
vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16")
awaitDiagnostics(0)
say(vim.fn.getline(3))

vim.fn.append(3, "Put 1 into")
say(("error on line %d"):format(awaitDiagnostics(1, vim.diagnostic.severity.ERROR).lnum + 1))

vim.lsp.util.apply_workspace_edit(ask("textDocument/rename", { 2, 20 }, { newName = "my guitar" }), "utf-16")
say(table.concat(vim.fn.getline(1, 3), "\n"))
vim.cmd("qall!")
