// Moves irrational square roots from faces into site weights (docs/models.md, "Square roots").
#pragma once

#include <cstdint>
#include <optional>

#include "model/model.hpp"

namespace kappacert {

std::optional<Rational> rational_square_root(const Rational& value);

/// Looks for one integer s for each spin, such that each face's radicand times the s of its four corners is a
/// square. Up to squares, that is a linear system over the field of two elements, with rationals on the
/// right.
class SiteFactorSolver {
 public:
  explicit SiteFactorSolver(int spins) : equations_(spins) {}

  /// Keeps the face's equation if it is independent of those before it.
  void add(const Face& face, const Rational& radicand);
  /// Solves the equations kept. If that fails on another face, nothing solves them all.
  [[nodiscard]] std::vector<Integer> solve() const;

 private:
  struct Equation {
    std::uint64_t spins = 0;
    Integer product = 1;
  };
  std::vector<Equation> equations_;  // by their lowest spin
};

}  // namespace kappacert
