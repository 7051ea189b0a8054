#include "methods/strips/proof.hpp"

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

}  // namespace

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
  if (claim.lower && !proof.tile) throw Rejected("a lower bound needs a tile, and the proof has none");
  if (claim.upper && !proof.strip) throw Rejected("an upper bound needs a strip, and the proof has none");
  with_rising_precision([&](int doublings) {
    const long precision = 128L << doublings;
    const Meter meter = [&](long states, long products) {
      if (states > limits::strip_states)
        throw Undecided(limits::exceeded("the count of partial rows", limits::strip_states));
      resources.require({"this strip", 0, static_cast<double>(states) * 2 * (200 + ball_bytes(precision))});
      resources.spend(static_cast<double>(products + 10) * 20 * arb_seconds(precision));
    };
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
