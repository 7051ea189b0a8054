// Seeded random models and certificates, the same with any standard library.
#pragma once

#include <random>

#include "verdict/certificate.hpp"

namespace kappacert::testing {

using Random = std::mt19937_64;
using Sizes = std::map<int, long>;

/// From `least` to `most`, both included.
long pick(Random& random, long least, long most);

/// Entries are fractions with a numerator from `least` to 9 and a denominator from 1 to 4.
RationalMatrix random_matrix(Random& random, long rows, long columns, long least);

/// It has both mirrors and seldom a quarter turn. It may have zero faces, site weights (fourth powers) and
/// an unused spin.
Model random_model(Random& random, int spins);

/// From 1 to `largest`, for each spin of the pairs.
Sizes random_sizes(Random& random, const std::set<Pair>& pairs, long largest);

enum class Style {
  symmetric,     // positive, with F(a,b) = F(b,a)ᵀ
  asymmetric,    // positive
  mixed_signs,   // symmetric; ψ is often not positive
  badly_scaled,  // positive, from 1e-600 to 1e600
  cancelling,    // ψ is positive, but far smaller than its terms
};
inline constexpr std::array styles = {Style::symmetric, Style::asymmetric, Style::mixed_signs,
                                      Style::badly_scaled, Style::cancelling};

ByPair<RationalMatrix> random_family(Random& random, const std::set<Pair>& pairs, const Sizes& sizes,
                                     Style style);

/// A Collatz-Wielandt certificate with a random model, ring direction and F. It claims κ ≤ 1.
EnumerationCertificate random_certificate(Random& random, int spins, long circumference, Style style,
                                          long largest_side = 3);

/// A Temple certificate with m = r = p = 2, rectangular C, and G in one case of two. It claims κ ≤ 1.
TempleCertificate random_temple_certificate(Random& random, int spins, Style style, long largest_side = 2);

/// The same with two or four phases, uniform or on sublattices, each with sizes of its own.
TempleCertificate random_phases(Random& random, int spins);

}  // namespace kappacert::testing
