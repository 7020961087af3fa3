#!/usr/bin/env node
// Runs a song that was compiled for wasm32-wasi: node run-wasi.js song.wasm [ARGS]
//
// The song runs in a worker, because only a worker can be given a stack deep enough for the song
// to reach its own limit on recursion before the engine's.
//
// The package around this file decides whether it is an ES module, so it uses what both kinds have.
"use strict";

const STACK_MEGABYTES = 2000;

function startWorker(Worker, args, fail) {
  const worker = new Worker(process.argv[1], {
    workerData: args,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    // Early Node 18 has WASI behind a flag; later versions only warn that it is experimental.
    execArgv: ["--no-warnings", "--experimental-wasi-unstable-preview1"],
    // The song writes to the descriptors itself, so Node must not make them non-blocking.
    stdout: true,
    stderr: true,
  });
  worker.on("error", (error) => fail(error.message));
  worker.on("exit", (status) => process.exit(status));
}

function runSong(WASI, bytes, args) {
  const wasi = new WASI({ version: "preview1", args, returnOnExit: true });
  const module = new WebAssembly.Module(bytes);
  const instance = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport });
  process.exit(wasi.start(instance));
}

async function main() {
  const require = (await import("node:module")).createRequire(process.execPath);
  const fs = require("node:fs");
  const { Worker, isMainThread, workerData } = require("node:worker_threads");
  if (!isMainThread)
    return runSong(require("node:wasi").WASI, fs.readFileSync(workerData[0]), workerData);

  const fail = (message) => {
    fs.writeSync(2, `error: ${message}\n`);
    process.exit(1);
  };
  if (process.argv.length <= 2) fail("usage: node run-wasi.js song.wasm [ARGS]");
  // Node 20 can crash when it collects garbage during a fast call into WASI.
  require("node:v8").setFlagsFromString("--no-turbo-fast-api-calls");
  startWorker(Worker, process.argv.slice(2), fail);
}

main();
