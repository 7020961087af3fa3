// Without HOME, the home folder is looked up by user. The system may name services for that, which
// a static glibc would load into a process that they were not built for.

#include <nss.h>

[[gnu::constructor]] static void readUsersOnlyFromFile() {
  __nss_configure_lookup("passwd", "files");
}
