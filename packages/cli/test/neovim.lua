-- Does what a user would in the open template, and prints what the editor then holds, as JSON.
local seen = {}

local function wait_for(what, is_done)
  assert(vim.wait(60000, is_done, 20), 'Waited in vain for ' .. what)
end

local function line(number)
  return vim.api.nvim_buf_get_lines(0, number - 1, number, true)[1]
end

local function findings(count)
  wait_for(count .. ' findings', function() return #vim.diagnostic.get(0) == count end)
  return vim.diagnostic.get(0)
end

local function run()
  local finding = findings(1)[1]
  seen.rule = finding.code or finding.user_data.lsp.code
  seen.underlined = line(1):sub(finding.col + 1, finding.end_col)

  vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
  vim.api.nvim_win_set_cursor(0, { 1, finding.col })
  vim.lsp.buf.code_action()
  findings(0)
  seen.fixed = line(1)

  -- Neovim shows its menu only in insert mode, which a script cannot stay in.
  vim.api.nvim_buf_set_lines(0, 1, 2, true, { '🎬 {{ order.to }}' })
  vim.api.nvim_win_set_cursor(0, { 2, #'🎬 {{ order.to' })
  local params = vim.lsp.util.make_position_params(0, 'utf-16')
  local _, reply = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', params, 60000))
  for _, item in ipairs(reply.result) do
    if item.label == 'total due' then
      vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), 'utf-16')
    end
  end
  seen.completed = line(2)

  -- The editor watches no file here.
  vim.fn.writefile({ '{ "order": { "id": 1 } }' }, 'order.json')
  wait_for('the new sample', function()
    local found = vim.diagnostic.get(0)[1]
    return found and found.message:find('total due')
  end)

  vim.api.nvim_buf_set_lines(0, 1, 2, true, { '{{ “a” }}' })
  vim.cmd('silent write')
  seen.saved = vim.fn.readfile(vim.fn.expand('%'))[2]
end

local ok, failure = pcall(run)
seen.failure = not ok and failure or nil
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd('qall!')
