// Runs the song in a worker, which can be stopped in any loop, and shows what it writes.
//
// A page opened from disk cannot make a worker wait. So a song that wants a line which has not been
// typed is ended, and played again from its start once it has. It does the same as before, and what
// has been shown is skipped.
"use strict";

(() => {
  // An endless song would fill the memory, so only this much of the output is kept.
  const LONGEST_OUTPUT = 200_000;
  const [run, stop, status, words, input, endInput, output, script] =
    ["run", "stop", "status", "arguments", "input", "end-input", "output", "worker"]
      .map((id) => document.getElementById(id));
  const scriptUrl = URL.createObjectURL(new Blob([script.textContent], { type: "text/javascript" }));
  const program = Uint8Array.from(atob(data.program), (byte) => byte.charCodeAt(0));
  let worker = null;
  // All that decides what the song does, and how many pieces of its output have come.
  let take = null;
  let isListening = false;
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

  function setListening(listens) {
    isListening = listens;
    endInput.disabled = !listens;
    input.classList.toggle("asked", listens);
    input.placeholder = listens ? "Your answer" : "Input for Listen";
    status.textContent = listens ? "Listening" : "Running";
  }

  function finish(message) {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    show();
    setListening(false);
    setRunning(false, message);
  }

  function play() {
    setListening(false);
    worker.postMessage({ program, ...take });
  }

  // Moves the finished lines of the box to the song, and says whether there were any.
  function takeLines() {
    const end = input.value.lastIndexOf("\n") + 1;
    if (end === 0) return false;
    take.lines = take.lines.concat(input.value.slice(0, end).match(/[^\n]*\n/g));
    input.value = input.value.slice(end);
    return true;
  }

  function listen() {
    if (takeLines()) return play();
    show();
    output.scrollTop = output.scrollHeight;
    setListening(true);
    input.focus();
  }

  // Blanks part the arguments, except between quotes.
  function splitArguments(text) {
    const found = text.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
    return found.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
  }

  run.addEventListener("click", () => {
    written = "";
    isCut = false;
    show();
    take = { words: [data.name, ...splitArguments(words.value)], lines: [], hasEnded: false, shown: 0 };
    worker = new Worker(scriptUrl);
    worker.onerror = (error) => finish(`Failed: ${error.message}`);
    worker.onmessage = ({ data: { text, listens, ending } }) => {
      if (ending) return finish(ending);
      if (listens) return listen();
      take.shown += 1;
      written += text;
      timer ||= setTimeout(show, 100);
    };
    setRunning(true, "Running");
    play();
  });
  stop.addEventListener("click", () => finish("Stopped"));
  words.addEventListener("keydown", (event) => event.key === "Enter" && run.click());

  // Enter sends the whole answer, wherever the cursor is in it.
  input.addEventListener("beforeinput", (event) => {
    if (isListening && event.inputType === "insertLineBreak")
      input.setSelectionRange(input.value.length, input.value.length);
  });
  input.addEventListener("input", () => isListening && takeLines() && play());
  endInput.addEventListener("click", () => {
    if (input.value) input.value += "\n";
    takeLines();
    take.hasEnded = true;
    play();
  });
  setListening(false);
  status.textContent = "";
})();
