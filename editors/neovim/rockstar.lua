-- Rockstar in Neovim 0.7 or later. Copy this file to ~/.config/nvim/plugin/.

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.rock",
  command = "setfiletype rockstar",
})

local client

vim.api.nvim_create_autocmd("FileType", {
  pattern = "rockstar",
  callback = function(event)
    vim.bo.commentstring = "(%s)"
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
