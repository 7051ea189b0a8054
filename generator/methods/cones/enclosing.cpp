#include "methods/cones/enclosing.hpp"

#include "methods/cones/proof.hpp"
#include "writing/decimals.hpp"

namespace kappacert {
namespace {

/// Beyond this, checking a certificate takes many minutes and gigabytes.
constexpr double most_bytes = 1e8;
constexpr long most_memory = 8;
constexpr double escalation_factor = 12;

}  // namespace

double width_of(const Part& part) {
  return Rational(part.claim.upper.value_or(0) - part.claim.lower.value_or(0)).get_d();
}

/// The left cones are much the cheaper, so they get more memory first.
ByHand<long> more_memory(ByHand<long> memory, ConeFailure failure) {
  const bool left =
      failure == ConeFailure::left_cones || (failure == ConeFailure::positivity && memory[0] <= memory[1]);
  ++memory[left ? rightwards : leftwards];
  // K has the modes of F, and more.
  if (failure == ConeFailure::left_cones) memory[leftwards] = std::max(memory[0], memory[1]);
  return memory;
}

std::string blame(const ConeDraft& draft, ConeFailure failure, const ByHand<long>& memory) {
  const double stray = draft.stray_on_words();
  if (!(stray < 1)) return "the matrices are at fault: they do not follow the weights of some words";
  return "the search for cones is at fault: the matrices are good to " + one_figure(stray) +
         " on sampled words, but " +
         (failure == ConeFailure::positivity ? "the cones were too wide" : "no cones were invariant") +
         " with a memory below " + std::to_string(std::max({memory[0], memory[1], 1L}));
}

bool is_affordable(const ConeDraft& draft, const ByHand<long>& memory, const Effort& effort) {
  return std::max(memory[0], memory[1]) <= most_memory && draft.usual_bytes(memory) <= most_bytes &&
         effort.allows(draft.usual_seconds(memory));
}

Part cone_part(const Rule& rule, const View& view, const Boundary& boundary, const ByHand<long>& memory,
               ConeBounds bounds) {
  const long sites = rule.lattice.sites();
  const long places = std::max(decimal_places(bounds.L), decimal_places(bounds.U)) + (sites == 1 ? 0 : 1);
  Claim claim = {root_rounded_to(bounds.L, sites, places, Round::down),
                 root_rounded_to(bounds.U, sites, places, Round::up)};
  if (claim.lower == 0) claim.lower.reset();
  return {claim, proof_text(ConeProof::method, view, std::move(bounds.members)),
          "cones, " + std::to_string(boundary.links[0].size()) +
              " spins, n = " + std::to_string(boundary.largest_size()) + ", memory " +
              std::to_string(memory[0]) + " and " + std::to_string(memory[1])};
}

std::optional<ConeBounds> enclose_with_memory(ConeDraft& draft, ByHand<long>& memory, double cheap_seconds,
                                              Effort& effort, Resources& resources) {
  if (!(draft.stray_on_words() < 1)) return std::nullopt;
  const double dearest = std::max(cheap_seconds, escalation_factor * draft.usual_seconds(memory));
  while (is_affordable(draft, memory, effort) && draft.usual_seconds(memory) <= dearest) {
    if (std::optional<ConeBounds> bounds = draft.enclose(memory, effort, resources)) return bounds;
    memory = more_memory(memory, draft.failure);
  }
  return std::nullopt;
}

}  // namespace kappacert
