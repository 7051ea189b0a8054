#include "import/matrix_file.hpp"

#include <optional>
#include <utility>

#include "import/matrix_entry.hpp"
#include "import/matrix_market.hpp"
#include "import/matrix_preamble.hpp"
#include "import/matrix_scanner.hpp"
#include "import/matrix_table.hpp"
#include "import/spelling.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

class MatrixParser {
 public:
  explicit MatrixParser(const MatrixText& text)
      : text_(text),
        preamble_(read_preamble(text)),
        scanner_(text, preamble_.end),
        bits_left_(limits::expanded_bits + limits::expanded_bits_per_byte * std::ssize(text.view())) {}

  RationalMatrix parse() {
    bracketed_ = at(MatrixToken::open);
    if (at(MatrixToken::column_heading)) {
      read_column_blocks();
    } else if (bracketed_) {
      read_bracketed_matrix();
    } else {
      read_table();
    }
    if (!at(MatrixToken::end)) fail_here("expected the end of the file; a file holds one matrix and no more");
    if (matrix_.rows == 0) fail_here("found no numbers");
    require_stated_shape();
    return std::move(matrix_);
  }

 private:
  /// What stands between two entries of a row. Blanks alone count as `cell`.
  struct Separator {
    MatrixToken::Kind kind;
    std::size_t position;
  };

  [[nodiscard]] bool at(MatrixToken::Kind kind) const { return scanner_.peek().kind == kind; }
  [[noreturn]] void fail_here(const std::string& cause) const { text_.fail(scanner_.peek().position, cause); }

  static bool is_empty(const MatrixToken& cell) {
    return cell.text.size() > 1 && spelling::consists_of("\"' \t", cell.text);
  }

  bool skip(MatrixToken::Kind kind) {
    const bool found = at(kind);
    while (at(kind)) scanner_.take();
    return found;
  }

  void take_close(const MatrixToken& open) {
    if (at(MatrixToken::end))
      text_.fail(open.position, "this bracket is never closed; is the file cut short?");
    const std::string expected = open.text == "[" ? "]" : open.text == "(" ? ")" : "}";
    if (!at(MatrixToken::close) || scanner_.peek().text != expected) fail_here("expected " + expected);
    scanner_.take();
  }

  void read_table() {
    read_rows();
    if (matrix_.rows == 0 || !at(MatrixToken::end)) return;
    const MatrixTable table{std::move(cells_), matrix_.columns, margin_, preamble_.title};
    refuse_decimal_commas(text_, table);
    // A display that states its shape has no labels.
    if (preamble_.wrapper.shape.empty() && !preamble_.scale) refuse_labels(text_, table);
  }

  /// The blocks of a wide display, each under a heading like "Columns 7 and 8:".
  void read_column_blocks() {
    std::vector<RationalMatrix> blocks;
    long columns = 0;
    while (const std::optional<ColumnRange> range = read_column_heading(scanner_.peek().text)) {
      if (range->first != columns + 1)
        fail_here("expected the block that starts at column " + std::to_string(columns + 1));
      if (range->last > limits::matrix_side)
        fail_here(limits::exceeded("the number of columns", limits::matrix_side));
      const std::size_t heading = scanner_.take().position;
      read_rows();
      const RationalMatrix& block = blocks.emplace_back(std::exchange(matrix_, {}));
      columns += block.columns;
      if (block.rows == 0 || columns != range->last)
        text_.fail(heading,
                   "this heading does not fit the " + std::to_string(block.columns) + " columns below it");
      if (block.rows != blocks[0].rows)
        text_.fail(heading, "this block has " + std::to_string(block.rows) + " rows, but the first has " +
                                std::to_string(blocks[0].rows));
    }
    if (blocks.size() == 1 && columns > 1)
      fail_here("expected a second block of columns; is the file cut short?");
    matrix_ = {blocks[0].rows, columns, {}};
    for (long i = 0; i < matrix_.rows; ++i) {
      for (const RationalMatrix& block : blocks) {
        for (long j = 0; j < block.columns; ++j) matrix_.entries.push_back(block.at(i, j));
      }
    }
  }

  void read_bracketed_matrix() {
    MatrixWrapper& wrapper = preamble_.wrapper;
    const std::string_view start = text_.view().substr(preamble_.end);
    if (wrapper.shape.size() == 2 && start.starts_with('{') &&
        start.substr(spelling::after(spelling::white_space, start, 1)).starts_with('(')) {
      read_indexed_entries();
    } else {
      read_brackets();
    }
    scanner_.move_to(close_wrapper(text_, scanner_.peek().position, wrapper));
    // Maple ends a statement with either of these.
    if (scanner_.peek().text == ":" || scanner_.peek().text == ";") scanner_.take();
    skip(MatrixToken::line_end);
    if (at(MatrixToken::cell) && !text_.starts_line(scanner_.peek().position)) {
      fail_here(
          '"' + printable_start(spelling::first_line(text_.view().substr(scanner_.peek().position))) +
          "\" after the matrix may transpose or scale it, and is not applied; save the resulting matrix");
    }
    const auto is_fraction = [](const Rational& entry) { return entry.get_den() != 1; };
    if (wrapper.integers_only && std::ranges::any_of(matrix_.entries, is_fraction))
      text_.fail(preamble_.end, "an integer type would round these numbers; save the resulting matrix");
  }

