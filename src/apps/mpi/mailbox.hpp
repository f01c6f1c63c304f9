// Messages between ranks, without MPI's busy waiting: the cores are needed for paths.
#pragma once

#include <mpi.h>

#include <list>
#include <optional>
#include <string>

namespace isoroot::mpi {

enum class Tag {
  setup,
  identity,
  paths,
  loop,
  boxes,
  graph_boxes,
  instances,
  answer,
  cancel,
  quit
};

struct Message {
  int rank = 0;
  Tag tag = Tag::quit;
  std::string bytes;
};

/// For the thread that initialised MPI. Messages from one rank arrive in the order sent.
class Mailbox {
 public:
  /// Returns at once.
  void send(Message message);
  /// The next message, if one is there.
  [[nodiscard]] std::optional<Message> poll(int rank = MPI_ANY_SOURCE);
  [[nodiscard]] Message wait(int rank = MPI_ANY_SOURCE);
  /// Waits until everything sent has left.
  void flush();
  /// Sleeps for the time between two polls.
  static void pause();

 private:
  [[nodiscard]] std::optional<MPI_Status> probe(int rank);
  void forget_sent();

  struct Sending {
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };
  std::list<Sending> sending_;
};

}  // namespace isoroot::mpi
