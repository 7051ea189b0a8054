#include "reading/json.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <nlohmann/json.hpp>
#include <set>

#include "support/failure.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace kappacert {

/// The values in the order of the file. In an object, each value follows its key.
struct JsonDocument {
  struct Node {
    Json::Kind kind;
    std::int32_t end;  // the index after this value and all that it contains
    std::int32_t text_start, text_size;
  };
  std::deque<Node> nodes;
  std::string texts;
  long bits_left = 0;

  [[nodiscard]] std::string_view text(long index) const {
    return std::string_view(texts).substr(nodes[index].text_start, nodes[index].text_size);
  }

  [[noreturn]] void fail(long target, std::string_view cause) const {
    std::string path;
    for (long parent = 0; parent != target;) {
      long child = parent + 1;
      long position = 0;
      for (; nodes[child].end <= target; child = nodes[child].end) ++position;
      if (nodes[parent].kind == Json::Kind::array) {
        path += '[' + std::to_string(position) + ']';
      } else {
        path += (path.empty() ? "" : ".") + printable_start(text(child - 1));
      }
      parent = child;
    }
    throw Invalid((target == 0 ? "top level" : path).append(": ").append(cause));
  }
};

namespace {

// The parser refuses a bare number that overflows its floating-point type, so it gets the widest one.
using Parser =
    nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t, std::uint64_t, long double>;

/// Receives the parser's events.
class DocumentBuilder {
 public:
  DocumentBuilder(JsonDocument& document, std::string_view source) : document_(document), source_(source) {}

