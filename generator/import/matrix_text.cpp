#include "import/matrix_text.hpp"

#include <array>

#include "import/foreign_formats.hpp"
#include "import/spelling.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

/// One kind of line end, and ASCII for the signs, the no-break space and the ellipses.
std::string plain_punctuation(std::string_view text) {
  constexpr std::array<std::array<std::string_view, 2>, 8> spellings = {{{"\r\n", "\n"},
                                                                         {"\r", "\n"},
                                                                         {"\u2212", "-"},
                                                                         {"\u00A0", " "},
                                                                         {"\u00B1", "+/-"},
                                                                         {"\u2026", "..."},
                                                                         {"\u22EE", "..."},
                                                                         {"\u22F1", "..."}}};
  std::string result;
  while (!text.empty()) {
    const auto* const found =
        text[0] >= ' ' && text[0] <= '~'
            ? spellings.end()
            : std::ranges::find_if(spellings, [&](const auto& pair) { return text.starts_with(pair[0]); });
    result += found == spellings.end() ? text.substr(0, 1) : (*found)[1];
    text.remove_prefix(found == spellings.end() ? 1 : (*found)[0].size());
  }
  return result;
}

bool starts_with_spreadsheet_error(std::string_view text) {
  constexpr std::array errors = {"#N/A",  "#DIV/0!", "#NAME?",  "#NULL!", "#NUM!",
                                 "#REF!", "#VALUE!", "#SPILL!", "#CALC!"};
  return std::ranges::any_of(errors, [&](const char* error) { return text.starts_with(error); });
}

}  // namespace

MatrixText::MatrixText(std::string_view bytes) {
  refuse_binary_formats(bytes);
  try {
    text_ = plain_punctuation(decode_text(bytes));
  } catch (const Invalid& fault) {
    require_file_size(bytes.size());
    throw Invalid(std::string(fault.what()) +
                  "; if it holds raw numbers, load it in the program that wrote it, and " + save_as_text);
  }
  refuse_other_text_formats(text_);
}

std::size_t MatrixText::after_comments(std::size_t position) const {
  while (true) {
    position = spelling::after(spelling::blanks, text_, position);
    const std::string_view rest = view().substr(position);
    if (rest.starts_with("\\\n")) {
      position += 2;
    } else if (rest.starts_with("(*")) {
      const std::size_t close = rest.find("*)", 2);
      if (close == spelling::nowhere) fail(position, "this comment is never closed");
      position += close + 2;
    } else if ((rest.starts_with('#') && !starts_with_spreadsheet_error(rest)) ||
               (rest.starts_with('%') && starts_line(position) && history_label_length(rest) == 0)) {
      position += spelling::first_line(rest).size();
    } else {
      return position;
    }
  }
}

void MatrixText::fail(std::size_t position, const std::string& cause) const {
  const std::string_view before = view().substr(0, position);
  const std::size_t column = before.size() - (before.rfind('\n') + 1) + 1;
  throw Invalid("line " + std::to_string(std::ranges::count(before, '\n') + 1) + ", column " +
                std::to_string(column) + ": " + cause);
}

bool MatrixText::starts_line(std::size_t position) const {
  const std::size_t previous = view().substr(0, position).find_last_not_of(spelling::blanks);
  return previous == spelling::nowhere || text_[previous] == '\n';
}

std::size_t history_label_length(std::string_view text) {
  const std::size_t end = spelling::after(spelling::digits, text, 1);
  return text.starts_with('%') && end > 1 && text.substr(end).starts_with(" =") ? end + 2 : 0;
}

}  // namespace kappacert
