#include "cli/commands.hpp"

int main(int argc, char** argv) { return isoroot::cli::run(argc, argv); }
