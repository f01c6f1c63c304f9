// Debian compiles GMP's archive for programs. All that bars it from a shared object is that it
// takes `stderr` for a variable of the same object. With --wrap=stderr, it finds this one.
#include <cstdio>

extern std::FILE* real_stderr asm("__real_stderr");
[[gnu::visibility("hidden")]] std::FILE* wrapped_stderr asm("__wrap_stderr") = real_stderr;
