#include "methods/strips/cell_search.hpp"

#include <bit>
#include <cmath>

#include "common/blocks/blocks.hpp"
#include "methods/strips/cell_rates.hpp"
#include "methods/strips/free_masks.hpp"
#include "methods/strips/proof.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"
#include "writing/decimals.hpp"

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
constexpr long annealing_steps = 600'000'000, least_annealing_steps = 60'000'000;
/// A smaller budget scales those down, to no less than this share.
constexpr double whole_effort_hours = 1, least_effort = 0.02;
constexpr std::size_t most_families = 240, families_widened = 6;
constexpr long widest_cells = 64;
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

class CellSearch {
 public:
  CellSearch(const Rule& rule, bool has_faces, long places, const Options& options)
      : rule_(rule),
        factors_{all_factors(rule), transposed(all_factors(rule))},
        block_(has_faces ? lean_block(rule) : Shape()),
        places_(places),
        resources_(options),
        effort_(std::clamp(options.budget_hours / whole_effort_hours, least_effort, 1.0)) {}

  std::vector<Part> run(const Claim& known) {
    std::vector<Part> parts;
    const std::vector<CellBound> plain = ranked({{false}, {true}}, closer_work);
    if (!plain.empty()) {
      std::optional<CellBound> upper = plain.front();
      if (may_beat(*upper, known.upper)) prefer(upper, widened(upper->family, scaled(final_strip_work)));
      parts.push_back(part_for(*upper));
      if (upper->found.rate == -HUGE_VAL) return parts;
    }
    const bool is_symmetric = plain.size() == 2 && plain[0].merit() - plain[1].merit() < 1e-9;
    if (const std::optional<CellBound> lower = lower_bound(is_symmetric)) parts.push_back(part_for(*lower));
    return parts;
  }

 private:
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

  /// The widest strips gain less over a `closer` one than a few times what that gained over a glance.
  [[nodiscard]] bool may_beat(const CellBound& closer, const std::optional<Rational>& upper) const {
    const std::optional<CellBound> glance = widened(closer.family, glance_work / 2);
    if (!upper || !glance || glance->width >= closer.width) return true;
    const double hope = closer.found.rate - 3 * (glance->found.rate - closer.found.rate);
    return hope < rule_.lattice.sites() * estimate(log(Ball(*upper, 64)));
  }

  /// The best bound of each family that has one, the best first.
  std::vector<CellBound> ranked(const std::vector<StripFamily>& families, long work) {
    std::vector<std::optional<CellBound>> bounds(families.size());
    parallel_for(families.size(), resources_.threads(), [&](std::size_t i, unsigned /*worker*/) {
      resources_.report("strips of cells", static_cast<double>(i) / static_cast<double>(families.size()));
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
    bases_ = free_masks(rule_, std::max(scaled(annealing_steps), least_annealing_steps));
    if (bases_.empty()) return std::nullopt;
    const PeriodicMask& freest = *std::ranges::max_element(bases_, {}, &PeriodicMask::rate);
    std::optional<CellBound> best = widened({false, &freest, widest_cells}, final_mask_work);
    std::vector<StripFamily> families;
    for (const PeriodicMask& base : bases_) {
      add_families(base, /*along_rows=*/false, families);
      if (!is_symmetric) add_families(base, /*along_rows=*/true, families);
    }
    families.resize(std::min<std::size_t>(families.size(), 8 + scaled(most_families)));
    for (const auto& [work, survivors] :
         {std::pair(glance_work, families_widened), {scaled(closer_work), 1}, {scaled(final_mask_work), 0}}) {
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
    if (rate == -HUGE_VAL) return power_of_ten(-places_);
    const int sites = rule_.lattice.sites();
    if (const double whole = std::round(std::exp(rate / sites));
        std::abs(std::log(whole) - rate / sites) < rate_margin) {
      Claim claim;
      (strip.side == Round::up ? claim.upper : claim.lower) = power(Rational(whole), sites);
      try {
        Report ignored;
        prove(StripCertificate{{}, claim, {{}, {}, strip}}, resources_, ignored);
        return whole;
      } catch (const std::runtime_error&) {
        // It is only near that number.
      }
    }
    const double margin = (strip.side == Round::up ? 1 : -1) * rate_margin * (1 + std::abs(rate));
    Ball bound(Rational(rate / sites + margin), 128);
    arb_exp(bound.get(), bound.get(), bound.precision());
    const Rational end = rational_endpoint(bound, strip.side);
    return rounded_to(end, places_ + std::max(0L, std::lround(digits_below_one(end))), strip.side);
  }

  static std::string mask_text(const CellStrip& strip) {
    Texts rows;
    Texts row;
    for (const std::set<int>& symbols : strip.mask) {
      row.push_back(spell(symbols));
      if (std::ssize(row) == strip.width * strip.kinds)
        rows.push_back('[' + joined(std::exchange(row, {}), ", ") + ']');
    }
    return block("[]", rows, 3);
  }

  Part part_for(const CellBound& bound) {
    CellStrip strip = strip_of(bound.family, bound.width);
    strip.lead = bound.found.lead;
    strip.periods = bound.found.periods;
    const bool is_upper = strip.side == Round::up;
    Texts cells = {member("along", json_string(bound.family.along_rows ? "rows" : "columns")),
                   member("width", std::to_string(strip.width)), member("lead", std::to_string(strip.lead)),
                   member("periods", std::to_string(strip.periods))};
    if (!is_upper) cells.push_back(member("mask", mask_text(strip)));
    Texts members = {member("method", json_string(std::string(StripProof::method)))};
    Texts sites;
    for (const auto& [row, column, kind] : block_) sites.push_back(spell(std::array{row, column, kind}));
    if (!block_.empty() && std::ssize(block_) <= limits::block_sites)
      members.push_back(member("block", '[' + joined(sites, ", ") + ']'));
    members.push_back(member("cells", block("{}", cells, 2)));
    Part part{{},
              block("{}", members, 1),
              std::string(is_upper ? "a strip" : "a masked strip") + " of " + std::to_string(strip.width) +
                  " cells"};
    (is_upper ? part.claim.upper : part.claim.lower) = claim_for(strip, bound.found.rate);
    return part;
  }

  const Rule& rule_;
  std::array<Factors, 2> factors_;
  Shape block_;
  long places_;
  Resources resources_;
  double effort_;
  std::vector<PeriodicMask> bases_;
};

}  // namespace

std::vector<Part> find_cell_strips(const Rule& rule, bool has_faces, const Claim& known, long places,
                                   const Options& options) {
  return CellSearch(rule, has_faces, places, options).run(known);
}

}  // namespace kappacert
