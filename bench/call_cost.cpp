// Usage: call_cost CALLS TEXT. Prints the seconds of each call that reads and solves the text, on
// one thread.
#include <chrono>
#include <cstdio>
#include <string>
#include <vector>

#include "isoroot/isoroot.hpp"

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  isoroot::Options options;
  options.threads = 1;
  std::vector<std::chrono::duration<double>> times(std::stoul(argv[1]));
  for (auto& time : times) {
    const auto start = std::chrono::steady_clock::now();
    const isoroot::Completeness verdict =
        isoroot::solve(isoroot::parse(argv[2]), options).completeness;
    time = std::chrono::steady_clock::now() - start;
    if (verdict != isoroot::Completeness::proved) return 1;
  }
  for (const auto& time : times) std::printf("%.9f\n", time.count());
}
