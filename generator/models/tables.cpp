#include "models/tables.hpp"

#include "models/square_roots.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"
#include "text/decimals.hpp"

namespace kappacert {
namespace {

const std::string beyond_one_face = "the rule does not fit on a 2x2 face of the square lattice";

Rational sides_of(const Model& model, const Face& face) {
  const auto found = model.side_weights().find(face);
  return found == model.side_weights().end() ? 1 : found->second;
}

std::string as_pattern(const Rule& rule, const Face& face) {
  const auto cell = [&](int corner) { return '"' + rule.symbols[face.at(corner)] + '"'; };
  return "[[" + cell(0) + ", " + cell(1) + "], [" + cell(2) + ", " + cell(3) + "]]";
}

Model table_from(const std::optional<Model>& faces) {
  if (!faces)
    throw Invalid(beyond_one_face +
                  ", so it has no face table; kappa-verify --model takes the file as it is");
  if (faces->faces().empty()) throw Invalid("every face is forbidden, so the growth rate is 0");
  const std::optional<Model> table = without_roots(*faces);
  if (table) return *table;
  throw Invalid(
      "weights: two faces share each pair, so each carries the square root of its weight, and a face table "
      "of rationals cannot hold that; kappa-verify --model takes the file as it is");
}

}  // namespace

std::optional<Model> plain_faces(const Rule& rule) {
  if (rule.table && broken_mirror(*rule.table).empty()) return rule.table;
  const Shape cell = single_cell(rule);
  if (cell.size() > 1 || !why_unfit(rule, cell).empty()) return std::nullopt;
  return recode(rule, cell).model;
}

// √x = √(x / s₁s₂s₃s₄) · (s₁² s₂² s₃² s₄²)^¼, so the site weights take up s².
std::optional<Model> without_roots(const Model& model) {
  if (model.side_weights().empty()) return model;
  SiteFactorSolver solver(model.spins());
  for (const auto& [face, weight] : model.faces()) solver.add(face, sides_of(model, face));
  const std::vector<Integer> factors = solver.solve();
  Faces faces = model.faces();
  long bits = 0;
  for (auto& [face, weight] : faces) {
    Rational radicand = sides_of(model, face);
    for (const int spin : face) radicand /= factors[spin];
    const std::optional<Rational> root = rational_square_root(radicand);
    if (!root) return std::nullopt;
    bits += bit_size(weight *= *root);
    if (bit_size(weight) > limits::number_characters || bits > limits::table_bits) return std::nullopt;
  }
  std::vector<Rational> site_weights = model.site_weights();
  for (int spin = 0; spin < model.spins(); ++spin) {
    if (bit_size(site_weights[spin] *= factors[spin] * factors[spin]) > limits::number_characters)
      return std::nullopt;
  }
  return Model(model.name(), std::move(faces), site_weights);
}

Model face_table_of(const Rule& rule) { return rule.table ? *rule.table : table_from(plain_faces(rule)); }

std::string why_no_rings(const Rule& rule, const std::optional<Model>& faces) {
  if (!faces) return beyond_one_face;
  if (faces->faces().empty()) return "no face is allowed";
  // Only patterns can break a mirror, so the message speaks in patterns.
  for (const auto& [face, weight] : faces->faces()) {
    const auto [a, b, c, d] = face;
    for (const auto& [mirror, image] :
         {std::pair{"left-right", Face{b, a, d, c}}, {"top-bottom", {c, d, a, b}}}) {
      const Rational mirrored = weight_of(faces->faces(), image);
      if (mirrored == weight) continue;
      return "the face " + as_pattern(rule, face) + " is allowed, but its " + mirror + " mirror image " +
             as_pattern(rule, image) + (mirrored == 0 ? " is forbidden" : " has another weight");
    }
  }
  return "";
}

Model ring_model_of(const Rule& rule) {
  const std::optional<Model> faces = plain_faces(rule);
  if (const std::string reason = why_no_rings(rule, faces); !faces || !reason.empty())
    throw Invalid(reason + "; this needs a rule on 2x2 faces with both mirror symmetries");
  return without_roots(*faces).value_or(*faces);
}

Model table_at_least(const Model& model) {
  Faces faces = model.faces();
  for (const auto& [face, sides] : model.side_weights()) {
    const long places = 60 + std::max(0L, std::lround(digits_below_one(sides)));
    faces.at(face) *= root_rounded_to(sides, 2, places, Round::up);
  }
  return {model.side_weights().empty() ? model.name() : "", faces, model.site_weights()};
}

Model mirrored_table_of(const Rule& rule) { return table_from(ring_model_of(rule)); }

long weight_range(const Model& model) {
  const std::map<Face, Ball> weights = model.along(Ring::column).weights(64);
  std::set<long> exponents;
  for (const auto& [face, weight] : weights) exponents.insert(std::lround(estimate(log2(weight))));
  return std::min(1000L, *exponents.rbegin() - *exponents.begin());
}

}  // namespace kappacert
