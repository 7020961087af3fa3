// The part of WASI that a song uses. It posts each write as it happens, and then how the song ended.
"use strict";

// A page opened from disk has no shared memory with which to ask a worker to wait, so the song keeps
// to a rate that the page can follow.
const WRITES_PER_MILLISECOND = 20;
const CHARACTER_DEVICE = 2;
const NOT_SUPPORTED = 52;

class Exit {
  constructor(status) {
    this.status = status;
  }
}

function systemFor(memory, input) {
  const view = () => new DataView(memory().buffer);
  // The runtime always passes one buffer.
  const bufferAt = (address) =>
    new Uint8Array(memory().buffer, view().getUint32(address >>> 0, true), view().getUint32((address >>> 0) + 4, true));
  const answer = (address, count) => {
    view().setUint32(address >>> 0, count, true);
    return 0;
  };
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const start = performance.now();
  let writes = 0;
  return {
    args_sizes_get: (count, size) => answer(count, 0) || answer(size, 0),
    args_get: () => 0,
    // To a terminal, a song writes each line at once.
    fd_fdstat_get(descriptor, status) {
      new Uint8Array(memory().buffer, status >>> 0, 24).fill(0)[0] = CHARACTER_DEVICE;
      return 0;
    },
    fd_read(descriptor, buffers, count, moved) {
      const buffer = bufferAt(buffers);
      const taken = input.subarray(0, buffer.length);
      buffer.set(taken);
      input = input.subarray(taken.length);
      return answer(moved, taken.length);
    },
    fd_write(descriptor, buffers, count, moved) {
      const buffer = bufferAt(buffers);
      postMessage({ text: decoder.decode(buffer, { stream: true }) });
      writes += 1 + buffer.length / 1000;
      while (writes > (performance.now() - start + 100) * WRITES_PER_MILLISECOND);
      return answer(moved, buffer.length);
    },
    poll_oneoff: () => NOT_SUPPORTED,
    proc_exit(status) {
      throw new Exit(status);
    },
  };
}

function endingOf(error) {
  if (error instanceof Exit) return error.status === 0 ? "Finished" : "Ended with an error";
  const isTooDeep = error instanceof RangeError || error.name === "InternalError";
  return isTooDeep ? "The recursion is too deep for this browser" : `Failed: ${error.message}`;
}

onmessage = ({ data: { program, input } }) => {
  try {
    const system = systemFor(() => instance.exports.memory, new TextEncoder().encode(input));
    const instance = new WebAssembly.Instance(new WebAssembly.Module(program), { wasi_snapshot_preview1: system });
    instance.exports._start();
  } catch (error) {
    postMessage({ ending: endingOf(error) });
  }
};
