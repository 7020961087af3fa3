#include <stdio.h>
#include <stdlib.h>
int main(void) {
  char line[64];
  if (!fgets(line, sizeof line, stdin))
    return 1;
  long limit = atol(line), total = 0;
  for (long count = 1; count <= limit && fgets(line, sizeof line, stdin); count++) {
    total += atol(line);
    printf("Line %ld: %ld\n", count, total);
  }
  puts("Done");
}
