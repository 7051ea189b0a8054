#include "import/matrix_preamble.hpp"

#include <array>

#include "import/matrix_entry.hpp"
#include "import/matrix_table.hpp"
#include "import/spelling.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

using namespace spelling;

constexpr int most_titles = 3;
constexpr std::size_t longest_heading = 1 << 17;
constexpr std::string_view cell_edges = " \t,;\"'";
constexpr std::string_view times_sign = "\u00D7";

bool is_numeral(std::string_view word) {
  return consists_of("0123456789.eE+-/", word) && word.find_first_of(digits) != nowhere &&
         !is_letter(word[0]);
}

/// Whether the line starts with a word that is no entry, not even a failed one such as NaN.
bool starts_with_text(std::string_view line) {
  line = without_outer(cell_edges, line);
  if (line.empty()) return false;
  if (static_cast<unsigned char>(line[0]) >= 0x80)
    return line.find_first_of(digits) == nowhere ||
           std::ranges::any_of(line, [](char c) { return is_letter(c) && c != 'e' && c != 'E'; });
  const std::size_t end = after(name_characters, line);
  const std::string_view word = line.substr(0, end);
  const bool typed = line.substr(end).starts_with('(') && line.find_first_of(digits, end) < line.find(')') &&
                     (is_number_type(unqualified(word)) || word == "Mat");
  return is_letter(line[0]) && !typed &&
         !is_among("nan inf infinity indeterminate na null none missing", word) &&
         lower_case(line.substr(0, 3)) != "n/a";
}

/// Such as "a, 1, 2", which is a row with a label or a bad first cell. "Table 1" and "F 0 1" are titles.
bool continues_with_numbers(std::string_view line) {
  line = without_outer(cell_edges, line);
  const std::vector<std::string_view> words = words_of(line, cell_edges);
  if (words.size() < 2 || !std::all_of(words.begin() + 1, words.end(), is_numeral)) return false;
  const bool only_blanks = line.find_first_of("\t,;./") == nowhere;
  return !only_blanks || (words.size() > 2 && !is_among("f matrix", words[0]));
}

/// A word that speaks of scaling or rearranging, a sign of arithmetic, or a number that could be a factor.
bool may_change_the_matrix(std::string_view heading) {
  const std::string lower = lower_case(heading);
  constexpr std::array marks = {
      "*", "^", "%", "\u00B7", "\u1D40", "\u2020", "\u207B", "column-major", "column major", "by column"};
  constexpr std::array stems = {"scale",     "scaling",  "rescal",   "prefactor", "multipl",
                                "divid",     "transpos", "adjoint",  "invers",    "negat",
                                "logarithm", "percent",  "thousand", "million",   "triang"};
  if (std::ranges::any_of(marks,
                          [&](const char* mark) { return contains(without_outer("* ", lower), mark); }))
    return true;
  std::string_view previous;
  for (const std::string_view part : words_of(lower, " \t,;\"()[]{}=:")) {
    const std::string_view word = part.substr(0, part.find_last_not_of('.') + 1);
    if (is_among("factor times units minus log ln log10 inv", word) || word.ends_with(".t") ||
        (word.starts_with('f') && word.ends_with('\'')) || word.starts_with("-f"))
      return true;
    // "Triangular lattice" is a model, but "upper triangular" is a storage.
    if (std::ranges::any_of(stems, [&](const char* stem) { return word.starts_with(stem); }) &&
        (!word.starts_with("triang") || is_among("upper lower", previous)))
      return true;
    // "x1000" and "F/1000" hold a factor too.
    std::string_view number = word.substr(word.starts_with(times_sign)               ? times_sign.size()
                                          : word.starts_with('x') && word.size() > 4 ? 1
                                                                                     : 0);
    if (!is_numeral(number)) number = number.substr(number.rfind('/') + 1);
    const bool date = std::ranges::count(number, '.') > 1 || std::ranges::count(number, '/') > 1;
    const bool round = number.starts_with("100") && consists_of("0", number.substr(1));
    const bool factor = is_numeral(number) && !date && (round || number.find_first_of(".e/") != nowhere);
    if (factor &&
        !is_among(
            "z fugacity activity lambda kappa \u03BA bound m n circumference table figure section version",
            previous))
      return true;
    previous = word;
  }
  return false;
}

/// Julia's "2×3 Matrix{Float64}:" and "2-element Vector{Float64}:", and MATLAB's "2×3 single matrix".
std::vector<long> stated_shape(std::string_view line) {
  const std::size_t end = after(digits, line);
  const long rows = small_count(line.substr(0, end));
  const std::string_view rest = line.substr(end);
  if (rows > 0 && rest.starts_with("-element ")) return {rows, 1};
  if (rows <= 0 || !(rest.starts_with(times_sign) || rest.starts_with('x'))) return {};
  const std::size_t start = rest.starts_with('x') ? 1 : times_sign.size();
  const long columns = small_count(rest.substr(start, rest.find(' ') - start));
  return columns > 0 && (line.ends_with(':') || line.ends_with(" matrix")) ? std::vector{rows, columns}
                                                                           : std::vector<long>{};
}

/// The number in Octave's "Common scale factor is 1.0e-03" or MATLAB's "1.0e-03 *", or nothing.
std::string_view stated_scale(std::string_view line) {
  constexpr std::string_view octave = "Common scale factor is ";
  if (!line.starts_with(octave) && !line.ends_with('*')) return {};
  const std::string_view number = without_outer(
      blanks, line.ends_with('*') ? line.substr(0, line.size() - 1) : line.substr(octave.size()));
  return is_numeral(number) ? number : std::string_view();
}

class PreambleReader {
 public:
  explicit PreambleReader(const MatrixText& text) : text_(text), all_(text.view()) {}