  bool null() { return add(Json::Kind::literal, ""); }
  bool boolean(bool /*value*/) { return null(); }
  bool number_integer(std::int64_t value) { return add(Json::Kind::number, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return add(Json::Kind::number, std::to_string(value)); }
  bool number_float(long double /*rounded*/, std::string text) {
    // The parser has put the locale's decimal mark in place of the point.
    if (const auto mark = text.find_first_not_of("0123456789+-eE"); mark < text.size()) text[mark] = '.';
    return add(Json::Kind::number, text);
  }
  bool string(const std::string& text) { return add(Json::Kind::string, text); }
  static bool binary(const Parser::binary_t& /*bytes*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(Json::Kind::object); }
  bool start_array(std::size_t /*size*/) { return open(Json::Kind::array); }
  bool end_object() { return end_array(); }
  bool end_array() {
    document_.nodes[open_.back().index].end = size();
    open_.pop_back();
    return true;
  }
  bool key(const std::string& name) {
    if (!open_.back().keys.insert(name).second) fail("the key \"" + printable_start(name) + "\" is repeated");
    return string(name);
  }
  bool parse_error(std::size_t position, const std::string& /*token*/, const Parser::exception& error) {
    if (error.id == 406) fail("a bare number is too large; put it in quotes");
    const std::string cause = error.what();
    // A comment may be in any encoding, so the fault must lie at a byte beyond ASCII.
    const std::string_view last_read = source_.substr(std::max<std::size_t>(position, 3) - 3, 3);
    const bool code_page =
        std::ranges::any_of(last_read, [](char byte) { return (byte & 0x80) != 0; }) && !is_utf8(source_);
    const bool comma = cause.find("object key - unexpected number") != std::string::npos;
    fail("not JSON: " + cause.substr(cause.find(' ') + 1, 250) +
         (comma ? " (is that a decimal comma?)" : "") +
         (code_page ? "; the text may be in a Windows code page, so save the file as UTF-8" : ""));
  }

 private:
  struct Container {
    long index;
    std::set<std::string> keys;
  };

  [[nodiscard]] std::int32_t size() const { return static_cast<std::int32_t>(document_.nodes.size()); }

  [[noreturn]] void fail(const std::string& cause) const {
    document_.fail(open_.empty() ? 0 : open_.back().index, cause);
  }

  bool add(Json::Kind kind, std::string_view text) {
    document_.nodes.push_back({kind, size() + 1, static_cast<std::int32_t>(document_.texts.size()),
                               static_cast<std::int32_t>(text.size())});
    document_.texts += text;
    return true;
  }

  bool open(Json::Kind kind) {
    if (open_.size() == limits::nesting) fail(limits::exceeded("the nesting", limits::nesting));
    add(kind, "");
    document_.nodes.back().end = INT32_MAX;  // until it closes
    open_.push_back({size() - 1, {}});
    return true;
  }

  JsonDocument& document_;
  std::string_view source_;
  std::vector<Container> open_;
};

/// Every key and inner value comes after one of four marks. Looking for them is much quicker than parsing.
void require_few_and_short_values(std::string_view bytes) {
  const auto is_mark = [](char c) { return c == ',' || c == ':' || c == '[' || c == '{'; };
  for (std::size_t start = 0; bytes.size() - start > limits::value_bytes;) {
    const std::string_view window = bytes.substr(start, limits::value_bytes + 1);
    const long step = window.rend() - std::find_if(window.rbegin(), window.rend(), is_mark);
    if (step == 0)
      throw Invalid(
          limits::exceeded("byte " + std::to_string(start) + ": the length of a value", limits::value_bytes));
    start += step;
  }
  if (std::count_if(bytes.begin(), bytes.end(), is_mark) > limits::values)
    throw Invalid(limits::exceeded("the count of values", limits::values));
}

}  // namespace

Json Json::parse(std::string_view bytes, Comments comments) {
  require_few_and_short_values(bytes);
  const std::string text = decode_text(bytes);
  Json top(std::make_shared<JsonDocument>(), 0);
  top.document_->bits_left = limits::expanded_bits + limits::expanded_bits_per_byte * std::ssize(text);
  DocumentBuilder builder(*top.document_, text);
  top.require(Parser::sax_parse(text, &builder, Parser::input_format_t::json, /*strict=*/true,
                                comments == Comments::allowed),
              "not JSON");
  return top;
}

Json::Kind Json::kind() const { return document_->nodes[index_].kind; }

std::string Json::text() const {
  require(kind() == Kind::string, "expected a string");
  return std::string(document_->text(index_));
}

std::string Json::keyword() const {
  std::string word = text();
  for (char& letter : word)
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  return word;
}

Rational Json::rational() const {
  require(kind() == Kind::string || kind() == Kind::number, "expected a number");
  Rational value;
  try {
    value = parse_rational(document_->text(index_));
  } catch (const Invalid& fault) {
    fail(fault.what());
  }
  charge(bit_size(value));
  return value;
}

Rational Json::rational(const Rational& scale) const {
  charge(bit_size(scale));
  return rational() * scale;
}

void Json::charge(long bits) const {
  require((document_->bits_left -= bits) >= 0, "the numbers expand beyond the limit for a file of this size");
}

long Json::integer(long least, long most) const {
  const Rational value = rational();
  if (value.get_den() != 1 || value < least || value > most) {
    fail("expected an integer from " + std::to_string(least) + " to " + std::to_string(most) + ", found " +
         printable_start(document_->text(index_)));
  }
  return value.get_num().get_si();
}

std::vector<Json> Json::items(long least, long most) const {
  require(kind() == Kind::array, "expected an array");
  const auto& nodes = document_->nodes;
  std::vector<Json> result;
  long count = 0;
  for (long child = index_ + 1; child < nodes[index_].end; child = nodes[child].end) {
    if (++count <= most) result.push_back({document_, child});
  }
  if (count < least || count > most) {
    fail("expected " + std::to_string(least) + (least == most ? "" : " to " + std::to_string(most)) +
         " items, found " + std::to_string(count));
  }
  return result;
}

std::vector<std::pair<std::string, Json>> Json::members() const {
  require(kind() == Kind::object, "expected an object");
  const auto& nodes = document_->nodes;
  std::vector<std::pair<std::string, Json>> result;
  for (long key = index_ + 1; key < nodes[index_].end; key = nodes[key + 1].end) {
    if (hidden_key_ != nullptr && document_->text(key) == hidden_key_) continue;
    result.emplace_back(document_->text(key), Json(document_, key + 1));
  }
  return result;
}

std::optional<Json> Json::find(std::string_view key) const {
  for (const auto& [name, value] : members()) {
    if (name == key) return value;
  }
  return std::nullopt;
}

Json Json::at(std::string_view key) const {
  const std::optional<Json> value = find(key);
  if (!value) fail("the key \"" + std::string(key) + "\" is missing");
  return *value;
}

Json Json::apart_from(const char* key) const {
  Json rest = *this;
  rest.hidden_key_ = key;
  return rest;
}

void Json::allow_only(std::initializer_list<std::string_view> keys) const {
  std::string cause;
  for (const std::string_view key : keys)
    cause.append(cause.empty() ? "unknown key; expected one of " : ", ") += key;
  for (const auto& [name, value] : members())
    value.require(std::count(keys.begin(), keys.end(), name) > 0, cause);
}

void Json::fail(std::string_view cause) const { document_->fail(index_, cause); }

}  // namespace kappacert
