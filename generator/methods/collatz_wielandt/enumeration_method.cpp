// The method of Collatz and Wielandt in steps: one with the sizes that were given, or else longer and longer
// rings.
#include <numeric>

#include "import/family.hpp"
#include "import/misfit.hpp"
#include "methods/collatz_wielandt/converged_matrices.hpp"
#include "methods/collatz_wielandt/hints.hpp"
#include "methods/collatz_wielandt/tightest_claim.hpp"
#include "models/tables.hpp"
#include "text/decimals.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

constexpr double enumeration_seconds = 20;
/// Ends the search for a model with so few states that the work never binds.
constexpr long longest_chosen_ring = 40;
/// Ends the widening for a model whose matrices do not grow.
constexpr int widest_strip = 8;
/// Enumeration takes a user's F as it is, so it looks for mistakes only where that is quick.
constexpr double most_work_for_doubts = 1e4;

/// Rounds up to a dozen digits, so that a positive entry stays positive.
RationalMatrix rounded_strip(const BallMatrix& matrix) {
  RationalMatrix result{matrix.rows(), matrix.columns(), {}};
  Ball entry(64);
  for (long i = 0; i < matrix.rows() * matrix.columns(); ++i) {
    arb_get_mid_arb(entry.get(), matrix.at(i / matrix.columns(), i % matrix.columns()));
    const Rational value = rational_endpoint(entry, Round::up);
    const long places = value == 0 ? 0 : std::max(0L, 12 + std::lround(digits_below_one(value)));
    result.entries.push_back(rounded_to(value, places, Round::up));
  }
  return result;
}

/// Adds a tiny constant to ψ, for the legal states that no state can follow.
void add_constant_block(ByPair<RationalMatrix>& F) {
  long places = 3;
  for (const auto& [pair, matrix] : F) {
    for (const Rational& entry : matrix.entries) {
      if (entry > 0) places = std::max(places, 3 + std::lround(digits_below_one(entry)));
    }
  }
  for (auto& [pair, matrix] : F) {
    RationalMatrix larger{matrix.rows + 1, matrix.columns + 1, {}};
    for (long i = 0; i < larger.rows; ++i) {
      for (long j = 0; j < larger.columns; ++j) {
        larger.entries.push_back(i < matrix.rows && j < matrix.columns ? matrix.at(i, j) : 0);
      }
    }
    larger.entries.back() = power_of_ten(-places);
    matrix = std::move(larger);
  }
}

/// ψ is about V^k 1, for as large a k as fits. It is positive for every model, even a reducible one.
EnumerationCertificate strip_draft(const Model& model, Ring ring, long size) {
  const Model view = model.along(ring);
  ByPair<BallMatrix> F;
  for (const Pair& pair : view.legal()) F[pair] = BallMatrix({1, 1, {1}}, 64);
  for (int k = 0; k < widest_strip; ++k) {
    ByPair<BallMatrix> wider = enlarge(view, view.weights(64), F);
    const auto too_large = [&](const auto& entry) { return entry.second.rows() > size; };
    if (std::any_of(wider.begin(), wider.end(), too_large)) break;
    F = std::move(wider);
  }
  EnumerationCertificate draft;
  draft.model = model;
  draft.proof.ring = ring;
  for (const auto& [pair, matrix] : F) draft.proof.F[pair] = rounded_strip(matrix);
  add_constant_block(draft.proof.F);
  return draft;
}

class EnumerationMethod : public RepeatedSearch {
 public:
  explicit EnumerationMethod(Bench& bench)
      : RepeatedSearch(bench, Round::up, enumeration_seconds),
        request_(bench.request),
        exact_(bench.spelling.rings().value_or(Model())) {}

  [[nodiscard]] bool applies() const override { return !exact_.faces().empty(); }

  std::optional<Offer> offer() override {
    if (!is_fixed()) return RepeatedSearch::offer();
    return ring_ ? std::nullopt : std::optional(Offer{0, 1});
  }

 private:
  /// Corner matrices, or the matrices of a strip, in sizes that grow for as long as that helps.
  struct Family {
    bool of_strips;
    long size;
    std::map<long, ConvergedMatrices> drafts{};
    std::set<std::pair<long, long>> tried{};
    std::optional<Proved> best{};
  };

  [[nodiscard]] double opening_seconds() const override {
    return is_fixed() ? 0 : face_seconds * exact_.faces().size();
  }

  /// Whether the caller has left nothing to search for.
  [[nodiscard]] bool is_fixed() const {
    return request_.method == "collatz-wielandt" && request_.lengths.m > 0 &&
           (request_.size > 0 || request_.tensors);
  }

  std::optional<Proved> search(double effort, long /*places*/) override {
    // A proof for larger weights holds for the model too, since ψ is positive.
    if (!ring_) table_ = table_at_least(exact_);
    ring_ = request_.ring.value_or(
        request_.tensors ? Ring::column
                         : ring_with_fewer_states(
                               table_, request_.lengths.m > 0 ? request_.lengths.m : longest_chosen_ring));
    return is_fixed() ? with_given_sizes() : with_chosen_sizes(effort * enumeration_seconds);
  }

