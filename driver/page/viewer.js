// Shows the song and its listings, and marks the code of the chosen line.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);

(() => {
  const song = document.getElementById("song");
  const listing = document.getElementById("listing");
  const tabs = [...document.querySelectorAll("[role=tab]")];
  let chosen = 0;

  function element(tag, className, text = "") {
    return Object.assign(document.createElement(tag), { className, textContent: text });
  }

  function showSong() {
    const rows = [];
    const addRow = () => {
      const row = element("div", "row");
      rows.push(row);
      row.dataset.line = rows.length;
      row.id = `line-${rows.length}`;
      row.setAttribute("role", "option");
      row.setAttribute("aria-selected", false);
      song.append(row);
    };
    addRow();
    for (const [text, role] of data.pieces) {
      text.split("\n").forEach((part, index) => {
        if (index > 0) addRow();
        if (part) rows.at(-1).append(role ? element("span", role, part) : part);
      });
    }
    for (const { line, kind, message, notes } of data.remarks) {
      const remark = element("div", `remark ${kind}`, `${kind}: ${message}`);
      remark.append(...notes.map((note) => element("div", "", note)));
      rows[line - 1].append(remark);
    }
    if (rows.length > 1 && !rows.at(-1).hasChildNodes()) rows.at(-1).remove();
  }

  function showListing(tab) {
    for (const other of tabs) {
      other.setAttribute("aria-selected", other === tab);
      other.tabIndex = other === tab ? 0 : -1;
    }
    listing.setAttribute("aria-labelledby", tab.id);
    listing.replaceChildren();
    for (const [text, line] of data.listings[tab.dataset.listing]) {
      const isComment = /^\s*(;|#|\/\/)/.test(text);
      const row = element("div", `row ${isComment ? (line ? "quote" : "aside") : ""}`, text);
      if (line) row.dataset.line = line;
      listing.append(row);
    }
    listing.scrollTo(0, 0);
    mark(listing, true);
  }

  // Scrolls only the pane, since on a phone the page would jump away from the finger.
  function reveal(pane, row) {
    const top = row.offsetTop - pane.scrollTop;
    const height = Math.min(3 * row.offsetHeight, pane.clientHeight / 2);
    if (top < 0 || top + height > pane.clientHeight)
      pane.scrollTop = row.offsetTop - pane.clientHeight / 4;
  }

  function mark(pane, scrolls) {
    for (const row of pane.querySelectorAll(".marked")) row.classList.remove("marked");
    const rows = pane.querySelectorAll(`[data-line="${chosen}"]`);
    for (const row of rows) row.classList.add("marked");
    if (scrolls && rows.length > 0) reveal(pane, rows[0]);
    if (pane === listing && chosen) {
      const count = `${rows.length} ${rows.length === 1 ? "row" : "rows"}`;
      document.getElementById("marked").textContent =
        `Line ${chosen}: ${rows.length > 0 ? count : "no code of its own"}`;
    }
  }

  function choose(line, clickedPane) {
    song.children[chosen - 1]?.setAttribute("aria-selected", false);
    chosen = Math.max(1, Math.min(line, song.children.length));
    song.children[chosen - 1].setAttribute("aria-selected", true);
    song.setAttribute("aria-activedescendant", `line-${chosen}`);
    for (const pane of [song, listing]) mark(pane, pane !== clickedPane);
  }

  for (const pane of [song, listing]) {
    pane.addEventListener("click", (event) => {
      const row = event.target.closest("[data-line]");
      if (row) choose(Number(row.dataset.line), pane);
    });
  }

  song.addEventListener("keydown", (event) => {
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity };
    if (!(event.key in steps)) return;
    event.preventDefault();
    choose(chosen + steps[event.key]);
  });

  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => showListing(tab));
    tab.addEventListener("keydown", (event) => {
      const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      const target = tabs.at(next % tabs.length);
      target.focus();
      showListing(target);
    });
  });

  document.title = document.getElementById("name").textContent = data.name;
  document.getElementById("about").textContent = data.about;
  showSong();
  showListing(tabs[0]);
})();
