// The part of WASI that a song uses. It posts each write and each line that is read, as it happens,
// and then how the song ended or that it wants another line.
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

class WantsLine {}

function systemFor(memory, { words, lines, hasEnded, shown }) {
  const view = () => new DataView(memory().buffer);
  // The runtime always passes one buffer.
  const bufferAt = (address) =>
    new Uint8Array(memory().buffer, view().getUint32(address >>> 0, true), view().getUint32((address >>> 0) + 4, true));
  const answer = (address, count) => {
    view().setUint32(address >>> 0, count, true);
    return 0;
  };
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const encode = (text) => new TextEncoder().encode(text);
  const encodedWords = words.map((word) => encode(`${word}\0`));
  let start = 0;
  let writes = 0;
  const post = (text) => {
    if (shown-- > 0) return;
    postMessage({ text });
    start ||= performance.now();
    writes += 1 + text.length / 1000;
    while (writes > (performance.now() - start + 100) * WRITES_PER_MILLISECOND);
  };
  let linesRead = 0;
  let unread = encode("");
  return {
    args_sizes_get: (count, size) =>
      answer(count, words.length) || answer(size, encodedWords.reduce((sum, word) => sum + word.length, 0)),
    args_get(pointers, text) {
      encodedWords.forEach((word, index) => {
        answer(pointers + 4 * index, text);
        new Uint8Array(memory().buffer).set(word, text >>> 0);
        text += word.length;
      });
      return 0;
    },
    // To a terminal, a song writes each line at once.
    fd_fdstat_get(descriptor, status) {
      new Uint8Array(memory().buffer, status >>> 0, 24).fill(0)[0] = CHARACTER_DEVICE;
      return 0;
    },
    // One line at a time, so that each is shown where the song has asked for it.
    fd_read(descriptor, buffers, count, moved) {
      if (unread.length === 0 && linesRead < lines.length) {
        post(lines[linesRead]);
        unread = encode(lines[linesRead++]);
      }
      if (unread.length === 0 && !hasEnded) throw new WantsLine();
      const buffer = bufferAt(buffers);
      const taken = unread.subarray(0, buffer.length);
      buffer.set(taken);
      unread = unread.subarray(taken.length);
      return answer(moved, taken.length);
    },
    fd_write(descriptor, buffers, count, moved) {
      const buffer = bufferAt(buffers);
      post(decoder.decode(buffer, { stream: true }));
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

let compiled = null;

onmessage = ({ data: { program, ...take } }) => {
  try {
    compiled ??= new WebAssembly.Module(program);
    const system = systemFor(() => instance.exports.memory, take);
    const instance = new WebAssembly.Instance(compiled, { wasi_snapshot_preview1: system });
    instance.exports._start();
  } catch (error) {
    postMessage(error instanceof WantsLine ? { listens: true } : { ending: endingOf(error) });
  }
};
