#include "methods/strips/proof.hpp"

#include <algorithm>

#include "methods/strips/sweeps.hpp"
#include "model/families.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

constexpr long widest_strip = 64;
constexpr long longest_strip = 4096;

Word read_border(const Json& json, int spins, long most_faces) {
  Word border;
  for (const Json& spin : json.items(2, most_faces + 1)) border.push_back(read_spin(spin, spins));
  json.require(border.front() == border.back(), "the four corners of a tile must hold one spin");
  return border;
}

void require_order(const Ball& smaller, const Ball& larger, const std::string& bound) {
  if (surely_at_most(smaller, larger)) return;
  if (surely_less(larger, smaller)) throw Rejected(bound + " falls short of the claim");
  throw TooClose(bound + " is too close to the claim to call; leave a margin in the claim");
}

/// Theorem 3: T^b y ≤ c y.
void require_growth_at_most(const Ball& c, const Column& y, const Column& image) {
  for (std::size_t s = 0; s < y.size(); ++s) require_order(image[s], c * y[s], "the strip's upper bound");
}

/// Theorem 4: T^b y ≥ c y for some y ≥ 0 that is not 0.
void require_growth_at_least(const Ball& c, Column y, const std::function<Column(const Column&)>& image_of) {
  Column image;
  // Any y ≥ 0 will do, so the states that grow too slowly are given up.
  for (bool changed = true; std::exchange(changed, false);) {
    image = image_of(y);
    for (std::size_t s = 0; s < y.size(); ++s) {
      if (!surely_less(image[s], c * y[s])) continue;
      y[s] = Ball();
      changed = true;
    }
  }
  for (std::size_t s = 0; s < y.size(); ++s) require_order(c * y[s], image[s], "the mask's lower bound");
  if (std::ranges::none_of(y, surely_positive))
    throw Rejected("the mask's lower bound falls short of the claim");
}

/// `bound` is for one cell.
void prove_by_cells(const CellStrip& strip, const Ball& bound, const Meter& meter) {
  const Automaton automaton = automaton_of(strip, bound.precision(), meter);
  const auto image_of = [&](const Column& y) { return advance(automaton, y, strip.periods, meter); };
  const Ball c = power(bound, std::ssize(strip.mask) / strip.kinds * strip.periods);
  const Column y = advance(automaton, Column(automaton.steps[0].states, Ball(1, 2)), strip.lead, meter);
  if (strip.side == Round::up) return require_growth_at_most(c, y, image_of(y));
  require_growth_at_least(c, y, image_of);
}

}  // namespace

StripProof StripProof::read_cells(const Json& json, const Rule& rule) {
  json.allow_only({"width", "lead", "periods", "along", "mask"});
  const std::string along = json.at("along").text();
  json.at("along").require(along == "columns" || along == "rows", "expected columns or rows");
  CellStrip strip = {along == "rows" ? transposed(all_factors(rule)) : all_factors(rule),
                     rule.kinds(),
                     json.at("width").integer(1, widest_strip),
                     {}};
  strip.lead = json.at("lead").integer(0, longest_strip);
  strip.periods = json.at("periods").integer(1, longest_strip);
  const long places = strip.width * strip.kinds;
  const long symbols = std::ssize(rule.symbols);
  if (!json.find("mask")) {
    strip.mask.resize(places);
    for (long i = 0; i < places * symbols; ++i) strip.mask[i / symbols].insert(static_cast<int>(i % symbols));
    return {{}, {}, std::move(strip)};
  }
  strip.side = Round::down;
  for (const Json& row : json.at("mask").items(1, widest_strip)) {
    for (const Json& place : row.items(places, places)) {
      std::set<int>& allowed = strip.mask.emplace_back();
      for (const Json& symbol : place.items(1, symbols))
        allowed.insert(static_cast<int>(symbol.integer(0, symbols - 1)));
    }
  }
  return {{}, {}, std::move(strip)};
}

StripProof StripProof::read(const Json& json, const Model& model) {
  json.allow_only({"method", "strip", "tile"});
  StripProof proof;
  if (const std::optional<Json> strip = json.find("strip")) {
    strip->allow_only({"width", "lead", "rows"});
    proof.strip = {strip->at("width").integer(1, widest_strip), strip->at("lead").integer(0, longest_strip),
                   strip->at("rows").integer(1, longest_strip)};
  }
  if (const std::optional<Json> tile = json.find("tile")) {
    tile->allow_only({"top", "side"});
    tile->require(!model.faces().empty(),
                  "no face survives trimming, so the growth rate is 0 and there is no tile");
    proof.tile = {read_border(tile->at("top"), model.spins(), widest_strip),
                  read_border(tile->at("side"), model.spins(), longest_strip)};
    tile->require(proof.tile->top.front() == proof.tile->side.front(),
                  "the top and the side must start with one spin");
  }
  return proof;
}

void prove(const StripCertificate& certificate, Resources& resources, Report& /*report*/) {
  const Claim& claim = certificate.claim;
  const StripProof& proof = certificate.proof;
  if (claim.lower && !proof.tile && !(proof.cells && proof.cells->side == Round::down))
    throw Rejected("a lower bound needs a tile or a mask, and the proof has none");
  if (claim.upper && !proof.strip && !(proof.cells && proof.cells->side == Round::up))
    throw Rejected("an upper bound needs a strip without a mask, and the proof has none");
  with_rising_precision([&](int doublings) {
    const long precision = 128L << doublings;
    const Meter meter = [&](long states, long products) {
      if (states > limits::strip_states)
        throw Undecided(limits::exceeded("the count of partial rows", limits::strip_states));
      resources.require({"this strip", 0, static_cast<double>(states) * 2 * (200 + ball_bytes(precision))});
      resources.spend(static_cast<double>(products + 10) * 20 * arb_seconds(precision));
    };
    if (proof.cells) {
      const Rational& bound = (proof.cells->side == Round::up ? claim.upper : claim.lower).value();
      return prove_by_cells(*proof.cells, Ball(bound, precision), meter);
    }
    if (claim.lower) {
      const long faces = (std::ssize(proof.tile->top) - 1) * (std::ssize(proof.tile->side) - 1);
      require_order(power(Ball(*claim.lower, precision), faces),
                    tile_weight(certificate.model, *proof.tile, precision, meter), "the tile's lower bound");
    }
    if (claim.upper) {
      require_order(strip_growth(certificate.model, *proof.strip, precision, meter),
                    power(Ball(*claim.upper, precision), proof.strip->width * proof.strip->rows),
                    "the strip's upper bound");
    }
  });
}

}  // namespace kappacert
