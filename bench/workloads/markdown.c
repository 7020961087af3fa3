#include "support.h"

typedef enum { NONE, PRE, LIST, QUOTATION, PARAGRAPH } Block;
static const char *tags[] = {"", "pre", "ul", "blockquote", "p"};
static const char *vocabulary[] = {"the",
                                   "band",
                                   "played",
                                   "loud",
                                   "all",
                                   "night",
                                   "long",
                                   "guitar",
                                   "and",
                                   "drums",
                                   "on",
                                   "stage",
                                   "*really*",
                                   "**never**",
                                   "`x<y`",
                                   "R&B",
                                   "[tickets](shop.html)",
                                   "<encore>",
                                   "crowd",
                                   "tour"};
static const char *openings[] = {"", "", "", "", "- ", "- ", "> ", "# ", "## "};

static void invent(Text *page) {
  for (int block = 0; block < 12; block++) {
    bool fenced = rnd(8) == 0;
    const char *opening = openings[rnd(9)];
    if (fenced)
      add_string(page, "```\n");
    for (long lines = 1 + rnd(4); lines > 0; lines--) {
      add_string(page, opening);
      for (long words = 3 + rnd(9); words > 0; words--) {
        add_string(page, vocabulary[rnd(20)]);
        add_char(page, words > 1 ? ' ' : '\n');
      }
    }
    add_string(page, fenced ? "```\n\n" : "\n");
  }
}

static void escape(Text *out, const char *text, size_t length) {
  for (size_t k = 0; k < length; k++) {
    switch (text[k]) {
    case '<':
      add_string(out, "&lt;");
      break;
    case '>':
      add_string(out, "&gt;");
      break;
    case '&':
      add_string(out, "&amp;");
      break;
    default:
      add_char(out, text[k]);
    }
  }
}

static void toggle(Text *out, const char *tag, bool is_open) {
  add_string(out, is_open ? "</" : "<");
  add_string(out, tag);
  add_char(out, '>');
}

static void render_inline(Text *out, const char *text) {
  bool bold = false, italic = false;
  while (*text) {
    char c = *text++;
    if (c == '*' && *text == '*') {
      toggle(out, "strong", bold);
      bold = !bold, text++;
    } else if (c == '*') {
      toggle(out, "em", italic);
      italic = !italic;
    } else if (c == '`') {
      size_t length = strcspn(text, "`");
      add_string(out, "<code>");
      escape(out, text, length);
      add_string(out, "</code>");
      text += length + 1;
    } else if (c == '[') {
      size_t label_length = strcspn(text, "]");
      const char *target = text + label_length + 2;
      size_t target_length = strcspn(target, ")");
      add_string(out, "<a href=\"");
      add_chars(out, target, target_length);
      add_string(out, "\">");
      add_chars(out, text, label_length);
      add_string(out, "</a>");
      text = target + target_length + 1;
    } else {
      escape(out, &c, 1);
    }
  }
}

static Block block_of(const char *line) {
  if (!*line || *line == '#')
    return NONE;
  if (!strcmp(line, "```"))
    return PRE;
  return *line == '-' ? LIST : *line == '>' ? QUOTATION : PARAGRAPH;
}

static void render_line(Text *out, const char *line, Block block) {
  if (block == LIST) {
    add_string(out, "<li>");
    render_inline(out, line + 2);
    add_string(out, "</li>");
  } else if (block == NONE) {
    int level = strspn(line, "#");
    char tag[] = {'h', '0' + level, 0};
    toggle(out, tag, false);
    render_inline(out, line + level + 1);
    toggle(out, tag, true);
  } else {
    render_inline(out, block == QUOTATION ? line + 2 : line);
  }
  add_char(out, '\n');
}

static void render(Text *out, char *page) {
  Block current = NONE;
  for (char *line = page, *end; (end = strchr(line, '\n')); line = end + 1) {
    *end = 0;
    bool is_fence = !strcmp(line, "```");
    if (current == PRE && !is_fence) {
      escape(out, line, end - line);
      add_char(out, '\n');
      continue;
    }
    Block block = current == PRE ? NONE : block_of(line);
    if (block != current) {
      if (current != NONE)
        toggle(out, tags[current], true), add_char(out, '\n');
      if (block != NONE)
        toggle(out, tags[block], false), add_char(out, '\n');
      current = block;
    }
    if (*line && !is_fence)
      render_line(out, line, block);
  }
  out->length--; // The last line has no end.
}

int main(void) {
  Text page = {0}, output = {0};
  long written = 0;
  for (long pages = read_size(); pages > 0; pages--) {
    page.length = output.length = 0;
    invent(&page);
    render(&output, terminated(&page));
    written += output.length;
  }
  printf("%s\n%ld characters\n", terminated(&output), written);
}
