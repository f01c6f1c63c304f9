#include "apps/mpi/mailbox.hpp"

#include <chrono>
#include <climits>
#include <stdexcept>
#include <thread>
#include <utility>

namespace isoroot::mpi {

void Mailbox::send(Message message) {
  if (message.bytes.size() > INT_MAX) throw std::length_error("a message is too long for MPI");
  Sending& entry = sending_.emplace_back();
  entry.bytes = std::move(message.bytes);
  MPI_Isend(entry.bytes.data(), static_cast<int>(entry.bytes.size()), MPI_BYTE, message.rank,
            static_cast<int>(message.tag), MPI_COMM_WORLD, &entry.request);
}

std::optional<MPI_Status> Mailbox::probe(int rank) {
  forget_sent();
  int arrived = 0;
  MPI_Status status;
  // The first probe may only make the progress that lets the second see a message.
  for (int k = 0; k < 2 && arrived == 0; ++k)
    MPI_Iprobe(rank, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
  return arrived == 0 ? std::nullopt : std::optional(status);
}

std::optional<Message> Mailbox::poll(int rank) {
  const std::optional<MPI_Status> next = probe(rank);
  if (!next) return std::nullopt;
  const MPI_Status& status = *next;
  int size = 0;
  MPI_Get_count(&status, MPI_BYTE, &size);
  Message message{status.MPI_SOURCE, static_cast<Tag>(status.MPI_TAG), std::string(size, '\0')};
  MPI_Recv(message.bytes.data(), size, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

Message Mailbox::wait(int rank) {
  for (;; pause()) {
    if (std::optional<Message> message = poll(rank)) return std::move(*message);
  }
}

void Mailbox::flush() {
  for (forget_sent(); !sending_.empty(); forget_sent()) pause();
}

void Mailbox::pause() { std::this_thread::sleep_for(std::chrono::milliseconds(1)); }

void Mailbox::forget_sent() {
  sending_.remove_if([](Sending& entry) {
    int done = 0;
    MPI_Test(&entry.request, &done, MPI_STATUS_IGNORE);
    return done != 0;
  });
}

}  // namespace isoroot::mpi
