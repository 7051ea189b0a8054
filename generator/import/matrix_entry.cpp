#include "import/matrix_entry.hpp"

#include <optional>

#include "import/spelling.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

using namespace spelling;

constexpr std::string_view plus_or_minus = "+/-";
/// Enough for np.clongdouble('([1 +/- 1]+0j)'), and a bound on the recursion.
constexpr int deepest_entry = 8;

/// Tells the ball [1.5 +/- 1e-9] from a row such as [1 1.5 +/- 1e-9].
std::size_t ball_length(std::string_view text) {
  if (!text.starts_with('[')) return 0;
  const std::size_t close = text.find_first_of("[],;\n", 1);
  if (close == nowhere || text[close] != ']') return 0;
  const std::string_view inside = text.substr(1, close - 1);
  const std::size_t mark = inside.find(plus_or_minus);
  const auto is_one_word = [](std::string_view part) {
    return without_outer(blanks, part).find_first_of(blanks) == nowhere;
  };
  return mark != nowhere && is_one_word(inside.substr(0, mark)) &&
                 is_one_word(inside.substr(mark + plus_or_minus.size()))
             ? close + 1
             : 0;
}

std::size_t end_of_word(std::string_view text, std::size_t at) {
  for (long depth = 0; at < text.size() && text[at] != '\n'; ++at) {
    if (text.substr(at).starts_with("\\\n")) {
      at = after(blanks, text, at + 2) - 1;
    } else if (depth == 0 && std::string_view(" \t,;[]{})").find(text[at]) != nowhere) {
      break;
    } else if (text[at] == '(' || text[at] == ')') {
      depth += text[at] == '(' ? 1 : -1;
    }
  }
  return at;
}

/// A word or a ball, with the exponent that PARI and the I that Mathematica set off by a blank.
std::size_t end_of_term(std::string_view text, std::size_t start) {
  std::size_t end = end_of_word(text, start + ball_length(text.substr(start)));
  const auto next_word = [&] { return text.substr(end + 1, end_of_word(text, end + 1) - end - 1); };
  const std::string_view rest = text.substr(end);
  if ((rest.starts_with(" E") || rest.starts_with(" e")) && contains(text.substr(start, end - start), "."))
    end += 1 + next_word().size();
  if (end > start && text.substr(end).starts_with(" I") && next_word() == "I") end += 2;
  return end;
}

/// The text before the imaginary unit, if it ends with one.
std::optional<std::string_view> before_imaginary_unit(std::string_view text) {
  for (const std::string_view unit : {"*im", "im", "*%i", "*I", "*i", "*j", "I", "i", "j", "J"}) {
    if (!text.ends_with(unit)) continue;
    const std::string_view factor = without_outer(blanks, text.substr(0, text.size() - unit.size()));
    if (factor.empty() || !is_letter(factor.back())) return factor;
  }
  return std::nullopt;
}

/// The sign between a real and an imaginary part, as opposed to that of an exponent or within a ball.
std::size_t sign_of_imaginary_part(std::string_view text) {
  std::size_t at = find_outside_brackets("+-", text, text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  while (at < text.size() && std::string_view("eEdDf^`").find(text[at - 1]) != nowhere)
    at = find_outside_brackets("+-", text, at + 1);
  return at;
}

/// Rewrites 1.5`30.*^-3 and 1.5*10^-3 (Mathematica), 1//2 and 1.5f-3 (Julia), 1.5D-3 (Fortran),
/// 1.5 E-3 (PARI) and 1.5?e-3 (Sage).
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
  for (const std::string_view exponent : {" E", " e", "?e"}) {
    const std::size_t at = text.find(exponent);
    if (at != nowhere && at > 0 && (is_digit(text[at - 1]) || text[at - 1] == '.')) text.erase(at, 1);
  }
  if (text.ends_with('?') && contains(text, ".")) text.pop_back();
  return text;
}

class EntryReader {
 public:
  explicit EntryReader(std::string_view whole) : whole_(whole) {}

  [[nodiscard]] Rational value(std::string_view text, int depth) const {
    text = without_outer(blanks, text);
    if (depth > deepest_entry) refuse("too many brackets around a number");
    if (text.size() > 1 && (text[0] == '\'' || text[0] == '"') && text.back() == text[0])
      return value(text.substr(1, text.size() - 2), depth + 1);
    if (const auto factor = before_imaginary_unit(text)) return real_part(*factor, depth + 1);
    if (!text.empty() && ball_length(text) == text.size())
      return value(text.substr(1, text.size() - 2), depth + 1);
    for (std::size_t at = 0; (at = find_outside_brackets("+", text, at)) < text.size(); ++at) {
      if (text.substr(at).starts_with(plus_or_minus))
        return midpoint(text.substr(0, at), text.substr(at + plus_or_minus.size()), depth + 1);
    }
    const std::size_t open = after(name_characters, text);
    if (text.substr(open).starts_with('(') && find_outside_brackets(")", text, open + 1) + 1 == text.size())
      return call(text.substr(0, open), text.substr(open + 1, text.size() - open - 2), depth + 1);
    return parse_rational(standard_spelling(std::string(text)));
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw Invalid('"' + printable_start(whole_) + "\": " + cause);
  }

