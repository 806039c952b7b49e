-- Works on program.hds in Neovim as a user would, and prints what the server answered as JSON.
local seen = {}

local function wait_for(test)
  assert(vim.wait(60000, test, 10), "timed out at " .. debug.traceback())
end

local function line_of(text)
  for number, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    if line:find(text, 1, true) then return number, line end
  end
  error("no line has " .. text)
end

--- Puts the cursor in the line that has `text`, so many bytes into it.
local function go(text, offset)
  local number, line = line_of(text)
  vim.api.nvim_win_set_cursor(0, { number, line:find(text, 1, true) - 1 + (offset or 0) })
end

local function ask(method, more)
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  return answer.result or answer.error or answer.err
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function open(name, options)
  vim.cmd("edit " .. (options or "") .. " " .. name)
  wait_for(function() return #errors() > 0 end)
end

local function session()
  open("program.hds")
  seen.filetype = vim.bo.filetype
  seen.errors = errors()

  go("WEIHGT")
  local range = vim.lsp.util.make_range_params(0, "utf-16").range
  local fix = ask("codeAction", { range = range, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
  wait_for(function() return #errors() == 0 end)

  go("PrintField(")
  seen.hover = ask("hover")
  go("2,log.KG")
  seen.signature = ask("signatureHelp")
  go("log.EID)")
  seen.completion = ask("completion")
  seen.definition = ask("definition", { position = { line = line_of("Join(") - 1, character = 20 } })
  go("begin_macro:WEIGH", 13)
  seen.references = ask("references", { context = { includeDeclaration = false } })
  seen.symbols = ask("documentSymbol")

  go("WEIGHT;S")
  seen.refusal = ask("rename", { newName = "PEN" })
  vim.lsp.util.apply_workspace_edit(ask("rename", { newName = "MASS" }), "utf-16")
  vim.cmd("write")

  for name, options in pairs({ wide = "", misread = "", polish = "++enc=cp1250" }) do
    open(name .. ".hds", options)
    seen[name] = vim.diagnostic.get(0)
  end
end

local ok, failure = pcall(session)
io.stdout:write(vim.json.encode(ok and seen or { failure = failure }))
vim.cmd("qall!")
