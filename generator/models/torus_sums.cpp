#include "models/torus_sums.hpp"

namespace kappacert {
namespace {

/// Spins as bytes, which compare fast and need no allocation when they are few.
using Frontier = std::string;
using FrontierSums = std::map<Frontier, Rational>;

/// Fills a grid site by site, remembering the last row and one more site. A torus is filled as a grid with
/// one more row and column that repeat the first.
class GridFiller {
 public:
  GridFiller(const Model& model, int rows, int columns) : model_(model), rows_(rows), columns_(columns) {
    for (const auto& [face, weight] : model.faces()) top_sides_.insert({face[0], face[1]});
  }

  std::optional<Rational> total() {
    FrontierSums sums = {{"", 1}};
    for (int row = 0; row <= rows_; ++row) {
      for (int column = 0; column <= columns_; ++column) {
        steps_ += std::ssize(sums) * model_.spins();
        if (steps_ > most_steps) return std::nullopt;
        sums = add_site(sums, row, column);
      }
    }
    Rational result = 0;
    for (const auto& [frontier, sum] : sums) result += sum;
    return result;
  }

 private:
  static constexpr long most_steps = 1'000'000;

  /// A frontier is the first row, and then the last `width` + 1 sites.
  [[nodiscard]] FrontierSums add_site(const FrontierSums& sums, int row, int column) const {
    const std::size_t width = columns_ + 1;
    FrontierSums next;
    for (const auto& [frontier, sum] : sums) {
      for (int spin = 0; spin < model_.spins(); ++spin) {
        const Rational factor = site_factor(frontier, width, row, column, spin);
        if (factor == 0) continue;
        Frontier longer = frontier + static_cast<char>(spin);
        if (longer.size() > 2 * width + 1) longer.erase(width, 1);
        next[longer] += sum * factor;
      }
    }
    return next;
  }

  [[nodiscard]] Rational site_factor(const Frontier& frontier, std::size_t width, int row, int column,
                                     int spin) const {
    const auto back = [&](std::size_t distance) -> int {
      return static_cast<unsigned char>(frontier[frontier.size() - distance]);
    };
    if (column == columns_ && spin != back(columns_)) return 0;
    if (row == rows_ && spin != frontier[column]) return 0;
    if (column == 0) return 1;
    if (row == 0) return top_sides_.contains({back(1), spin}) ? 1 : 0;
    const auto face = model_.faces().find({back(width + 1), back(width), back(1), spin});
    if (face == model_.faces().end()) return 0;
    return face->second * model_.site_weights()[spin];
  }

  const Model& model_;
  int rows_, columns_;
  std::set<Pair> top_sides_;
  long steps_ = 0;
};

}  // namespace

std::optional<Rational> sum_over_torus(const Model& model, int rows, int columns) {
  return GridFiller(model, rows, columns).total();
}

}  // namespace kappacert
