#include "apps/cli/commands.hpp"
#include "apps/cli/heap.hpp"
#include "number/limbs_memory.hpp"

int main(int argc, char** argv) {
  isoroot::cli::prefer_huge_pages();
  isoroot::limbs::make_gmp_throw();
  return isoroot::cli::run(argc, argv);
}
