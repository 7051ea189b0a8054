#include "common/scans/model_template.hpp"

#include <charconv>
#include <functional>
#include <nlohmann/json.hpp>

#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

constexpr long largest_power = 64;

/// The steps from the top of a file to a value: ".key", "item", or "last" for the last item of a list.
using Route = std::vector<std::string>;
/// The JSON text that stands for a string.
using Rewriter = std::function<std::string(const Json& string, const Route& route)>;

/// Whether `read_rule` takes what is there as a factor on the weight of an array, and as nothing else.
bool holds_a_weight(const Route& route) {
  if (route.empty()) return false;
  const std::string& section = route.front();
  if (section == ".fugacity" || section == ".tensor" || section == ".site_weights") return true;
  if (section == ".faces") return route.size() == 3 && route.back() == "last";
  if (section == ".tiles") return route.size() == 3 && route.back() == ".weight";
  if (section != ".weights" || route.size() < 3) return false;
  if (route[1] == ".site") return route.size() == 3;
  return route.size() == 4 && (route.back() == "last" || route.back() == ".weight");
}

std::string rewritten(const Json& json, Route& route, const Rewriter& rewrite) {
  json.require(json.kind() != Json::Kind::literal, "a model has no true, false or null");
  if (json.kind() == Json::Kind::string) return rewrite(json, route);
  if (json.kind() == Json::Kind::number) {
    const Rational number = json.rational();
    return number.get_den() == 1 && bit_size(number) < 53 ? number.get_str() : in_quotes(number.get_str());
  }
  std::string text;
  const auto append = [&](const std::string& prefix, const std::string& step, const Json& part) {
    route.push_back(step);
    text += (text.empty() ? "" : ", ") + prefix + rewritten(part, route, rewrite);
    route.pop_back();
  };
  if (json.kind() == Json::Kind::object) {
    for (const auto& [key, part] : json.members()) append(in_quotes(key) + ": ", '.' + key, part);
    return '{' + text + '}';
  }
  const std::vector<Json> items = json.items(0, limits::values);
  for (const Json& item : items) append("", &item == &items.back() ? "last" : "item", item);
  return '[' + text + ']';
}

std::optional<Rational> as_number(std::string_view text) {
  try {
    return parse_rational(text);
  } catch (const Invalid&) {
    return std::nullopt;
  }
}

/// The value of W, c*W or c/W, each with an optional ^k. Empty for any other text.
std::optional<Rational> monomial_at(std::string_view text, const std::string& parameter,
                                    const Rational& value) {
  long exponent = 1;
  if (const std::size_t caret = text.find('^'); caret != std::string_view::npos) {
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data() + caret + 1, last, exponent);
    if (error != std::errc() || end != last || exponent < -largest_power || exponent > largest_power)
      return std::nullopt;
    text = text.substr(0, caret);
  }
  if (!text.ends_with(parameter)) return std::nullopt;
  text.remove_suffix(parameter.size());
  if (text.ends_with('/')) exponent = -exponent;
  const Rational varying = exponent < 0 ? power(1 / value, -exponent) : power(value, exponent);
  if (text.empty()) return varying;
  const std::optional<Rational> constant = as_number(text.substr(0, text.size() - 1));
  if (!constant || !(text.ends_with('*') || text.ends_with('/'))) return std::nullopt;
  return *constant * varying;
}

}  // namespace

std::string in_quotes(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', /*ensure_ascii=*/true, nlohmann::json::error_handler_t::replace);
}

std::string template_text(const Json& model) {
  model.require(model.kind() == Json::Kind::object, "expected a model, as an object");
  Route route;
  return rewritten(model, route, [](const Json& string, const Route&) { return in_quotes(string.text()); });
}

std::string filled_template(const Json& model, const std::string& parameter, const Rational& value) {
  const std::string at_value = " at " + parameter + " = " + value.get_str();
  const std::string forms = '"' + parameter + "\", \"1/" + parameter + "\" or \"3*" + parameter + "^2\"";
  bool is_used = false;
  long bits = 0;
  Route top;
  std::string text = rewritten(model, top, [&](const Json& string, const Route& route) {
    if (route == Route{".name"}) return in_quotes(string.text() + at_value);
    if (!holds_a_weight(route) || as_number(string.text())) return in_quotes(string.text());
    const std::optional<Rational> weight = monomial_at(string.text(), parameter, value);
    if (!weight) {
      string.fail("expected a number, or a constant times a whole power of " + parameter + " up to " +
                  std::to_string(largest_power) + ", like " + forms + "; the proof of convexity needs that");
    }
    string.require((bits += bit_size(*weight)) <= limits::table_bits, "the weights have too many digits");
    is_used = true;
    return in_quotes(weight->get_str());
  });
  if (!is_used) throw Invalid("no weight of the model depends on " + parameter + "; write one like " + forms);
  return model.find("name") ? text : text.insert(1, "\"name\": " + in_quotes("unnamed" + at_value) + ", ");
}

}  // namespace kappacert