  /// Maple's {(1, 1) = 0.5, (2, 1) = 3}, which leaves out zeros.
  void read_indexed_entries() {
    matrix_ = {preamble_.wrapper.shape[0], preamble_.wrapper.shape[1], {}};
    if (std::max(matrix_.rows, matrix_.columns) > limits::matrix_side)
      fail_here(limits::exceeded("the side of a matrix", limits::matrix_side));
    spend(matrix_.rows * matrix_.columns * limits::expanded_bits_per_byte, preamble_.end);
    matrix_.entries.resize(matrix_.rows * matrix_.columns);
    std::vector<bool> given(matrix_.entries.size());
    const MatrixToken open = scanner_.take();
    do {
      skip(MatrixToken::line_end);
      const std::size_t start = scanner_.peek().position;
      const std::string_view rest = text_.view().substr(start);
      const std::size_t equals = rest.find('=');
      const auto index = spelling::words_of(rest.substr(0, equals), " \t\n(),");
      if (equals == spelling::nowhere || index.size() != 2) fail_here("expected an entry like (1, 2) = 0.5");
      const long row = spelling::small_count(index[0]) - 1;
      const long column = spelling::small_count(index[1]) - 1;
      if (row < 0 || row >= matrix_.rows || column < 0 || column >= matrix_.columns)
        fail_here("this entry is outside the matrix");
      const long place = row * matrix_.columns + column;
      if (given[place]) fail_here("this entry is given twice");
      given[place] = true;
      scanner_.move_to(spelling::after(spelling::white_space, text_.view(), start + equals + 1));
      matrix_.entries[place] = number(scanner_.take());
      skip(MatrixToken::line_end);
    } while (skip(MatrixToken::comma));
    take_close(open);
  }

  void require_stated_shape() {
    const std::vector<long>& shape = preamble_.wrapper.shape;
    if (shape.empty()) return;
    // Sage, SymPy and Maple fill the rows from a flat list.
    if (flat_list_ && matrix_.rows == 1 && matrix_.columns % shape[0] == 0) {
      matrix_.rows = shape[0];
      matrix_.columns /= shape[0];
    }
    if (matrix_.rows == shape[0] && (shape.size() == 1 || matrix_.columns == shape[1])) return;
    text_.fail(preamble_.end, "these entries are " + std::to_string(matrix_.rows) + " x " +
                                  std::to_string(matrix_.columns) +
                                  ", which is not the shape stated with them");
  }

  /// [[1, 2], [3, 4]], or [1 2; 3 4], or one line like [1 2] for each row.
  void read_brackets() {
    bool more_may_follow = true;
    while (more_may_follow && at(MatrixToken::open)) {
      const MatrixToken open = scanner_.take();
      const long rows_before = matrix_.rows;
      skip(MatrixToken::line_end);
      const bool nested = rows_before == 0 && at(MatrixToken::open);
      flat_list_ = !nested && preamble_.wrapper.open_calls > 0;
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
      } else if (token.kind == MatrixToken::cell && !is_empty(token)) {
        if (entries == 0) require_margin(separators, start);
        if (entries > 0 && separators > 1)
          text_.fail(last.position, "an empty cell; write 0 if that is meant");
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
    text_.fail(
        position,
        std::string("this row and the first start in different columns; write 0 in empty cells, and ") +
            save_without_labels);
  }

  void require_separator(const Separator& separator) {
    if (!separator_) separator_ = separator;
    if (separator.kind == separator_->kind) return;
    for (const Separator& suspect : {*separator_, separator}) {
      if (suspect.kind == MatrixToken::comma) text_.fail(suspect.position, decimal_comma);
    }
    text_.fail(separator.position, "both semicolons and blanks separate entries, which is ambiguous");
  }

  void add_entry(const MatrixToken& cell, long column) {
    if (column > limits::matrix_side) {
      text_.fail(cell.position, "more columns than the limit of " + std::to_string(limits::matrix_side));
    }
    // No program writes the integer 05, so 0,05 is one number.
    const bool padded = cell.text.size() > 1 && cell.text[0] == '0' && spelling::is_digit(cell.text[1]);
    if (padded && column > 1 && separator_ && separator_->kind == MatrixToken::comma) {
      text_.fail(cell.position - 1, decimal_comma);
    }
    matrix_.entries.push_back(number(cell));
    if (!bracketed_) cells_.push_back(cell.text);
  }

  Rational number(const MatrixToken& cell) {
    Rational value;
    try {
      value = parse_entry(cell.text);
    } catch (const Invalid& fault) {
      text_.fail(cell.position, fault.what());
    }
    if (preamble_.scale) value *= *preamble_.scale;
    spend(bit_size(value), cell.position);
    return value;
  }

  void spend(long bits, std::size_t position) {
    bits_left_ -= bits;
    if (bits_left_ < 0) text_.fail(position, "the numbers expand beyond the limit for a file of this size");
  }

  void end_row(long entries, std::size_t position) {
    if (matrix_.rows == 0) matrix_.columns = entries;
    if (entries != matrix_.columns) {
      text_.fail(position, "this row has " + std::to_string(entries) + " entries, but the first has " +
                               std::to_string(matrix_.columns) +
                               (matrix_.rows == 1 && entries == matrix_.columns + 1
                                    ? std::string("; if these are labels, ") + save_without_labels
                                    : ""));
    }
    if (++matrix_.rows > limits::matrix_side) {
      text_.fail(position, "more rows than the limit of " + std::to_string(limits::matrix_side));
    }
  }

  const MatrixText& text_;
  MatrixPreamble preamble_;
  MatrixScanner scanner_;
  long bits_left_;
  RationalMatrix matrix_;
  std::vector<std::string_view> cells_;
  bool flat_list_ = false;
  bool bracketed_ = false;
  std::optional<Separator> separator_;
  long margin_ = 0;
};

}  // namespace

RationalMatrix read_matrix_file(std::string_view bytes) {
  const MatrixText text(bytes);
  return is_matrix_market(text) ? read_matrix_market(text) : MatrixParser(text).parse();
}

}  // namespace kappacert
