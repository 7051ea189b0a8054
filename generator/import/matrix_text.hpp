// The text of a matrix file, and faults with their place in it.
#pragma once

#include <string>
#include <string_view>

namespace kappacert {

class MatrixText {
 public:
  /// Throws `Invalid` with what the file is and what to do, if it is binary or in a format that is not read.
  explicit MatrixText(std::string_view bytes);

  /// UTF-8, with one kind of line end and ASCII punctuation.
  [[nodiscard]] std::string_view view() const { return text_; }
  /// The first place from `position` that is no blank, continued line or comment.
  [[nodiscard]] std::size_t after_comments(std::size_t position) const;
  [[nodiscard]] bool starts_line(std::size_t position) const;
  /// Throws `Invalid` with the line and the column of `position`.
  [[noreturn]] void fail(std::size_t position, const std::string& cause) const;

 private:
  std::string text_;
};

/// The length of the "%12 =" that PARI prints before a result, or 0.
std::size_t history_label_length(std::string_view text);

}  // namespace kappacert
