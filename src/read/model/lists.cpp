#include "read/model/lists.hpp"

#include <algorithm>
#include <utility>

#include "read/model/values.hpp"

namespace isoroot::read {
namespace {

using Extents = std::vector<std::size_t>;

bool has_shape(const Value& value) { return !value.is_list || !value.extents.empty(); }
std::size_t height_of(const Value& block) { return block.is_list ? block.extents[0] : 1; }
std::size_t width_of(const Value& block) { return block.items.size() / height_of(block); }

// The width that all rows have, if their blocks fit together; or else 0.
std::size_t common_width(const std::vector<std::vector<Value>>& rows) {
  std::size_t common = 0;
  for (const std::vector<Value>& row : rows) {
    std::size_t width = 0;
    for (const Value& block : row) {
      if (!has_shape(block) || height_of(block) != height_of(row[0])) return 0;
      width += width_of(block);
    }
    if (common != 0 && width != common) return 0;
    common = width;
  }
  return common;
}

bool is_expression(const Value& value) { return !value.is_list && !value.items[0].is_equation; }
bool is_unknown(const Value& value) { return !value.is_list && only_unknowns(value); }

bool is_whole_from(Grammar& g, const Item& item, std::int64_t least) {
  const std::optional<std::int64_t> whole = g.graph.whole_value(item.expr);
  return !item.is_equation && whole && *whole >= least;
}

// {x} or {x, 2}.
bool is_unknown_with_order(Grammar& g, const Value& value) {
  return value.extents.size() == 1 && !value.items.empty() && value.items[0].unknown &&
         (value.items.size() == 1 ||
          (value.items.size() == 2 && is_whole_from(g, value.items[1], 0)));
}

bool has_shape(Grammar& g, Shape shape, const std::vector<Value>& arguments, std::size_t k) {
  const Value& value = arguments[k];
  switch (shape) {
    case Shape::absent:
      return false;
    case Shape::anything:
      return true;
    case Shape::expression:
      return is_expression(value);
    case Shape::whole_number:
      return is_expression(value) && g.graph.whole_value(value.items[0].expr);
    case Shape::count:
      return !value.is_list && is_whole_from(g, value.items[0], 1);
    case Shape::unknown:
      return is_unknown(value);
    case Shape::unknowns:
      return only_unknowns(value) && (!value.is_list || is_vector(g, value));
    case Shape::vector:
      return is_vector(g, value) && std::ranges::none_of(value.items, &Item::is_equation);
    case Shape::list:
      return value.is_list;
    case Shape::relations:
      return std::ranges::all_of(value.items, &Item::is_equation);
    case Shape::step:
      if (value.is_list) return is_unknown_with_order(g, value);
      return is_unknown(value) ||
             (k > 1 && is_unknown(arguments[k - 1]) && is_whole_from(g, value.items[0], 0));
    case Shape::braced_step:
      return is_unknown(value) || is_unknown_with_order(g, value) ||
             (value.extents == Extents{1, value.items.size()} && only_unknowns(value));
  }
  return false;
}

}  // namespace

Extents matrix_extents(std::size_t height, std::size_t width) {
  return width == 1 ? Extents{height} : Extents{height, width};
}

Value flattened(Grammar& g, const std::vector<Value>& values) {
  Value list{{}, true};
  for (const Value& value : values) append_value(g, list.items, value);
  return list;
}

Value list_of(Grammar& g, const std::vector<Value>& values) {
  // Where there are matrices, a list of lists is none.
  const bool is_regular = std::ranges::all_of(values, [&](const Value& value) {
    return has_shape(value) && value.extents == values[0].extents &&
           !(value.is_list && g.dialect.has_matrices);
  });
  Extents extents{values.size()};
  if (!values.empty()) std::ranges::copy(values[0].extents, std::back_inserter(extents));
  Value list = flattened(g, values);
  if (is_regular && extents.size() <= max_nesting) list.extents = std::move(extents);
  return list;
}

Value matrix_of(Grammar& g, std::vector<std::vector<Value>> rows) {
  for (std::vector<Value>& row : rows) {
    std::erase_if(row, [](const Value& block) { return block.items.empty(); });
  }
  std::erase_if(rows, [](const std::vector<Value>& row) { return row.empty(); });
  const std::size_t width = common_width(rows);
  Value matrix{{}, true};
  for (const std::vector<Value>& row : rows) {
    const std::size_t lines = width == 0 ? 1 : height_of(row[0]);
    for (std::size_t line = 0; line < lines; ++line) {
      for (const Value& block : row) {
        const std::size_t count = block.items.size() / lines;
        for (std::size_t k = 0; k < count; ++k) {
          append_item(g, matrix.items, block.items[line * count + k]);
        }
      }
    }
  }
  if (width != 0) matrix.extents = matrix_extents(matrix.items.size() / width, width);
  return matrix;
}

void transpose(Value& matrix) {
  if (matrix.extents.empty() || matrix.items.empty()) return;
  const std::size_t height = height_of(matrix);
  const std::size_t width = width_of(matrix);
  std::vector<Item> items;
  items.reserve(matrix.items.size());
  for (std::size_t k = 0; k < matrix.items.size(); ++k) {
    items.push_back(matrix.items[k % height * width + k / height]);
  }
  matrix.items = std::move(items);
  matrix.extents = matrix_extents(width, height);
}

bool is_vector(const Grammar& g, const Value& value) {
  return value.extents.size() == 1 ||
         (g.dialect.has_matrices && value.extents == Extents{1, value.items.size()});
}

bool fits(Grammar& g, const Signature& signature, const std::vector<Value>& arguments) {
  const auto& shapes = signature.shapes;
  const auto count =
      static_cast<std::size_t>(std::ranges::find(shapes, Shape::absent) - shapes.begin());
  if (signature.repeats ? arguments.size() + 1 < count : arguments.size() != count) return false;
  for (std::size_t k = 0; k < arguments.size(); ++k) {
    if (!has_shape(g, shapes[std::min(k, count - 1)], arguments, k)) return false;
  }
  return true;
}

}  // namespace isoroot::read
