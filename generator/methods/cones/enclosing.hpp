// From a draft to a proof, with as much memory as its cones need.
#pragma once

#include "methods/cones/draft.hpp"
#include "writing/certificate_text.hpp"

namespace kappacert {

double width_of(const Part& part);
ByHand<long> more_memory(ByHand<long> memory, ConeFailure failure);
bool is_affordable(const ConeDraft& draft, const ByHand<long>& memory, const Effort& effort);
/// Whether the matrices or the search are at fault, for a person.
std::string blame(const ConeDraft& draft, ConeFailure failure, const ByHand<long>& memory);
Part cone_part(const Rule& rule, const View& view, const Boundary& boundary, const ByHand<long>& memory,
               ConeBounds bounds);

/// Raises `memory` until there are cones, or until a search costs far more than the first and more than
/// `cheap_seconds`. It makes no search if sampled words show that there are none.
std::optional<ConeBounds> enclose_with_memory(ConeDraft& draft, ByHand<long>& memory, double cheap_seconds,
                                              Effort& effort, Resources& resources);

}  // namespace kappacert
