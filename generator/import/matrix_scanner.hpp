// Splits the text of a matrix into cells and punctuation, and reads the cells as exact numbers.
#pragma once

#include <string>
#include <string_view>

#include "numbers/rational.hpp"

namespace kappacert {

struct MatrixToken {
  enum Kind { cell, comma, semicolon, line_end, open, close, end } kind = end;
  std::string text;
  std::size_t position = 0;
};

class MatrixScanner {
 public:
  /// Starts at the matrix: after comments, headings, "F =" and a wrapper such as "array(" or "BigFloat".
  explicit MatrixScanner(std::string_view bytes);

  [[nodiscard]] const MatrixToken& peek() const { return next_; }
  MatrixToken take();
  [[nodiscard]] Rational number(const MatrixToken& cell);
  /// Throws `Invalid` with the line and the column of `position`.
  [[noreturn]] void fail(std::size_t position, const std::string& cause) const;

 private:
  [[nodiscard]] std::string_view rest() const { return std::string_view(text_).substr(position_); }
  void skip_preamble();
  bool enter_wrapper(std::size_t start);
  void skip_blanks_and_comments();
  MatrixToken scan();
  std::string scan_quoted();
  std::string scan_bare();

  std::string text_;
  std::size_t position_ = 0;
  bool at_line_start_ = true;
  long bits_left_;
  MatrixToken next_;
};

}  // namespace kappacert
