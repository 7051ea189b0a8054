#include "import/matrix_wrapper.hpp"

#include "import/matrix_entry.hpp"
#include "import/spelling.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

using namespace spelling;

constexpr long most_calls = 4;

bool is_constructor(std::string_view name) {
  return is_number_type(name) || is_among(
                                     "array asarray asfarray ascontiguousarray asfortranarray matrix "
                                     "asmatrix mat tensor constant dataframe "
                                     "immutablematrix mutabledensematrix immutabledensematrix arb_mat "
                                     "acb_mat fmpq_mat fmpz_mat sym vpa collect",
                                     name);
}

/// Whether a bracket opens before the parenthesis at `open` closes, unlike in the heading F(0,1).
bool encloses_bracket(std::string_view text, std::size_t open) {
  return text.substr(open, find_outside_brackets(")", text, open + 1) - open).find_first_of("[{") != nowhere;
}

[[noreturn]] void refuse_argument(const MatrixText& text, std::size_t position, std::string_view argument) {
  text.fail(position,
            '"' + printable_start(argument) +
                "\": this argument may change the matrix, and is not understood; save the resulting matrix");
}

/// A type such as np.float64, 'float' or Sage's RealField(200).
bool take_element_type(std::string_view argument, MatrixWrapper& wrapper) {
  if (const std::size_t call = argument.find("dtype("); call != nowhere && argument.ends_with(')'))
    argument = without_outer("()", argument.substr(argument.find('(', call)));
  argument = without_outer("'\"", argument);
  const std::string_view name = unqualified(argument.substr(0, argument.find_first_of("([")));
  wrapper.integers_only |= is_integer_type(name);
  return is_number_type(name) ||
         is_among(
             "realfield complexfield realballfield complexballfield realintervalfield aa sr "
             "anything numeric sfloat f f4 f8 <f4 <f8 >f8 d g o str",
             name) ||
         name.starts_with("<U");
}

bool take_option(std::string_view argument, MatrixWrapper& wrapper) {
  const std::size_t equals = argument.find('=');
  if (equals == nowhere) return take_element_type(argument, wrapper);
  const std::string_view key = without_outer(white_space, argument.substr(0, equals));
  const std::string_view setting = without_outer(white_space, argument.substr(equals + 1));
  if (is_among("dtype datatype", key)) return take_element_type(setting, wrapper);
  if (key == "storage") return is_among("rectangular sparse", setting);
  if (key != "shape")
    return is_among("order copy ndmin device requires_grad grad_fn sparse immutable readonly", key);
  // NumPy's shape is the size. Maple's fills in or drops entries, unless it is empty.
  if (setting == "[]") return true;
  const std::vector<std::string_view> sizes = words_of(setting, " (),");
  if (!wrapper.shape.empty() || sizes.size() != 2) return false;
  wrapper.shape = {small_count(sizes[0]), small_count(sizes[1])};
  return wrapper.shape[0] > 0 && wrapper.shape[1] > 0;
}

/// Reads the ring and the sizes in matrix(QQ, 2, 2, [...]), and returns the place of the last argument.
std::size_t take_leading_arguments(const MatrixText& text, std::size_t at, MatrixWrapper& wrapper) {
  const std::string_view all = text.view();
  while (true) {
    at = after(white_space, all, at);
    const std::size_t end = find_outside_brackets(",)", all, at);
    const std::string_view argument = without_outer(white_space, all.substr(at, end - at));
    if (argument.find_first_of("[{") != nowhere || !all.substr(end).starts_with(',')) return at;
    if (small_count(argument) > 0 && wrapper.shape.size() < 2) {
      wrapper.shape.push_back(small_count(argument));
    } else if (!take_element_type(argument, wrapper)) {
      refuse_argument(text, at, argument);
    }
    at = end + 1;
  }
}

}  // namespace

std::optional<MatrixWrapper> open_wrapper(const MatrixText& text, std::size_t start) {
  const std::string_view all = text.view();
  MatrixWrapper wrapper;
  for (std::size_t at = start; wrapper.open_calls <= most_calls; ++wrapper.open_calls) {
    std::size_t end = after(name_characters, all, at);
    const std::string_view name = all.substr(at, end - at);
    const bool named = !name.empty() && is_letter(name[0]);
    // Julia's Rational{BigInt}.
    if (named && end + 1 < all.size() && all[end] == '{' && is_letter(all[end + 1]))
      end = after(".", all, find_outside_brackets("}", all, end + 1) + 1);
    const bool bracket = all.substr(end).starts_with('[') || all.substr(end).starts_with('{');
    const bool call = named && all.substr(end).starts_with('(') && encloses_bracket(all, end);
    if (!(call || (bracket && (named || name.empty())))) {
      if (wrapper.open_calls == 0) return std::nullopt;
      refuse_argument(text, at, first_line(all.substr(at)));
    }
    if (named && !is_constructor(unqualified(name))) {
      text.fail(at, '"' + printable_start(name) +
                        "\" may change the matrix, and is not applied; save the resulting matrix");
    }
    wrapper.integers_only |= is_integer_type(unqualified(name));
    if (bracket) {
      wrapper.bracket = end;
      return wrapper;
    }
    at = take_leading_arguments(text, end + 1, wrapper);
  }
  text.fail(start, "too many calls around the matrix");
}

std::size_t close_wrapper(const MatrixText& text, std::size_t position, MatrixWrapper& wrapper) {
  const std::string_view all = text.view();
  while (wrapper.open_calls > 0) {
    position = after(white_space, all, position);
    if (position == all.size()) text.fail(position, "expected ); is the file cut short?");
    if (all[position] == ')') {
      --wrapper.open_calls;
      ++position;
      continue;
    }
    const std::size_t start = after(white_space, all, all[position] == ',' ? position + 1 : position);
    const std::size_t end = find_outside_brackets(",)", all, start);
    const std::string_view option = without_outer(white_space, all.substr(start, end - start));
    if (all[position] != ',' || !(option.empty() || take_option(option, wrapper)))
      refuse_argument(text, start, option);
    position = end;
  }
  return position;
}

}  // namespace kappacert
