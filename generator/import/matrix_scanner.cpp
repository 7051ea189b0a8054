#include "import/matrix_scanner.hpp"

#include <algorithm>
#include <array>

#include "support/failure.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;
constexpr std::string_view blanks = " \t";
constexpr std::string_view name_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.";
constexpr int most_headings = 3;

/// One kind of line end, and ASCII for the minus sign, the no-break space and the ellipses.
std::string plain_punctuation(std::string_view text) {
  constexpr std::array<std::array<std::string_view, 2>, 7> spellings = {{{"\r\n", "\n"},
                                                                         {"\r", "\n"},
                                                                         {"\u2212", "-"},
                                                                         {"\u00A0", " "},
                                                                         {"\u2026", "..."},
                                                                         {"\u22EE", "..."},
                                                                         {"\u22F1", "..."}}};
  std::string result;
  while (!text.empty()) {
    const auto* const found = text[0] >= ' ' && text[0] <= '~'
                                  ? spellings.end()
                                  : std::ranges::find_if(spellings, [&](const auto& spelling) {
                                      return text.starts_with(spelling[0]);
                                    });
    result += found == spellings.end() ? text.substr(0, 1) : (*found)[1];
    text.remove_prefix(found == spellings.end() ? 1 : (*found)[0].size());
  }
  return result;
}

std::string_view without_outer(std::string_view characters, std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(characters)));
  return text.substr(0, text.find_last_not_of(characters) + 1);
}

bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || static_cast<unsigned char>(c) >= 0x80;
}

bool starts_with_text(std::string_view line) {
  line = without_outer(" \t,;\"'", line);
  std::string word(line.substr(0, std::min<std::size_t>(16, line.find_first_not_of(name_characters))));
  for (char& c : word) c = static_cast<char>(c | 0x20);
  const bool failed_number = word == "nan" || word == "inf" || word == "infinity" || word == "indeterminate";
  return !line.empty() && is_letter(line[0]) && !failed_number;
}

/// Such as "n/a, 0.5, 1.5", which is a row with a bad first cell or a label, and no heading.
bool continues_with_decimals(std::string_view line) {
  const std::string_view rest = line.substr(std::min(line.size(), line.find_first_of(" \t,;", 1)));
  return rest.find_first_not_of(" \t,;\"0123456789.eE+-/") == nowhere && rest.find_first_of("./") != nowhere;
}

bool starts_with_spreadsheet_error(std::string_view text) {
  constexpr std::array errors = {"#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
  return std::ranges::any_of(errors, [&](const char* error) { return text.starts_with(error); });
}

/// Rewrites 1.5`30.*^-3 and 1.5*10^-3 (Mathematica), 1//2 and 1.5f-3 (Julia), and 1.5D-3 (Fortran).
std::string standard_spelling(std::string text) {
  if (const std::size_t mark = text.find('`'); mark != nowhere && mark > 0) {
    std::size_t after = mark + (text.compare(mark, 2, "``") == 0 ? 2 : 1);
    if (text.compare(mark, 3, "``-") == 0) ++after;
    text.erase(mark, text.find_first_not_of("0123456789.", after) - mark);
  }
  for (const std::string_view exponent : {"*^", "*10^", "f", "d", "D"}) {
    const std::size_t at = text.find(exponent);
    if (at != nowhere && text.find_first_not_of("+-.0123456789") == at)
      text.replace(at, exponent.size(), "e");
  }
  if (const std::size_t at = text.find("//"); at != nowhere) text.erase(at, 1);
  return text;
}

}  // namespace

MatrixScanner::MatrixScanner(std::string_view bytes)
    : text_(plain_punctuation(decode_text(bytes))),
      bits_left_(limits::expanded_bits + limits::expanded_bits_per_byte * std::ssize(text_)) {
  skip_preamble();
  next_ = scan();
}

MatrixToken MatrixScanner::take() {
  MatrixToken following = scan();
  return std::exchange(next_, std::move(following));
}

Rational MatrixScanner::number(const MatrixToken& cell) {
  if (cell.text.find("...") != nowhere) {
    fail(cell.position,
         "\"...\" stands for entries that a display left out; save the whole matrix to a file");
  }
  Rational value;
  try {
    value = parse_rational(standard_spelling(cell.text));
  } catch (const Invalid& fault) {
    fail(cell.position, fault.what());
  }
  bits_left_ -= bit_size(value);
  if (bits_left_ < 0) fail(cell.position, "the numbers expand beyond the limit for a file of this size");
  return value;
}

