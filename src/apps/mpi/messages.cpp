#include "apps/mpi/messages.hpp"

#include <stdexcept>

#include "base/bytes.hpp"
#include "base/random.hpp"

namespace isoroot::mpi {

std::string pack_setup(const Setup& setup) {
  const cli::Task& task = setup.task;
  return pack_parts({ISOROOT_VERSION, pack_parts(setup.request.arguments), task.text,
                     pack_parts(task.names), pack_instances(task.typical),
                     std::to_string(task.instances),
                     task.plotted ? std::to_string(*task.plotted) : ""});
}

Setup unpack_setup(std::string_view bytes) {
  const std::vector<std::string> parts = unpack_parts(bytes);
  if (parts.size() != 7 || parts[0] != ISOROOT_VERSION)
    throw std::runtime_error("this rank is isoroot " ISOROOT_VERSION ", and rank 0 is not");
  const std::vector<std::string> arguments = unpack_parts(parts[1]);
  std::vector<const char*> words;
  words.reserve(arguments.size());
  for (const std::string& argument : arguments) words.push_back(argument.c_str());
  Setup setup{{parts[2], unpack_parts(parts[3]), unpack_instances(parts[4]), std::stoull(parts[5])},
              cli::read_arguments(static_cast<int>(words.size()), words.data())};
  if (!parts[6].empty()) setup.task.plotted = std::stoull(parts[6]);
  return setup;
}

std::string pack_instances(const std::vector<Values>& instances) {
  std::vector<std::string> parts;
  parts.reserve(instances.size());
  for (const Values& values : instances) parts.push_back(pack_parts(values));
  return pack_parts(parts);
}

std::vector<Values> unpack_instances(std::string_view bytes) {
  std::vector<Values> instances;
  for (const std::string& part : unpack_parts(bytes)) instances.push_back(unpack_parts(part));
  return instances;
}

std::string identity_of(const Problem& problem) {
  std::string bytes;
  for (const std::int64_t shift : problem.shifts) put_word(bytes, shift);
  for (const DyadicPolynomial& p : problem.forms[0].scaled) {
    put_word(bytes, p.size());
    for (const DyadicTerm& term : p) {
      put_word(bytes, term.coefficient.exponent());
      put_word(bytes, integer_modulus(abs(term.coefficient.mantissa()), UINT32_MAX - 4));
      put_word(bytes, term.coefficient.sign());
      for (const Power& power : term.monomial)
        put_word(bytes, (std::uint64_t{power.variable} << 32U) + power.exponent);
    }
  }
  return std::to_string(hash_bytes(bytes));
}

}  // namespace isoroot::mpi
