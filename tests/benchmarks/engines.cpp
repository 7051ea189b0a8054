// Times the paper's way and both engines on one Collatz-Wielandt certificate (docs/benchmarks.md).
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <random>
#include <unsupported/Eigen/MPRealSupport>

#include "common/certificates/by_method.hpp"
#include "methods/collatz_wielandt/enumeration.hpp"
#include "methods/collatz_wielandt/reference_engine.hpp"
#include "support/input_file.hpp"
#include "support/text.hpp"
#include "verdict/certificate.hpp"

namespace {

using namespace kappacert;
using Matrix = Eigen::Matrix<mpfr::mpreal, Eigen::Dynamic, Eigen::Dynamic>;

/// As few bits as the reference engine starts with, which favours the baseline.
constexpr long baseline_bits = 128;
constexpr int sampled_runs = 4;
constexpr long free_spins = 9;

/// Traces in Eigen and MPFR, with no error bounds. Like the engines, it keeps the products along the last
/// state.
class PlainTraces {
 public:
  explicit PlainTraces(const ByPair<BallMatrix>& balls) {
    for (const auto& [pair, source] : balls) {
      Matrix& matrix = matrices_[pair] = Matrix(source.rows(), source.columns());
      for (long i = 0; i < source.rows(); ++i) {
        for (long j = 0; j < source.columns(); ++j) {
          arf_get_mpfr(matrix(i, j).mpfr_ptr(), arb_midref(source.at(i, j)), MPFR_RNDN);
        }
      }
    }
  }

  mpfr::mpreal trace(const Word& state) {
    const long shared =
        std::mismatch(state.begin(), state.end(), last_.begin(), last_.end()).first - state.begin();
    products_.resize(std::max(0L, shared - 1));
    for (std::size_t i = products_.size(); i + 1 < state.size(); ++i) {
      const Matrix& next = matrices_.at({state[i], state[i + 1]});
      products_.push_back(i == 0 ? next : Matrix(products_.back() * next));
    }
    last_ = state;
    return products_.back().cwiseProduct(matrices_.at({state.back(), state.front()}).transpose()).sum();
  }

 private:
  ByPair<Matrix> matrices_;
  Word last_;
  std::vector<Matrix> products_;
};

bool is_legal(const Model& ring, const Word& state) {
  for (std::size_t i = 0; i < state.size(); ++i) {
    if (!ring.legal().contains({state[i], state[(i + 1) % state.size()]})) return false;
  }
  return true;
}

/// A legal state, from a long chain of random changes, turned to the least of its rotations and mirror
/// images.
Word random_bracelet(const Model& ring, long m, std::mt19937& random) {
  Word state(m);
  for (long i = 0; i < m; ++i) state[i] = ring.legal().begin()->at(i % 2);
  for (long step = 0; step < 100 * m; ++step) {
    int& spin = state[random() % m];
    const int old = std::exchange(spin, static_cast<int>(random() % ring.spins()));
    if (!is_legal(ring, state)) spin = old;
  }
  for (long turn = 1; orbit_size(state, true) == 0; ++turn) {
    std::rotate(state.begin(), state.begin() + 1, state.end());
    if (turn == m) std::reverse(state.begin(), state.end());
  }
  return state;
}

/// Runs of consecutive bracelets: those that share all but the last few spins with a random one.
std::vector<std::vector<Word>> sample_bracelets(const Model& ring, long m) {
  std::mt19937 random(1);
  std::vector<std::vector<Word>> runs(sampled_runs);
  for (std::vector<Word>& run : runs) {
    Word state = random_bracelet(ring, m, random);
    for (const Word& ending : paths(ring.legal(), std::min(free_spins, m) - 1)) {
      std::copy(ending.begin(), ending.end(), state.end() - std::ssize(ending));
      if (is_legal(ring, state) && orbit_size(state, true) > 0) run.push_back(state);
    }
  }
  return runs;
}

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// The first state of a run is not timed: in a whole enumeration, its prefix would be there already.
double seconds_per_bracelet(const std::vector<std::vector<Word>>& runs,
                            const std::function<bool(const Word&)>& holds) {
  double seconds = 0;
  double count = 0;
  for (const std::vector<Word>& run : runs) {
    for (const Word& state : run) {
      const double start = cpu_seconds();
      if (!holds(state)) throw std::runtime_error("the state " + spell(state) + " fails");
      if (state == run.front()) continue;
      seconds += cpu_seconds() - start;
      ++count;
    }
  }
  return seconds / count;
}

struct Times {
  double wall, cpu;
};

Times time_fast_engine(const std::string& bytes, unsigned threads) {
  Options options;
  options.engine = Engine::fast;
  options.threads = threads;
  const auto start = std::chrono::steady_clock::now();
  const double cpu_start = cpu_seconds();
  const Report report = verify(bytes, options);
  if (report.verdict != Verdict::verified) throw std::runtime_error(report.message);
  return {std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
          cpu_seconds() - cpu_start};
}

void compare_engines(const std::string& path) {
  const std::string bytes = read_file(path);
  const EnumerationCertificate certificate = by_method<EnumerationProof>(read_certificate(bytes));
  const Model ring = certificate.model.along(certificate.proof.ring);
  const long m = certificate.proof.circumference;
  const Rational& upper = certificate.claim.upper.value();
  const auto runs = sample_bracelets(ring, m);
  const double bracelets = count_legal_states(certificate).get_d() / static_cast<double>(2 * m);

  mpfr::mpreal::set_default_prec(baseline_bits);
  const ByPair<BallMatrix> F = to_balls(certificate.proof.F, baseline_bits);
  PlainTraces psi(F);
  PlainTraces v_psi(enlarge(ring, ring.weights(baseline_bits), F));
  const mpfr::mpreal allowed = pow(mpfr::mpreal(upper.get_mpq_t()), m);
  const double baseline = bracelets * seconds_per_bracelet(runs, [&](const Word& s) {
                            return v_psi.trace(s) <= allowed * psi.trace(s);
                          });

  Resources resources({});
  ReferenceJudge judge(certificate, upper, resources);
  const double reference = bracelets * seconds_per_bracelet(runs, [&](const Word& s) {
                             return judge.examine(s).kind == Finding::holds;
                           });
  const Times one = time_fast_engine(bytes, 1);
  const Times two = time_fast_engine(bytes, 2);

  std::size_t sampled = 0;
  for (const auto& run : runs) sampled += run.size() - 1;
  std::printf("%s: about %.3g bracelets, %zu of them timed\n\n", path.c_str(), bracelets, sampled);
  std::printf("| way | CPU seconds | wall seconds | times less CPU than the baseline |\n|---|---|---|---|\n");
  std::printf("| Eigen and MPFR, from the sample | %.3g | | 1 |\n", baseline);
  std::printf("| reference engine, from the sample | %.3g | | %.3g |\n", reference, baseline / reference);
  std::printf("| fast engine, 1 thread | %.3g | %.3g | %.3g |\n", one.cpu, one.wall, baseline / one.cpu);
  std::printf("| fast engine, 2 threads | %.3g | %.3g | %.3g |\n", two.cpu, two.wall, baseline / two.cpu);
  std::printf("\nThe second thread speeds it up by %.2f.\n\n", one.wall / two.wall);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc < 2) throw std::runtime_error("usage: bench-engines CERTIFICATE...");
    for (int i = 1; i < argc; ++i) compare_engines(argv[i]);
    return 0;
  } catch (const std::exception& fault) {
    std::fprintf(stderr, "%s\n", fault.what());
    return 1;
  }
}
