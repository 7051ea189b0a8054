#include "methods/cones/draft.hpp"

#include <random>

#include "methods/cones/ratios.hpp"
#include "text/decimals.hpp"
#include "threads/team.hpp"

namespace kappacert {
namespace {

/// What rounding one entry of F or H may add to the residual, against the level.
constexpr double matrix_rounding = 1.0 / 256;
/// The rounded matrices are evaluated as finely as a level this much lower would need.
constexpr double evaluation_margin = 1e-3;
constexpr double usual_sweeps = 45;
/// Beyond this, checking a certificate takes many minutes and gigabytes.
constexpr double most_bytes = 1e8;
constexpr long most_memory = 8;
constexpr double escalation_factor = 12;
constexpr int sampled_words = 100, sampled_length = 40;

/// How far the rows and columns of words reach in each coordinate of a frame.
Vector reach_in_frame(const Boundary& boundary, int spin) {
  Vector weights = Vector::Zero(boundary.enlarged_size(spin));
  weights.head(boundary.size(spin)) = boundary.gramians[0].at(spin).diagonal();
  return weights.cwiseMax(boundary.level).cwiseSqrt();
}

std::vector<GradedCone> graded_cones(const Contexts& contexts, const FoundCones& found) {
  std::vector<GradedCone> cones;
  for (std::size_t context = 0; context < contexts.size(); ++context) {
    GradedCone& cone =
        cones.emplace_back(GradedCone{contexts.spins[context], {}, {}, found.rounded[context]});
    for (const std::size_t step : contexts.out_of[context]) {
      cone.next.emplace_back(contexts.steps[step].to);
      cone.multipliers.push_back(found.multipliers[step]);
    }
  }
  return cones;
}

/// The row that a seeded word leads to, scaled to length 1. `spin` follows the word.
Dense row_after_word(const ByPair<Dense>& letters, int& spin, std::mt19937& engine) {
  Dense row = Dense::Identity(1, letters.lower_bound({spin, 0})->second.rows());
  for (int step = 0; step < sampled_length; ++step) {
    const auto first = letters.lower_bound({spin, 0});
    const auto chosen = std::next(
        first, static_cast<long>(engine() % std::distance(first, letters.lower_bound({spin + 1, 0}))));
    row = times(row, chosen->second);
    row /= row.norm();
    spin = chosen->first[1];
  }
  return row;
}

}  // namespace

ConeDraft::ConeDraft(const Bench& bench, View view, const Boundary& boundary, const Frames& frames,
                     ByHand<long> first_memory)
    : memory(first_memory),
      bench_(bench),
      view_(std::move(view)),
      kappa_(boundary.kappa),
      unit_(Enlarged::weight_unit(view_.model)),
      level_(boundary.level),
      size_(boundary.largest_size()) {
  const Model& model = view_.model;
  const unsigned threads = bench.resources.threads();
  const long bits = bits_for_level(model, evaluation_margin * level_);
  const double error = matrix_rounding * level_;
  ByPair<Precise> F;
  for (const auto& [pair, matrix] : boundary.F) {
    const double corner = matrix.doubles()(0, 0);
    F_[pair] = rounded_to_units(
        matrix, error * corner * reach_in_frame(boundary, pair[0]).cwiseInverse().head(matrix.rows()),
        reach_in_frame(boundary, pair[1]).cwiseInverse().head(matrix.columns()));
    F[pair] = F_[pair].values(bits);
    letters_[rightwards][pair] = F[pair].doubles();
  }
  ByHand<BySpin<Precise>> bases;
  for (const auto& [spin, frame] : frames.bases[rightwards]) {
    const Vector reach = reach_in_frame(boundary, spin);
    const Vector columns = (reach.asDiagonal() * frames.bases[leftwards].at(spin).doubles()).colwise().norm();
    H_[spin] = rounded_to_units(frame, error * reach.cwiseInverse(), columns.cwiseInverse());
    bases[rightwards][spin] = H_[spin].values(bits);
  }
  bases[leftwards] = compute_family(keys_of(H_), threads, [&](int spin) {
    return dual_rows(bases[rightwards].at(spin), frames.bases[leftwards].at(spin).with_bits(bits));
  });
  for (const auto& [pair, framed] : in_frames(Enlarged(model, F), bases, model, threads)) {
    letters_[leftwards][{pair[1], pair[0]}] = framed.doubles().transpose();
    Precise residual = framed.block(0, 0, F.at(pair).rows(), framed.columns());
    residual.add(F.at(pair), -kappa_);
    residuals_[pair] = residual.doubles() / kappa_.get_d();
  }
  stray_ = stray_on_words();
}

double ConeDraft::sweep_cost(Hand hand) const {
  double cubes = 0;
  for (const auto& [pair, letter] : letters_[hand]) cubes += std::pow(letter.rows(), 3);
  return sweep_seconds(count_words(view_.model, memory[hand] + 2), cubes / static_cast<double>(F_.size()));
}

double ConeDraft::meetings_cost() const {
  // The verifier's tests take most of it.
  double products = 0;
  for (const auto& [pair, residual] : residuals_)
    products += static_cast<double>(residual.rows() * residual.size());
  return count_words(view_.model, memory[0] + memory[1] + 2) *
         (1e-4 + 3e-8 * products / static_cast<double>(F_.size()));
}

double ConeDraft::usual_seconds() const {
  return usual_sweeps * (sweep_cost(rightwards) + sweep_cost(leftwards)) + meetings_cost();
}

bool ConeDraft::is_checkable() const {
  double frames = 0;
  for (const auto& [spin, frame] : H_) frames += static_cast<double>(frame.units.size());
  const double cones = count_words(view_.model, memory[1] + 1) / static_cast<double>(H_.size());
  return std::ranges::max(memory) <= most_memory &&
         frames * (10 + 3 * cones) + 16 * count_words(view_.model, memory[0] + memory[1] + 2) <= most_bytes;
}

const ConeDraft::Family& ConeDraft::family(Hand hand, Effort& effort) {
  if (families_[hand].contains(memory[hand])) return families_[hand].at(memory[hand]);
  Family& found =
      families_[hand].emplace(memory[hand], Family{{letters_[hand], memory[hand]}, {}}).first->second;
  ConeSearchResult result =
      search_cones(found.contexts, level_, hand == rightwards ? "finding left cones" : "finding right cones",
                   bench_.resources);
  effort.spent += static_cast<double>(result.sweeps + 2) * sweep_cost(hand);
  found.cones = std::move(result.cones);
  return found;
}

std::optional<Proved> ConeDraft::enclose(Effort& effort) {
  if (const Family& left = family(rightwards, effort); !left.cones) {
    // K has the modes of F, and more.
    memory[leftwards] = std::max(++memory[rightwards], memory[leftwards]);
  } else if (const Family& right = family(leftwards, effort); !right.cones) {
    ++memory[leftwards];
  } else {
    effort.spent += meetings_cost() / 2;
    if (std::optional<Proved> proved = proof_with(left, right)) return proved;
    // The left cones are much the cheaper, so they get more memory first.
    ++memory[memory[0] <= memory[1] ? rightwards : leftwards];
  }
  has_failed_ = true;
  return std::nullopt;
}

std::optional<Proved> ConeDraft::enclose_patiently(double cheap_seconds, Effort& effort) {
  const double dearest = std::max(cheap_seconds, escalation_factor * usual_seconds());
  while (follows_words() && is_checkable() && effort.allows(usual_seconds()) && usual_seconds() <= dearest) {
    if (std::optional<Proved> proved = enclose(effort)) return proved;
  }
  return std::nullopt;
}

std::optional<Proved> ConeDraft::proof_with(const Family& left, const Family& right) const {
  const unsigned threads = meetings_cost() < 0.02 ? 1 : bench_.resources.threads();
  const Ratios ratios(letters_[rightwards], residuals_, left.contexts.spins, left.cones.value(),
                      right.contexts.spins, right.cones.value(), view_.model);
  const Rational kappa = kappa_ * unit_;
  ConeWitness proof{
      0,
      0,
      F_,
      H_,
      {graded_cones(left.contexts, left.cones.value()), graded_cones(right.contexts, right.cones.value())},
      {}};
  for (const int half : {0, 1}) {
    const std::optional<double> stray = ratios.least_stray(half, matrix_rounding * level_, threads);
    if (!stray) return std::nullopt;
    const long places = std::max(0L, std::lround(std::ceil(digits_below_one(kappa * *stray))) + 2);
    Rational& bound = half == 0 ? proof.L : proof.U;
    bound = rounded_to(kappa * (1 + Rational(half == 0 ? -*stray : *stray)), places,
                       half == 0 ? Round::down : Round::up);
    auto found = ratios.multipliers(half, Rational(abs(bound / kappa - 1)).get_d(), threads);
    if (!found) return std::nullopt;
    proof.multipliers.at(half) = std::move(*found);
  }
  const long sites = bench_.rule().lattice.sites();
  const long places = std::max(decimal_places(proof.L), decimal_places(proof.U)) + (sites == 1 ? 0 : 1);
  Claim claim = {root_rounded_to(proof.L, sites, places, Round::down),
                 root_rounded_to(proof.U, sites, places, Round::up)};
  if (claim.lower == 0) claim.lower.reset();
  return Proved(claim, view_, std::move(proof),
                "cones, " + std::to_string(H_.size()) + " spins, n = " + std::to_string(size_) + ", memory " +
                    std::to_string(memory[0]) + " and " + std::to_string(memory[1]));
}

Obstacle ConeDraft::obstacle() const {
  if (!follows_words()) return {Cause::unsettled, "the weights of some rows could not be approximated"};
  if (!has_failed_) return {};
  return {Cause::irregular,
          "sampled rows agree on kappa to " + one_figure(stray_) + ", but no proof covered all rows"};
}

double ConeDraft::stray_on_words() const {
  std::mt19937 engine;  // the same words in every run
  ByHand<BySpin<std::vector<Dense>>> rows;
  for (const Hand hand : {rightwards, leftwards}) {
    for (int word = 0; word < sampled_words; ++word) {
      int spin = std::next(H_.begin(), static_cast<long>(engine() % H_.size()))->first;
      Dense row = row_after_word(letters_[hand], spin, engine);
      rows[hand][spin].push_back(std::move(row));
    }
  }
  double stray = 0;
  for (const auto& [pair, residual] : residuals_) {
    const Dense& F = letters_[rightwards].at(pair);
    for (const Dense& x : rows[rightwards][pair[0]]) {
      const Dense weights = times(x, F);
      const Dense errors = times(x, residual);
      for (const Dense& r : rows[leftwards][pair[1]]) {
        const double weight = weights.cwiseProduct(r.leftCols(F.cols())).sum();
        if (!(weight > 0)) return HUGE_VAL;
        stray = std::max(stray, std::abs(errors.cwiseProduct(r).sum()) / weight);
      }
    }
  }
  return stray;
}

}  // namespace kappacert
