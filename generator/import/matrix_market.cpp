// The readers in Eigen and CHOLMOD round each entry to a double.
#include "import/matrix_market.hpp"

#include "import/array.hpp"
#include "import/matrix_entry.hpp"
#include "import/spelling.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

constexpr std::string_view before_banner = " \t\n%";

class MarketReader {
 public:
  explicit MarketReader(const MatrixText& text)
      : text_(text), allowance_(text.view().size()), next_(spelling::after(before_banner, text.view())) {}

  RationalMatrix read() {
    next_line(5, "MatrixMarket matrix, a format, a field and a symmetry");
    keyword(1, "matrix");
    const bool is_sparse = keyword(2, "array coordinate") == "coordinate";
    const std::string field = keyword(3, is_sparse ? "real double integer unsigned-integer complex pattern"
                                                   : "real double integer unsigned-integer complex");
    numbers_ = field == "pattern" ? 0 : field == "complex" ? 2 : 1;
    const std::string symmetry = keyword(4, "general symmetric skew-symmetric hermitian");
    mirror_ = symmetry == "general" ? 0 : symmetry == "skew-symmetric" ? -1 : 1;

    next_line(is_sparse ? 3 : 2,
              is_sparse ? "the rows, the columns and the count" : "the rows and the columns");
    matrix_ = {count(0, 1, limits::matrix_side), count(1, 1, limits::matrix_side), {}};
    if (mirror_ != 0 && matrix_.rows != matrix_.columns) fail(0, "a " + symmetry + " matrix must be square");
    at_word(0, [&] { matrix_.entries.resize(allowance_.admit({matrix_.rows, matrix_.columns})); });
    is_sparse ? read_listed(count(2, 0, limits::values)) : read_by_columns();
    if (skip_comments(); next_ < text_.view().size())
      text_.fail(next_, "more entries than the heading announces");
    return std::move(matrix_);
  }

 private:
  [[nodiscard]] long lines_left() const {
    return std::ranges::count_if(
        spelling::words_of(text_.view().substr(next_), "\n"), [](std::string_view line) {
          const std::string_view content = spelling::without_outer(spelling::blanks, line);
          return !content.empty() && content[0] != '%';
        });
  }

  void read_by_columns() {
    // The format leaves out the diagonal of a skew-symmetric matrix, but SciPy may write it.
    const bool has_diagonal = mirror_ != -1 || lines_left() == matrix_.rows * (matrix_.rows + 1) / 2;
    for (long j = 0; j < matrix_.columns; ++j) {
      for (long i = mirror_ == 0 ? 0 : has_diagonal ? j : j + 1; i < matrix_.rows; ++i) {
        next_line(numbers_, "one entry");
        store(i, j, 0);
      }
    }
  }

  void read_listed(long listed) {
    std::vector<bool> seen(matrix_.entries.size());
    for (long entry = 0; entry < listed; ++entry) {
      next_line(2 + numbers_, numbers_ == 0 ? "a row and a column" : "a row, a column and one entry");
      const long i = count(0, 1, matrix_.rows) - 1;
      const long j = count(1, 1, matrix_.columns) - 1;
      if (mirror_ != 0 && i != j && seen[j * matrix_.columns + i])
        fail(0, "this entry is given twice, once as its mirror image");
      seen[i * matrix_.columns + j] = true;
      store(i, j, 2);
    }
  }

  void store(long i, long j, std::size_t word) {
    // Repeated entries add up, as they do in SciPy.
    Rational& entry = matrix_.entries[i * matrix_.columns + j];
    if (entry != 0) at_word(0, [&] { allowance_.spend_on(entry); });
    entry += numbers_ == 0 ? 1 : number(word);
    if (numbers_ == 2 && number(word + 1) != 0) fail(word + 1, "the imaginary part is not zero");
    if (mirror_ == -1 && i == j && entry != 0) fail(0, "a skew-symmetric matrix has zeros on its diagonal");
    if (mirror_ != 0) matrix_.entries[j * matrix_.columns + i] = mirror_ * entry;
  }

  void skip_comments() {
    const std::string_view all = text_.view();
    while ((next_ = spelling::after(spelling::white_space, all, next_)) < all.size() && all[next_] == '%')
      next_ += spelling::first_line(all.substr(next_)).size();
  }

  void next_line(std::size_t words, const std::string& expected) {
    skip_comments();
    const std::string_view line = spelling::first_line(text_.view().substr(next_));
    words_ = spelling::words_of(line);
    if (words_.size() != words)
      text_.fail(next_, (line.empty() ? "the file is cut short; expected " : "expected ") + expected);
    next_ += line.size();
  }

  std::string keyword(std::size_t word, const std::string& choices) const {
    if (!spelling::is_among(choices, words_[word])) fail(word, "expected one of: " + choices);
    return spelling::lower_case(words_[word]);
  }

  [[nodiscard]] long count(std::size_t word, long least, long most) const {
    const long value = spelling::small_count(words_[word]);
    if (value < least || value > most)
      fail(word, "expected a whole number from " + std::to_string(least) + " to " + std::to_string(most));
    return value;
  }

  Rational number(std::size_t word) {
    Rational value;
    at_word(word, [&] { allowance_.spend_on(value = parse_entry(words_[word])); });
    return value;
  }

  template <class Step>
  void at_word(std::size_t word, Step step) const {
    try {
      step();
    } catch (const Invalid& fault) {
      fail(word, fault.what());
    }
  }

  [[noreturn]] void fail(std::size_t word, const std::string& cause) const {
    text_.fail(words_[word].data() - text_.view().data(),
               '"' + printable_start(words_[word]) + "\": " + cause);
  }

  const MatrixText& text_;
  EntryAllowance allowance_;
  std::size_t next_;
  std::vector<std::string_view> words_;
  /// The words of one entry, and the factor from an entry to its mirror image.
  std::size_t numbers_ = 1;
  int mirror_ = 0;
  RationalMatrix matrix_;
};

}  // namespace

bool is_matrix_market(const MatrixText& text) {
  const std::string_view start = text.view().substr(spelling::after(before_banner, text.view()), 13);
  if (spelling::is_among("matrixmarket", spelling::without_outer(spelling::blanks, start))) return true;
  // A banner that passed for a comment would turn the line of sizes into a row of entries.
  for (std::size_t at = 0;
       (at = spelling::after(spelling::white_space, text.view(), at)) < text.view().size() &&
       (text.view()[at] == '%' || text.view()[at] == '#');) {
    const std::string_view line = spelling::first_line(text.view().substr(at));
    const auto has = [words = spelling::words_of(line)](std::string_view choices) {
      return std::ranges::any_of(words,
                                 [&](std::string_view word) { return spelling::is_among(choices, word); });
    };
    if (has("array coordinate") && has("real double integer complex pattern") &&
        has("general symmetric skew-symmetric hermitian"))
      text.fail(at,
                "this looks like a Matrix Market banner, which must be the first line and start with "
                "%%MatrixMarket");
    at += line.size();
  }
  return false;
}

RationalMatrix read_matrix_market(const MatrixText& text) { return MarketReader(text).read(); }

}  // namespace kappacert
