#include "models/description.hpp"

#include <algorithm>

#include "common/blocks/blocks.hpp"
#include "models/rule_counts.hpp"
#include "models/tables.hpp"
#include "models/views.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

using TextRows = std::vector<std::vector<std::string>>;

/// Rows of cells, with each column as wide as its widest cell.
std::string aligned_table(const TextRows& rows) {
  std::map<std::size_t, std::size_t> widths;
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], printed_width(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i)
      line += "  " + row[i] + std::string(widths[i] - printed_width(row[i]) + 1, ' ');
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

std::string spin_table(const Rule& rule, const Model& model) {
  TextRows rows = {{"spin", "symbol", "site weight", ""}};
  std::set<int> used;
  for (const auto& [face, weight] : model.faces()) used.insert(face[0]);
  for (int spin = 0; spin < model.spins(); ++spin) {
    rows.push_back({std::to_string(spin), printable(rule.symbols[spin]), model.site_weights()[spin].get_str(),
                    used.contains(spin) ? "" : "in no allowed face"});
  }
  return aligned_table(rows);
}

std::string face_drawings(const Rule& rule, const Model& model, std::size_t most_faces) {
  std::size_t symbol_width = 0;
  for (const std::string& symbol : rule.symbols) symbol_width = std::max(symbol_width, printed_width(symbol));
  const auto side = [&](int left, int right) {
    const std::string gap(symbol_width + 1 - printed_width(rule.symbols[left]), ' ');
    return printable(rule.symbols[left] + gap + rule.symbols[right]);
  };
  const bool weighted = has_face_weights(model);
  const std::size_t per_line = std::max<std::size_t>(1, 76 / (2 * symbol_width + (weighted ? 7 : 4)));
  TextRows rows;
  std::size_t drawn = 0;
  for (const auto& [face, weight] : model.faces()) {
    if (drawn == most_faces) break;
    if (drawn++ % per_line == 0) rows.resize(rows.size() + (weighted ? 4 : 3));
    const auto top = rows.end() - (weighted ? 3 : 2);
    top[0].push_back(side(face[0], face[1]));
    top[1].push_back(side(face[2], face[3]));
    if (weighted) top[2].push_back('(' + weight.get_str() + ')');
  }
  const std::size_t rest = model.faces().size() - drawn;
  return aligned_table(rows) +
         (rest == 0 ? "" : "\n  and " + std::to_string(rest) + " more; --all draws every one\n");
}

std::string grid_table(const Rule& rule, const std::optional<Model>& table) {
  TextRows rows = {{rule.lattice.sites() == 1 ? "rows x columns" : "rows x columns of cells", "free grid"}};
  if (table)
    rows[0].emplace_back(has_face_weights(*table) || has_site_weights(*table) ? "torus, weighted" : "torus");
  std::optional<Rational> count = 0;
  std::optional<Rational> torus = table ? std::optional(Rational()) : std::nullopt;
  for (const auto& [height, width] :
       {Pair{1, 1}, {2, 2}, {2, 3}, {3, 2}, {3, 3}, {4, 4}, {5, 5}, {6, 6}, {7, 7}, {8, 8}}) {
    if (count) count = count_arrays(rule, height, width);
    if (table && torus) torus = sum_over_torus(*table, height, width);
    if (!count && !torus) break;
    rows.push_back({std::to_string(height) + " x " + std::to_string(width), count ? count->get_str() : "-"});
    if (table) rows.back().push_back(torus ? torus->get_str() : "-");
  }
  return rows.size() == 1 ? "  too many to count quickly\n" : aligned_table(rows);
}

std::string cone_prospects(const Rule& rule) {
  for (long tier = 0; tier < view_tiers; ++tier) {
    for (const View& view : views_of(rule, tier)) {
      if (view.model.faces().empty())
        return "strips; the rule allows no large array, so its growth rate is 0";
      if (has_dead_end(view.model)) continue;
      return "cones, on " + std::to_string(std::lround(count_words(view.model, 1))) + " spins and " +
             std::to_string(view.model.faces().size()) + " faces or more; strips if no cones are found";
    }
  }
  return "strips, which give coarse bounds; there are no cones, since some rows that the rule allows have no "
         "next row";
}

std::string method_lines(const Rule& rule, const std::optional<Model>& faces) {
  const std::string reason = why_no_rings(rule, faces);
  if (faces && reason.empty()) {
    const bool turns =
        faces->turned().faces() == faces->faces() && faces->turned().side_weights() == faces->side_weights();
    return std::string("symmetry: both mirrors, ") + (turns ? "and" : "but not") +
           " a quarter turn\nmethod: temple\n";
  }
  try {
    return "method: " + cone_prospects(rule) + "\n  not temple, because " + printable(reason) + '\n';
  } catch (const Invalid& fault) {
    return std::string("method: strips of cells, which give coarse bounds; ") + fault.what() + '\n';
  }
}

bool has_pairs(const Subject& subject) {
  return std::ranges::any_of(subject.members, [](const std::string& text) {
    return std::ranges::any_of(
        std::array{"horizontal", "vertical", "adjacent", "diagonal"},
        [&](const std::string& key) { return text.find('"' + key + "\": ") != std::string::npos; });
  });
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
             {"hard-hexagons", "no two neighbouring particles on the triangular lattice"},
             {"honeycomb-hard-core", "the same on the honeycomb lattice"},
             {"monomer-dimer", "dimers on the edges of the square lattice, no two at one site"},
             {"dominating-sets", "each 0 has a 1 among its four neighbours"},
             {"no-isolated-bits", "each bit equals one of its four neighbours"},
             {"rll-D-K", "D to K 0s between two 1s along rows and columns; K may be inf, as in rll-2-inf"},
         }) +
         "\n--fugacity Z weighs each symbol but 0, in all but the colourings and the Ising models.\n";
}

std::string describe_model(const Subject& subject, std::size_t most_faces) {
  const Rule& rule = subject.rule;
  const std::optional<Model> faces = plain_faces(rule);
  std::string text = "model: " + printable(rule.name) +
                     (is_built_in(rule, lean_block(rule)) ? " (built in)" : "") + '\n' +
                     method_lines(rule, faces) + '\n';
  if (!rule.table) {
    for (const std::string& line : draw_rule(rule)) text += printable(line) + '\n';
    if (has_pairs(subject))
      text += "A pair stands for both of its orders; a pattern or an offset stands for one.\n";
    text += '\n';
  }
  if (faces) {
    const Model shown = without_roots(*faces).value_or(*faces);
    text += spin_table(rule, shown) + "\nallowed faces: " + std::to_string(shown.faces().size()) + " of " +
            power(Rational(shown.spins()), 4).get_str() + '\n' + face_drawings(rule, shown, most_faces) +
            '\n';
  }
  // A face that trimming removes lies on no torus.
  return text + "configurations:\n" + grid_table(rule, faces ? without_roots(*faces) : std::nullopt) +
         (rule.on_edges
              ? "Each edge that leaves the grid holds the first symbol, " + printable(rule.symbols[0]) +
                    ". Another border gives other counts, so a count of 0\ndoes not mean that the growth "
                    "rate is 0.\n"
              : "A free grid has nothing beyond its border, so a pattern counts only where it lies "
                "inside.\n");
}

}  // namespace kappacert
