// Strict JSON. Numbers keep their text, and every fault names its place.
#pragma once

#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "numbers/rational.hpp"

namespace kappacert {

struct JsonDocument;

/// A value in a document, which it keeps alive. A getter throws `Invalid` if the value is not of its kind.
class Json {
 public:
  enum class Kind : char { object, array, string, number, literal };
  enum class Comments { refused, allowed };

  static Json parse(std::string_view bytes, Comments comments = Comments::refused);

  [[nodiscard]] Kind kind() const;
  [[nodiscard]] std::string text() const;
  /// The same in small letters.
  [[nodiscard]] std::string keyword() const;
  /// From a string or from a bare number.
  [[nodiscard]] Rational rational() const;
  /// The same times `scale`.
  [[nodiscard]] Rational rational(const Rational& scale) const;
  [[nodiscard]] long integer(long least, long most) const;
  [[nodiscard]] std::vector<Json> items(long least, long most) const;
  [[nodiscard]] std::vector<std::pair<std::string, Json>> members() const;
  [[nodiscard]] std::optional<Json> find(std::string_view key) const;
  [[nodiscard]] Json at(std::string_view key) const;
  /// This object as if it lacked `key`, for a reader that has no business with that member.
  [[nodiscard]] Json apart_from(const char* key) const;
  void allow_only(std::initializer_list<std::string_view> keys) const;
  /// Counts numbers that were made from this value against `limits::expanded_bits`.
  void charge(long bits) const;

  /// Throws `Invalid` with this value's place, such as proof.F[1].rows[0][2], and the cause.
  [[noreturn]] void fail(std::string_view cause) const;
  void require(bool condition, std::string_view cause) const {
    if (!condition) fail(cause);
  }

 private:
  Json(std::shared_ptr<JsonDocument> document, long index) : document_(std::move(document)), index_(index) {}

  std::shared_ptr<JsonDocument> document_;
  long index_;
  const char* hidden_key_ = nullptr;
};

}  // namespace kappacert
