#include "methods/strips/free_masks.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <random>

#include "support/limits.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

/// Every torus of up to this many cells is tried. Larger ones have diagonal stripes only.
constexpr int most_torus_cells = 16;
constexpr int moves_for_each_place = 300;
constexpr long backtracking_steps = 200'000;
constexpr std::size_t most_masks = 18, most_masks_of_one_rate = 3;

/// Going down by `rows` is the same as going right by `shear`.
struct ShearedTorus {
  int rows, columns, shear;

  [[nodiscard]] int cell_of(int row, int column) const {
    const int within = (row % rows + rows) % rows;
    return within * columns + ((column + (row - within) / rows * shear) % columns + columns) % columns;
  }
};

std::vector<ShearedTorus> small_tori() {
  std::vector<ShearedTorus> tori;
  for (int cells = 1; cells <= limits::pattern_side; ++cells) {
    for (int rows = 1; rows <= cells; ++rows) {
      for (int shear = 0; cells % rows == 0 && shear < cells / rows; ++shear) {
        if (cells <= most_torus_cells || (rows == 1 && (shear == 1 || shear == cells - 1)))
          tori.push_back({rows, cells / rows, shear});
      }
    }
  }
  // Long runs need the stripes, so those must not be what the steps run out on.
  std::stable_partition(tori.begin(), tori.end(), [](const ShearedTorus& torus) {
    return torus.rows * torus.columns <= 6 || (torus.rows == 1 && torus.shear == 1);
  });
  return tori;
}

class MaskAnnealer {
 public:
  explicit MaskAnnealer(const Rule& rule)
      : kinds_(rule.kinds()), symbols_(static_cast<int>(rule.symbols.size())), has_tiles_(rule.on_edges) {
    for (const auto& [shape, factor] : all_factors(rule)) {
      if (factor.listed.empty() && factor.otherwise == 1) continue;
      LogFactor& table = factors_.emplace_back(LogFactor{shape, {}, log_of(factor.otherwise)});
      for (const auto& [filling, weight] : factor.listed) table.listed.emplace_back(log_of(weight), filling);
      std::ranges::sort(table.listed);
      for (const auto& [weight, filling] : table.listed) {
        if (std::isfinite(weight)) penalty_ = std::max(penalty_, 2 * std::abs(weight));
      }
    }
    penalty_ += 2 * std::log(symbols_ + 1);
  }

  std::vector<PeriodicMask> constants() {
    std::vector<PeriodicMask> masks;
    lay_out({1, 1, 0});
    for (int symbol = 0; symbol < symbols_; ++symbol) {
      sets_.assign(kinds_, 1U << symbol);
      if (const Score score = rescore_all(); score.broken == 0)
        masks.push_back(unrolled({1, 1, 0}, sets_, score.sum));
    }
    return masks;
  }

  std::optional<PeriodicMask> anneal(const ShearedTorus& torus, long last_step) {
    lay_out(torus);
    // Tiles are so strict that annealing alone would seldom come upon an allowed array.
    std::ranges::fill(sets_, 0);
    if (!has_tiles_ || !fill_from(0, steps + backtracking_steps))
      std::ranges::generate(sets_, [&] { return any_symbol(); });
    Score score = rescore_all();
    std::vector<SymbolSet> best_sets = score.broken == 0 ? sets_ : std::vector<SymbolSet>();
    double best = score.broken == 0 ? score.sum : -HUGE_VAL;
    const long moves = moves_for_each_place * std::ssize(sets_);
    for (long move = 0; move < moves && steps < last_step; ++move) {
      const double heat =
          penalty_ / 3 * std::pow(0.05, static_cast<double>(move) / static_cast<double>(moves));
      try_move(score, heat);
      if (score.broken > 0 || score.sum <= best + 1e-9) continue;
      best = score.sum;
      best_sets = sets_;
    }
    return best_sets.empty() ? std::nullopt : std::optional(unrolled(torus, best_sets, best));
  }

  long steps = 0;

