// Strips of the rule's own cells (docs/generator.md, "Strips").
#include <bit>
#include <cmath>

#include "common/blocks/blocks.hpp"
#include "method/method.hpp"
#include "methods/strips/cell_rates.hpp"
#include "methods/strips/free_masks.hpp"
#include "methods/strips/proof.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"
#include "text/decimals.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// The work of building one automaton, as the verifier meters it, at about 0.15 µs for each unit: to compare
/// families, to compare the best few, and for the best.
constexpr long glance_work = 150'000, closer_work = 1'500'000, final_mask_work = 16'000'000,
               final_strip_work = 66'000'000;
/// The products that the lead of the widest strip may take, for each unit that its search may.
constexpr long lead_products = 5;
/// The meter is told of work in batches, so a smaller figure says nothing about the next width.
constexpr double least_metered_work = 20'000;
constexpr long annealing_steps = 600'000'000;
/// Those figures are for an effort of 1, which takes about this long.
constexpr double cell_strip_seconds = 30;
/// A block with more fillings than this may take long to compare.
constexpr double most_block_fillings = 1024;
constexpr std::size_t most_families = 240, families_widened = 6;
constexpr long widest_cells = 64, cell_places = 8;
/// Far above the rounding errors of a rate, in proportion to it.
constexpr double rate_margin = 1e-11;

struct OutOfWork : std::exception {};

/// Strips of all widths. With a `base`, their masks allow everything, except that they follow the base in the
/// last `seam` columns, and wherever it allows only the symbols `kept`.
struct StripFamily {
  bool along_rows = false;
  const PeriodicMask* base = nullptr;
  long seam = 0;
  SymbolSet kept = 0;
};

struct CellBound {
  StripFamily family;
  long width;
  CellRate found;

  /// Larger is better.
  [[nodiscard]] double merit() const { return family.base != nullptr ? found.rate : -found.rate; }
};

/// Of two that are as good, the earlier is the simpler.
void prefer(std::optional<CellBound>& best, const std::optional<CellBound>& other) {
  if (other && (!best || other->merit() > best->merit() + 1e-9)) best = other;
}

class CellStrips : public RepeatedSearch {
 public:
  CellStrips(Bench& bench, Round side)
      : RepeatedSearch(bench, side, cell_strip_seconds), rule_(bench.rule()) {}

 private:
  std::optional<Proved> search(double effort, long /*places*/) override {
    if (effort_ == 0) factors_ = {all_factors(rule_), transposed(all_factors(rule_))};
    effort_ = effort;
    const std::vector<CellBound> plain =
        ranked({{false}, {true}}, std::min(closer_work, scaled(final_strip_work) / 8));
    if (plain.empty() && side_ == Round::up) return std::nullopt;
    if (!plain.empty() && plain.front().found.rate == -HUGE_VAL) {
      obstacle = {Cause::empty};
      return side_ == Round::up ? std::optional(proof_for(plain.front())) : std::nullopt;
    }
    std::optional<CellBound> best;
    if (side_ == Round::down) {
      best = lower_bound(/*is_symmetric=*/plain.size() == 2 && plain[0].merit() - plain[1].merit() < 1e-9);
    } else {
      prefer(best = plain.front(), widened(plain.front().family, scaled(final_strip_work)));
      // The bound errs by about a constant over the width, which two widths show.
      const CellBound& narrow = plain.front();
      if (const long more = best.value().width - narrow.width; more > 0)
        guess = std::exp((best->width * best->found.rate - narrow.width * narrow.found.rate) / more /
                         rule_.lattice.sites());
    }
    return best ? std::optional(proof_for(*best)) : std::nullopt;
  }

  [[nodiscard]] long scaled(long work) const { return std::lround(effort_ * static_cast<double>(work)); }

