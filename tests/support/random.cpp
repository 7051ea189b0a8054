#include "support/random.hpp"

#include "support/exact.hpp"

namespace kappacert::testing {
namespace {

/// Replaces F(a,b) by P(a) F(a,b) P(b)⁻¹, which keeps every ψ. Each P(a) scales and shears.
void change_bases(Random& random, ByPair<RationalMatrix>& F, const Sizes& sizes, long decades, long shear) {
  for (const auto& [spin, size] : sizes) {
    for (long i = 0; i < size; ++i) {
      RationalMatrix forward = identity(size);
      RationalMatrix inverse = identity(size);
      const Rational scale = power_of_ten(pick(random, -decades, decades));
      entry(forward, i, i) = scale;
      entry(inverse, i, i) = 1 / scale;
      if (const long j = (i + 1) % size; j != i) {
        entry(forward, i, j) = pick(random, -shear, shear);
        entry(inverse, i, j) = -forward.at(i, j) / scale;
      }
      for (auto& [pair, matrix] : F) {
        if (pair[0] == spin) matrix = product(forward, matrix);
        if (pair[1] == spin) matrix = product(matrix, inverse);
      }
    }
  }
}

void make_symmetric(ByPair<RationalMatrix>& F) {
  for (auto& [pair, matrix] : F) {
    for (long i = 0; i < matrix.rows; ++i) {
      for (long j = 0; j < matrix.columns; ++j) entry(F.at({pair[1], pair[0]}), j, i) = matrix.at(i, j);
    }
  }
}

}  // namespace

long pick(Random& random, long least, long most) {
  return least + static_cast<long>(random() % static_cast<std::uint64_t>(most - least + 1));
}

RationalMatrix random_matrix(Random& random, long rows, long columns, long least) {
  RationalMatrix matrix = zeros(rows, columns);
  for (Rational& value : matrix.entries) {
    value = pick(random, least, 9);
    value /= pick(random, 1, 4);
  }
  return matrix;
}

Model random_model(Random& random, int spins) {
  Faces faces;
  Vector site_weights(spins, 1);
  const long unused = spins > 2 && pick(random, 0, 3) == 0 ? pick(random, 0, spins - 1) : -1;
  const long one_in = pick(random, 1, 2L * spins);
  while (faces.empty()) {
    for (const Word& word : all_words(spins, 4)) {
      const auto [a, b, c, d] = Face{word[0], word[1], word[2], word[3]};
      const std::set<Face> images = {{a, b, c, d}, {b, a, d, c}, {c, d, a, b}, {d, c, b, a}};
      if (*images.begin() != Face{a, b, c, d} || a == unused || b == unused || c == unused || d == unused)
        continue;
      if (pick(random, 0, one_in) > 1) continue;
      const Rational weight = random_matrix(random, 1, 1, 1).at(0, 0);
      for (const Face& face : images) faces[face] = weight;
    }
  }
  if (pick(random, 0, 1) == 0) {
    for (Rational& weight : site_weights) weight = exact_power(Rational(pick(random, 2, 4)) / 3, 4);
  }
  return {"random", faces, site_weights};
}

Sizes random_sizes(Random& random, const std::set<Pair>& pairs, long largest) {
  Sizes sizes;
  for (const Pair& pair : pairs) sizes[pair[0]] = pick(random, 1, largest);
  return sizes;
}

ByPair<RationalMatrix> random_family(Random& random, const std::set<Pair>& pairs, const Sizes& sizes,
                                     Style style) {
  ByPair<RationalMatrix> F;
  for (const Pair& pair : pairs) {
    F[pair] =
        random_matrix(random, sizes.at(pair[0]), sizes.at(pair[1]), style == Style::mixed_signs ? -3 : 1);
  }
  if (style == Style::symmetric || style == Style::mixed_signs) make_symmetric(F);
  if (style == Style::cancelling) change_bases(random, F, sizes, 0, 1'000'000);
  if (style == Style::badly_scaled) {
    change_bases(random, F, sizes, 200, 0);
    const long decades = pick(random, -190, 190);
    for (auto& [pair, matrix] : F) {
      const Rational scale = power_of_ten(decades + pick(random, -9, 9));
      for (Rational& value : matrix.entries) value *= scale;
    }
  }
  return F;
}

EnumerationCertificate random_certificate(Random& random, int spins, long circumference, Style style,
                                          long largest_side) {
  EnumerationCertificate certificate;
  certificate.model = random_model(random, spins);
  certificate.claim.upper = 1;
  certificate.proof.ring = pick(random, 0, 1) == 0 ? Ring::row : Ring::column;
  certificate.proof.circumference = circumference;
  const std::set<Pair> pairs = legal_pairs(certificate.model, certificate.proof.ring);
  certificate.proof.F = random_family(random, pairs, random_sizes(random, pairs, largest_side), style);
  return certificate;
}

TempleCertificate random_temple_certificate(Random& random, int spins, Style style, long largest_side) {
  const auto [model, claim, matrices] = random_certificate(random, spins, 2, style, largest_side);
  Phase phase{0, 0, matrices.F, {}, {}, {}};
  Sizes sizes;
  for (const auto& [pair, matrix] : phase.F) sizes[pair[0]] = matrix.rows;
  Sizes cross_sizes = sizes;
  if (pick(random, 0, 1) == 0) {
    const std::set<Pair> facing = legal_pairs(model, other(matrices.ring));
    cross_sizes = random_sizes(random, facing, largest_side + 1);
    phase.G = random_family(random, facing, cross_sizes, Style::asymmetric);
  }
  for (const auto& [spin, size] : sizes) phase.C[spin] = random_matrix(random, size, cross_sizes.at(spin), 1);
  return {model, claim, {matrices.ring, 2, 2, 2, {}, {phase}}};
}

TempleCertificate random_phases(Random& random, int spins) {
  const std::vector<std::vector<std::array<std::size_t, 2>>> layouts = {{{0, 0}, {1, 1}},
                                                                        {{1, 1}, {0, 0}},
                                                                        {{1, 0}, {0, 1}},
                                                                        {{0, 1}, {1, 0}},
                                                                        {{2, 1}, {3, 0}, {0, 3}, {1, 2}}};
  TempleCertificate certificate = random_temple_certificate(random, spins, Style::symmetric, 1);
  const std::set<Pair> legal = legal_pairs(certificate.model, certificate.proof.ring);
  const std::set<Pair> facing = legal_pairs(certificate.model, other(certificate.proof.ring));
  std::vector<Phase>& phases = certificate.proof.phases = {};
  std::vector<Sizes> sizes;
  std::vector<Sizes> cross_sizes;
  for (const auto& [along, across] : layouts.at(pick(random, 0, 4))) {
    phases.push_back({along, across, {}, {}, {}, {}});
    sizes.push_back(random_sizes(random, legal, 4 - spins));
    cross_sizes.push_back(random_sizes(random, legal, 2));
  }
  for (std::size_t i = 0; i < phases.size(); ++i) {
    Phase& phase = phases[i];
    for (const auto& [a, b] : legal) {
      RationalMatrix F = random_matrix(random, sizes[i].at(a), sizes[phase.along].at(b), -3);
      if (a == b && phase.along == i) F = product(F, transpose(F));
      phases[phase.along].F[{b, a}] = transpose(F);
      phase.F[{a, b}] = F;
      phase.C[a] = random_matrix(random, sizes[i].at(a), cross_sizes[i].at(a), 1);
    }
    for (const auto& [a, b] : facing)
      phase.G[{a, b}] = random_matrix(random, cross_sizes[i].at(a), cross_sizes[phase.across].at(b), 1);
  }
  return certificate;
}

}  // namespace kappacert::testing
