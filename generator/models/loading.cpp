#include "models/loading.hpp"

#include "advice/advice.hpp"
#include "common/scans/model_template.hpp"
#include "model/built_in.hpp"
#include "support/failure.hpp"

namespace kappacert {

Subject load_subject(const std::string& name, const ModelLoader& load) {
  if (std::optional<Subject> built_in = built_in_subject(name)) return std::move(*built_in);
  const std::optional<std::string> bytes = load(name);
  if (!bytes) throw Invalid(unknown_model(name));
  try {
    return read_model_file(*bytes);
  } catch (const Invalid& fault) {
    throw Invalid(name + ": " + fault.what());
  }
}

ModelFamily load_family(const std::string& name, const std::string& parameter, const ModelLoader& load) {
  if (const std::string fault = why_no_parameter(parameter); !fault.empty())
    throw Invalid("--vary: " + fault);
  if (const std::optional<std::string> bytes = built_in_rule(name) ? std::nullopt : load(name)) {
    try {
      return {{"", template_text(Json::parse(*bytes, Json::Comments::allowed))}, parameter};
    } catch (const Invalid& fault) {
      throw Invalid(name + ": " + fault.what());
    }
  }
  if (!usual_spelling(name).starts_with("ising-")) {
    if (!built_in_rule(name)) throw Invalid(unknown_model(name));
    return {{usual_spelling(name), ""}, parameter};
  }
  if (parameter == fugacity_parameter)
    throw Invalid("the Ising model has no fugacity; to scan its coupling, give --model ising-W --vary W");
  return {{name, ""}, parameter};
}

Subject subject_at(const ModelFamily& family, const Rational& value) {
  const auto [model, fugacity] = family.member(value);
  Subject subject =
      model.text.empty() ? built_in_subject(model.built_in).value() : read_model_file(model.text);
  return fugacity ? at_fugacity(std::move(subject), *fugacity) : subject;
}

std::vector<std::string> doubts_about(const ModelFamily& family) {
  // No symbol is likely to be spelt like this weight.
  std::vector<std::string> doubts = subject_at(family, Rational(3, 2)).doubts;
  const std::set<std::string> exponents = {"beta", "t", "kt", "temp",  "temperature", "k",
                                           "j",    "h", "mu", "field", "energy"};
  if (const std::string& name = family.parameter(); exponents.contains(usual_spelling(name))) {
    doubts.push_back("--vary: " + name +
                     " stands for a Boltzmann weight such as exp(J/kT), and not for a temperature, " +
                     "a coupling or a field; give the values of that weight, and call it W");
  }
  return doubts;
}

}  // namespace kappacert