  [[nodiscard]] CellStrip strip_of(const StripFamily& family, long width) const {
    const auto& [along_rows, base, seam, kept] = family;
    CellStrip strip{
        factors_.at(along_rows ? 1 : 0), rule_.kinds(), width, {}, base != nullptr ? Round::down : Round::up};
    const long rows = base == nullptr ? 1 : along_rows ? base->columns : base->rows;
    for (long place = 0; place < rows * width * strip.kinds; ++place) {
      const long row = place / strip.kinds / width;
      const long column = place / strip.kinds % width;
      SymbolSet set = ~0U;
      if (base != nullptr)
        set = base->at(along_rows ? column : row, along_rows ? row : column, place % strip.kinds);
      if (column < width - seam && set != kept) set = ~0U;
      std::set<int>& symbols = strip.mask.emplace_back();
      for (int symbol = 0; symbol < std::ssize(rule_.symbols); ++symbol) {
        if ((set >> symbol & 1U) != 0) symbols.insert(symbol);
      }
    }
    return strip;
  }

  /// The best of the widths that take at most `work`. The next width's work is guessed from the last two.
  [[nodiscard]] std::optional<CellBound> widened(const StripFamily& family, long work) const {
    const long period = family.base == nullptr ? 1
                        : family.along_rows    ? family.base->rows
                                               : family.base->columns;
    const bool is_base_alone = family.seam == widest_cells;
    std::optional<CellBound> best;
    long total = 0;
    double last = 0;
    for (long width = is_base_alone ? period : (family.seam / period + 1) * period; width <= widest_cells;
         width += period) {
      long spent = 0;
      const Meter meter = [&](long states, long products) {
        if (states > limits::strip_states || (spent += products) > work) throw OutOfWork();
      };
      const CellStrip strip = strip_of(family, width);
      Automaton automaton;
      try {
        automaton = automaton_of(strip, 64, meter);
      } catch (const OutOfWork&) {
        break;
      }
      // Few states make little work, but each step still has its price.
      spent += 20 * std::ssize(strip.mask) * std::ssize(strip.factors);
      const auto now = static_cast<double>(spent);
      const bool is_last = is_base_alone || width + period > widest_cells || (total += spent) > 2 * work ||
                           (last > 0 && now * now / last > 1.1 * static_cast<double>(work));
      const long products = is_last ? lead_products * work : work / 10;
      if (const std::optional<CellRate> found = approx_cell_rate(strip, automaton, products))
        prefer(best, CellBound{family, width, *found});
      if (is_last || (best && best->found.rate == -HUGE_VAL)) break;
      last = std::max(now, least_metered_work);
    }
    return best && best->merit() > -HUGE_VAL ? best : std::nullopt;
  }

  /// The best bound of each family that has one, the best first.
  std::vector<CellBound> ranked(const std::vector<StripFamily>& families, long work) {
    std::vector<std::optional<CellBound>> bounds(families.size());
    team_for(std::ssize(families), bench_.resources.threads(), [&](std::size_t i) {
      bench_.resources.report("strips of cells",
                              static_cast<double>(i) / static_cast<double>(families.size()));
      bounds[i] = widened(families[i], work);
    });
    std::vector<CellBound> result;
    for (const std::optional<CellBound>& bound : bounds) {
      if (bound) result.push_back(*bound);
    }
    std::ranges::stable_sort(result, {},
                             [](const CellBound& bound) { return -std::round(bound.merit() * 1e9); });
    return result;
  }

  /// A seam of this many columns hides one strip from the next.
  [[nodiscard]] long reach(bool along_rows) const {
    int most = 1;
    for (const auto& [shape, factor] : factors_.at(along_rows ? 1 : 0)) {
      const auto [left, right] = std::ranges::minmax(shape, {}, &Site::column);
      most = std::max(most, right.column - left.column);
    }
    return most;
  }

  void add_families(const PeriodicMask& base, bool along_rows, std::vector<StripFamily>& families) const {
    std::set<SymbolSet> kept = {0};
    for (const SymbolSet set : base.sets) {
      if (std::has_single_bit(set) && base.sets.size() > 1) kept.insert(set);
    }
    const long widest_seam = reach(along_rows);
    for (const SymbolSet symbols : kept) {
      for (const long seam : std::set{symbols == 0 ? 1L : 0L, std::min(2L, widest_seam), widest_seam})
        families.push_back({along_rows, &base, seam, symbols});
    }
  }

