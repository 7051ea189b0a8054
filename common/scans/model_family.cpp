#include "common/scans/model_family.hpp"

#include <algorithm>

#include "common/blocks/blocks.hpp"
#include "common/scans/model_template.hpp"
#include "model/built_in.hpp"
#include "rule/named.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

constexpr std::size_t longest_parameter = 20;

/// ising-W, ising-WxB′ or ising-BxW, with the value in place of W.
std::string ising_name_at(const std::string& spelling, const std::string& parameter, const Rational& value) {
  const std::string prefix = "ising-";
  const std::string name = usual_spelling(spelling);
  const std::string letter = usual_spelling(parameter);
  if (letter.find('x') != std::string::npos)
    throw Invalid("the name of an Ising coupling cannot hold an x, which parts the two couplings");
  if (name == prefix + letter) return prefix + value.get_str();
  if (name.starts_with(prefix + letter + 'x'))
    return prefix + value.get_str() + name.substr(prefix.size() + letter.size());
  if (name.starts_with(prefix) && name.ends_with('x' + letter))
    return name.substr(0, name.size() - letter.size()) + value.get_str();
  throw Invalid("the built-in model " + printable_start(spelling) + " has no weight " + parameter +
                "; name ising-W and vary W, which is the weight exp(J/kT) of a bond and not a temperature, "
                "or name a model file with \"" +
                parameter + "\" as a weight");
}

long binary_digits(const Integer& number) { return static_cast<long>(mpz_sizeinbase(number.get_mpz_t(), 2)); }

}  // namespace

std::string why_no_parameter(const std::string& name) {
  if (name != fugacity_parameter && usual_spelling(name) == fugacity_parameter)
    return "write fugacity in small letters, or give the weight another name";
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto may_follow = [&](char c) { return is_letter(c) || (c >= '0' && c <= '9') || c == '_'; };
  if (!name.empty() && name.size() <= longest_parameter && is_letter(name[0]) &&
      std::ranges::all_of(name, may_follow))
    return "";
  return "expected fugacity, or a name of up to " + std::to_string(longest_parameter) +
         " letters, digits and _ that starts with a letter";
}

ModelFamily::ModelFamily(ModelSource model, std::string parameter)
    : model_(std::move(model)), parameter_(std::move(parameter)) {
  if (const std::string fault = why_no_parameter(parameter_); !fault.empty()) throw Invalid(fault);
  const Rule rule = rule_at(1);
  block_ = lean_block(rule);
  at_one_ = recode(rule, block_);
  if (at_one_.model.faces().empty()) throw Invalid("every face is forbidden, so the growth rate is 0");
  // Doubling the parameter shows each power. This is a guess until (H) is checked with it.
  const Model at_two = recode(rule_at(2), block_).model;
  for (const auto& [face, weight] : at_one_.model.faces()) {
    const Rational ratio = at_two.fourth_power_of_weight(face) / at_one_.model.fourth_power_of_weight(face);
    powers_[face] = binary_digits(ratio.get_num()) - binary_digits(ratio.get_den());
  }
  require_monomial_weights(2);
}

std::string ModelFamily::title() const {
  if (model_.text.empty()) return model_.built_in;
  const std::optional<Json> name = Json::parse(model_.text).find("name");
  return '"' + (name ? name->text() : "unnamed") + '"';
}

FamilyMember ModelFamily::member(const Rational& value) const {
  if (parameter_ == fugacity_parameter) return {model_, value};
  if (model_.text.empty()) return {{ising_name_at(model_.built_in, parameter_, value), ""}, std::nullopt};
  return {{"", filled_template(Json::parse(model_.text), parameter_, value)}, std::nullopt};
}

Rule ModelFamily::rule_at(const Rational& value) const {
  if (value <= 0) throw Invalid("the value of " + parameter_ + " must be positive");
  const auto [model, fugacity] = member(value);
  const std::optional<Rule> rule =
      model.text.empty() ? built_in_rule(model.built_in) : read_rule(Json::parse(model.text));
  if (!rule) throw Invalid(printable_start(model_.built_in) + " is not a built-in model");
  return fugacity ? at_fugacity(*rule, *fugacity) : *rule;
}

void ModelFamily::require_monomial_weights(const Rational& value) const {
  const Recoded here = recode(rule_at(value), block_);
  const auto has_its_power = [&](const auto& entry) {
    const auto& [face, n] = entry;
    const Rational factor = n < 0 ? power(1 / value, -n) : power(value, n);
    return here.model.fourth_power_of_weight(face) == at_one_.model.fourth_power_of_weight(face) * factor;
  };
  if (here.spins == at_one_.spins && here.sites == at_one_.sites &&
      here.model.faces().size() == powers_.size() && std::ranges::all_of(powers_, has_its_power))
    return;
  throw Rejected("at " + parameter_ + " = " + value.get_str() +
                 ", a face's weight is not a constant times a power of it, so ln kappa need not be convex");
}

bool ModelFamily::has_at(const Rational& value, const Rule& rule) const {
  return same_rule(rule, rule_at(value), block_);
}

Bracket ModelFamily::density_limits() const {
  const auto [least, most] = std::minmax_element(
      powers_.begin(), powers_.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
  return {Rational(least->second) / (4 * at_one_.sites), Rational(most->second) / (4 * at_one_.sites)};
}

}  // namespace kappacert
