#include "expr/limits.hpp"

namespace isoroot::expr {

void over_limit(const char* what, std::int64_t limit, const char* cure) {
  throw PastLimit(std::string(what) + " exceeds the limit of " + std::to_string(limit), cure);
}

void check_room_for_unknown(std::size_t count, const std::string& name) {
  if (name.size() > max_name_bytes) {
    over_limit("the length of a name in bytes", max_name_bytes, "use a shorter name");
  }
  if (count >= max_unknowns) {
    over_limit("the number of unknowns", max_unknowns, "eliminate some unknowns first");
  }
}

void check_room_for_equation(std::size_t count) {
  if (count >= max_equations) {
    over_limit("the number of equations", max_equations, "leave out those that others imply");
  }
}

void Meter::refuse() const {
  const char* const cure =
      "use lower powers or shorter numbers, or give a large part an unknown and an equation of "
      "its own";
  if (terms_ > max_terms) over_limit("the number of terms after expansion", max_terms, cure);
  if (bytes_ > max_held_bytes) {
    over_limit("the size in MiB after expansion", max_held_bytes >> 20, cure);
  }
  throw PastLimit("the arithmetic needed to expand this exceeds the limit on work", cure);
}

}  // namespace isoroot::expr