void MatrixScanner::fail(std::size_t position, const std::string& cause) const {
  const std::string_view before = std::string_view(text_).substr(0, position);
  const std::size_t column = before.size() - (before.rfind('\n') + 1) + 1;
  throw Invalid("line " + std::to_string(std::ranges::count(before, '\n') + 1) + ", column " +
                std::to_string(column) + ": " + cause);
}

void MatrixScanner::skip_preamble() {
  for (int headings = 0; skip_blanks_and_comments(), position_ < text_.size();) {
    const std::string_view line = rest().substr(0, rest().find('\n'));
    if (starts_with_text(line)) {
      const std::size_t equals = line.find('=');
      if ((equals != nowhere && enter_wrapper(position_ + equals + 1)) || enter_wrapper(position_)) return;
    }
    const bool heading = (starts_with_text(line) && !continues_with_decimals(line)) ||
                         without_outer(blanks, line).ends_with(':');
    if (!heading && !without_outer(" \t,;\"", line).empty()) return;
    if (heading &&
        (++headings > most_headings || without_outer(" \t\n", rest().substr(line.size())).empty())) {
      fail(position_, "expected numbers, but this line too starts with text; rows must have no labels");
    }
    position_ = std::min(text_.size(), position_ + line.size() + 1);
    at_line_start_ = true;
  }
}

/// Moves to the bracket if what follows `start` is like  [  or  np.array([  or  Rational{BigInt}[ .
bool MatrixScanner::enter_wrapper(std::size_t start) {
  std::size_t at = text_.find_first_not_of(name_characters, text_.find_first_not_of(blanks, start));
  if (at != nowhere && text_[at] == '{' && is_letter(text_[at + 1])) {
    at = text_.find_first_not_of('}', text_.find_first_of("}\n", at));
  }
  if (at == nowhere) return false;
  const bool call = text_[at] == '(';
  const std::size_t bracket = call ? text_.find_first_not_of(" \t\n", at + 1) : at;
  if (bracket == nowhere || (text_[bracket] != '[' && text_[bracket] != '{')) return false;
  if (call) {
    // What follows the last bracket is like ", dtype=float64)", and says nothing about the entries.
    const std::size_t last = text_.find_last_of("]}");
    if (last != nowhere && last > bracket && without_outer(" \t\n;", text_).ends_with(')'))
      text_.resize(last + 1);
  }
  position_ = bracket;
  return true;
}

void MatrixScanner::skip_blanks_and_comments() {
  while (position_ < text_.size()) {
    if (blanks.find(text_[position_]) != nowhere) {
      ++position_;
    } else if (rest().starts_with("\\\n")) {
      position_ += 2;
    } else if (rest().starts_with("(*")) {
      const std::size_t close = text_.find("*)", position_ + 2);
      if (close == nowhere) fail(position_, "this comment is never closed");
      position_ = close + 2;
    } else if ((rest()[0] == '#' && !starts_with_spreadsheet_error(rest())) ||
               (at_line_start_ && rest()[0] == '%')) {
      position_ = std::min(text_.size(), text_.find('\n', position_));
    } else {
      return;
    }
  }
}

MatrixToken MatrixScanner::scan() {
  skip_blanks_and_comments();
  const std::size_t start = position_;
  if (start == text_.size()) return {MatrixToken::end, "", start};
  const char first = text_[start];
  at_line_start_ = first == '\n';
  const auto punctuation = [&](MatrixToken::Kind kind) { return MatrixToken{kind, {first}, position_++}; };
  if (first == '\n') return punctuation(MatrixToken::line_end);
  if (first == ',') return punctuation(MatrixToken::comma);
  if (first == ';') return punctuation(MatrixToken::semicolon);
  if (first == '[' || first == '{') return punctuation(MatrixToken::open);
  if (first == ']' || first == '}') return punctuation(MatrixToken::close);
  return {MatrixToken::cell, first == '"' || first == '\'' ? scan_quoted() : scan_bare(), start};
}

std::string MatrixScanner::scan_quoted() {
  const char quote = text_[position_];
  const std::size_t close = text_.find_first_of(std::string{quote, '\n'}, position_ + 1);
  if (close == nowhere || text_[close] != quote) fail(position_, "this quotation mark is never closed");
  std::string cell(without_outer(blanks, rest().substr(1, close - position_ - 1)));
  position_ = close + 1;
  return cell;
}

std::string MatrixScanner::scan_bare() {
  std::string cell;
  while (position_ < text_.size() && std::string_view(" \t\n,;[]{}").find(text_[position_]) == nowhere) {
    if (rest().starts_with("\\\n")) {
      // Mathematica breaks a long number over lines.
      position_ = std::min(text_.size(), text_.find_first_not_of(blanks, position_ + 2));
    } else {
      cell += text_[position_++];
    }
  }
  return cell;
}

}  // namespace kappacert
