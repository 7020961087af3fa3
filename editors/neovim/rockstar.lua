-- Rockstar in Neovim 0.7 or later. Copy this file to ~/.config/nvim/plugin/, and the folder syntax/
-- to ~/.config/nvim/. Or leave both here, and load this file with dofile().

local folder = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
if vim.fn.filereadable(folder .. "/syntax/rockstar.vim") == 1 then
  vim.opt.runtimepath:append(folder)
end

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.rock",
  command = "setfiletype rockstar",
})

local client

vim.api.nvim_create_autocmd("FileType", {
  pattern = "rockstar",
  callback = function(event)
    -- A line that holds only a comment in brackets closes a block, and one behind # does not.
    local hasHash = vim.fn.match(vim.fn.getline(1, 20), [[\c^\s*( *rockstar *2\(-preview\)\= *)]]) >= 0
    vim.bo.commentstring = hasHash and "# %s" or "(%s)"
    vim.bo.expandtab, vim.bo.shiftwidth = true, 2
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    local server = { name = "rockstarc", cmd = { "rockstarc", "--lsp" } }
    if vim.lsp.start then
      vim.lsp.start(server)
    else
      client = client or vim.lsp.start_client(server)
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
