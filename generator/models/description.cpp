#include "models/description.hpp"

#include <algorithm>

#include "model/built_in.hpp"
#include "models/grid_counts.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

/// Rows of cells, with each column as wide as its widest cell.
std::string aligned_table(const TextRows& rows) {
  std::map<std::size_t, std::size_t> widths;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      line += "  " + row[i] + std::string(widths[i] - row[i].size() + 1, ' ');
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

bool has_face_weights(const Model& model) {
  return std::ranges::any_of(model.faces(), [](const auto& face) { return face.second != 1; });
}

bool has_site_weights(const Model& model) {
  return std::ranges::any_of(model.site_weights(), [](const Rational& weight) { return weight != 1; });
}

std::string spin_table(const NamedModel& named) {
  TextRows rows = {{"spin", "symbol", "site weight", ""}};
  std::set<int> used;
  for (const auto& [face, weight] : named.model.faces()) used.insert(face[0]);
  for (int spin = 0; spin < named.model.spins(); ++spin) {
    rows.push_back({std::to_string(spin), printable(named.symbols[spin]),
                    named.model.site_weights()[spin].get_str(),
                    used.contains(spin) ? "" : "in no allowed face"});
  }
  return aligned_table(rows);
}

std::string face_drawings(const NamedModel& named, std::size_t most_faces) {
  std::size_t symbol_width = 0;
  for (const std::string& symbol : named.symbols)
    symbol_width = std::max(symbol_width, printable(symbol).size());
  const auto side = [&](int left, int right) {
    std::string text = printable(named.symbols[left]);
    text.resize(symbol_width + 1, ' ');
    return text + printable(named.symbols[right]);
  };
  const bool weighted = has_face_weights(named.model);
  const std::size_t per_line = std::max<std::size_t>(1, 76 / (2 * symbol_width + (weighted ? 7 : 4)));
  TextRows rows;
  std::size_t drawn = 0;
  for (const auto& [face, weight] : named.model.faces()) {
    if (drawn == most_faces) break;
    if (drawn++ % per_line == 0) rows.resize(rows.size() + (weighted ? 4 : 3));
    const auto top = rows.end() - (weighted ? 3 : 2);
    top[0].push_back(side(face[0], face[1]));
    top[1].push_back(side(face[2], face[3]));
    if (weighted) top[2].push_back('(' + weight.get_str() + ')');
  }
  const std::size_t rest = named.model.faces().size() - drawn;
  return aligned_table(rows) +
         (rest == 0 ? "" : "\n  and " + std::to_string(rest) + " more; --all draws every one\n");
}

std::string grid_table(const Model& model) {
  const bool weighted = has_face_weights(model) || has_site_weights(model);
  TextRows rows = {{"rows x columns", "free grid", weighted ? "torus, weighted" : "torus"}};
  std::map<GridBoundary, bool> too_slow;
  for (const auto& [height, width] :
       {Pair{2, 2}, {2, 3}, {3, 2}, {3, 3}, {4, 4}, {5, 5}, {6, 6}, {7, 7}, {8, 8}}) {
    std::vector<std::string> row = {std::to_string(height) + " x " + std::to_string(width)};
    for (const GridBoundary boundary : {GridBoundary::free, GridBoundary::torus}) {
      const auto sum = too_slow[boundary] ? std::nullopt : sum_over_grid(model, height, width, boundary);
      too_slow[boundary] = !sum;
      row.push_back(sum ? sum->get_str() : "-");
    }
    if (row[1] != "-" || row[2] != "-") rows.push_back(row);
  }
  return rows.size() == 1 ? "  too many to count quickly\n" : aligned_table(rows);
}

}  // namespace

std::string list_of_built_in_models() {
  return aligned_table({
             {"hard-squares", "no two particles side by side or one above the other"},
             {"non-attacking-kings", "nor diagonally; also called nak"},
             {"rwim", "read/write isolated memory: no two particles side by side or diagonally"},
             {"widom-rowlinson", "two kinds of particle, and no unlike neighbours"},
             {"colourings-Q", "proper colourings with Q colours, as in colourings-4"},
             {"ising-B", "a bond weighs B = exp(J/kT) if its spins agree, else 1/B, as in ising-5/4"},
             {"ising-BxC", "B for horizontal bonds and C for vertical ones, as in ising-5/4x3/2"},
         }) +
         "\nThe first four are lattice gases: spin 0 is vacant, and --fugacity Z weighs each particle.\n";
}

std::string describe_model(const NamedModel& named, std::size_t most_faces) {
  const Model& model = named.model;
  const Integer all_faces = Integer(model.spins()) * model.spins() * model.spins() * model.spins();
  const bool turns = model.along(Ring::column).faces() == model.faces();
  return "model: " + printable(model.name()) + (is_built_in(model) ? " (built in)" : "") +
         "\nsymmetry: both mirrors, " + (turns ? "and" : "but not") + " a quarter turn\n\n" +
         spin_table(named) + "\nallowed faces: " + std::to_string(model.faces().size()) + " of " +
         all_faces.get_str() + '\n' + face_drawings(named, most_faces) + "\nconfigurations:\n" +
         grid_table(model);
}

}  // namespace kappacert
