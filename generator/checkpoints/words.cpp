#include "checkpoints/words.hpp"

#include <algorithm>
#include <charconv>

#include "support/failure.hpp"
#include "support/text.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

constexpr std::string_view checkpoint_format = "kappa-checkpoint";

/// Every entry takes the room of the longest, so one long entry could ask for far more than the file holds.
constexpr long free_digits = 1L << 20, digits_per_byte = 8;

std::string checksum_line(std::string_view body) { return "sha256 " + sha256(body) + '\n'; }

}  // namespace

std::string checkpoint_header(long version, const std::string& job) {
  return std::string(checkpoint_format) + ' ' + std::to_string(version) + "\njob " + job + '\n';
}

void append_field(std::string& text, std::string_view name, long value) {
  text.append(name).append(" ").append(std::to_string(value)).append("\n");
}

void append_entries(std::string& text, const FixedMatrix& matrix) {
  std::vector<std::string> lines(matrix.rows());
  split_work(matrix.rows(), 200 * matrix.size(), [&](long i) {
    for (long j = 0; j < matrix.columns(); ++j)
      lines[i].append(matrix.integer(i, j).get_str(16)).push_back(j + 1 < matrix.columns() ? ' ' : '\n');
  });
  for (const std::string& line : lines) text += line;
}

void append_bytes(std::string& text, std::string_view name, const std::string& bytes) {
  append_field(text, name, std::ssize(bytes));
  text.append(bytes).push_back('\n');
}

std::string with_checksum(std::string text) { return text.append(checksum_line(text)); }

bool CheckpointWords::is_of_version(std::string_view bytes, long version) {
  return bytes.starts_with(std::string(checkpoint_format) + ' ' + std::to_string(version));
}

CheckpointWords::CheckpointWords(std::string_view bytes, long version, const std::string& job)
    : text_(bytes), digits_left_(free_digits + digits_per_byte * std::ssize(bytes)) {
  if (word() != checkpoint_format) throw Invalid("it is not a checkpoint");
  if (word() != std::to_string(version))
    throw Invalid("it is of another method, or of a version that this release cannot read");
  const std::size_t ending = checksum_line("").size();
  require(text_.size() >= ending && bytes.ends_with(checksum_line(bytes.substr(0, bytes.size() - ending))));
  text_.remove_suffix(ending);
  require(word() == "job");
  if (word() != job) throw Invalid("it belongs to another model or to other options");
}

void CheckpointWords::require(bool condition) {
  if (!condition) throw Invalid("it is damaged");
}

std::string_view CheckpointWords::word() {
  const std::string_view result = text_.substr(0, text_.find_first_of(" \n"));
  text_.remove_prefix(std::min(text_.size(), result.size() + 1));
  return result;
}

long CheckpointWords::field(std::string_view name, long least, long most) {
  require(word() == name);
  const std::string_view digits = word();
  long value = -1;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  require(error == std::errc() && end == digits.data() + digits.size() && value >= least && value <= most);
  return value;
}

FixedMatrix CheckpointWords::matrix(long rows, long columns) {
  require(2 * rows * columns <= std::ssize(text_));
  FixedMatrix result(rows, columns);
  Integer entry;
  for (long i = 0; i < rows * columns; ++i) {
    require(entry.set_str(std::string(word()), 16) == 0);
    require(std::max(result.places(), places_for(bit_length(entry))) * result.size() <= digits_left_);
    result.set(i / columns, i % columns, entry);
  }
  digits_left_ -= result.places() * result.size();
  // Without spare places, as the run had it.
  return FixedMatrix(result.digits());
}

std::string CheckpointWords::bytes(std::string_view name) {
  const long size = field(name, 0, std::ssize(text_));
  require(size < std::ssize(text_));
  std::string result(text_.substr(0, size));
  text_.remove_prefix(size + 1);
  return result;
}

}  // namespace kappacert
