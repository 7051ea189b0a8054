#include "import/matrix_table.hpp"

#include "import/spelling.hpp"

namespace kappacert {
namespace {

using namespace spelling;

/// Whether `count` cells, `stride` apart, are 0, 1, 2, ... or 1, 2, 3, ...
bool counts_up(const MatrixTable& table, long count, long stride) {
  const auto label = [&](long i) { return small_count(without_outer("\"'", table.cells[i * stride])); };
  if (label(0) != 0 && label(0) != 1) return false;
  for (long i = 1; i < count; ++i) {
    if (label(i) != label(0) + i) return false;
  }
  return true;
}

/// Whether the title names every column but the first, or calls the first an index.
bool title_shows_row_labels(const MatrixTable& table, long rows, bool numbered) {
  const std::size_t separator = table.title.find_first_of(",;\t");
  const std::string_view separators = separator == nowhere ? blanks : table.title.substr(separator, 1);
  std::vector<std::string_view> names = words_of(table.title, separators);
  std::erase_if(names, [](std::string_view name) { return without_outer(" \"", name).empty(); });
  if (names.empty()) return false;
  if (std::ssize(names) == table.columns) {
    const std::string_view first = without_outer(" \"", names[0]);
    return first.starts_with("Unnamed") || is_among("index id row rows label name", first) ||
           (numbered && rows > 1 && rows + 1 == table.columns && separator != nowhere &&
            first.find_first_of(digits) == nowhere);
  }
  if (std::ssize(names) + 1 != table.columns) return false;
  const auto empty_cells = std::count(table.title.data(), names[0].data(), separators[0]);
  const bool empty_corner = separator != nowhere && empty_cells > (separators == "\t" ? 0 : table.margin);
  return empty_corner || (numbered && (table.title[0] == ' ' || (rows > 1 && names.size() > 1)));
}

}  // namespace

void refuse_labels(const MatrixText& text, const MatrixTable& table) {
  const long columns = table.columns;
  const long rows = std::ssize(table.cells) / columns;
  const bool numbered_rows = columns > 1 && counts_up(table, rows, columns);
  const bool numbered_columns = rows > 1 && counts_up(table, columns, 1);
  // A few integers in order prove little, unless they stand beside decimals and leave a square.
  const bool decimals =
      std::ranges::any_of(table.cells, [](std::string_view cell) { return contains(cell, "."); });
  const auto stands_out = [&](long count, long across) {
    return decimals && (count > 3 || (count > 1 && count + 1 == across));
  };
  const bool quoted_apart =
      numbered_rows && table.cells[0].starts_with('"') && !table.cells[1].starts_with('"');
  const auto refuse = [&](const std::string& what) {
    text.fail(table.cells[0].data() - text.view().data(), "the first " + what + " labels; " +
                                                              save_without_labels +
                                                              ", or put [ ] around a matrix that has none");
  };
  if (quoted_apart || (columns > 1 && title_shows_row_labels(table, rows, numbered_rows)) ||
      (numbered_rows && (stands_out(rows, columns) || (numbered_columns && decimals && rows > 2))))
    refuse("column looks like row");
  if (numbered_columns && stands_out(columns, rows)) refuse("row looks like column");
}

void refuse_decimal_commas(const MatrixText& text, const MatrixTable& table) {
  if (table.columns % 2 != 0) return;
  const long pairs = std::ssize(table.cells) / 2;
  long telling = 0;
  long below_one = 0;
  for (long i = 0; i < pairs; ++i) {
    const std::string_view left = table.cells[2 * i];
    const std::string_view right = table.cells[2 * i + 1];
    const std::string_view whole = left.substr(after("+-", left));
    const std::size_t places = after(digits, right);
    const bool exponent = places < right.size() && (right[places] == 'e' || right[places] == 'E');
    const bool thousands = places == 3 && whole.size() <= 3 && whole != "0" && pairs == 1;
    const bool adjacent = left.data() + left.size() + 1 == right.data() && *(right.data() - 1) == ',';
    if (!adjacent || !consists_of(digits, whole) || places == 0 ||
        !(places == right.size() || exponent || thousands))
      return;
    if (left == "-0" || exponent || places > whole.size() + (whole == "0" ? 0 : 1)) ++telling;
    if (whole == "0" && right != "0") ++below_one;
  }
  // Small integers such as "1,2" above "3,4" stay a matrix.
  if (pairs == 1 || below_one == pairs || (table.columns == 2 ? telling > 0 : 2 * telling > pairs)) {
    text.fail(table.cells[1].data() - text.view().data() - 1,
              std::string(decimal_comma) + "; if these are integers, put a blank after each comma");
  }
}

}  // namespace kappacert
