#include "models/short_form.hpp"

#include "model/built_in.hpp"
#include "models/rules.hpp"
#include "models/square_roots.hpp"
#include "support/failure.hpp"
#include "support/limits.hpp"
#include "writing/certificate_text.hpp"

namespace kappacert {
namespace {

/// A product of weights may be too long for the verifier, though each of them is not.
void multiply_within_limit(const Json& json, Rational& weight, const Rational& factor) {
  weight *= factor;
  if (bit_size(weight) <= limits::number_characters) return;
  json.fail("a weight of the face table would have more than the limit of " +
            std::to_string(limits::number_characters) + " binary digits");
}

Rational pair_factor(const PairFactors& factors, int a, int b) {
  const auto found = factors.find({a, b});
  return found == factors.end() ? 1 : found->second;
}

/// Each side belongs to two faces, so a face carries the square root of this.
Rational product_of_sides(const ModelRules& rules, const Face& face) {
  const auto [a, b, c, d] = face;
  return pair_factor(rules.horizontal, a, b) * pair_factor(rules.horizontal, c, d) *
         pair_factor(rules.vertical, a, c) * pair_factor(rules.vertical, b, d);
}

template <class Visit>
void for_each_match(const std::array<Word, 4>& corners, Visit visit) {
  for (const int a : corners[0]) {
    for (const int b : corners[1]) {
      for (const int c : corners[2]) {
        for (const int d : corners[3]) visit(Face{a, b, c, d});
      }
    }
  }
}

/// The allowed faces, with the factors that belong to one face alone: diagonals and patterns.
Faces allowed_faces(const Json& json, const ModelRules& rules) {
  std::set<Pair> sideways;
  std::set<Pair> downwards;
  for (int a = 0; a < std::ssize(rules.symbols); ++a) {
    for (int b = 0; b < std::ssize(rules.symbols); ++b) {
      if (pair_factor(rules.horizontal, a, b) != 0) sideways.insert({a, b});
      if (pair_factor(rules.vertical, a, b) != 0) downwards.insert({a, b});
    }
  }
  Faces faces;
  for (const auto& [a, b] : sideways) {
    for_each_match({{{a}, {b}, successors(downwards, a), successors(downwards, b)}}, [&](const Face& face) {
      if (!sideways.contains({face[2], face[3]})) return;
      faces.emplace_hint(faces.end(), face,
                         pair_factor(rules.diagonal, a, face[3]) * pair_factor(rules.diagonal, b, face[2]));
    });
  }
  for (const FacePattern& pattern : rules.patterns) {
    for_each_match(pattern.corners, [&](const Face& face) {
      if (const auto found = faces.find(face); found != faces.end()) {
        multiply_within_limit(json, found->second, pattern.factor);
      }
    });
  }
  std::erase_if(faces, [](const auto& face) { return face.second == 0; });
  return faces;
}

std::string as_pattern(const ModelRules& rules, const Face& face) {
  const auto cell = [&](int corner) { return '"' + rules.symbols[face[corner]] + '"'; };
  return "[[" + cell(0) + ", " + cell(1) + "], [" + cell(2) + ", " + cell(3) + "]]";
}

/// Only patterns can break a mirror, so the message speaks in patterns.
void require_mirrored_patterns(const Json& json, const ModelRules& rules, const Faces& faces) {
  for (const auto& [face, weight] : faces) {
    const auto [a, b, c, d] = face;
    for (const auto& [mirror, image] :
         {std::pair{"left-right", Face{b, a, d, c}}, {"top-bottom", {c, d, a, b}}}) {
      const auto found = faces.find(image);
      if (found != faces.end() && found->second == weight) continue;
      json.fail("the face " + as_pattern(rules, face) + " is allowed, but its " + mirror + " mirror image " +
                as_pattern(rules, image) + (found == faces.end() ? " is forbidden" : " has another weight") +
                "; the proofs need both mirror symmetries. Patterns are taken as written: if you meant their "
                "mirror images too, list them");
    }
  }
}

/// Squares of decimals just below and just above a weight.
std::string squares_around(const Rational& weight) {
  const long places =
      12 + std::max(0L, std::ssize(weight.get_den().get_str()) - std::ssize(weight.get_num().get_str()));
  const Rational unit = power_of_ten(-places);
  const Rational below = Integer(sqrt(Integer(weight / unit / unit))) * unit;
  return rational_text(below * below) + " for a lower bound, or " +
         rational_text((below + unit) * (below + unit)) + " for an upper bound";
}

[[noreturn]] void refuse_square_root(const Json& json, const ModelRules& rules, const Face& face) {
  std::set<Rational> weights;
  for (const PairFactors* factors : {&rules.horizontal, &rules.vertical}) {
    for (const auto& [pair, weight] : *factors) {
      if (!rational_square_root(weight)) weights.insert(weight);
    }
  }
  std::string advice;
  for (const Rational& weight : weights) {
    if (advice.size() > 1000) break;
    advice +=
        (advice.empty() ? "" : "; ") + ("for " + rational_text(weight) + " write " + squares_around(weight));
  }
  if (rules.horizontal == rules.vertical && rules.diagonal.empty() && rules.patterns.empty()) {
    advice +=
        ". Or move every pair rule to \"diagonal\", which needs no root and gives exactly the same growth "
        "rate";
  }
  json.at("weights").fail(
      "two faces share each pair, so each carries the square root of its weight; for the face " +
      as_pattern(rules, face) +
      " that is irrational, and site weights cannot take it up. The growth rate rises with "
      "every weight, so use squares: " +
      advice);
}

/// √x = √(x / s₁s₂s₃s₄) · (s₁² s₂² s₃² s₄²)^¼, so the site weights take up s².
Model with_sides(const Json& json, const ModelRules& rules, const std::string& name, Faces faces) {
  std::vector<Rational> site_weights = rules.site_weights;
  SiteFactorSolver solver(static_cast<int>(site_weights.size()));
  for (const auto& [face, weight] : faces) solver.add(face, product_of_sides(rules, face));
  const std::vector<Integer> factors = solver.solve();
  long bits = 0;
  for (auto& [face, weight] : faces) {
    Rational radicand = product_of_sides(rules, face);
    for (const int spin : face) radicand /= factors[spin];
    const std::optional<Rational> root = rational_square_root(radicand);
    if (!root) refuse_square_root(json, rules, face);
    multiply_within_limit(json, weight, *root);
    bits += bit_size(weight);
    if (bits > short_form_limits::table_bits)
      json.fail("the weights expand beyond the limit for a face table");
  }
  for (std::size_t spin = 0; spin < site_weights.size(); ++spin) {
    multiply_within_limit(json, site_weights[spin], factors[spin] * factors[spin]);
  }
  return {name, std::move(faces), site_weights};
}

}  // namespace

NamedModel expand_short_form(const Json& json) {
  if (const std::optional<Json> version = json.find("version")) {
    version->require(version->rational() == 1, "this generator reads version 1 only");
  }
  json.allow_only({"name", "version", "symbols", "forbid", "weights"});
  const ModelRules rules = read_rules(json);
  const std::optional<Json> name = json.find("name");
  Faces faces = allowed_faces(json, rules);
  json.require(!faces.empty(), "every face is forbidden");
  require_mirrored_patterns(json, rules, faces);
  Model model = with_sides(json, rules, name ? name->text() : "unnamed", std::move(faces));
  if (name) {
    name->require(std::ssize(model.name()) <= limits::name_bytes,
                  "longer than the limit of " + std::to_string(limits::name_bytes) + " bytes");
    name->require(!is_reserved_name(model.name()) || is_built_in(model),
                  '"' + model.name() + "\" is a built-in name, but the rules are not that model's; " +
                      "choose another name, or list the vacant symbol first");
  }
  return {std::move(model), rules.symbols};
}

}  // namespace kappacert
