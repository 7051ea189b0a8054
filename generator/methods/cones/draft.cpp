#include "methods/cones/draft.hpp"

#include <random>

#include "families.hpp"
#include "methods/cones/deepening.hpp"
#include "methods/cones/ratios.hpp"
#include "writing/decimals.hpp"

namespace kappacert {
namespace {

/// What rounding one entry of F or H may add to the residual, against the level.
constexpr double matrix_rounding = 1.0 / 256;
/// The rounded matrices are evaluated as finely as a level this much lower would need.
constexpr double evaluation_margin = 1e-3;
constexpr double usual_sweeps = 45;
constexpr int sampled_words = 100, sampled_length = 40;

/// How far the rows and columns of words reach in each coordinate of a frame.
Vector reach_in_frame(const Boundary& boundary, int spin) {
  Vector weights = Vector::Zero(boundary.enlarged_size(spin));
  weights.head(boundary.size(spin)) = boundary.gramians[0].at(spin).diagonal();
  return weights.cwiseMax(boundary.level).cwiseSqrt();
}

std::string number_list(const std::vector<Rational>& numbers) {
  Texts parts;
  for (const Rational& number : numbers)
    parts.push_back(decimal(number, decimal_places(number), Round::down));
  return '[' + joined(parts, ",") + ']';
}

std::string cones_text(const Contexts& contexts, const FoundCones& found) {
  Texts cones;
  for (std::size_t context = 0; context < contexts.size(); ++context) {
    std::vector<Rational> targets;
    std::vector<Rational> multipliers;
    for (const std::size_t step : contexts.out_of[context]) {
      targets.emplace_back(contexts.steps[step].to);
      multipliers.push_back(found.multipliers[step]);
    }
    cones.push_back(
        '{' +
        joined({member("spin", std::to_string(contexts.spins[context])), member("next", number_list(targets)),
                member("multipliers", number_list(multipliers)),
                found.rounded[context].members(MatrixShape::upper_triangular)},
               ", ") +
        '}');
  }
  return block("[]", cones, 2);
}

std::string meetings_text(const std::vector<Rational>& lower, const std::vector<Rational>& upper) {
  Texts lines;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    if (i % 6 == 0) lines.emplace_back();
    lines.back() += (i % 6 == 0 ? "" : ",") + number_list({lower[i], upper[i]});
  }
  return block("[]", lines, 2);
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

ConeDraft::ConeDraft(const Model& model, const Boundary& boundary, const Frames& frames, unsigned threads)
    : model_(model), kappa_(boundary.kappa), unit_(Enlarged::weight_unit(model)), level_(boundary.level) {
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
}

double ConeDraft::sweep_cost(Hand hand, long memory) const {
  double cubes = 0;
  for (const auto& [pair, letter] : letters_[hand]) cubes += std::pow(letter.rows(), 3);
  return sweep_seconds(count_words(model_, memory + 2), cubes / static_cast<double>(F_.size()));
}

double ConeDraft::meetings_cost(const ByHand<long>& memory) const {
  // The verifier's tests take most of it.
  double products = 0;
  for (const auto& [pair, residual] : residuals_)
    products += static_cast<double>(residual.rows() * residual.size());
  return count_words(model_, memory[0] + memory[1] + 2) *
         (1e-4 + 3e-8 * products / static_cast<double>(F_.size()));
}

double ConeDraft::usual_seconds(const ByHand<long>& memory) const {
  return usual_sweeps * (sweep_cost(rightwards, memory[0]) + sweep_cost(leftwards, memory[1])) +
         meetings_cost(memory);
}

double ConeDraft::usual_bytes(const ByHand<long>& memory) const {
  double frames = 0;
  for (const auto& [spin, frame] : H_) frames += static_cast<double>(frame.units.size());
  const double cones = count_words(model_, memory[1] + 1) / static_cast<double>(H_.size());
  return frames * (10 + 3 * cones) + 16 * count_words(model_, memory[0] + memory[1] + 2);
}

const ConeDraft::Family& ConeDraft::family(Hand hand, long memory, Effort& effort, Resources& resources) {
  if (families_[hand].contains(memory)) return families_[hand].at(memory);
  Family& found = families_[hand].emplace(memory, Family{{letters_[hand], memory}, {}}).first->second;
  ConeSearchResult result = search_cones(
      found.contexts, level_, hand == rightwards ? "finding left cones" : "finding right cones", resources);
  effort.spent += static_cast<double>(result.sweeps + 2) * sweep_cost(hand, memory);
  found.cones = std::move(result.cones);
  return found;
}

Texts ConeDraft::matrix_texts() const {
  Texts F;
  Texts H;
  for (const auto& [pair, matrix] : F_)
    F.push_back('{' + member("spins", spell(pair)) + ", " + matrix.members() + '}');
  for (const auto& [spin, matrix] : H_)
    H.push_back('{' + member("spin", std::to_string(spin)) + ", " + matrix.members() + '}');
  return {member("F", block("[]", F, 2)), member("H", block("[]", H, 2))};
}

std::optional<ConeBounds> ConeDraft::enclose(const ByHand<long>& memory, Effort& effort,
                                             Resources& resources) {
  failure = ConeFailure::left_cones;
  const Family& left = family(rightwards, memory[0], effort, resources);
  if (!left.cones) return std::nullopt;
  failure = ConeFailure::right_cones;
  const Family& right = family(leftwards, memory[1], effort, resources);
  if (!right.cones) return std::nullopt;

  failure = ConeFailure::positivity;
  effort.spent += meetings_cost(memory) / 2;
  const unsigned threads = meetings_cost(memory) < 0.02 ? 1 : resources.threads();
  const Ratios ratios(letters_[rightwards], residuals_, left.contexts.spins, *left.cones,
                      right.contexts.spins, *right.cones, model_);
  const Rational kappa = kappa_ * unit_;
  std::array<Rational, 2> bounds;
  std::array<std::vector<Rational>, 2> multipliers;
  for (const int half : {0, 1}) {
    const std::optional<double> stray = ratios.least_stray(half, matrix_rounding * level_, threads);
    if (!stray) return std::nullopt;
    const long places = std::max(0L, std::lround(std::ceil(digits_below_one(kappa * *stray))) + 2);
    bounds.at(half) = rounded_to(kappa * (1 + Rational(half == 0 ? -*stray : *stray)), places,
                                 half == 0 ? Round::down : Round::up);
    auto found = ratios.multipliers(half, Rational(abs(bounds.at(half) / kappa - 1)).get_d(), threads);
    if (!found) return std::nullopt;
    multipliers.at(half) = std::move(*found);
  }
  failure = ConeFailure::none;
  Texts members = {member("L", json_bound(bounds[0])), member("U", json_bound(bounds[1]))};
  for (std::string& text : matrix_texts()) members.push_back(std::move(text));
  members.push_back(member("left", cones_text(left.contexts, *left.cones)));
  members.push_back(member("right", cones_text(right.contexts, *right.cones)));
  members.push_back(member("multipliers", meetings_text(multipliers[0], multipliers[1])));
  return ConeBounds{bounds[0], bounds[1], std::move(members)};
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
