// The definitions of docs/mathematics.md by brute force in exact rationals. It calls nothing of the proofs.
#pragma once

#include "verdict/certificate.hpp"

namespace kappacert::testing {

using Vector = std::vector<Rational>;

RationalMatrix zeros(long rows, long columns);
RationalMatrix identity(long side);
Rational& entry(RationalMatrix& matrix, long row, long column);
RationalMatrix product(const RationalMatrix& left, const RationalMatrix& right);
RationalMatrix transpose(const RationalMatrix& matrix);
Rational dot(const Vector& left, const Vector& right);
Vector image(const RationalMatrix& matrix, const Vector& vector);
Rational trace_of_power(const RationalMatrix& matrix, long exponent);
Rational exact_power(const Rational& base, long exponent);

/// The nearest number strictly below or above value^(1/degree) that has about `digits` significant digits.
Rational beside_root(const Rational& value, long degree, Round side, long digits);

/// Whether the ball is finite, contains the value, and has a radius below 2^-bits of it.
bool encloses(const Ball& ball, const Rational& value, long bits);

/// Every word of `length` spins, in lexicographic order.
std::vector<Word> all_words(int spins, long length);

/// Every face on `spins` spins, with this weight.
Faces all_faces(int spins, const Rational& weight = 1);

/// The positive w(s,s';t,t'). The site weights must be fourth powers.
std::map<Face, Rational> exact_weights(const Model& model, Ring ring);

std::set<Pair> legal_pairs(const Model& model, Ring ring);

/// In lexicographic order.
std::vector<Word> legal_states(const Model& model, Ring ring, long length);

/// V on the legal states.
RationalMatrix transfer_matrix(const Model& model, Ring ring, long length);

/// ψ and Vψ at every legal state of a certificate's ring.
struct ExactRing {
  ExactRing(const Model& model, const RingMatrices& matrices);
  template <class Method>
  explicit ExactRing(const Certified<Method>& certificate)
      : ExactRing(certificate.model, certificate.proof) {}

  /// The maximum of Vψ/ψ, or nothing if some ψ is not positive.
  [[nodiscard]] std::optional<Rational> largest_ratio() const;
  /// Whether the state is legal and breaks a hypothesis of Theorem 1.
  [[nodiscard]] bool fails_at(const Word& state, const Rational& upper) const;

  std::vector<Word> states;
  Vector psi, v_psi;
};

}  // namespace kappacert::testing
