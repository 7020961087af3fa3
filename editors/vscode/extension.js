// Starts rockstarc as the language server for songs.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
function activate() {
  const settings = vscode.workspace.getConfiguration("rockstarc");
  const server = {
    command: settings.get("path", "rockstarc"),
    args: ["--lsp", ...settings.get("options", /** @type {string[]} */ ([]))],
  };
  client = new LanguageClient("rockstarc", server, { documentSelector: [{ language: "rockstar" }] });
  return client.start();
}

/** @returns {Promise<void> | undefined} */
function deactivate() {
  return client?.stop();
}

module.exports = { activate, deactivate };