  Proved proof_for(ConvergedMatrices matrices, long m, bool with_hints, const Listener& advise) {
    EnumerationCertificate& draft = matrices.draft;
    draft.proof.circumference = m;
    std::string hints = with_hints ? make_hints(draft) : "";
    const Rational upper =
        request_.upper ? *request_.upper
                       : tightest_claim(draft, hints, matrices.kappa_estimate, request_.options, advise);
    guess = std::max(guess, matrices.kappa_estimate);
    std::string details = "collatz-wielandt, " + name_of(draft.proof.ring) +
                          " ring, n = " + std::to_string(std::lround(largest_side(draft.proof.F))) +
                          ", m = " + std::to_string(m);
    return {{std::nullopt, upper},
            plain_view(exact_),
            EnumerationWitness{std::move(draft.proof), std::move(hints)},
            std::move(details)};
  }

  [[nodiscard]] ConvergedMatrices given_matrices(const Tensors& tensors, Ring ring) const {
    ConvergedMatrices given{{mirrored_table_of(bench_.rule()), {}, {{ring, 0, {}}, {}}}, {}, true};
    const Model model = table_.along(ring);
    Word symbols(bench_.rule().symbols.size());
    std::iota(symbols.begin(), symbols.end(), 0);
    given.draft.proof.F = complete_family('F', given_half_rows(tensors, model.legal(), symbols),
                                          model.legal(), tensors.names, bench_.listeners.note);
    if (sampling_work(model, given.draft.proof.F) <= most_work_for_doubts)
      std::ranges::for_each(best_reading(bench_.rule(), tensors, ring).doubts, bench_.listeners.doubt);
    return given;
  }

  Proved with_given_sizes() {
    ConvergedMatrices matrices = request_.tensors ? given_matrices(*request_.tensors, ring_.value())
                                                  : converge_at_size(table_, ring_.value(), request_.size,
                                                                     request_.options, request_.precision);
    if (!matrices.converged)
      bench_.listeners.note(
          "the iteration did not converge, so the bound may be poor; it is proved all the same");
    try {
      return proof_for(std::move(matrices), request_.lengths.m, true, bench_.listeners.note);
    } catch (const Rejected& reason) {
      if (request_.tensors) throw;
      throw Undecided(
          "these matrices prove no bound: " + std::string(reason.what()) +
          "; try another --size (1 is the safest), a smaller --circumference or the other --ring");
    }
  }

  /// On the longest ring that `seconds` allow, if that is longer than 2.
  std::optional<Proved> try_size(Family& family, long size, double seconds) {
    const Model ring = table_.along(ring_.value());
    const auto pairs = static_cast<double>(ring.legal().size());
    const double cube = std::pow(1.0 * size * std::ssize(ring.across()) / ring.spins(), 3);
    const auto cost = [&](long m) {
      const double orbits = estimate(count_states(ring, m)) / static_cast<double>(m);
      return std::min(orbits * (1e-8 * cube + 2e-5),
                      0.2 + 3e-7 * pairs * cube + orbits * (4e-6 + 2e-10 * cube));
    };
    const bool is_named = request_.method == "collatz-wielandt";
    long m = is_named && request_.lengths.m > 0 ? request_.lengths.m : 2;
    while (m < longest_chosen_ring && (!is_named || request_.lengths.m == 0) && cost(m + 2) <= seconds)
      m += 2;
    if (size > 1 && (cost(m) > seconds || m == 2) && !(is_named && size == request_.size))
      return std::nullopt;
    const ConvergedMatrices& matrices = remembered(family.drafts, size, [&] {
      Options brief = request_.options;
      brief.budget_hours = std::max(seconds, 0.02) / 3600;
      return family.of_strips ? ConvergedMatrices{strip_draft(table_, ring_.value(), size), bench_.best.lower}
                              : converge_at_size(table_, ring_.value(), size, brief);
    });
    // That would only repeat an earlier try.
    if (!family.tried.insert({size, m}).second) return std::nullopt;
    try {
      return proof_for(matrices, m, 0.2 + 6e-6 * pairs * cube < seconds, {});
    } catch (const Rejected&) {
      return std::nullopt;  // Some ψ is not positive.
    } catch (const TooClose&) {
      return std::nullopt;
    }
  }

  std::optional<Proved> with_chosen_sizes(double seconds) {
    std::optional<Proved> best;
    const auto improves = [](std::optional<Proved>& known, const std::optional<Proved>& other) {
      const bool is_better = other && (!known || other->claim.upper < known->claim.upper);
      if (is_better) known = other;
      return is_better;
    };
    if (request_.method == "collatz-wielandt" && request_.size > 0)
      return try_size(families_[0], request_.size, seconds / 2);
    for (Family& family : families_) {
      improves(family.best, try_size(family, family.size, seconds / 4));
      const long larger = family.size * (family.of_strips ? table_.spins() : 2);
      if (improves(family.best, try_size(family, larger, seconds / 4))) family.size = larger;
      improves(best, family.best);
    }
    return best;
  }

  const Request& request_;
  Model exact_, table_;
  std::optional<Ring> ring_;
  std::array<Family, 2> families_{{{false, 1}, {true, 1}}};
};

}  // namespace

std::unique_ptr<Method> enumeration_method(Bench& bench) {
  return std::make_unique<EnumerationMethod>(bench);
}

}  // namespace kappacert
