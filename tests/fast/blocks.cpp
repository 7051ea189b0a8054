// What the fast engine assumes about blocks of states, against brute force.
#include <catch2/catch.hpp>

#include "methods/collatz_wielandt/fast/completions.hpp"
#include "methods/collatz_wielandt/fast/endings.hpp"
#include "support/exact.hpp"
#include "support/random.hpp"

namespace kappacert::testing {
namespace {

Word least_rotation(Word state) {
  Word least = state;
  for (std::size_t turn = 0; turn < state.size(); ++turn) {
    std::rotate(state.begin(), state.begin() + 1, state.end());
    least = std::min(least, state);
  }
  return least;
}

/// For a word that starts a least rotation, this is the length of its longest Lyndon prefix.
long least_period(const Word& word) {
  long period = 1;
  while (!std::equal(word.begin() + period, word.end(), word.begin())) ++period;
  return period;
}

bool holds(const fast::Envelope& envelope, const fast::Rounded& matrix, double scale) {
  bool inside = envelope.low.size() == matrix.value.size();
  for (std::size_t i = 0; inside && i < matrix.value.size(); ++i) {
    const double value = scale * matrix.value[i];
    inside = envelope.low[i] <= value && value <= envelope.high[i] &&
             scale * matrix.magnitude[i] <= envelope.magnitude[i];
  }
  return inside;
}

/// Whether a leaf holds the border, and so does each node above that leaf.
bool holds(const fast::BorderTree& tree, const fast::Rounded& border, double scale, std::size_t node) {
  if (!holds(tree.at(node), border, scale)) return false;
  return 2 * node >= tree.size() || holds(tree, border, scale, 2 * node) ||
         holds(tree, border, scale, 2 * node + 1);
}

}  // namespace

TEST_CASE("a block counts the states whose least rotation starts with its prefix") {
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    const int spins = 2 + seed % 3;
    const long m = 2 * pick(random, 1, 7 - spins);
    const Model model = random_model(random, spins);
    std::map<Word, std::uint64_t> counts;
    for (const Word& state : legal_states(model, Ring::column, m)) {
      const Word least = least_rotation(state);
      for (long length = m / 2 + 1; length <= m; ++length) ++counts[{least.begin(), least.begin() + length}];
    }
    const Model ring = model.along(Ring::column);
    for (const auto& [prefix, count] : counts) {
      CAPTURE(seed, prefix);
      REQUIRE(fast::count_completions(ring, prefix, least_period(prefix), m) == count);
    }
  }
}

TEST_CASE("the envelopes found for a start hold the ending of every least rotation") {
  const fast::Kernels kernels = fast::chosen_kernels();
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const int spins = 2 + seed % 2;
    const long m = spins == 2 ? 10 : 6;
    const EnumerationCertificate certificate = random_certificate(random, spins, m, Style::asymmetric, 2);
    const fast::Alphabet alphabet = fast::make_alphabet(certificate);
    Options options;
    options.threads = 1 + seed % 3;
    Resources resources(options);
    const fast::EndingTable table(certificate.model.along(certificate.proof.ring), alphabet, kernels, m - 1,
                                  resources);
    fast::PathProducts products(alphabet.backward, kernels);
    for (const Word& state : legal_states(certificate.model, certificate.proof.ring, m)) {
      if (state != least_rotation(state)) continue;
      Word backwards = {state[0]};
      for (long known = m; known > 1; --known) {
        CAPTURE(seed, state, known);
        backwards.push_back(state[known - 1]);
        const fast::Product& ending = products.along(backwards);
        fast::Rounded border;
        copy_border(ending, border);
        const double scale = 1 / ending.F.value[0];
        const fast::Endings* found = table.find({state.begin(), state.begin() + known}, m + 1 - known);
        REQUIRE(found != nullptr);
        REQUIRE((holds(found->F, ending.F, scale) && holds(found->E, ending.E, scale)));
        REQUIRE((holds(found->border, border, scale) && holds(*found->tree, border, scale, 1)));
      }
    }
  }
}

TEST_CASE("the border has each entry of the first row and column once") {
  fast::Product product;
  product.F.resize(8, 16);
  product.E.resize(24, 16);
  std::multiset<double> expected = {0, 0};
  double next = 1;
  for (fast::Rounded* matrix : {&product.F, &product.E}) {
    for (long i = 0; i < matrix->rows * matrix->columns; ++i) {
      matrix->value[i] = next++;
      if (i < matrix->columns || i % matrix->columns == 0) expected.insert(matrix->value[i]);
    }
  }
  fast::Rounded border;
  copy_border(product, border);
  CHECK(std::multiset<double>(border.value.begin(), border.value.end()) == expected);
}

}  // namespace kappacert::testing
