// Strips and tiles of faces (docs/generator.md, "Strips").
#include <cmath>

#include "method/method.hpp"
#include "methods/strips/sweeps.hpp"
#include "methods/strips/tori.hpp"
#include "support/limits.hpp"
#include "text/decimals.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// Steps to a partial row, each of which takes 0.2 to 1 µs: for comparing one view or border with others,
/// and for the best.
constexpr long glance_states = 400'000, final_states = 30'000'000, final_tile_states = 10'000'000;
/// Each try starts by filing the faces, at about this many steps for each.
constexpr long filing_steps = 20;
constexpr long torus_steps = 600'000'000;
/// Those figures are for an effort of 1, which takes about this long.
constexpr double face_strip_seconds = 15;
constexpr std::size_t most_strip_views = 8, most_borders = 120, borders_widened = 2;
constexpr long widest_tried = 32;
/// Rows before the growth is measured, and the rows that measure it. Periods of 2 and 3 divide the second.
constexpr long strip_lead = 10, strip_rows = 6;
/// A tile of this height loses little to its top and bottom.
constexpr long glance_height = 12, final_height = 48;

struct OutOfStates : std::exception {};

/// A bound on κ of the face model, as κ^faces against `weight`.
struct StripBound {
  const View* view = nullptr;
  StripProof proof;
  Ball weight;
  long faces = 1;

  [[nodiscard]] double rate() const {
    return surely_positive(weight) ? estimate(log(weight)) / static_cast<double>(faces) : -HUGE_VAL;
  }
};

/// Of two that are as good, the earlier is the simpler.
void keep_better(std::optional<StripBound>& best, std::optional<StripBound> other, double sign) {
  if (other && (!best || sign * other->rate() > sign * best->rate() + 1e-12)) best = std::move(other);
}

struct Widths {
  long first, step, last;
};

/// Widens for as long as the states last, and keeps the bound of the highest rate times `sign`.
template <class Evaluate>
std::optional<StripBound> best_of_widths(const Model& model, const Widths& widths, long states, double sign,
                                         const Evaluate& evaluate) {
  std::optional<StripBound> best;
  const Meter meter = [&](long made, long products) {
    if (made > limits::strip_states || (states -= products + 10) < 0) throw OutOfStates();
  };
  try {
    // The cost grows so fast that a width is not begun unless the states left are thrice those of the last.
    for (long width = widths.first, before = states; width <= widths.last && 3 * (before - states) <= states;
         width += widths.step) {
      before = states;
      keep_better(best, evaluate(width, meter), sign);
      states -= filing_steps * std::ssize(model.faces());
    }
  } catch (const OutOfStates&) {
    return best;
  }
  return best;
}

Word repeated(const Word& border, long faces) {
  const long period = std::ssize(border) - 1;
  Word result;
  for (long i = 0; i <= (faces + period - 1) / period * period; ++i) result.push_back(border[i % period]);
  return result;
}

class FaceStrips : public RepeatedSearch {
 public:
  FaceStrips(Bench& bench, Round side)
      : RepeatedSearch(bench, side, face_strip_seconds), sites_(bench.rule().lattice.sites()) {}

 private:
  [[nodiscard]] double opening_seconds() const override { return bench_.spelling.view_seconds(0); }

  std::optional<Proved> search(double effort, long places) override {
    views_ = bench_.spelling.views(0);
    if (views_.empty()) throw Undecided(bench_.spelling.why_no_views);
    if (views_.front().model.faces().empty()) obstacle = {Cause::empty};
    views_.resize(std::min(views_.size(), most_strip_views));
    share_ = effort;
    places_ = places;
    precision_ = 128 + digits_to_bits(places);
    const std::optional<StripBound> bound = side_ == Round::up ? upper_bound() : lower_bound();
    return bound ? std::optional(proof_for(*bound)) : std::nullopt;
  }

  [[nodiscard]] long scaled(long effort) const { return std::lround(share_ * static_cast<double>(effort)); }

  [[nodiscard]] std::optional<StripBound> strips_of(const View& view, long states, long lead, long rows,
                                                    long widest = widest_tried) const {
    return best_of_widths(view.model, {1, 1, widest}, states, -1, [&](long width, const Meter& meter) {
      const Strip strip = {width, lead, rows};
      return StripBound{&view, {strip, {}}, strip_growth(view.model, strip, precision_, meter), width * rows};
    });
  }

  /// The best of `count` tries, which run in parallel.
  template <class Attempt>
  std::optional<StripBound> best_of(std::optional<StripBound> best, double sign, std::size_t count,
                                    const Attempt& attempt) {
    std::vector<std::optional<StripBound>> bounds(count);
    team_for(std::ssize(bounds), bench_.resources.threads(), [&](std::size_t i) {
      bench_.resources.report("strips", static_cast<double>(i) / static_cast<double>(count));
      bounds[i] = attempt(i);
    });
    for (std::optional<StripBound>& bound : bounds) keep_better(best, std::move(bound), sign);
    return best;
  }