  std::optional<CellBound> lower_bound(bool is_symmetric) {
    bases_ = free_masks(rule_, scaled(annealing_steps));
    if (bases_.empty()) return std::nullopt;
    const PeriodicMask& freest = *std::ranges::max_element(bases_, {}, &PeriodicMask::rate);
    std::optional<CellBound> best = widened({false, &freest, widest_cells}, final_mask_work);
    std::vector<StripFamily> families;
    for (const PeriodicMask& base : bases_) {
      add_families(base, /*along_rows=*/false, families);
      if (!is_symmetric) add_families(base, /*along_rows=*/true, families);
    }
    families.resize(
        std::min<std::size_t>(families.size(), 4 + std::lround(std::sqrt(effort_) * most_families)));
    for (const auto& [work, survivors] :
         {std::pair(std::lround(std::sqrt(effort_) * glance_work), families_widened),
          {scaled(closer_work), 1},
          {scaled(final_mask_work), 0}}) {
      const std::vector<CellBound> bounds = ranked(std::exchange(families, {}), work);
      for (std::size_t i = 0; i < bounds.size(); ++i) {
        prefer(best, bounds[i]);
        // Equal rates mostly come from equal masks.
        if (families.size() < survivors && (i == 0 || bounds[i - 1].merit() - bounds[i].merit() > 1e-9))
          families.push_back(bounds[i].family);
      }
    }
    return best;
  }

  /// A whole number, such as 1, is claimed as it is if the verifier agrees. Any other gets a margin.
  Rational claim_for(const CellStrip& strip, double rate) {
    if (rate == -HUGE_VAL) return power_of_ten(-cell_places);
    const int sites = rule_.lattice.sites();
    if (const double whole = std::round(std::exp(rate / sites));
        std::abs(std::log(whole) - rate / sites) < rate_margin) {
      Claim claim;
      (strip.side == Round::up ? claim.upper : claim.lower) = power(Rational(whole), sites);
      try {
        Report ignored;
        Resources resources(bench_.request.options);
        prove(StripCertificate{{}, claim, {{}, {}, strip}}, resources, ignored);
        return whole;
      } catch (const std::runtime_error&) {
        // It is only near that number.
      }
    }
    const double margin = (strip.side == Round::up ? 1 : -1) * rate_margin * (1 + std::abs(rate));
    Ball bound(Rational(rate / sites + margin), 128);
    arb_exp(bound.get(), bound.get(), bound.precision());
    const Rational end = rational_endpoint(bound, strip.side);
    return rounded_to(end, cell_places + std::max(0L, std::lround(digits_below_one(end))), strip.side);
  }

  Proved proof_for(const CellBound& bound) {
    CellWitness strip{strip_of(bound.family, bound.width), bound.family.along_rows};
    strip.lead = bound.found.lead;
    strip.periods = bound.found.periods;
    Claim claim;
    (side_ == Round::up ? claim.upper : claim.lower) = claim_for(strip, bound.found.rate);
    View view{lean_block(rule_)};
    if (std::pow(rule_.symbols.size(), view.block.size()) > most_block_fillings ||
        std::ssize(view.block) > limits::block_sites)
      view.block.clear();
    return {
        claim, view, std::move(strip),
        (side_ == Round::up ? "a strip of " : "a masked strip of ") + std::to_string(bound.width) + " cells"};
  }

  const Rule& rule_;
  std::array<Factors, 2> factors_;
  double effort_ = 0;
  std::vector<PeriodicMask> bases_;
};

}  // namespace

std::unique_ptr<Method> cell_strip_method(Bench& bench, Round side) {
  return std::make_unique<CellStrips>(bench, side);
}

}  // namespace kappacert
