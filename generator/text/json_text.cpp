#include "text/json_text.hpp"

#include <nlohmann/json.hpp>

#include "support/limits.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

bool is_decimal(const Rational& value) {
  return Rational(value * power_of_ten(decimal_places(value))).get_den() == 1;
}

bool is_diagonal(const RationalMatrix& matrix) {
  for (long i = 0; i < std::ssize(matrix.entries); ++i) {
    if (i / matrix.columns != i % matrix.columns && matrix.entries[i] != 0) return false;
  }
  return matrix.rows == matrix.columns;
}

}  // namespace

std::string joined(const Texts& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? "" : separator).append(part);
  return text;
}

std::string member(const std::string& key, const std::string& value) {
  return json_string(key) + ": " + value;
}

/// One part on each line, between the two `brackets`.
std::string block(std::string_view brackets, const Texts& parts, std::size_t depth) {
  const std::string line = '\n' + std::string(depth + 1, ' ');
  return brackets[0] + line + joined(parts, ',' + line) + line.substr(0, depth + 1) + brackets[1];
}

std::string json_number(const Rational& value) { return '"' + rational_text(value) + '"'; }

std::string json_bound(const Rational& value) {
  return is_decimal(value) ? '"' + decimal(value, decimal_places(value), Round::down) + '"'
                           : json_number(value);
}

std::string rational_text(const Rational& value) {
  if (value.get_den() == 1) return value.get_str();
  const long places = decimal_places(value);
  Integer units;
  mpz_ui_pow_ui(units.get_mpz_t(), 10, places);
  if (mpz_divisible_p(units.get_mpz_t(), value.get_den_mpz_t()) == 0) return value.get_str();
  units /= value.get_den();
  units *= abs(value.get_num());
  const std::string digits = units.get_str();
  const std::string scaled = digits + "e-" + std::to_string(places);
  std::string plain = std::string(std::max(0L, places + 1 - std::ssize(digits)), '0') + digits;
  plain.insert(plain.size() - places, ".");
  return (value < 0 ? "-" : "") + (scaled.size() < plain.size() ? scaled : plain);
}

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', /*ensure_ascii=*/true, nlohmann::json::error_handler_t::replace);
}

std::string json_text(const Json& json, std::size_t depth, std::string_view name) {
  const bool is_keyword = name == "lattice" || name == "images" || name == "along" || name == "offset";
  if (json.kind() == Json::Kind::string) return json_string(is_keyword ? json.keyword() : json.text());
  if (json.kind() == Json::Kind::number) {
    const Rational value = json.rational();
    return value.get_den() == 1 && bit_size(value) < 53 ? value.get_str() : json_number(value);
  }
  const bool is_object = json.kind() == Json::Kind::object;
  Texts parts;
  for (const auto& [key, value] : is_object ? json.members() : decltype(json.members())())
    parts.push_back(member(key, json_text(value, depth + 1, key)));
  for (const Json& item : is_object ? std::vector<Json>() : json.items(0, limits::values))
    parts.push_back(json_text(item, depth + 1, name));
  const std::string_view brackets = is_object ? "{}" : "[]";
  const std::string line = joined(parts, ", ");
  const bool is_flat = line.find_first_of("[{") == std::string::npos;
  return is_flat || line.size() <= 90 ? brackets[0] + line + brackets[1] : block(brackets, parts, depth);
}

std::string matrix_members(const RationalMatrix& matrix, bool allow_diagonal) {
  Texts parts;
  if (allow_diagonal && is_diagonal(matrix)) {
    for (long i = 0; i < matrix.rows; ++i) parts.push_back(json_number(matrix.at(i, i)));
    return member("diagonal", '[' + joined(parts, ",") + ']');
  }
  parts.resize(matrix.rows);
  split_work(matrix.rows, 500 * std::ssize(matrix.entries), [&](long i) {
    Texts row;
    for (long j = 0; j < matrix.columns; ++j) row.push_back(json_number(matrix.at(i, j)));
    parts[i] = '[' + joined(row, ",") + ']';
  });
  return member("rows", block("[]", parts, 3));
}

std::string json_family(const ByPair<RationalMatrix>& matrices) {
  Texts entries;
  for (const auto& [pair, matrix] : matrices) {
    entries.push_back('{' + member("spins", spell(pair)) + ", " + matrix_members(matrix) + '}');
  }
  return block("[]", entries, 2);
}

}  // namespace kappacert
