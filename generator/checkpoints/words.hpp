// What all checkpoints share: words apart by white space, between a header and a checksum.
#pragma once

#include <string>
#include <string_view>

#include "linear/fixed_matrix.hpp"

namespace kappacert {

/// Version 1 holds a run of Temple's method, version 2 one of the cone method, and version 3 one of
/// Temple's method with several phases.
std::string checkpoint_header(long version, const std::string& job);
void append_field(std::string& text, std::string_view name, long value);
void append_entries(std::string& text, const FixedMatrix& matrix);
void append_bytes(std::string& text, std::string_view name, const std::string& bytes);
std::string with_checksum(std::string text);

/// Reads the words in order. Every fault is `Invalid`.
class CheckpointWords {
 public:
  /// Checks the header and the checksum.
  CheckpointWords(std::string_view bytes, long version, const std::string& job);

  static bool is_of_version(std::string_view bytes, long version);
  static void require(bool condition);
  [[nodiscard]] bool at_end() const { return text_.empty(); }
  long field(std::string_view name, long least, long most);
  FixedMatrix matrix(long rows, long columns);
  std::string bytes(std::string_view name);

 private:
  std::string_view word();

  std::string_view text_;
  long digits_left_;
};

}  // namespace kappacert
