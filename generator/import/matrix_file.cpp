#include "import/matrix_file.hpp"

#include <optional>

#include "import/matrix_scanner.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

constexpr auto decimal_comma =
    "this comma may be a decimal comma or a thousands separator, which is ambiguous; write decimal points, "
    "and one kind of separator between entries";

class MatrixParser {
 public:
  explicit MatrixParser(std::string_view bytes) : scanner_(bytes) {}

  RationalMatrix parse() {
    bracketed_ = at(MatrixToken::open);
    if (bracketed_) {
      read_brackets();
    } else {
      read_rows();
    }
    if (!at(MatrixToken::end)) fail_here("expected the end of the file; a file holds one matrix and no more");
    if (matrix_.rows == 0) fail_here("found no numbers");
    return std::move(matrix_);
  }

 private:
  /// What stands between two entries of a row. Blanks alone count as `cell`.
  struct Separator {
    MatrixToken::Kind kind;
    std::size_t position;
  };

  [[nodiscard]] bool at(MatrixToken::Kind kind) const { return scanner_.peek().kind == kind; }
  [[noreturn]] void fail_here(const std::string& cause) const {
    scanner_.fail(scanner_.peek().position, cause);
  }

  bool skip(MatrixToken::Kind kind) {
    const bool found = at(kind);
    while (at(kind)) scanner_.take();
    return found;
  }

  void take_close(const MatrixToken& open) {
    if (at(MatrixToken::end))
      scanner_.fail(open.position, "this bracket is never closed; is the file cut short?");
    const std::string expected = open.text == "[" ? "]" : "}";
    if (!at(MatrixToken::close) || scanner_.peek().text != expected) fail_here("expected " + expected);
    scanner_.take();
  }

  /// [[1, 2], [3, 4]], or [1 2; 3 4], or one line like [1 2] for each row.
  void read_brackets() {
    bool more_may_follow = true;
    while (more_may_follow && at(MatrixToken::open)) {
      const MatrixToken open = scanner_.take();
      const long rows_before = matrix_.rows;
      skip(MatrixToken::line_end);
      const bool nested = rows_before == 0 && at(MatrixToken::open);
      if (nested) {
        read_nested_rows();
      } else {
        read_rows();
      }
      take_close(open);
      skip(MatrixToken::semicolon);
      more_may_follow = skip(MatrixToken::line_end) && !nested && matrix_.rows == rows_before + 1;
    }
  }

  void read_nested_rows() {
    while (at(MatrixToken::open)) {
      const MatrixToken open = scanner_.take();
      read_row(/*wraps=*/true);
      take_close(open);
      skip(MatrixToken::line_end);
      if (at(MatrixToken::open) && separator_ && separator_->kind == MatrixToken::comma) {
        fail_here(
            "expected a comma between the lists; without one they are columns in Julia, which is ambiguous");
      }
      skip(MatrixToken::comma);
      skip(MatrixToken::line_end);
    }
  }

  void read_rows() {
    do {
      read_row(/*wraps=*/false);
    } while (skip(MatrixToken::line_end) || skip(MatrixToken::semicolon));
  }

  /// Empty cells may surround the table of a spreadsheet, but not lie within it.
  void read_row(bool wraps) {
    const std::size_t start = scanner_.peek().position;
    long entries = 0;
    long separators = 0;
    Separator last{};
    while (at(MatrixToken::cell) || at(MatrixToken::comma) || (!bracketed_ && at(MatrixToken::semicolon)) ||
           (wraps && at(MatrixToken::line_end))) {
      const MatrixToken token = scanner_.take();
      if (token.kind == MatrixToken::comma || token.kind == MatrixToken::semicolon) {
        last = {token.kind, token.position};
        ++separators;
      } else if (token.kind == MatrixToken::cell && !token.text.empty()) {
        if (entries == 0) require_margin(separators, start);
        if (entries > 0 && separators > 1)
          scanner_.fail(last.position, "an empty cell; write 0 if that is meant");
        if (entries > 0)
          require_separator(separators == 0 ? Separator{MatrixToken::cell, token.position} : last);
        add_entry(token, ++entries);
        separators = 0;
      }
    }
    if (entries > 0) end_row(entries, start);
  }

  void require_margin(long empty_cells, std::size_t position) {
    if (matrix_.rows == 0) margin_ = empty_cells;
    if (empty_cells == margin_) return;
    scanner_.fail(
        position,
        "this row and the first start in different columns; write 0 in empty cells, and save without "
        "row and column labels (in pandas, header=False and index=False)");
  }

  void require_separator(const Separator& separator) {
    if (!separator_) separator_ = separator;
    if (separator.kind == separator_->kind) return;
    for (const Separator& suspect : {*separator_, separator}) {
      if (suspect.kind == MatrixToken::comma) scanner_.fail(suspect.position, decimal_comma);
    }
    scanner_.fail(separator.position, "both semicolons and blanks separate entries, which is ambiguous");
  }

  void add_entry(const MatrixToken& cell, long column) {
    if (column > limits::matrix_side) {
      scanner_.fail(cell.position, "more columns than the limit of " + std::to_string(limits::matrix_side));
    }
    // No program writes the integer 05, so 0,05 is one number.
    const bool padded =
        cell.text.size() > 1 && cell.text[0] == '0' && cell.text[1] >= '0' && cell.text[1] <= '9';
    if (padded && column > 1 && separator_ && separator_->kind == MatrixToken::comma) {
      scanner_.fail(cell.position - 1, decimal_comma);
    }
    matrix_.entries.push_back(scanner_.number(cell));
  }

  void end_row(long entries, std::size_t position) {
    if (matrix_.rows == 0) matrix_.columns = entries;
    if (entries != matrix_.columns) {
      scanner_.fail(position, "this row has " + std::to_string(entries) + " entries, but the first has " +
                                  std::to_string(matrix_.columns));
    }
    if (++matrix_.rows > limits::matrix_side) {
      scanner_.fail(position, "more rows than the limit of " + std::to_string(limits::matrix_side));
    }
  }

  MatrixScanner scanner_;
  RationalMatrix matrix_;
  bool bracketed_ = false;
  std::optional<Separator> separator_;
  long margin_ = 0;
};

}  // namespace

RationalMatrix read_matrix_file(std::string_view bytes) { return MatrixParser(bytes).parse(); }

}  // namespace kappacert
