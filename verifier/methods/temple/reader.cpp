// Reads the proof of a Temple certificate (docs/format.md).
#include "methods/temple/proof.hpp"
#include "reading/matrix.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

/// One matrix for each spin that has a size, with that many rows. Their columns give the `cross_sizes`.
BySpin<RationalMatrix> read_corners(const Json& json, int spins, Sizes& sizes, Sizes& cross_sizes) {
  BySpin<RationalMatrix> C;
  for (const Json& entry : json.items(0, limits::spins)) {
    entry.allow_only({"spin", "rows", "diagonal", "scale"});
    const int spin = read_spin(entry.at("spin"), spins);
    entry.require(sizes.contains(spin), "spin " + std::to_string(spin) + " is in no legal pair");
    entry.require(!C.contains(spin), "spin " + std::to_string(spin) + " is repeated");
    const RationalMatrix& corner = C[spin] = read_matrix(entry);
    require_size(entry, sizes, spin, corner.rows);
    require_size(entry, cross_sizes, spin, corner.columns);
  }
  for (const auto& [spin, size] : sizes)
    json.require(C.contains(spin), "spin " + std::to_string(spin) + " is missing");
  return C;
}

std::vector<Phase> read_neighbours(const std::vector<Json>& entries) {
  std::vector<Phase> phases(entries.size());
  for (std::size_t i = 0; i < phases.size(); ++i) {
    entries[i].allow_only({"along", "across", "F", "C", "G", "ceiling"});
    phases[i].along = entries[i].at("along").integer(0, std::ssize(phases) - 1);
    phases[i].across = entries[i].at("across").integer(0, std::ssize(phases) - 1);
  }
  for (std::size_t i = 0; i < phases.size(); ++i) {
    const Phase& along = phases[phases[i].along];
    const Phase& across = phases[phases[i].across];
    entries[i].require(along.along == i && across.across == i, "two steps along or across must lead back");
    entries[i].require(along.across == across.along, "the steps along and across must commute");
  }
  return phases;
}

void require_transposes(const Json& json, const std::string& name, const ByPair<RationalMatrix>& family,
                        const ByPair<RationalMatrix>& next) {
  if (const std::optional<Pair> pair = asymmetric_pair(family, next)) {
    json.at(name).fail("Temple's method needs " + name + "(a,b) to be the transpose of " + name +
                       "(b,a), which fails for " + spell(*pair));
  }
}

/// With `turns`, G must be fit to serve as F in the other direction.
void read_matrices(const std::vector<Json>& entries, const Model& ring, bool turns,
                   std::vector<Phase>& phases) {
  std::vector<Sizes> sizes(phases.size());
  std::vector<Sizes> cross_sizes(phases.size());
  const auto for_each_phase = [&](const auto& read) {
    for (std::size_t i = 0; i < phases.size(); ++i) read(entries[i], phases[i], i);
  };
  for_each_phase([&](const Json& json, Phase& phase, std::size_t i) {
    phase.F = read_family(json.at("F"), ring.spins(), ring.legal(), sizes[i], sizes[phase.along]);
  });
  for_each_phase([&](const Json& json, Phase& phase, std::size_t i) {
    require_transposes(json, "F", phase.F, phases[phase.along].F);
    phase.C = read_corners(json.at("C"), ring.spins(), sizes[i], cross_sizes[i]);
    json.require(json.find("ceiling").has_value() == entries[0].find("ceiling").has_value(),
                 "either every phase has a ceiling, or none has");
    if (const std::optional<Json> ceiling = json.find("ceiling")) {
      ceiling->allow_only({"u", "R"});
      phase.ceiling = {ceiling->at("u").rational(),
                       read_corners(ceiling->at("R"), ring.spins(), sizes[i], sizes[i])};
    }
  });
  for_each_phase([&](const Json& json, Phase& phase, std::size_t i) {
    if (const std::optional<Json> G = json.find("G")) {
      phase.G = read_family(*G, ring.spins(), ring.across(), cross_sizes[i], cross_sizes[phase.across]);
      return;
    }
    json.require(!turns, "rungs need G, since a quarter turn changes the model");
    json.require(phase.along == phase.across, "without G, along and across must be one phase");
    json.at("C").require(cross_sizes[i] == sizes[i] && cross_sizes[phase.across] == sizes[phase.across],
                         "without G, every C must be square");
  });
  for_each_phase([&](const Json& json, const Phase& phase, std::size_t /*i*/) {
    if (turns) require_transposes(json, "G", phase.G, phases[phase.across].G);
  });
}

/// Each ring needs the traces of the short ring, and that of the ring before with the exponent before that.
void read_lengths(const Json& json, TempleProof& proof) {
  proof.circumference = read_ring_length(json.at("circumference"));
  proof.short_ring = read_ring_length(json.at("short_ring"));
  proof.cross_ring = read_ring_length(json.at("cross_ring"));
  json.at("short_ring").require(proof.short_ring <= proof.circumference, "exceeds the circumference");
  if (!json.find("rungs")) return;
  std::vector<long> ladder = {proof.short_ring, proof.cross_ring};
  for (const Json& rung : json.at("rungs").items(0, limits::rungs)) {
    ladder.push_back(proof.rungs.emplace_back(read_ring_length(rung)));
    rung.require(ladder.back() >= proof.short_ring, "is shorter than the short ring");
  }
  ladder.push_back(proof.circumference);
  for (std::size_t i = 2; i < ladder.size(); ++i)
    json.at("rungs").require(ladder[i] >= ladder[i - 2], "a ring is shorter than the last but one before it");
}

}  // namespace

TempleProof TempleProof::read(const Json& json, const Model& model) {
  const std::optional<Json> list = json.find("phases");
  if (list) {
    json.allow_only(
        {"method", "ring", "circumference", "hints", "short_ring", "cross_ring", "rungs", "phases"});
  } else {
    json.allow_only({"method", "ring", "circumference", "F", "hints", "short_ring", "cross_ring", "C", "G",
                     "rungs", "ceiling"});
  }
  TempleProof proof;
  proof.ring = read_ring(json, model);
  read_lengths(json, proof);
  // Without a list, the proof's own matrices are one uniform phase.
  const std::vector<Json> entries = list ? list->items(1, limits::phases) : std::vector{json};
  proof.phases = list ? read_neighbours(entries) : std::vector<Phase>(1);
  const bool turns = !proof.rungs.empty() && !has_quarter_turn(model);
  read_matrices(entries, model.along(proof.ring), turns, proof.phases);
  return proof;
}

}  // namespace kappacert
