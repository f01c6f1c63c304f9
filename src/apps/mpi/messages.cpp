#include "apps/mpi/messages.hpp"

#include <stdexcept>

#include "base/random.hpp"

namespace isoroot::mpi {

std::string pack_setup(const Setup& setup) {
  const cli::Task& task = setup.task;
  return to_bytes(std::string(ISOROOT_VERSION), setup.request.arguments, task.text, task.names,
                  task.typical, task.instances, task.plotted.has_value(), task.plotted.value_or(0),
                  task.data.has_value(), task.data.value_or(""));
}

Setup unpack_setup(std::string_view bytes) {
  ByteReader in(bytes);
  std::string version;
  in.get(version);
  if (version != ISOROOT_VERSION)
    throw std::runtime_error("this rank is isoroot " ISOROOT_VERSION ", and rank 0 is not");
  std::vector<std::string> arguments;
  cli::Task task;
  bool is_plotted = false;
  bool has_data = false;
  in.get(arguments, task.text, task.names, task.typical, task.instances, is_plotted,
         task.plotted.emplace(), has_data, task.data.emplace());
  in.finish();
  if (!is_plotted) task.plotted.reset();
  if (!has_data) task.data.reset();
  std::vector<const char*> words;
  words.reserve(arguments.size());
  for (const std::string& argument : arguments) words.push_back(argument.c_str());
  return {std::move(task), cli::read_arguments(static_cast<int>(words.size()), words.data())};
}

std::string identity_of(const Problem& problem) {
  ByteWriter out{to_bytes(problem.shifts)};
  for (const DyadicPolynomial& p : problem.forms[0].scaled) {
    out.put(p.size());
    for (const auto& [monomial, c] : p) {
      out.put(c.exponent(), std::uint64_t(abs(c.mantissa()) % (UINT32_MAX - 4)), c.sign());
      for (const Power& power : monomial) out.put(power.variable, power.exponent);
    }
  }
  return std::to_string(hash_bytes(out.bytes));
}

}  // namespace isoroot::mpi
