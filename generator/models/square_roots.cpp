#include "models/square_roots.hpp"

#include <bit>

#include "support/limits.hpp"

namespace kappacert {
namespace {

static_assert(limits::spins <= 64, "an equation holds its spins as the bits of one word");

bool is_square(const Integer& value) { return mpz_perfect_square_p(value.get_mpz_t()) != 0; }

/// The product, less the square factors that can be found without factorising.
Integer product_up_to_squares(const Integer& first, const Integer& second) {
  const Integer common = gcd(first, second);
  const Integer product = first / common * (second / common);
  return is_square(product) ? 1 : product;
}

}  // namespace

std::optional<Rational> rational_square_root(const Rational& value) {
  if (!is_square(value.get_num()) || !is_square(value.get_den())) return std::nullopt;
  return Rational(sqrt(value.get_num()), sqrt(value.get_den()));
}

void SiteFactorSolver::add(const Face& face, const Rational& radicand) {
  std::uint64_t spins = 0;
  for (const int spin : face) spins ^= std::uint64_t{1} << spin;
  std::vector<int> used;
  while (spins != 0 && equations_[std::countr_zero(spins)].spins != 0) {
    spins ^= equations_[used.emplace_back(std::countr_zero(spins))].spins;
  }
  if (spins == 0) return;
  Integer product = product_up_to_squares(radicand.get_num(), radicand.get_den());
  for (const int spin : used) product = product_up_to_squares(product, equations_[spin].product);
  equations_[std::countr_zero(spins)] = {spins, product};
}

std::vector<Integer> SiteFactorSolver::solve() const {
  std::vector<Integer> factors(equations_.size());
  for (std::size_t spin = equations_.size(); spin-- > 0;) {
    factors[spin] = equations_[spin].product;
    for (std::size_t later = spin + 1; later < equations_.size(); ++later) {
      if ((equations_[spin].spins >> later & 1) != 0) {
        factors[spin] = product_up_to_squares(factors[spin], factors[later]);
      }
    }
  }
  return factors;
}

}  // namespace kappacert