 private:
  struct LogFactor {
    Shape shape;
    /// The lightest first.
    std::vector<std::pair<double, Symbols>> listed;
    double otherwise;
  };
  /// A translation of a factor. Without a factor, it counts the symbols of its one place.
  struct Term {
    const LogFactor* factor;
    std::vector<int> places;
    double value = 0;
  };
  struct Score {
    double sum = 0;
    long broken = 0;

    void add(double value, int sign) {
      if (std::isfinite(value)) sum += sign * value;
      if (!std::isfinite(value)) broken += sign;
    }
  };

  SymbolSet any_symbol() { return 1U << engine_() % symbols_; }

  void lay_out(const ShearedTorus& torus) {
    sets_.assign(static_cast<std::size_t>(torus.rows) * torus.columns * kinds_, 1);
    terms_.clear();
    terms_at_.assign(sets_.size(), {});
    for (int place = 0; place < std::ssize(sets_); ++place) terms_.push_back({nullptr, {place}});
    for (const LogFactor& factor : factors_) {
      for (int cell = 0; cell < torus.rows * torus.columns; ++cell) {
        Term& term = terms_.emplace_back(Term{&factor, {}});
        for (const auto& [row, column, kind] : factor.shape)
          term.places.push_back(
              torus.cell_of(row + cell / torus.columns, column + cell % torus.columns) * kinds_ + kind);
      }
    }
    for (Term& term : terms_) {
      for (const int place : std::set(term.places.begin(), term.places.end()))
        terms_at_[place].push_back(&term);
    }
  }

  /// The least weight within the mask. For a factor on one place it is the mean, as nothing else reads it.
  double value_of(const Term& term) {
    double fillings = 1;
    for (const int place : term.places) fillings *= std::popcount(sets_[place]);
    steps += 2 + std::ssize(term.places);
    if (term.factor == nullptr) return std::log(fillings);
    std::vector<double>& met = scratch_;
    met.clear();
    for (const auto& [weight, filling] : term.factor->listed) {
      std::size_t agreeing = 0;
      while (agreeing < filling.size() && (sets_[term.places[agreeing]] >> filling[agreeing] & 1U) != 0)
        ++agreeing;
      ++steps;
      if (agreeing < filling.size()) continue;
      if (!std::isfinite(weight)) return weight;
      met.push_back(weight);
    }
    const double unlisted = fillings - static_cast<double>(met.size());
    if (met.empty()) return term.factor->otherwise;
    if (term.places.size() > 1)
      return unlisted > 0 ? std::min(met.front(), term.factor->otherwise) : met.front();
    const double scale = unlisted > 0 ? std::max(met.back(), term.factor->otherwise) : met.back();
    double sum = unlisted > 0 ? unlisted * std::exp(term.factor->otherwise - scale) : 0;
    for (const double weight : met) sum += std::exp(weight - scale);
    return scale + std::log(sum / fillings);
  }

  /// Whether the term can still be allowed, while some of its places are empty.
  bool may_hold(const Term& term) {
    if (std::ranges::all_of(term.places, [&](int place) { return sets_[place] != 0; }))
      return std::isfinite(value_of(term));
    if (std::isfinite(term.factor->otherwise)) return true;
    return std::ranges::any_of(term.factor->listed, [&](const auto& entry) {
      ++steps;
      const auto fits = [&](int place, char symbol) {
        return sets_[place] == 0 || sets_[place] == 1U << symbol;
      };
      return std::ranges::equal(term.places, entry.second, fits);
    });
  }

  /// Gives each place from this one on a single symbol, by backtracking.
  bool fill_from(std::size_t place, long last_step) {
    if (place == sets_.size()) return true;
    const auto first = engine_() % symbols_;
    for (int tried = 0; tried < symbols_ && steps < last_step; ++tried) {
      sets_[place] = 1U << (first + tried) % symbols_;
      if (std::ranges::all_of(terms_at_[place], [&](const Term* term) { return may_hold(*term); }) &&
          fill_from(place + 1, last_step))
        return true;
    }
    sets_[place] = 0;
    return false;
  }

