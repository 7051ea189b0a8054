// Reads the proof of a cone certificate (docs/format.md).
#include "methods/cones/proof.hpp"
#include "reading/matrix.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

Rational read_multiplier(const Json& json) {
  Rational multiplier = json.rational();
  json.require(multiplier >= 0, "a multiplier must not be negative");
  return multiplier;
}

/// The spin of an entry that holds a square matrix of that spin's size.
int read_owner(const Json& entry, const RationalMatrix& matrix, int spins, const Sizes& sizes) {
  const int spin = read_spin(entry.at("spin"), spins);
  entry.require(sizes.contains(spin), "spin " + std::to_string(spin) + " is in no legal pair");
  entry.require(matrix.rows == sizes.at(spin) && matrix.columns == matrix.rows,
                "expected a square matrix of size " + std::to_string(sizes.at(spin)));
  return spin;
}

BySpin<RationalMatrix> read_frames(const Json& json, int spins, const Sizes& sizes, const Sizes& enlarged) {
  BySpin<RationalMatrix> H;
  for (const Json& entry : json.items(std::ssize(sizes), std::ssize(sizes))) {
    entry.allow_only({"spin", "rows", "row_exponents", "column_exponents"});
    RationalMatrix frame = read_graded_matrix(entry);
    const int spin = read_owner(entry, frame, spins, enlarged);
    entry.require(frame.rows >= sizes.at(spin), "the matrices F of this spin are larger than its K");
    entry.require(H.emplace(spin, std::move(frame)).second, "spin " + std::to_string(spin) + " is repeated");
  }
  return H;
}

/// `pairs` are read from the cone's spin to the next one.
std::vector<Cone> read_cones(const Json& json, int spins, const std::set<Pair>& pairs, const Sizes& sizes) {
  const std::vector<Json> entries = json.items(1, limits::values);
  std::vector<Cone> cones;
  std::set<int> served;
  for (const Json& entry : entries) {
    entry.allow_only({"spin", "next", "multipliers", "rows", "row_exponents", "column_exponents"});
    Cone& cone = cones.emplace_back();
    cone.basis = read_graded_matrix(entry, MatrixShape::upper_triangular);
    served.insert(cone.spin = read_owner(entry, cone.basis, spins, sizes));
  }
  json.require(served.size() == sizes.size(), "a spin has no cone");
  for (std::size_t i = 0; i < cones.size(); ++i) {
    const Word following = successors(pairs, cones[i].spin);
    const std::vector<Json> targets =
        entries[i].at("next").items(std::ssize(following), std::ssize(following));
    const std::vector<Json> multipliers =
        entries[i].at("multipliers").items(std::ssize(following), std::ssize(following));
    for (std::size_t k = 0; k < following.size(); ++k) {
      const long target = targets[k].integer(0, std::ssize(cones) - 1);
      targets[k].require(cones[target].spin == following[k],
                         "expected a cone of spin " + std::to_string(following[k]));
      cones[i].next[following[k]] = {target, read_multiplier(multipliers[k])};
    }
  }
  return cones;
}

BySpin<std::vector<long>> numbers_by_spin(const std::vector<Cone>& cones) {
  BySpin<std::vector<long>> numbers;
  for (long i = 0; i < std::ssize(cones); ++i) numbers[cones[i].spin].push_back(i);
  return numbers;
}

std::vector<Meeting> read_meetings(const Json& json, const Model& model, const ConeProof& proof) {
  // The file must be known to hold them all before they take any memory.
  auto right = numbers_by_spin(proof.right);
  long count = 0;
  for (const Cone& cone : proof.left) {
    for (const auto& [spin, step] : cone.next) count += std::ssize(right[spin]);
  }
  const std::vector<Json> entries = json.items(count, count);
  std::vector<Meeting> meetings = list_meetings(model, proof.left, proof.right);
  for (std::size_t i = 0; i < meetings.size(); ++i) {
    const std::vector<Json> halves = entries.at(i).items(2, 2);
    meetings[i].multipliers = {read_multiplier(halves[0]), read_multiplier(halves[1])};
  }
  return meetings;
}

}  // namespace

std::vector<Meeting> list_meetings(const Model& model, const std::vector<Cone>& left,
                                   const std::vector<Cone>& right) {
  auto lefts = numbers_by_spin(left);
  auto rights = numbers_by_spin(right);
  std::vector<Meeting> meetings;
  for (const auto& [a, b] : model.legal()) {
    for (const long v : rights[b]) {
      for (const long u : lefts[a]) meetings.push_back({u, v, {}});
    }
  }
  return meetings;
}

ConeProof ConeProof::read(const Json& json, const Model& model) {
  json.allow_only({"method", "L", "U", "F", "H", "left", "right", "multipliers"});
  json.require(!model.faces().empty(),
               "no face survives trimming, so the growth rate is 0 and there are no cones");
  ConeProof proof;
  proof.L = json.at("L").rational();
  proof.U = json.at("U").rational();
  json.at("L").require(proof.L >= 0, "must not be negative");
  json.at("U").require(proof.U > proof.L, "must be above L");
  Sizes sizes;
  proof.F = read_family(json.at("F"), model.spins(), model.legal(), sizes, sizes, Entries::graded);
  Sizes enlarged;
  for (const auto& [spin, below] : model.across()) enlarged[spin] += sizes.at(below);
  std::set<Pair> leftwards;
  for (const auto& [a, b] : model.legal()) leftwards.insert({b, a});
  proof.H = read_frames(json.at("H"), model.spins(), sizes, enlarged);
  proof.left = read_cones(json.at("left"), model.spins(), model.legal(), sizes);
  proof.right = read_cones(json.at("right"), model.spins(), leftwards, enlarged);
  proof.meetings = read_meetings(json.at("multipliers"), model, proof);
  return proof;
}

}  // namespace kappacert
