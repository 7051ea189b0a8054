// Rules that are face models as they stand, with their symbols for spins.
#pragma once

#include "rule/recoding.hpp"

namespace kappacert {

/// Empty unless the rule fits on the faces of a square lattice.
std::optional<Model> plain_faces(const Rule& rule);

/// The same weights with the square roots of the pairs' weights taken, if rationals can hold them.
std::optional<Model> without_roots(const Model& model);

/// The face table that `expand` writes. Throws `Invalid`, with the reason, if there is none.
Model face_table_of(const Rule& rule);

/// Why the methods on rings do not apply, or empty if they do. `faces` are the rule's `plain_faces`.
std::string why_no_rings(const Rule& rule, const std::optional<Model>& faces);

/// The faces for the methods on rings, with side weights only where rationals cannot hold their roots. Throws
/// `Invalid`, with the reason, if those methods do not apply.
Model ring_model_of(const Rule& rule);

/// A face table whose weights are at least those of the model, and agree with them to 60 digits.
Model table_at_least(const Model& model);

/// A face table with both mirrors, as version 1 holds it. Throws `Invalid`, with the reason, if there is
/// none.
Model mirrored_table_of(const Rule& rule);

/// The bits between the heaviest face and the lightest, or a cap on them.
long weight_range(const Model& model);

}  // namespace kappacert