  Score rescore_all() {
    Score score;
    for (Term& term : terms_) score.add(term.value = value_of(term), 1);
    return score;
  }

  void try_move(Score& score, double heat) {
    const std::size_t place = engine_() % sets_.size();
    const SymbolSet old = sets_[place];
    const SymbolSet set = engine_() % 3 == 0 ? any_symbol() : old ^ any_symbol();
    if (set == 0 || set == old) return;
    sets_[place] = set;
    Score next = score;
    std::vector<double> values;
    for (const Term* term : terms_at_[place]) {
      next.add(term->value, -1);
      next.add(values.emplace_back(value_of(*term)), 1);
    }
    const double gain = next.sum - score.sum - penalty_ * static_cast<double>(next.broken - score.broken);
    if (std::exp(gain / heat) * 0x1p32 <= static_cast<double>(engine_())) {
      sets_[place] = old;
      return;
    }
    score = next;
    for (std::size_t i = 0; i < values.size(); ++i) terms_at_[place][i]->value = values[i];
  }

  /// On the smallest rectangle that repeats.
  [[nodiscard]] PeriodicMask unrolled(const ShearedTorus& torus, const std::vector<SymbolSet>& sets,
                                      double sum) const {
    const auto cell = [&](int row, int column) {
      const auto first = sets.begin() + static_cast<long>(torus.cell_of(row, column)) * kinds_;
      return std::vector(first, first + kinds_);
    };
    const auto repeats = [&](int down, int right) {
      for (int i = 0; i < torus.rows * torus.columns; ++i) {
        const auto [row, column] = std::pair(i / torus.columns, i % torus.columns);
        if (cell(row, column) != cell(row + down, column + right)) return false;
      }
      return true;
    };
    PeriodicMask mask{1, 1, kinds_, {}, sum / (torus.rows * torus.columns)};
    while (!repeats(mask.rows, 0)) ++mask.rows;
    while (!repeats(0, mask.columns)) ++mask.columns;
    for (int i = 0; i < mask.rows * mask.columns; ++i)
      std::ranges::copy(cell(i / mask.columns, i % mask.columns), std::back_inserter(mask.sets));
    return mask;
  }

  int kinds_, symbols_;
  bool has_tiles_;
  std::vector<LogFactor> factors_;
  /// What a factor of weight 0 costs on the way.
  double penalty_ = 0;
  std::vector<SymbolSet> sets_;
  std::vector<Term> terms_;
  std::vector<std::vector<Term*>> terms_at_;
  std::vector<double> scratch_;
  std::mt19937 engine_;  // the same draws in every run
};

}  // namespace

std::vector<PeriodicMask> free_masks(const Rule& rule, long steps) {
  MaskAnnealer annealer(rule);
  std::vector<PeriodicMask> masks = annealer.constants();
  std::vector<PeriodicMask> found;
  for (const ShearedTorus& torus : small_tori()) {
    if (annealer.steps >= steps) break;
    if (std::optional<PeriodicMask> mask = annealer.anneal(torus, steps)) found.push_back(std::move(*mask));
  }
  const auto level = [](const PeriodicMask& mask) { return std::round(mask.rate * 1e7); };
  std::ranges::stable_sort(
      found, {}, [&](const PeriodicMask& mask) { return std::pair(-level(mask), mask.sets.size()); });
  const std::size_t constants = masks.size();
  for (const PeriodicMask& mask : found) {
    const auto is_alike = [&](const PeriodicMask& other) {
      return level(other) == level(mask) && other.rows == mask.rows && other.columns == mask.columns;
    };
    const auto equals = static_cast<std::size_t>(std::ranges::count(masks, level(mask), level));
    if (masks.size() < constants + most_masks && equals < most_masks_of_one_rate &&
        std::ranges::none_of(masks, is_alike))
      masks.push_back(mask);
  }
  return masks;
}

}  // namespace kappacert
