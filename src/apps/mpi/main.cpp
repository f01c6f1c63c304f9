#include <algorithm>
#include <csignal>
#include <stdexcept>
#include <thread>

#include "apps/cli/commands.hpp"
#include "apps/cli/files.hpp"
#include "apps/mpi/ranks.hpp"
#include "base/parallel.hpp"
#include "number/limbs_memory.hpp"

namespace {

// The ranks on one machine share its cores.
int default_threads() {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int neighbours = 1;
  MPI_Comm_size(machine, &neighbours);
  MPI_Comm_free(&machine);
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / neighbours;
  return std::clamp(share, 1, isoroot::usable_cores());
}

int run_rank(int argc, char** argv) {
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  const int own_threads = default_threads();
  std::vector<int> threads(ranks);
  MPI_Gather(&own_threads, 1, MPI_INT, threads.data(), 1, MPI_INT, 0, MPI_COMM_WORLD);
  if (rank > 0) {
    // Rank 0 answers these signals, and then ends the others.
    static_cast<void>(std::signal(SIGINT, SIG_IGN));
    static_cast<void>(std::signal(SIGTERM, SIG_IGN));
    isoroot::mpi::work_for_coordinator(own_threads);
    MPI_Finalize();
    return 0;
  }
  isoroot::mpi::Coordinator coordinator(std::move(threads));
  const int status = isoroot::cli::run(argc, argv, &coordinator);
  coordinator.dismiss();
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  isoroot::limbs::make_gmp_throw();
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  try {
    if (provided < MPI_THREAD_FUNNELED)
      throw std::runtime_error("this MPI library does not allow threads (MPI_THREAD_FUNNELED)");
    return run_rank(argc, argv);
  } catch (const std::exception& error) {
    isoroot::cli::say(std::string("isoroot-mpi: error: ") + error.what() + "\n");
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
  return 1;
}
