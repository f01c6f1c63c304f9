#include "cli/commands.hpp"
#include "cli/heap.hpp"

int main(int argc, char** argv) {
  isoroot::cli::prefer_huge_pages();
  return isoroot::cli::run(argc, argv);
}