  MatrixPreamble read() {
    std::size_t start = 0;
    while ((at_ = text_.after_comments(start)) < all_.size()) {
      const std::string_view line = without_outer(blanks, first_line(all_.substr(at_)));
      if (!without_outer(cell_edges, line).empty() && !take_heading(line, start)) break;
      start = std::min(all_.size(), all_.find('\n', at_ + line.size()));
      if (start < all_.size()) ++start;
    }
    preamble_.end = at_;
    return std::move(preamble_);
  }

 private:
  /// Returns false, with `at_` at the matrix, if that starts on this line.
  bool take_heading(std::string_view line, std::size_t line_start) {
    if (line.starts_with("[,1]") || line.starts_with("[1,] "))
      text_.fail(at_, std::string("R's display has row and column labels; ") + save_without_labels);
    if (read_column_heading(line) || take_name(line)) return false;
    if (history_label_length(line) == line.size()) return true;
    if (const std::string_view scale = stated_scale(line); !scale.empty()) {
      take_scale(scale);
    } else if (std::vector<long> shape = stated_shape(line); !shape.empty()) {
      preamble_.wrapper.shape = std::move(shape);
    } else if (starts_with_text(line) || line.ends_with(':')) {
      take_title(line, line_start);
    } else {
      return false;
    }
    return true;
  }

  /// Passes "F =", "F :=", "%1 =" or "Out[1]:" if the matrix follows on the same line.
  bool take_name(std::string_view line) {
    std::size_t end = history_label_length(line);
    if (end == 0 && starts_with_text(line)) {
      end = find_outside_brackets(line.starts_with("Out[") || line.starts_with("sage: ") ? "=:" : "=", line,
                                  0) +
            1;
      if (end > line.size()) end = 0;
      if (line.starts_with("sage: ") && find_outside_brackets("=", line, 0) < line.size())
        end = line.find('=') + 1;
    }
    if (end == line.size()) return false;
    const std::size_t value = after(blanks, all_, at_ + end);
    std::optional<MatrixWrapper> wrapper;
    // In the title "F[0,1]" the bracket holds no entries.
    if (end > 0 || !(line.starts_with("F[") && line.size() <= std::string_view("F[10, 10]:").size()))
      wrapper = open_wrapper(text_, value);
    const std::string_view right = without_outer(" \t;", line.substr(end));
    const bool scalar =
        end > 0 && is_last(line) && !starts_with_text(right) && entry_length(right) == right.size();
    if (!wrapper && !scalar) {
      const std::vector<std::string_view> words = words_of(right, " \t,;[]{}");
      if (end > 0 && std::ranges::count_if(words, is_numeral) > 1 && is_numeral(words[1]) &&
          is_numeral(words.back()) && !right.ends_with(']'))
        text_.fail(value, "a row beside the name; start it on the next line, or put [ ] around the matrix");
      const bool ends_with_row = right.ends_with(']') && !words.empty() && is_numeral(words.back());
      if (end > 0 && right.find_first_of("[{") != nowhere && (!starts_with_text(right) || ends_with_row))
        text_.fail(value, "a sign or factor before the matrix is not applied; save the resulting matrix");
      return false;
    }
    if (history_label_length(line) == 0) require_harmless(line.substr(0, end));
    if (wrapper && wrapper->shape.empty()) wrapper->shape = preamble_.wrapper.shape;
    if (wrapper) preamble_.wrapper = *wrapper;
    at_ = wrapper ? wrapper->bracket : value;
    return true;
  }

  void take_scale(std::string_view number) {
    if (preamble_.scale) text_.fail(at_, "a second scale factor");
    try {
      preamble_.scale = parse_rational(number);
    } catch (const Invalid& fault) {
      text_.fail(at_, fault.what());
    }
  }

  void take_title(std::string_view line, std::size_t line_start) {
    if (line.size() > longest_heading)
      text_.fail(at_, "expected numbers, but this long line starts with text");
    if (continues_with_numbers(line))
      text_.fail(at_,
                 std::string("this row starts with text, which may be a row label; ") + save_without_labels);
    if (is_last(line) || ++titles_ > most_titles)
      text_.fail(at_, "expected numbers, but found \"" + printable_start(line) +
                          "\"; at most three titles may stand above them");
    require_harmless(line);
    preamble_.title = all_.substr(line_start, at_ + line.size() - line_start);
  }

  void require_harmless(std::string_view heading) const {
    if (!may_change_the_matrix(heading)) return;
    text_.fail(at_, '"' + printable_start(heading) +
                        "\": this heading may scale or rearrange the numbers, and is not understood; save "
                        "the resulting matrix, or put # before a mere remark");
  }

  [[nodiscard]] bool is_last(std::string_view line) const {
    return after(white_space, all_, at_ + line.size()) == all_.size();
  }

  const MatrixText& text_;
  std::string_view all_;
  std::size_t at_ = 0;
  int titles_ = 0;
  MatrixPreamble preamble_;
};

}  // namespace

MatrixPreamble read_preamble(const MatrixText& text) { return PreambleReader(text).read(); }

std::optional<ColumnRange> read_column_heading(std::string_view text) {
  if (!text.starts_with("Column")) return std::nullopt;
  constexpr std::size_t longest = 200;
  const std::vector<std::string_view> words = words_of(first_line(text.substr(0, longest)), " \t:");
  const bool one = words.size() == 2 && words[0] == "Column";
  const bool several = words.size() == 4 && words[0] == "Columns" && is_among("through and to", words[2]);
  if (!(one || several) || small_count(words[1]) < 1 || small_count(words.back()) < 1) return std::nullopt;
  return ColumnRange{small_count(words[1]), small_count(words.back())};
}

}  // namespace kappacert
