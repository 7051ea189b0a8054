#include "import/misfit.hpp"

#include <cmath>
#include <random>

#include "boundary/boundary.hpp"
#include "linear/rounded_family.hpp"

namespace kappacert {
namespace {

constexpr int periodic_words = 8, most_periods = 16;
constexpr long least_period = 24;
/// Rounding errors hide anything smaller.
constexpr double least_misfit = 1e-15;
constexpr double work_for_each_product = 500;
constexpr long bits_before_doubles = 200;

/// The first closed stretch of a random walk that is long enough, with its first spin at its end again.
Word periodic_word(const Model& model, std::mt19937& engine) {
  Word walk = {std::next(model.legal().begin(), static_cast<long>(engine() % model.legal().size()))->at(0)};
  while (true) {
    const Word next = successors(model.legal(), walk.back());
    walk.push_back(next[engine() % next.size()]);
    const auto last_start = walk.end() - std::min(least_period, std::ssize(walk));
    if (const auto start = std::find(walk.begin(), last_start, walk.back()); start != last_start)
      return {start, walk.end()};
  }
}

/// The logarithm of the growth for each site, as `step` takes a row along the word again and again.
template <class Step>
double growth_along(const Word& word, long size, Step step) {
  Precise row(Vector::LinSpaced(size, 1, 2).cwiseSqrt().transpose(), 0);
  double growth = 0;
  for (int period = 0; period < most_periods; ++period) {
    double sum = 0;
    for (std::size_t i = 0; i + 1 < word.size(); ++i) {
      const Dense image = step(row, Pair{word[i], word[i + 1]}).doubles();
      if (!std::isnormal(image.norm())) return NAN;
      sum += std::log(image.norm()) / static_cast<double>(word.size() - 1);
      row = Precise(image / image.norm(), 0);
    }
    if (std::abs(std::exchange(growth, sum) - sum) < least_misfit) break;
  }
  return growth;
}

}  // namespace

ByPair<Precise> scaled_family(const ByPair<RationalMatrix>& family, long bits) {
  const long places = bits > 0 ? bits : bits_before_doubles;
  ByPair<Precise> result;
  RoundedFamily rounded(family, places);
  for (auto& [pair, matrix] : rounded.matrices)
    result[pair] = Precise(std::move(matrix), places).with_bits(bits);
  return result;
}

double sampling_work(const Model& model, const ByPair<RationalMatrix>& F) {
  double work = 0;
  for (const auto& [face, weight] : model.faces())
    work += static_cast<double>(F.at({face[2], face[3]}).entries.size()) + work_for_each_product;
  return work / static_cast<double>(F.size());
}

double misfit_of(const Model& model, const ByPair<Precise>& F) {
  const Enlarged K(model, F);
  const auto size_of = [&](int spin) { return F.lower_bound({spin, 0})->second.rows(); };
  std::mt19937 engine;  // the same words in every run
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  for (int count = 0; count < periodic_words; ++count) {
    const Word word = periodic_word(model, engine);
    long enlarged_size = 0;
    for (const int below : successors(model.across(), word[0])) enlarged_size += size_of(below);
    const double factor =
        growth_along(word, enlarged_size,
                     [&](const Precise& row, const Pair& pair) { return K.after(row, rightwards, pair); }) -
        growth_along(word, size_of(word[0]),
                     [&](const Precise& row, const Pair& pair) { return row * F.at(pair); });
    if (std::isnan(factor)) return HUGE_VAL;
    least = std::min(least, factor);
    most = std::max(most, factor);
  }
  return std::max(least_misfit, most - least);
}

}  // namespace kappacert
