#!/usr/bin/env node
// Runs a song that was compiled for wasm32-wasi: node run-wasi.js song.wasm [ARGS]
//
// The song runs in a worker, because only a worker can be given a stack deep enough for the song
// to reach its own limit on recursion before the engine's.
"use strict";

const fs = require("node:fs");
const v8 = require("node:v8");
const { Worker, isMainThread, workerData } = require("node:worker_threads");

const STACK_MEGABYTES = 2000;

function fail(message) {
  fs.writeSync(2, `error: ${message}\n`);
  process.exit(1);
}

function startWorker(args) {
  // Node 20 can crash when it collects garbage during a fast call into WASI.
  v8.setFlagsFromString("--no-turbo-fast-api-calls");
  const worker = new Worker(__filename, {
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

function runSong(args) {
  const { WASI } = require("node:wasi");
  const wasi = new WASI({ version: "preview1", args, returnOnExit: true });
  const module = new WebAssembly.Module(fs.readFileSync(args[0]));
  const instance = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi.wasiImport });
  process.exit(wasi.start(instance));
}

if (!isMainThread) runSong(workerData);
else if (process.argv.length > 2) startWorker(process.argv.slice(2));
else fail("usage: node run-wasi.js song.wasm [ARGS]");