  void require_real(const Rational& imaginary) const {
    if (imaginary != 0)
      refuse(
          "a complex number whose imaginary part is not zero; the matrices must be real, so save the real "
          "parts if that is rounding error");
  }

  /// `text` is like "1.5 + 0" or "0", and stood before an imaginary unit.
  [[nodiscard]] Rational real_part(std::string_view text, int depth) const {
    const std::size_t sign = sign_of_imaginary_part(text);
    const bool has_real_part = sign < text.size();
    const std::string_view imaginary = has_real_part ? text.substr(sign + 1) : text;
    require_real(without_outer(" +-", imaginary).empty() ? Rational(1) : value(imaginary, depth));
    return has_real_part ? value(text.substr(0, sign), depth) : Rational(0);
  }

  [[nodiscard]] Rational midpoint(std::string_view centre, std::string_view radii, int depth) const {
    // A complex ball has a radius for each part: (1e-9, 1e-9j).
    const std::vector<std::string_view> parts = words_of(radii, " \t(),j");
    if (parts.empty() || parts.size() > (contains(radii, "j") ? 2U : 1U))
      refuse("expected one radius after +/-");
    for (const std::string_view radius : parts) {
      if (is_among("inf +inf nan", radius) || parse_rational(radius) < 0)
        refuse("a ball needs a finite radius of 0 or more");
    }
    return without_outer(blanks, centre).empty() ? Rational(0) : value(centre, depth);
  }

  [[nodiscard]] Rational call(std::string_view qualified, std::string_view arguments, int depth) const {
    const std::string_view name = unqualified(qualified);
    const bool named = !qualified.empty();
    if (named && (!is_letter(qualified[0]) || !(is_number_type(name) || name == "Mat")))
      refuse("not a type of number, and formulas are not evaluated; save the value");
    const std::size_t comma = find_outside_brackets(",", arguments, 0);
    if (comma == arguments.size()) {
      if (!named && !before_imaginary_unit(without_outer(blanks, arguments)))
        refuse(
            "a spreadsheet puts a negative number in parentheses, which is ambiguous; write it with its "
            "sign");
      Rational result = value(arguments, depth);
      if (is_integer_type(name) && result.get_den() != 1)
        refuse("an integer type would round this number; save the value");
      return result;
    }
    const auto argument = [&](std::string_view text, std::string_view keyword) {
      text = without_outer(blanks, text);
      return value(text.substr(text.starts_with(keyword) ? keyword.size() : 0), depth);
    };
    const std::string_view first = arguments.substr(0, comma);
    const std::string_view second = arguments.substr(comma + 1);
    if (is_among("mpc complex acb", name)) {
      require_real(argument(second, "imag="));
      return argument(first, "real=");
    }
    if (!is_among("fraction rational mpq fmpq", name))
      refuse(
          "a pair may be a row, a complex number or a decimal comma, which is ambiguous; write one real "
          "number");
    const Rational denominator = value(second, depth);
    if (denominator == 0) refuse("the denominator is zero");
    return value(first, depth) / denominator;
  }

  std::string_view whole_;
};

}  // namespace

std::size_t entry_length(std::string_view text) {
  std::size_t end = end_of_term(text, 0);
  if (end == 0) return 0;
  const auto follows = [&](std::string_view mark) {
    return text.substr(after(blanks, text, end)).starts_with(mark);
  };
  // In "1 -2" the sign starts the next entry, so only an imaginary unit joins two terms.
  if (text.substr(end).starts_with(' ') && (follows("+") || follows("-")) && !follows(plus_or_minus)) {
    const std::size_t start = after(blanks, text, after(blanks, text, end) + 1);
    const std::size_t stop = end_of_term(text, start);
    const auto factor = before_imaginary_unit(text.substr(start, stop - start));
    if (factor && sign_of_imaginary_part(*factor) == factor->size() &&
        !before_imaginary_unit(text.substr(0, end)))
      end = stop;
  }
  if (follows(plus_or_minus))
    end = end_of_term(text, after(blanks, text, after(blanks, text, end) + plus_or_minus.size()));
  return end;
}

bool is_integer_type(std::string_view name) {
  return is_among("int int8 int16 int32 int64 int128 uint8 uint16 uint32 uint64 integer bigint mpz fmpz zz",
                  name);
}

bool is_number_type(std::string_view name) {
  return is_integer_type(name) || is_among(
                                      "float float16 float32 float64 float96 float128 float_ longdouble "
                                      "longfloat double single double64 "
                                      "complex complex64 complex128 complex256 clongdouble complexf32 "
                                      "complexf64 real number any object "
                                      "big bigfloat hfloat mpf mpfr mpc arb acb decimal fraction rational "
                                      "mpq fmpq qq rr rdf cc cdf rbf cbf rif",
                                      name);
}

Rational parse_entry(std::string_view text) {
  if (contains(text, "..."))
    throw Invalid("\"...\" stands for entries that a display left out; save the whole matrix to a file");
  // Mathematica and Maple break a long number over lines.
  std::string joined;
  for (std::size_t at = 0; at < text.size();) {
    if (text.substr(at).starts_with("\\\n")) {
      at = after(blanks, text, at + 2);
    } else {
      joined += text[at++];
    }
  }
  return EntryReader(joined).value(joined, 0);
}

}  // namespace kappacert
