// stopwatch REPORT SECONDS COMMAND...: runs the command for at most SECONDS, then writes its wall
// time, processor time and peak memory in KiB to the file REPORT, and passes on its status.
//
// A child's peak memory counts its parent's at the fork, so the parent must be smaller than Python.

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { kFailure = 127, kSignalBase = 128 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static double seconds(struct timeval time) { return time.tv_sec + time.tv_usec * 1e-6; }

int main(int argc, char **argv) {
  if (argc < 4)
    return kFailure;
  double start = now();
  pid_t child = fork();
  if (child == 0) {
    alarm(atoi(argv[2]));
    execvp(argv[3], argv + 3);
    perror(argv[3]);
    _exit(kFailure);
  }
  int status;
  struct rusage usage;
  if (child < 0 || wait4(child, &status, 0, &usage) < 0)
    return kFailure;
  double wall = now() - start, processor = seconds(usage.ru_utime) + seconds(usage.ru_stime);
  FILE *report = fopen(argv[1], "w");
  if (!report || fprintf(report, "%f %f %ld\n", wall, processor, usage.ru_maxrss) < 0 ||
      fclose(report) != 0)
    return kFailure;
  return WIFEXITED(status) ? WEXITSTATUS(status) : kSignalBase + WTERMSIG(status);
}
