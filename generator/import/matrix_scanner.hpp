// Splits the text of a matrix into cells and punctuation.
#pragma once

#include <string_view>

#include "import/matrix_text.hpp"

namespace kappacert {

struct MatrixToken {
  enum Kind { cell, comma, semicolon, line_end, open, close, column_heading, end } kind = end;
  /// A part of the file's text. A cell keeps its quotation marks.
  std::string_view text;
  std::size_t position = 0;
};

class MatrixScanner {
 public:
  MatrixScanner(const MatrixText& text, std::size_t start) : text_(text) { move_to(start); }

  [[nodiscard]] const MatrixToken& peek() const { return next_; }
  MatrixToken take();
  void move_to(std::size_t position);

 private:
  [[nodiscard]] MatrixToken scan(std::size_t position) const;

  const MatrixText& text_;
  MatrixToken next_;
  long open_brackets_ = 0;
};

}  // namespace kappacert
