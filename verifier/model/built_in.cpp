#include "model/built_in.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

/// For models that allow a fixed share of all faces.
/// `weight` takes the spins of a face as  a b
///                                        c d.
template <class Weight>
Model tabulate(const std::string& name, int q, Weight weight) {
  Faces faces;
  for (int a = 0; a < q; ++a) {
    for (int b = 0; b < q; ++b) {
      for (int c = 0; c < q; ++c) {
        for (int d = 0; d < q; ++d) faces.emplace_hint(faces.end(), Face{a, b, c, d}, weight(a, b, c, d));
      }
    }
  }
  return {name, std::move(faces), std::vector<Rational>(q, 1)};
}

/// The Q of colourings-Q.
std::optional<Integer> colours_in(const std::string& name) {
  const std::string_view prefix = "colourings-";
  if (!name.starts_with(prefix) || name == prefix) return std::nullopt;
  if (name.find_first_not_of("0123456789", prefix.size()) != std::string::npos) return std::nullopt;
  return Integer(name.substr(prefix.size()), 10);
}

/// ising-B or ising-BxB': a horizontal bond weighs B where its spins agree and 1/B where not, a vertical one
/// B'.
std::optional<Model> ising(const std::string& name, const std::string& parameters) {
  const std::size_t cross = parameters.find('x');
  Rational horizontal;
  Rational vertical;
  try {
    horizontal = parse_rational(parameters.substr(0, cross));
    vertical = cross == std::string::npos ? horizontal : parse_rational(parameters.substr(cross + 1));
  } catch (const Invalid&) {
    return std::nullopt;
  }
  if (horizontal <= 0 || vertical <= 0) return std::nullopt;
  // A face carries the square roots of two parallel bonds.
  const auto two_bonds = [](const Rational& bond, bool first, bool second) -> Rational {
    if (first != second) return 1;
    return first ? bond : 1 / bond;
  };
  return tabulate(name, 2, [&](int a, int b, int c, int d) -> Rational {
    return two_bonds(horizontal, a == b, c == d) * two_bonds(vertical, a == c, b == d);
  });
}

}  // namespace

std::string usual_spelling(std::string_view name) {
  std::string result;
  for (const char c : name) result += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return result == "nak" ? "non-attacking-kings" : result;
}

std::optional<Model> built_in_model(std::string_view spelling) {
  const std::string name = usual_spelling(spelling);
  if (name == "hard-squares") {
    return tabulate(name, 2, [](int a, int b, int c, int d) { return a * b + c * d + a * c + b * d == 0; });
  }
  if (name == "non-attacking-kings") {
    return tabulate(name, 2, [](int a, int b, int c, int d) { return a + b + c + d <= 1; });
  }
  if (name == "rwim") {
    return tabulate(name, 2, [](int a, int b, int c, int d) { return a * b + c * d + a * d + b * c == 0; });
  }
  if (name == "widom-rowlinson") {
    return tabulate(name, 3, [](int a, int b, int c, int d) {
      return a * b != 2 && c * d != 2 && a * c != 2 && b * d != 2;
    });
  }
  if (const auto colours = colours_in(name); colours && *colours >= 2 && *colours <= limits::spins) {
    return tabulate(name, static_cast<int>(colours->get_si()),
                    [](int a, int b, int c, int d) { return a != b && c != d && a != c && b != d; });
  }
  return name.starts_with("ising-") ? ising(name, name.substr(name.find('-') + 1)) : std::nullopt;
}

bool is_reserved_name(std::string_view spelling) {
  const std::string name = usual_spelling(spelling);
  return name == "hard-squares" || name == "non-attacking-kings" || name == "rwim" || colours_in(name);
}

bool is_built_in(const Model& model) {
  // Q colours allow over (Q-1)^4 faces, which a small file must not make us tabulate.
  const Integer others = colours_in(usual_spelling(model.name())).value_or(1) - 1;
  if (others * others * others * others > model.faces().size()) return false;
  const std::optional<Model> built_in = built_in_model(model.name());
  return built_in && same_weights(model, *built_in);
}

}  // namespace kappacert
