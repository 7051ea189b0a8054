#include "import/matrix_scanner.hpp"

#include "import/matrix_entry.hpp"
#include "import/matrix_preamble.hpp"
#include "import/spelling.hpp"

namespace kappacert {
namespace {

/// Tells the row (1, 2) from the entry (1+0j).
bool starts_tuple(std::string_view text) {
  if (!text.starts_with('(')) return false;
  return text.substr(spelling::find_outside_brackets(",)\n", text, 1)).starts_with(", ");
}

}  // namespace

MatrixToken MatrixScanner::take() {
  const MatrixToken token = next_;
  if (token.kind == MatrixToken::open) ++open_brackets_;
  if (token.kind == MatrixToken::close) --open_brackets_;
  move_to(token.position + token.text.size());
  return token;
}

void MatrixScanner::move_to(std::size_t position) { next_ = scan(text_.after_comments(position)); }

MatrixToken MatrixScanner::scan(std::size_t position) const {
  const std::string_view rest = text_.view().substr(position);
  const auto token = [&](MatrixToken::Kind kind, std::size_t length = 1) {
    return MatrixToken{kind, rest.substr(0, length), position};
  };
  if (rest.empty()) return token(MatrixToken::end);
  const char first = rest[0];
  if (first == '\n') return token(MatrixToken::line_end);
  if (first == ',') return token(MatrixToken::comma);
  if (first == ';') return token(MatrixToken::semicolon);
  if (first == ']' || first == '}' || first == ')') return token(MatrixToken::close);
  if (read_column_heading(rest)) return token(MatrixToken::column_heading, spelling::first_line(rest).size());
  if (open_brackets_ == 1 && starts_tuple(rest)) return token(MatrixToken::open);
  // After a bracket, an apostrophe transposes.
  const bool after_bracket = position > 0 && spelling::contains("])", text_.view().substr(position - 1, 1));
  if (first == '"' || (first == '\'' && !after_bracket)) {
    const std::size_t close = rest.find_first_of(std::string{first, '\n'}, 1);
    if (close == spelling::nowhere || rest[close] != first)
      text_.fail(position, "this quotation mark is never closed");
    return token(MatrixToken::cell, close + 1);
  }
  const std::size_t length = entry_length(rest);
  return length > 0 ? token(MatrixToken::cell, length) : token(MatrixToken::open);
}

}  // namespace kappacert