  std::optional<StripBound> upper_bound() {
    // A relaxed view cannot stand alone in a certificate, and takes a while to list.
    if (!relaxed_views_ && bench_.best.lower && share_ > 0.01)
      relaxed_views_ = relaxed_views_of(bench_.rule());
    // One row of one face is within the limits for any model.
    const auto glance = [&](const std::vector<View>& views, std::optional<StripBound> start) {
      return best_of(std::move(start), -1, views.size(), [&](std::size_t i) {
        return strips_of(views[i], scaled(5 * glance_states), strip_lead, strip_rows);
      });
    };
    std::optional<StripBound> whole = glance(views_, strips_of(views_.front(), 4 * limits::faces, 0, 1, 1));
    if (!whole || whole->rate() == -HUGE_VAL) return whole;
    const std::optional<StripBound> relaxed =
        relaxed_views_ ? glance(*relaxed_views_, std::nullopt) : std::nullopt;
    const View& view = relaxed && relaxed->rate() < whole->rate() ? *relaxed->view : *whole->view;
    // A model that is nearly frozen needs long to forget its first row, and has few states.
    return best_of(whole, -1, 2, [&](std::size_t i) {
      return i == 0 ? strips_of(view, scaled(final_states), strip_lead, strip_rows)
                    : strips_of(view, scaled(final_states) / 8, 6 * strip_lead, 2 * strip_rows);
    });
  }

  [[nodiscard]] std::optional<StripBound> tiles_of(const View& view, const Tile& torus, long states,
                                                   long height) const {
    // A wall is as thick as a block, so a narrower tile has nothing to choose.
    const Site extent = view.block.back();
    const long narrowest = std::ssize(repeated(torus.top, std::max(extent.row, extent.column) + 4)) - 1;
    return best_of_widths(view.model, {narrowest, std::ssize(torus.top) - 1, widest_tried}, states, 1,
                          [&](long width, const Meter& meter) {
                            const Tile tile = {repeated(torus.top, width), repeated(torus.side, height)};
                            return StripBound{&view,
                                              {{}, tile},
                                              tile_weight(view.model, tile, precision_, meter),
                                              width * (std::ssize(tile.side) - 1)};
                          });
  }

  std::optional<StripBound> lower_bound() {
    struct Border {
      const View* view;
      Tile torus;
      std::optional<StripBound> bound;
    };
    std::vector<Border> borders;
    // A view and its quarter turn.
    for (const View& view : views_) {
      if (view.block != views_.front().block || view.turns > 1 || view.model.faces().empty()) continue;
      std::vector<Tile> tori = sample_tori(view.model, scaled(torus_steps));
      tori.resize(std::min(tori.size(), 1 + std::lround(std::sqrt(share_) * most_borders) * 20'000 /
                                                (20'000 + view.model.faces().size())));
      for (Tile& torus : tori) borders.push_back({&view, std::move(torus), {}});
    }
    const std::optional<StripBound> first = best_of(std::nullopt, 1, borders.size(), [&](std::size_t i) {
      return borders[i].bound = tiles_of(*borders[i].view, borders[i].torus,
                                         std::lround(std::sqrt(share_) * glance_states), glance_height);
    });
    std::ranges::stable_sort(
        borders, {}, [](const Border& border) { return border.bound ? -border.bound->rate() : HUGE_VAL; });
    return best_of(first, 1, std::min(borders.size(), borders_widened), [&](std::size_t i) {
      return tiles_of(*borders[i].view, borders[i].torus, scaled(final_tile_states), final_height);
    });
  }

  /// An exact root, such as 1, is claimed as it is. Any other gets a margin.
  [[nodiscard]] Rational claim_for(const StripBound& bound, Round outward) const {
    if (!surely_positive(bound.weight)) return power_of_ten(-places_);
    const Ball rate = root(bound.weight, bound.faces * sites_);
    Rational whole = rounded_to(rational_endpoint(rate, Round::up), 0, Round::down);
    if (arb_is_exact(bound.weight.get()) != 0 &&
        arb_equal(power(Ball(whole, precision_), bound.faces * sites_).get(), bound.weight.get()) != 0)
      return whole;
    const Rational end = rational_endpoint(rate, outward);
    const long places = places_ + std::max(0L, std::lround(digits_below_one(end)));
    return rounded_to(end + (outward == Round::up ? 1 : -1) * power_of_ten(-places - 2), places, outward);
  }

  [[nodiscard]] Proved proof_for(const StripBound& bound) const {
    const auto& [strip, tile, cells] = bound.proof;
    Claim claim;
    (tile ? claim.lower : claim.upper) = claim_for(bound, side_);
    return {claim, *bound.view, bound.proof,
            tile ? "a tile of " + std::to_string(tile->side.size() - 1) + " x " +
                       std::to_string(tile->top.size() - 1) + " faces"
                 : "a strip of width " + std::to_string(strip.value_or(Strip()).width)};
  }

  std::vector<View> views_;
  std::optional<std::vector<View>> relaxed_views_;
  long sites_, places_ = 0, precision_ = 0;
  double share_ = 0;
};

}  // namespace

std::unique_ptr<Method> face_strip_method(Bench& bench, Round side) {
  return std::make_unique<FaceStrips>(bench, side);
}

}  // namespace kappacert
