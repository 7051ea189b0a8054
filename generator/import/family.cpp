#include "import/family.hpp"

#include "import/tensor_names.hpp"
#include "linear/fixed_matrix.hpp"

namespace kappacert {
namespace {

constexpr long double_bits = 53;

/// Each spin has one size, as the rows of F(a,·) and the columns of F(·,a).
void require_fitting_shapes(const ByPair<GivenMatrix>& given, const std::set<Pair>& pairs) {
  const auto describe = [&](const Pair& pair) {
    const auto& [matrix, name, source] = given.at(pair);
    return source + ": " + name + " is " + shape_text({matrix.rows, matrix.columns});
  };
  std::map<int, std::pair<long, Pair>> sizes;
  for (const auto& [pair, each] : given) {
    if (!pairs.contains(pair)) continue;
    for (const auto& [spin, size] : {std::pair{pair[0], each.matrix.rows}, {pair[1], each.matrix.columns}}) {
      const auto& [known, origin] = sizes.try_emplace(spin, size, pair).first->second;
      if (known == size) continue;
      throw Invalid(describe(pair) +
                    (origin == pair ? ", but must be square" : ", which does not fit " + describe(origin)) +
                    "; look for a row or column of labels, a decimal comma, or a transposed matrix");
    }
  }
}

}  // namespace

ByPair<RationalMatrix> complete_family(char letter, const ByPair<GivenMatrix>& given,
                                       const std::set<Pair>& pairs, const IndexNames& names,
                                       const Listener& note) {
  require_fitting_shapes(given, pairs);
  ByPair<RationalMatrix> family;
  for (const auto& [pair, each] : given) {
    if (pairs.contains(pair)) {
      family[pair] = each.matrix;
    } else if (std::ranges::count(each.matrix.entries, 0) < std::ssize(each.matrix.entries)) {
      note(each.name + " is left out because the pair is not legal");
    }
  }
  for (const auto& [a, b] : pairs) {
    if (given.contains({a, b})) continue;
    const std::string name = TensorSlot{letter, {a, b}}.name(names);
    if (!given.contains({b, a}) || !pairs.contains({b, a})) {
      throw Invalid(name +
                    " is missing; the model needs a matrix for each pair that is legal in this direction");
    }
    family[{a, b}] = transposed(given.at({b, a}).matrix);
    note(name + ": the transpose of " + given.at({b, a}).name);
  }
  return family;
}

ByPair<GivenMatrix> given_half_rows(const Tensors& tensors, const std::set<Pair>& legal,
                                    const Word& symbols) {
  if (tensors.A.empty()) return tensors.F;
  if (!tensors.F.empty()) throw Invalid("both F and A are given; give one of them");
  ByPair<GivenMatrix> F;
  for (const Pair& pair : legal) {
    const int symbol = symbols.at(pair[0]);
    if (!tensors.A.contains(symbol))
      throw Invalid(TensorSlot{'A', {symbol}}.name(tensors.names) + " is missing");
    F[pair] = tensors.A.at(symbol);
  }
  return F;
}

long given_bits(const ByPair<RationalMatrix>& family) {
  long bits = double_bits;
  for (const auto& [pair, matrix] : family) {
    for (const Rational& entry : matrix.entries) {
      // A large double ends in zeros.
      if (entry != 0)
        bits = std::max<long>(
            bits, bit_length(entry.get_num()) - static_cast<long>(mpz_scan1(entry.get_num_mpz_t(), 0)));
    }
  }
  return bits;
}

}  // namespace kappacert
