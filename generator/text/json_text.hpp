// The pieces of our JSON files, laid out for a person to read.
#pragma once

#include "model/model.hpp"
#include "reading/json.hpp"

namespace kappacert {

using Texts = std::vector<std::string>;

std::string joined(const Texts& parts, std::string_view separator);
std::string member(const std::string& key, const std::string& value);
/// One part on each line, between the two `brackets`.
std::string block(std::string_view brackets, const Texts& parts, std::size_t depth);

/// A short exact form: an integer, a decimal with or without an exponent, or p/q.
std::string rational_text(const Rational& value);
/// The same in quotes.
std::string json_number(const Rational& value);
/// A bound is for people to read, so it gets no exponent.
std::string json_bound(const Rational& value);
/// Quotes included.
std::string json_string(const std::string& text);

/// The same value as text again, without comments, and with a model's keywords in small letters. It stands
/// under the key `name`, and holds no true, false or null.
std::string json_text(const Json& json, std::size_t depth, std::string_view name);

/// The members "rows" or, if allowed and shorter, "diagonal".
std::string matrix_members(const RationalMatrix& matrix, bool allow_diagonal = false);
std::string json_family(const ByPair<RationalMatrix>& matrices);

}  // namespace kappacert
