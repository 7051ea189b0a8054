#include "support/exact.hpp"

#include <algorithm>
#include <stdexcept>

namespace kappacert::testing {
namespace {

Integer floor_of_root(const Integer& value, long degree) {
  Integer result;
  mpz_root(result.get_mpz_t(), value.get_mpz_t(), degree);
  return result;
}

Rational fourth_root(const Rational& value) {
  Rational result(floor_of_root(value.get_num(), 4), floor_of_root(value.get_den(), 4));
  if (exact_power(result, 4) != value) throw std::logic_error("a site weight is not a fourth power");
  return result;
}

Rational diagonal_sum(const RationalMatrix& matrix) {
  Rational sum;
  for (long i = 0; i < matrix.rows; ++i) sum += matrix.at(i, i);
  return sum;
}

/// Calls `visit(τ, V(σ,τ))` for each τ that continues `tau` and has V(σ,τ) > 0.
template <class Visit>
void for_each_neighbour(const std::map<Face, Rational>& weights, int spins, const Word& sigma, Word& tau,
                        const Rational& so_far, const Visit& visit) {
  const std::size_t i = tau.size();
  if (i == sigma.size()) {
    const auto closing = weights.find({sigma.back(), sigma.front(), tau.back(), tau.front()});
    if (closing != weights.end()) visit(tau, so_far * closing->second);
    return;
  }
  for (int spin = 0; spin < spins; ++spin) {
    const auto face = i == 0 ? weights.begin() : weights.find({sigma[i - 1], sigma[i], tau.back(), spin});
    if (face == weights.end()) continue;
    tau.push_back(spin);
    for_each_neighbour(weights, spins, sigma, tau, i == 0 ? so_far : so_far * face->second, visit);
    tau.pop_back();
  }
}

/// Calls `visit(row, column, value)` for each positive entry of V.
template <class Visit>
void for_each_transfer(const Model& model, Ring ring, const std::vector<Word>& states, const Visit& visit) {
  const std::map<Face, Rational> weights = exact_weights(model, ring);
  for (long row = 0; row < std::ssize(states); ++row) {
    Word start;
    for_each_neighbour(
        weights, model.spins(), states[row], start, 1, [&](const Word& tau, const Rational& value) {
          visit(row, std::lower_bound(states.begin(), states.end(), tau) - states.begin(), value);
        });
  }
}

}  // namespace

RationalMatrix zeros(long rows, long columns) { return {rows, columns, Vector(rows * columns)}; }

RationalMatrix identity(long side) {
  RationalMatrix result = zeros(side, side);
  for (long i = 0; i < side; ++i) entry(result, i, i) = 1;
  return result;
}

Rational& entry(RationalMatrix& matrix, long row, long column) {
  return matrix.entries.at(row * matrix.columns + column);
}

RationalMatrix product(const RationalMatrix& left, const RationalMatrix& right) {
  if (left.columns != right.rows) throw std::logic_error("the shapes do not fit");
  RationalMatrix result = zeros(left.rows, right.columns);
  for (long i = 0; i < left.rows; ++i) {
    for (long k = 0; k < left.columns; ++k) {
      const Rational& factor = left.at(i, k);
      if (factor == 0) continue;
      for (long j = 0; j < right.columns; ++j) entry(result, i, j) += factor * right.at(k, j);
    }
  }
  return result;
}

RationalMatrix transpose(const RationalMatrix& matrix) {
  RationalMatrix result = zeros(matrix.columns, matrix.rows);
  for (long i = 0; i < matrix.rows; ++i) {
    for (long j = 0; j < matrix.columns; ++j) entry(result, j, i) = matrix.at(i, j);
  }
  return result;
}

Rational dot(const Vector& left, const Vector& right) {
  return product({1, std::ssize(left), left}, {std::ssize(right), 1, right}).at(0, 0);
}

Vector image(const RationalMatrix& matrix, const Vector& vector) {
  return product(matrix, {std::ssize(vector), 1, vector}).entries;
}

Rational trace_of_power(const RationalMatrix& matrix, long exponent) {
  RationalMatrix half = identity(matrix.rows);
  for (long step = 0; step < exponent / 2; ++step) half = product(half, matrix);
  return dot((exponent % 2 == 0 ? half : product(half, matrix)).entries, transpose(half).entries);
}

Rational exact_power(const Rational& base, long exponent) {
  Rational result = 1;
  for (long step = 0; step < exponent; ++step) result *= base;
  return result;
}

Rational beside_root(const Rational& value, long degree, Round side, long digits) {
  const long magnitude = std::ssize(value.get_num().get_str()) - std::ssize(value.get_den().get_str());
  const Rational unit = power_of_ten(magnitude / degree - digits);
  const Integer scaled(Rational(value / exact_power(unit, degree)));
  const Rational below = floor_of_root(scaled, degree) * unit;
  if (side == Round::up) return below + unit;
  return exact_power(below, degree) == value ? below - unit : below;
}

bool encloses(const Ball& ball, const Rational& value, long bits) {
  if (arb_is_finite(ball.get()) == 0) return false;
  fmpq exact;
  fmpq_init(&exact);
  fmpq_set_mpq(&exact, value.get_mpq_t());
  const bool contains = arb_contains_fmpq(ball.get(), &exact) != 0;
  fmpq_clear(&exact);
  return contains && (value == 0 || arb_rel_accuracy_bits(ball.get()) >= bits);
}

std::vector<Word> all_words(int spins, long length) {
  if (length == 0) return {Word()};
  std::vector<Word> words;
  for (const Word& shorter : all_words(spins, length - 1)) {
    for (int spin = 0; spin < spins; ++spin) words.emplace_back(shorter).push_back(spin);
  }
  return words;
}

Faces all_faces(int spins, const Rational& weight) {
  Faces faces;
  for (const Word& face : all_words(spins, 4)) faces[{face[0], face[1], face[2], face[3]}] = weight;
  return faces;
}

std::map<Face, Rational> exact_weights(const Model& model, Ring ring) {
  std::map<Face, Rational> weights;
  for (const auto& [face, weight] : model.faces()) {
    const auto [top_left, top_right, bottom_left, bottom_right] = face;
    Rational& full = weights[ring == Ring::row ? face : Face{top_left, bottom_left, top_right, bottom_right}];
    full = weight;
    for (const int spin : face) full *= fourth_root(model.site_weights().at(spin));
  }
  return weights;
}

std::set<Pair> legal_pairs(const Model& model, Ring ring) {
  std::set<Pair> pairs;
  for (const auto& [face, weight] : model.faces()) pairs.insert({face[0], face[ring == Ring::row ? 1 : 2]});
  return pairs;
}

std::vector<Word> legal_states(const Model& model, Ring ring, long length) {
  const std::set<Pair> pairs = legal_pairs(model, ring);
  std::vector<Word> states = all_words(model.spins(), length);
  std::erase_if(states, [&](const Word& state) {
    for (long i = 0; i < length; ++i) {
      if (!pairs.contains({state[i], state[(i + 1) % length]})) return true;
    }
    return false;
  });
  return states;
}

RationalMatrix transfer_matrix(const Model& model, Ring ring, long length) {
  const std::vector<Word> states = legal_states(model, ring, length);
  RationalMatrix V = zeros(std::ssize(states), std::ssize(states));
  for_each_transfer(model, ring, states,
                    [&](long row, long column, const Rational& value) { entry(V, row, column) = value; });
  return V;
}

ExactRing::ExactRing(const Model& model, const RingMatrices& matrices)
    : states(legal_states(model, matrices.ring, matrices.circumference)), v_psi(states.size()) {
  for (const Word& state : states) {
    RationalMatrix around = matrices.F.at({state.back(), state.front()});
    for (std::size_t i = 0; i + 1 < state.size(); ++i) {
      around = product(around, matrices.F.at({state[i], state[i + 1]}));
    }
    psi.push_back(diagonal_sum(around));
  }
  for_each_transfer(model, matrices.ring, states,
                    [&](long row, long column, const Rational& value) { v_psi[row] += value * psi[column]; });
}

std::optional<Rational> ExactRing::largest_ratio() const {
  Rational largest;
  for (std::size_t i = 0; i < states.size(); ++i) {
    if (psi[i] <= 0) return std::nullopt;
    largest = std::max<Rational>(largest, v_psi[i] / psi[i]);
  }
  return largest;
}

bool ExactRing::fails_at(const Word& state, const Rational& upper) const {
  const auto i = std::find(states.begin(), states.end(), state) - states.begin();
  if (i == std::ssize(states)) return false;
  return psi[i] <= 0 || v_psi[i] > exact_power(upper, std::ssize(state)) * psi[i];
}

}  // namespace kappacert::testing
