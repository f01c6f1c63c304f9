// What an answer says of each theorem of completeness.
#pragma once

#include <string>

#include "proof/verdict/theorems.hpp"

namespace isoroot {

[[nodiscard]] std::string words_of(const CompletenessProof& proof);

}  // namespace isoroot
