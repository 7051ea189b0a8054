// Reads the proof of a Temple certificate (docs/format.md).
#include "methods/temple/proof.hpp"
#include "reading/matrix.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

/// One for each spin that has a size. Their columns give the `cross_sizes`.
BySpin<RationalMatrix> read_corners(const Json& json, int spins, Sizes& sizes, Sizes& cross_sizes) {
  BySpin<RationalMatrix> C;
  for (const Json& entry : json.items(0, limits::spins)) {
    entry.allow_only({"spin", "rows", "diagonal", "scale"});
    const int spin = read_spin(entry.at("spin"), spins);
    entry.require(sizes.contains(spin), "spin " + std::to_string(spin) + " is in no legal pair");
    entry.require(!C.contains(spin), "spin " + std::to_string(spin) + " is repeated");
    const RationalMatrix& corner = C[spin] = read_matrix(entry);
    require_size(entry, sizes, spin, corner.rows);
    cross_sizes[spin] = corner.columns;
  }
  for (const auto& [spin, size] : sizes)
    json.require(C.contains(spin), "spin " + std::to_string(spin) + " is missing");
  return C;
}

}  // namespace

TempleProof TempleProof::read(const Json& json, const Model& model) {
  json.allow_only({"method", "ring", "circumference", "F", "hints", "short_ring", "cross_ring", "C", "G"});
  Sizes sizes;
  TempleProof proof{read_ring_matrices(json, model, sizes),
                    read_ring_length(json.at("short_ring")),
                    read_ring_length(json.at("cross_ring")),
                    {},
                    {}};
  json.at("short_ring").require(proof.short_ring <= proof.circumference, "exceeds the circumference");
  if (const std::optional<Pair> pair = asymmetric_pair(proof.F)) {
    json.at("F").fail("Temple's method needs F(a,b) to be the transpose of F(b,a), which fails for " +
                      spell(*pair));
  }
  Sizes cross_sizes;
  proof.C = read_corners(json.at("C"), model.spins(), sizes, cross_sizes);
  if (const std::optional<Json> G = json.find("G")) {
    proof.G = read_family(*G, model.spins(), model.along(proof.ring).across(), cross_sizes);
  } else {
    json.at("C").require(cross_sizes == sizes, "without G, every C must be square");
  }
  return proof;
}

}  // namespace kappacert
