#include <stdio.h>
#include <string.h>
int main(void) {
  const char *code = "[>++++++++[>+++++++++[>+>++<<-]>[>+<-]<<-]>>>[>+<-]<<<<-]>>>>>.";
  long length = strlen(code), tape[8] = {0}, openings[64], jumps[64], depth = 0, head = 0;
  if (scanf("%ld", &tape[0]) != 1)
    return 1;
  for (long place = 0; place < length; place++) {
    if (code[place] == '[')
      openings[depth++] = place;
    if (code[place] == ']') {
      long partner = openings[--depth];
      jumps[place] = partner;
      jumps[partner] = place;
    }
  }
  for (long place = 0; place < length; place++)
    switch (code[place]) {
    case '+':
      tape[head]++;
      break;
    case '-':
      tape[head]--;
      break;
    case '>':
      head++;
      break;
    case '<':
      head--;
      break;
    case '.':
      printf("%ld\n", tape[head]);
      break;
    case '[':
      if (tape[head] == 0)
        place = jumps[place];
      break;
    case ']':
      if (tape[head] != 0)
        place = jumps[place];
      break;
    }
  printf("%ld\n", head);
}
