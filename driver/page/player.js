// Runs the song in a worker, which can be stopped in any loop, and shows what it writes.
"use strict";

(() => {
  // An endless song would fill the memory, so only this much of the output is kept.
  const LONGEST_OUTPUT = 200_000;
  const [run, stop, status, input, output, script] =
    ["run", "stop", "status", "input", "output", "worker"].map((id) => document.getElementById(id));
  const scriptUrl = URL.createObjectURL(new Blob([script.textContent], { type: "text/javascript" }));
  const program = Uint8Array.from(atob(data.program), (byte) => byte.charCodeAt(0));
  let worker = null;
  let written = "";
  let isCut = false;
  let timer = 0;

  function show() {
    timer = 0;
    isCut ||= written.length > LONGEST_OUTPUT;
    written = written.slice(-LONGEST_OUTPUT);
    const followsEnd = output.scrollTop + output.clientHeight >= output.scrollHeight - 20;
    output.textContent = (isCut ? "[Earlier output is left out]\n" : "") + written;
    if (followsEnd) output.scrollTop = output.scrollHeight;
  }

  function setRunning(isRunning, message) {
    const [enabled, disabled] = isRunning ? [stop, run] : [run, stop];
    const hadFocus = document.activeElement === disabled;
    enabled.disabled = false;
    disabled.disabled = true;
    if (hadFocus) enabled.focus();
    status.textContent = message;
  }

  function finish(message) {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    show();
    setRunning(false, message);
  }

  run.addEventListener("click", () => {
    written = "";
    isCut = false;
    show();
    worker = new Worker(scriptUrl);
    worker.onerror = (error) => finish(`Failed: ${error.message}`);
    worker.onmessage = ({ data: { text, ending } }) => {
      if (ending) return finish(ending);
      written += text;
      timer ||= setTimeout(show, 100);
    };
    worker.postMessage({ program, input: input.value });
    setRunning(true, "Running");
  });
  stop.addEventListener("click", () => finish("Stopped"));
})();
