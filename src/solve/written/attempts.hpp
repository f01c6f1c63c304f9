// Solving a system that is not polynomial as written: recast it, run, and take the way back. Where
// the answer falls short, other choices of the recasting get their turn.
#pragma once

#include <vector>

#include "solve/answer.hpp"
#include "solve/run.hpp"

namespace isoroot::written {

struct Attempt {
  Recasting recasting;
  Answer answer;
};

/// The best comes first. They solve the system, or certify the zeros if there are any. Throws
/// InputError where non-real roots have no meaning, and as `recasting_of` does.
[[nodiscard]] std::vector<Attempt> attempts(const WrittenSystem& system, const Zeros* zeros,
                                            const Options& options, const Stop& stop,
                                            Remote* remote = nullptr, const Rival& rival = {});

/// Of the first attempt.
[[nodiscard]] RecastChoices first_choices(const Options& options);
[[nodiscard]] Question first_question(const WrittenSystem& system, const Options& options,
                                      const Stop& stop);

}  // namespace isoroot::written
